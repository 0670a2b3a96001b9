package pumpprobe.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Progress;

/**
 * One channel, or the mean of a few neighbours.
 *
 * @param trace over all delays, NaN where it is missing
 * @param spectral its spectral value
 * @param position the same from −1 to 1 over the map
 * @param zeroFs its time zero while the parameters of time zero are 0
 * @param zeroShape the derivative of its time zero by each of those
 */
public record Band(
    double[] trace, double spectral, double position, double zeroFs, double[] zeroShape) {
  /** A trace with fewer pixels is not fitted. */
  public static final int FEWEST_DELAYS = 8;

  /** In a band of this many, a short gap is bridged; in a smaller one its delay is left out. */
  private static final int BRIDGING_MEMBERS = 6;

  /** Time zero for these parameters. */
  public double zeroFs(double[] parameters) {
    return zeroFs + Vectors.dot(parameters, zeroShape);
  }

  /** Whether it has enough pixels to be fitted. */
  boolean isUsable() {
    return Gaps.present(trace).length >= FEWEST_DELAYS;
  }

  /** The band with another time zero beside that of the parameters. */
  Band at(double offsetFs) {
    return new Band(trace, spectral, position, offsetFs, zeroShape);
  }

  public Band with(double[] other) {
    return new Band(other, spectral, position, zeroFs, zeroShape);
  }

  /**
   * Averages channels to at most this many bands, evenly spread. Noisy channels count for less.
   *
   * @param zeros each channel's time zero, roughly
   * @param toleranceFs how far a member's time zero may lie from that of the band's middle
   */
  static List<Band> averaged(
      List<Band> channels, int most, ToDoubleFunction<Band> zeros, double toleranceFs) {
    List<Band> usable = channels.stream().filter(Band::isUsable).toList();
    int count = Math.min(most, usable.size());
    return Parallel.map(
        count,
        Progress.NONE,
        b -> {
          List<Band> slot =
              usable.subList(b * usable.size() / count, (b + 1) * usable.size() / count);
          double middle = zeros.applyAsDouble(slot.get(slot.size() / 2));
          return mean(
              slot.stream()
                  .filter(c -> Math.abs(zeros.applyAsDouble(c) - middle) <= toleranceFs)
                  .toList());
        });
  }

  private static Band mean(List<Band> near) {
    // A gap is bridged in its own channel: leaving the channel out would make a step in the mean.
    List<Band> bridged =
        near.stream()
            .map(c -> near.size() < BRIDGING_MEMBERS ? c : c.with(bridged(c.trace)))
            .toList();
    int fullest = bridged.stream().mapToInt(c -> Gaps.present(c.trace).length).max().orElseThrow();
    List<Band> members =
        bridged.stream().filter(c -> Gaps.present(c.trace).length > 0.94 * fullest).toList();
    double[] noise = members.stream().mapToDouble(c -> Screening.roughness(c.trace)).toArray();
    double usual = 1.5 * Robust.median(noise);
    double[] weights =
        Vectors.of(noise.length, i -> noise[i] > usual ? Math.pow(usual / noise[i], 2) + 1e-9 : 1);
    double[] shares = Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
    ToDoubleFunction<ToDoubleFunction<Band>> mean =
        property -> Vectors.dot(shares, members.stream().mapToDouble(property).toArray());

    return new Band(
        Dense.combine(shares, members.stream().map(Band::trace).toArray(double[][]::new)),
        mean.applyAsDouble(Band::spectral),
        mean.applyAsDouble(Band::position),
        mean.applyAsDouble(c -> c.zeroFs),
        Dense.combine(shares, members.stream().map(Band::zeroShape).toArray(double[][]::new)));
  }

  private static double[] bridged(double[] trace) {
    double[] filled = Gaps.filled(trace);
    int last = trace.length - 1;
    return Vectors.of(
        trace.length,
        x ->
            Double.isNaN(trace[x])
                    && (x == 0
                        || x == last
                        || (Double.isNaN(trace[x - 1]) && Double.isNaN(trace[x + 1])))
                ? Double.NaN
                : filled[x]);
  }
}
