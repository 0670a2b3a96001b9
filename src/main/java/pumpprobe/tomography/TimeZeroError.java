package pumpprobe.tomography;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;

/** How well a map's time zero is known, which no fit of a free state can tell. */
final class TimeZeroError {
  /** Where nothing is known, time zero is taken to be good to this share of the pulse's FWHM. */
  private static final double SHARE = 0.25;

  private TimeZeroError() {}

  /**
   * The standard error in fs: the given one, or else a share of the FWHM, or none for a simulation;
   * but at least that of Find Time Zero. It is reported unless it is zero.
   */
  static double of(
      SpectralMap map, @Nullable Double given, @Nullable Double fwhmFs, List<String> report) {
    double stored = Robust.median(StoredCalibration.timeZeroErrorsFs(map));
    double usual = fwhmFs == null || map.metadata().has(Metadata.PROBE_FWHM) ? 0 : SHARE * fwhmFs;
    // Find Time Zero finds the signal's rise, which beats and an artefact move off the pump's
    // centre.
    double error = given != null ? given : stored > usual ? stored : usual;
    if (error > 0) {
      report.add(
          "The errors allow for a time zero that is off by "
              + Format.rounded(error, 2)
              + " fs"
              + (given == null ? "; give time_zero_error if you know better." : "."));
    }
    return error;
  }
}
