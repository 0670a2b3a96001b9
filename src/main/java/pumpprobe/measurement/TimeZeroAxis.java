package pumpprobe.measurement;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.SpectralMap;

/** The delay axis of a result whose delays count from each channel's time zero. */
public final class TimeZeroAxis {
  private TimeZeroAxis() {}

  /**
   * {@link SpectralMap#delaysFromTimeZero}, extended at each end beyond which some channel has a
   * step or more of data. An even axis stays even; another takes that channel's own delays.
   *
   * @param fromFs data before this delay from time zero are not wanted
   */
  public static Axis of(SpectralMap map, double fromFs) {
    Axis own = map.delaysFromTimeZero();
    if (own.size() < 2) {
      return own;
    }
    DoubleSummaryStatistics zeros = Arrays.stream(map.timeZeroFs()).summaryStatistics();
    double[] input = map.delaysFs().toArray();
    double[] early =
        Arrays.stream(input).map(t -> t - zeros.getMax()).filter(t -> t >= fromFs).toArray();
    double[] late = Arrays.stream(input).map(t -> t - zeros.getMin()).toArray();
    double[] before = mirrored(beyond(Axis.of(mirrored(own.toArray())), mirrored(early)));
    return Axis.of(
        Stream.of(before, own.toArray(), beyond(own, late))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  private static double[] mirrored(double[] values) {
    return Vectors.of(values.length, i -> 0 - values[values.length - 1 - i]);
  }

  /** What must follow an axis to reach the last of some ascending delays. */
  private static double[] beyond(Axis axis, double[] delays) {
    double end = axis.last();
    double step = axis.isEven() ? (end - axis.first()) / (axis.size() - 1) : axis.stepAt(end);
    double steps = delays.length == 0 ? 0 : (delays[delays.length - 1] - end) / step + 1e-6;
    if (steps < 1) {
      return new double[0];
    }
    if (axis.isEven()) {
      Limits.checkPixels(steps);
      return Vectors.of((int) steps, i -> end + (i + 1) * step);
    }
    return IntStream.range(0, delays.length)
        .filter(i -> delays[i] - end > (i == 0 ? step : delays[i] - delays[i - 1]) / 2)
        .mapToDouble(i -> delays[i])
        .toArray();
  }
}
