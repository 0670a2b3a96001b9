package pumpprobe.measurement;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * The size of the noise at each pixel, as a product of three factors: one for the channel, one for
 * the delay, and one for the strength of the signal there. A factor stays flat unless the samples
 * show that it is not.
 */
final class NoiseLevels {
  private static final int SIGNAL_BINS = 8;
  private static final int CHANNEL_REACH = 8;

  /** Changes of the logarithm below this are taken for sampling error. */
  private static final double DEAD_ZONE = 0.1;

  private NoiseLevels() {}

  /** A level for each channel alone, at least the floor. */
  static double[][] byChannel(double[][] samples, double redundancy, double floor) {
    double[] levels = channelLevels(samples, redundancy, floor);
    return Dense.of(samples.length, i -> Vectors.of(samples[i].length, x -> levels[i]));
  }

  /** A level for each pixel, from samples of the noise and the signal that it lies on. */
  static double[][] byPixel(
      double[][] samples, double[][] signal, double redundancy, double floor) {
    double[][] levels = byChannel(samples, redundancy, floor);
    double[][] strength =
        Parallel.rows(
            signal.length,
            i ->
                Arrays.stream(Gaps.zeroed(Gaps.runningMean(signal[i], 8)))
                    .map(Math::abs)
                    .toArray());
    DoubleUnaryOperator growth = growth(ratios(samples, levels), strength, redundancy);
    double[][] shape =
        Parallel.rows(signal.length, i -> Arrays.stream(strength[i]).map(growth).toArray());
    double[] channels = channelLevels(ratios(samples, shape), redundancy, floor);
    double[][] standard =
        ratios(samples, Dense.of(shape.length, i -> Vectors.scaled(channels[i], shape[i])));
    double[] delays = delayProfile(standard, redundancy);
    return Parallel.rows(
        shape.length,
        i ->
            Vectors.of(delays.length, x -> Math.max(floor, channels[i] * delays[x] * shape[i][x])));
  }

  /**
   * Measured levels of lines, fit to be weights: each is its neighbours' median unless it stands
   * well above that, and none is far below the rest, where it would dominate a fit.
   */
  static double[] steadied(double[] levels, double[][] lines) {
    double[] pooled = Gaps.filled(Robust.runningMedian(levels, 5));
    double floor =
        Math.max(
                0.3 * Gaps.zeroed(new double[] {Robust.median(levels)})[0],
                1e-6 * Robust.peak(Vectors.of(lines.length, i -> Robust.peak(lines[i]))))
            + 1e-100;
    return Vectors.of(
        levels.length, i -> Math.max(floor, levels[i] > 1.5 * pooled[i] ? levels[i] : pooled[i]));
  }

  static double[][] ratios(double[][] values, double[][] scales) {
    return Parallel.rows(
        values.length, i -> Vectors.of(values[i].length, x -> values[i][x] / scales[i][x]));
  }

  private static double[] channelLevels(double[][] samples, double redundancy, double floor) {
    double[][] measured =
        Parallel.rows(
            samples.length,
            i -> {
              int count = Gaps.present(samples[i]).length;
              return new double[] {
                count < 3 ? Double.NaN : Math.log(Math.max(floor, Robust.scale(samples[i]))),
                Math.sqrt(redundancy / (2.0 * Math.max(1, count)))
              };
            });
    double[] logs = Vectors.of(samples.length, i -> measured[i][0]);
    if (Gaps.present(logs).length == 0) {
      return Vectors.of(samples.length, i -> floor);
    }
    double overall = Robust.median(logs);
    boolean flat =
        Robust.mean(Vectors.of(logs.length, i -> Math.pow((logs[i] - overall) / measured[i][1], 2)))
            < 1.5;
    double[] local = Gaps.filled(Robust.runningMedian(logs, CHANNEL_REACH));
    return Vectors.of(
        logs.length,
        i -> {
          double expected = flat ? overall : local[i];
          return Math.exp(
              Math.abs(logs[i] - expected) > (flat ? 4 : 3) * measured[i][1] ? logs[i] : expected);
        });
  }

  /** The noise against the signal's size, from bins that double in size up to the strongest. */
  private static DoubleUnaryOperator growth(
      double[][] standard, double[][] strength, double redundancy) {
    double peak = Stream.of(strength).mapToDouble(Robust::peak).max().orElse(0);
    DoubleUnaryOperator bin =
        value -> Math.max(0, SIGNAL_BINS - 1 + Math.log(value / peak) / Math.log(2) + 0.5);
    double[] sums = new double[SIGNAL_BINS];
    double[] counts = new double[SIGNAL_BINS];
    for (int i = 0; peak > 0 && i < standard.length; i++) {
      for (int x = 0; x < standard[i].length; x++) {
        if (!Double.isNaN(standard[i][x])) {
          int index =
              Math.max(
                  0,
                  Math.min(SIGNAL_BINS - 1, SIGNAL_BINS + Math.getExponent(strength[i][x] / peak)));
          sums[index] += Math.min(25, standard[i][x] * standard[i][x]);
          counts[index]++;
        }
      }
    }
    double[] logs =
        Gaps.filled(
            Vectors.of(
                SIGNAL_BINS,
                b ->
                    counts[b] < 100 * redundancy
                        ? Double.NaN
                        : significant(
                            Math.log(Math.max(1e-2, sums[b] / counts[b])) / 2,
                            3 * Math.sqrt(redundancy / (2 * counts[b])))));
    double[] factors = Arrays.stream(logs).map(Math::exp).toArray();
    return Robust.peak(logs) == 0
        ? value -> 1
        : value -> Gaps.at(factors, bin.applyAsDouble(value));
  }

  private static double[] delayProfile(double[][] standard, double redundancy) {
    int width = standard[0].length;
    double[] power =
        Vectors.of(
            width,
            x ->
                Robust.mean(
                    Vectors.of(
                        standard.length, i -> Math.min(100, standard[i][x] * standard[i][x]))));
    int reach = Math.max(standard.length >= 50 ? 5 : 15, width / 100);
    double error = 3 * Math.sqrt(redundancy / (2.0 * standard.length * (reach + 1)));
    return Arrays.stream(
            Gaps.filled(
                Arrays.stream(Gaps.runningMean(power, reach))
                    .map(p -> significant(Math.log(Math.max(1e-2, p)) / 2, error))
                    .toArray()))
        .map(Math::exp)
        .toArray();
  }

  private static double significant(double log, double error) {
    return Math.abs(log) < Math.max(DEAD_ZONE, error) ? 0 : log;
  }

  /**
   * Standard errors fit to be weights. One from a few scans scatters widely, and its chance lows
   * would dominate a fit, so each is pooled with its neighbours unless it stands far above them.
   */
  static double[] pooled(double[] errors) {
    double[] squares = Vectors.product(errors, errors);
    double[] typical = Robust.runningMedian(squares, 10);
    double[] ordinary =
        Vectors.of(errors.length, x -> squares[x] > 25 * typical[x] ? Double.NaN : squares[x]);
    double[] mean = Gaps.runningMean(ordinary, 10);
    return Vectors.of(
        errors.length, x -> Math.sqrt(squares[x] > 25 * typical[x] ? squares[x] : mean[x]));
  }
}
