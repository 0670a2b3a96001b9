package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/** What a user should know about a deconvolution. */
public final class Remarks {
  private static final double LARGEST_GROWTH = 4;

  private Remarks() {}

  public static List<String> on(
      Geometry geometry, SpectralMap response, List<Slice> refits, Table lambdas) {
    SpectralMap signal = geometry.map();
    List<String> lines = new ArrayList<>();
    if (!signal.hasTimeZero()
        && signal.delaysFs().first() < 0
        && !signal.metadata().has(Metadata.CHIRP_CORRECTED)) {
      lines.add(
          "No time zero is set, so it is taken as 0 in every channel. For chirped data, run Find"
              + " Time Zero first.");
    }
    if (!geometry.output().axisFs().equals(signal.delaysFs())) {
      lines.add(
          "The delay axis is moved by "
              + Format.brief(geometry.output().axisFs().first() - signal.delaysFs().first())
              + " fs, so that its fine steps lie at time zero.");
    }
    if (signal.metadata().kind() == SignalKind.DELTA_T) {
      lines.add("The signal is dT/T; the response has the opposite sign, with bleach negative.");
    }
    if (signal.metadata().kind() == SignalKind.HETERODYNE
        && !geometry.response().mixesQuadratures()) {
      lines.add(
          "With instrument=irf, a heterodyne signal stays multiplied by the probe's spectrum.");
    }
    Plane first = response.slices().get(0).absorptive();
    long empty =
        IntStream.range(0, first.height())
            .filter(y -> Gaps.present(first.row(y)).length == 0)
            .count();
    if (empty > 0) {
      lines.add(
          empty
              + " of "
              + first.height()
              + " channels are NaN: they have too few pixels or too little probe light.");
    }
    lines.addAll(warnings(geometry, first, refits.get(0).absorptive()));
    double[] widths =
        Arrays.stream(lambdas.numbers("resolution_fs")).filter(Double::isFinite).toArray();
    if (widths.length > 0) {
      lines.add(
          "Time resolution (FWHM) at "
              + Format.rounded(geometry.spline().nodes().get(geometry.referenceNode()), 3)
              + " fs: "
              + Format.rounded(Arrays.stream(widths).min().orElseThrow(), 3)
              + " fs at best, "
              + Format.rounded(Robust.median(widths), 3)
              + " fs in the median; the instrument's kernel has "
              + Format.rounded(geometry.resolutionFs() * Units.FWHM_PER_SIGMA, 3)
              + " fs.");
    }
    return lines;
  }

  /** Catches a regularization that has run away to either side. */
  private static List<String> warnings(Geometry geometry, Plane response, Plane refit) {
    Plane signal = geometry.map().slice(0).absorptive();
    double[][] rows =
        Parallel.rows(
            signal.height(),
            y -> {
              double[] fitted = refit.row(y);
              double[] measured =
                  Vectors.of(
                      fitted.length, x -> Double.isNaN(fitted[x]) ? Double.NaN : signal.get(x, y));
              double[] residual = Samples.real(measured).minus(Samples.real(fitted)).re();
              double noise =
                  Robust.mean(
                          Vectors.of(
                              residual.length - 1, x -> Math.pow(residual[x + 1] - residual[x], 2)))
                      / 2;
              double gain =
                  geometry.response().isLit(y) ? geometry.response().gain(y).abs() : Double.NaN;
              return new double[] {
                Robust.peak(measured) / gain,
                Robust.peak(response.row(y)),
                Robust.mean(Vectors.product(residual, residual))
                    / (5 * noise + 0.01 * Robust.mean(Vectors.product(measured, measured)))
              };
            });
    double[][] columns = Vectors.transposed(rows);
    double growth = Robust.peak(columns[1]) / Robust.peak(columns[0]);
    List<String> lines = new ArrayList<>();
    if (growth > LARGEST_GROWTH) {
      lines.add(
          "Warning: the response reaches "
              + Format.rounded(growth, 2)
              + " times the largest signal, which is likely amplified noise or artefact. Check fwhm"
              + " and start, or smooth more.");
    }
    if (Robust.quantile(columns[2], 0.75) > 1) {
      lines.add(
          "Warning: the response does not reproduce the signal; the residual is far above the"
              + " noise. Look at it, and smooth less.");
    }
    return lines;
  }
}
