package pumpprobe.pulse;

import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;

/** The points of a kernel's quadrature. */
final class Offsets {
  private static final int MOST = 4000;

  private Offsets() {}

  /** The multiples of the step within the instrument's reach. */
  static double[] of(Instrument instrument, double stepFs) {
    if ((instrument.latestFs() - instrument.earliestFs()) / stepFs > MOST) {
      throw new PumpProbeException(
          "The pulse lasts "
              + Format.rounded(instrument.latestFs() - instrument.earliestFs(), 3)
              + " fs, too long for its bandwidth to be deconvolved. Check fwhm and gdd.");
    }
    int first = (int) Math.ceil(instrument.earliestFs() / stepFs);
    int last = (int) Math.floor(instrument.latestFs() / stepFs);
    return Vectors.of(last - first + 1, j -> (first + j) * stepFs);
  }
}
