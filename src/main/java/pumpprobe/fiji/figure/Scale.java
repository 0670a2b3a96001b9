package pumpprobe.fiji.figure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.spectra.Axis;

/**
 * An axis of a figure: linear, or linear around zero and logarithmic beyond a break.
 *
 * @param from the value at the start
 * @param to the value at the end
 * @param linearUntil the break; infinite for a linear axis, and 0 for a wholly logarithmic one
 */
public record Scale(double from, double to, double linearUntil) {
  /** A linear axis. */
  public static Scale linear(double from, double to) {
    return new Scale(from, to, Double.POSITIVE_INFINITY);
  }

  /**
   * A delay axis that turns logarithmic at a power of ten if its steps grow more than twentyfold.
   */
  public static double automaticBreak(Axis delays) {
    double fine =
        IntStream.range(1, delays.size())
            .mapToDouble(i -> delays.get(i) - delays.get(i - 1))
            .sorted()
            .skip(delays.size() / 10)
            .findFirst()
            .orElse(1);
    if (delays.stepAt(delays.last()) < 20 * fine || delays.last() <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double end =
        Arrays.stream(delays.toArray())
            .filter(t -> t > 0 && delays.stepAt(t) > 4 * fine)
            .findFirst()
            .orElse(delays.last());
    return Math.pow(
        10, Math.floor(Math.log10(Math.max(10 * fine, Math.min(end, delays.last() / 10))) + 0.3));
  }

  /** The linear part is as long as one decade. */
  private double stretch(double value) {
    double size = Math.abs(value);
    if (isLogarithmic()) {
      return Math.log10(value);
    }
    return size <= linearUntil
        ? value
        : Math.signum(value) * linearUntil * (1 + Math.log10(size / linearUntil));
  }

  /** Where a value lies, from 0 to 1. */
  public double fraction(double value) {
    return (stretch(value) - stretch(from)) / (stretch(to) - stretch(from));
  }

  /** The inverse of {@link #fraction}. */
  public double valueAt(double fraction) {
    double stretched = stretch(from) + fraction * (stretch(to) - stretch(from));
    if (isLogarithmic()) {
      return Math.pow(10, stretched);
    }
    return Math.abs(stretched) <= linearUntil
        ? stretched
        : Math.signum(stretched)
            * linearUntil
            * Math.pow(10, Math.abs(stretched) / linearUntil - 1);
  }

  /** Whether it is logarithmic throughout. */
  public boolean isLogarithmic() {
    return linearUntil == 0;
  }

  /** Whether it has both parts. */
  public boolean isBroken() {
    return !isLogarithmic() && Math.max(Math.abs(from), Math.abs(to)) > linearUntil;
  }

  /** Round values to label, about this many at most. */
  public double[] ticks(int most) {
    DoubleStream candidates;
    if (isLogarithmic() && to > 5 * from) {
      int every = (int) Math.ceil(Math.log10(to / from) / most);
      double[] multiples = to < 100 * from ? new double[] {1, 2, 5} : new double[] {1};
      candidates =
          IntStream.rangeClosed((int) Math.floor(Math.log10(from)), (int) Math.ceil(Math.log10(to)))
              .filter(power -> power % every == 0)
              .boxed()
              .flatMapToDouble(power -> Arrays.stream(multiples).map(m -> m * Math.pow(10, power)));
    } else if (isBroken()) {
      double[] decades =
          DoubleStream.iterate(
                  Math.pow(10, Math.ceil(Math.log10(linearUntil) - 1e-9)),
                  v -> v <= Math.max(-from, to),
                  v -> 10 * v)
              .toArray();
      boolean roomy = decades.length + (from < -linearUntil ? decades.length : 0) <= most - 3;
      // A logarithmic part shorter than a decade would otherwise have no label.
      double[] multiples =
          Math.max(-from, to) < 10 * linearUntil ? new double[] {1, 2, 5} : new double[] {1};
      candidates =
          DoubleStream.concat(
              roomy ? DoubleStream.of(-linearUntil / 2, 0, linearUntil / 2) : DoubleStream.of(0),
              Arrays.stream(decades)
                  .flatMap(v -> Arrays.stream(multiples).map(m -> m * v))
                  .flatMap(v -> DoubleStream.of(-v, v)));
    } else {
      double rough = (to - from) / most;
      double decade = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          decade
              * DoubleStream.of(1, 2, 5, 10)
                  .filter(factor -> factor * decade >= rough)
                  .findFirst()
                  .orElse(10);
      candidates =
          IntStream.rangeClosed(0, most + 1).mapToDouble(i -> (Math.floor(from / step) + i) * step);
    }
    return candidates.filter(v -> fraction(v) > -1e-9 && fraction(v) < 1 + 1e-9).sorted().toArray();
  }

  /** The unlabelled multiples within the logarithmic part. */
  public double[] minorTicks() {
    double least = isLogarithmic() ? from : linearUntil;
    return !(isBroken() || (isLogarithmic() && to < 1e8 * from))
        ? new double[0]
        : IntStream.range(0, 9 * 16)
            .mapToDouble(
                i ->
                    Math.pow(10, Math.floor(Math.log10(least)) + Math.floorDiv(i, 9)) * (i % 9 + 1))
            .filter(v -> v > least)
            .flatMap(v -> DoubleStream.of(-v, v))
            .filter(v -> v > from && v < to)
            .toArray();
  }
}
