package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Samples;

/** Repeated measurements of one map. */
public final class Scans {
  /** Stages return to a delay only roughly; scans may differ by this share of a step. */
  private static final double JITTER = 0.25;

  /** The scatter against which outliers are judged is pooled over this many delays. */
  private static final int POOLED_DELAYS = 16;

  private Scans() {}

  /** The maps as slices of one, at the mean of their delays, each labelled with its name. */
  public static SpectralMap stack(List<SpectralMap> scans, List<String> names) {
    SpectralMap first = scans.get(0);
    List<Slice> slices = new ArrayList<>();
    double[] offsets = new double[first.width()];
    for (int i = 0; i < scans.size(); i++) {
      SpectralMap scan = scans.get(i);
      if (!first.delaysFs().matches(scan.delaysFs(), JITTER)
          || !first.spectral().matches(scan.spectral(), JITTER)
          || first.metadata().unit() != scan.metadata().unit()
          || first.metadata().kind() != scan.metadata().kind()) {
        throw new PumpProbeException(
            names.get(i)
                + " differs from "
                + names.get(0)
                + " in its axes or signal: delays of "
                + scan.delaysFs()
                + " fs and channels of "
                + scan.spectral()
                + ", against "
                + first.delaysFs()
                + " and "
                + first.spectral()
                + ".");
      }
      Vectors.add(
          offsets,
          1.0 / scans.size(),
          Samples.real(scan.delaysFs().toArray())
              .minus(Samples.real(first.delaysFs().toArray()))
              .re());
      for (Slice slice : scan.slices()) {
        slices.add(
            new Slice(names.get(i), slice.absorptive(), slice.dispersive(), slice.sharedErrors()));
      }
    }
    return new SpectralMap(
        Axis.of(Vectors.of(offsets.length, x -> first.delaysFs().get(x) + offsets[x])),
        first.spectral(),
        slices,
        first.metadata());
  }

  /**
   * The mean of a map's slices, with its standard error.
   *
   * @param threshold a value further than this many standard deviations from its pixel's median is
   *     left out, given at least three scans; 0 keeps all
   */
  public static Prepared average(SpectralMap map, double threshold) {
    Check.notNegative("reject", threshold);
    List<Slice> scans = map.slices();
    if (scans.size() < 2 || scans.stream().allMatch(slice -> slice.label().matches("[xyz]{2}"))) {
      throw new PumpProbeException(
          "Averaging needs an image with one slice for each scan, but this has "
              + (scans.size() < 2
                  ? "only one. Open them with Open Pump-Probe Scans."
                  : "polarizations."));
    }
    long[] rejected = new long[scans.size()];
    List<Plane> means =
        IntStream.range(0, map.isComplex() ? 2 : 1)
            .mapToObj(
                part ->
                    average(
                        scans.stream().map(scan -> scan.planes().get(part)).toList(),
                        threshold,
                        rejected))
            .toList();
    double pixels = (double) map.width() * map.height() * means.size();
    List<String> report =
        new ArrayList<>(
            List.of(
                "Averaged "
                    + scans.size()
                    + " scans and left out "
                    + Arrays.stream(rejected).sum()
                    + " outliers."));
    IntStream.range(0, scans.size())
        .filter(z -> rejected[z] > 0.05 * pixels)
        .forEach(
            z ->
                report.add(
                    "Warning: "
                        + Format.rounded(100 * rejected[z] / pixels, 2)
                        + "% of scan "
                        + (z + 1)
                        + " ("
                        + scans.get(z).label()
                        + ") are outliers."));
    return new Prepared(map.withSlices(List.of(Slice.of("", means))), report);
  }

  private static Plane average(List<Plane> scans, double threshold, long[] rejected) {
    int width = scans.get(0).width();
    double[][] means = new double[scans.get(0).height()][width];
    double[][] errors = new double[means.length][width];
    for (int y = 0; y < means.length; y++) {
      int row = y;
      double[][] pixels =
          Dense.of(width, x -> scans.stream().mapToDouble(scan -> scan.get(x, row)).toArray());
      double sd = 0;
      for (int x = 0; x < width; x++) {
        double[] values = pixels[x];
        sd = x % (POOLED_DELAYS / 2) == 0 ? scatter(pixels, x) : sd;
        double[] kept = values.clone();
        if (threshold > 0 && sd > 0 && Gaps.present(values).length >= 3) {
          double median = Robust.median(values);
          double limit =
              threshold
                  * Math.max(
                      sd,
                      Robust.SD_PER_MAD
                          * Robust.median(
                              Arrays.stream(values).map(v -> Math.abs(v - median)).toArray()));
          for (int z :
              IntStream.range(0, values.length)
                  .filter(z -> Math.abs(values[z] - median) > limit)
                  .toArray()) {
            kept[z] = Double.NaN;
            rejected[z]++;
          }
        }
        int count = Gaps.present(kept).length;
        double mean = Robust.mean(kept);
        means[y][x] = mean;
        errors[y][x] =
            count > 1
                ? Math.sqrt(
                    Robust.mean(Arrays.stream(kept).map(v -> (v - mean) * (v - mean)).toArray())
                        / (count - 1))
                : sd;
      }
    }
    return Plane.ofRows(means).withStandardError(Plane.ofRows(errors));
  }

  /** One scan's noise near a delay, from the smaller differences between scans. */
  private static double scatter(double[][] pixels, int at) {
    double[] gaps =
        IntStream.range(
                Math.max(0, at - POOLED_DELAYS / 4),
                Math.min(pixels.length, at + 3 * POOLED_DELAYS / 4))
            .boxed()
            .flatMapToDouble(
                x ->
                    IntStream.range(0, pixels[x].length)
                        .mapToDouble(
                            z -> Math.abs(pixels[x][z] - pixels[x][(z + 1) % pixels[x].length])))
            .toArray();
    // One bad scan of three spoils two differences of three, so only the lowest third is trusted.
    return pixels[at].length == 3
        ? Robust.quantile(gaps, 0.3) / (0.385 * Math.sqrt(2))
        : Robust.scale(gaps) / Math.sqrt(2);
  }
}
