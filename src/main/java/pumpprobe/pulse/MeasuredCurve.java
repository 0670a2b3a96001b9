package pumpprobe.pulse;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/**
 * A measured curve over time, moved so that its centroid is at zero and cut where it has died away.
 */
final class MeasuredCurve {
  /** Noise keeps a measured curve from ever reaching zero, so it is cut at this many widths. */
  private static final double LONGEST_REACH_FWHM = 8;

  private static final double NEGLIGIBLE = 1e-5;

  private final Spline spline;
  private final Samples values;
  private final double fwhmFs;

  /**
   * The intensity is what is centred and measured; the values are what is interpolated.
   *
   * @param centredAbove only the intensity above this share of its peak counts for the centroid
   */
  MeasuredCurve(Axis timesFs, Samples values, double[] intensity, double centredAbove) {
    double peak = Arrays.stream(intensity).max().orElse(0);
    if (timesFs.size() < 5 || !(peak > 0) || !Double.isFinite(values.squaredNorm())) {
      throw new PumpProbeException(
          "A pulse needs at least five points, none missing, and a peak above zero.");
    }
    int[] upper =
        IntStream.range(0, intensity.length).filter(i -> intensity[i] >= peak / 2).toArray();
    int first = upper[0];
    int last = upper[upper.length - 1];
    if (first == 0 || last == intensity.length - 1) {
      throw new PumpProbeException(
          "The pulse does not fall to half of its peak on both sides; its range is too short.");
    }
    double rise =
        timesFs.valueAt(
            first - (intensity[first] - peak / 2) / (intensity[first] - intensity[first - 1]));
    double fall =
        timesFs.valueAt(
            last + (intensity[last] - peak / 2) / (intensity[last] - intensity[last + 1]));
    fwhmFs = fall - rise;
    int[] near =
        timesFs.indicesBetween(
            rise - LONGEST_REACH_FWHM * fwhmFs, fall + LONGEST_REACH_FWHM * fwhmFs);
    double[] size =
        Vectors.of(
            values.size(),
            i -> Math.hypot(values.re()[i], values.im() == null ? 0 : values.im()[i]));
    double floor = NEGLIGIBLE * Robust.peak(size);
    int[] visible = Arrays.stream(near).filter(i -> size[i] > floor).toArray();
    int[] kept =
        IntStream.rangeClosed(
                Math.max(0, visible[0] - 1),
                Math.min(size.length - 1, visible[visible.length - 1] + 1))
            .toArray();
    double area = 0;
    double moment = 0;
    for (int i : kept) {

      double weight =
          Math.max(0, intensity[i] - centredAbove * peak)
              * (timesFs.valueAt(i + 0.5) - timesFs.valueAt(i - 0.5));
      area += weight;
      moment += weight * timesFs.get(i);
    }
    double centre = moment / area;
    spline = new Spline(Axis.of(Vectors.of(kept.length, i -> timesFs.get(kept[i]) - centre)));
    this.values = values.select(kept);
  }

  Axis timesFs() {
    return spline.nodes();
  }

  double fwhmFs() {
    return fwhmFs;
  }

  /** The curve at these times; zero outside its range. */
  Samples at(double... timesFs) {
    double[] inside =
        Vectors.of(
            timesFs.length,
            i -> timesFs[i] >= timesFs().first() && timesFs[i] <= timesFs().last() ? 1 : 0);
    return spline.at(timesFs).scaleRows(inside).apply(values);
  }
}
