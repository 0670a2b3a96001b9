package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;

/** What a user should know about a deconvolution. */
final class Remarks {
  private Remarks() {}

  static List<String> on(Geometry geometry, SpectralMap response, Table lambdas) {
    SpectralMap signal = geometry.map;
    List<String> lines = new ArrayList<>();
    if (!signal.hasTimeZero()
        && signal.delaysFs().first() < 0
        && !signal.metadata().has(Metadata.CHIRP_CORRECTED)) {
      lines.add(
          "No time zero is set, so it is taken as 0 in every channel. For chirped data, run Find"
              + " Time Zero first.");
    }
    if (!geometry.outputDelaysFs.equals(signal.delaysFs())) {
      lines.add(
          "The delay axis is moved by "
              + Format.brief(geometry.outputDelaysFs.first() - signal.delaysFs().first())
              + " fs, so that its fine steps lie at time zero.");
    }
    if (signal.metadata().kind() == SignalKind.DELTA_T) {
      lines.add("The signal is dT/T; the response has the opposite sign, with bleach negative.");
    }
    if (signal.metadata().kind() == SignalKind.HETERODYNE && geometry.instrument instanceof Irf) {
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
    double[] widths =
        Arrays.stream(lambdas.numbers("resolution_fs")).filter(Double::isFinite).toArray();
    if (widths.length > 0) {
      lines.add(
          "Time resolution (FWHM) at "
              + Format.rounded(geometry.spline.nodes().get(geometry.referenceNode()), 3)
              + " fs: "
              + Format.rounded(Arrays.stream(widths).min().orElseThrow(), 3)
              + " fs at best, "
              + Format.rounded(Robust.median(widths), 3)
              + " fs in the median; the instrument's kernel has "
              + Format.rounded(geometry.instrument.resolutionFs() * Units.FWHM_PER_SIGMA, 3)
              + " fs.");
    }
    return lines;
  }
}
