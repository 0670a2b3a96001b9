package pumpprobe.io.format;

import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/**
 * A file's numbers as they stand.
 *
 * @param rowAxis one value for each row
 * @param columnAxis one value for each column
 * @param values the signal, row by row
 * @param hints what the file says about them
 */
record RawMatrix(RawAxis rowAxis, RawAxis columnAxis, double[][] values, Hints hints) {
  RawMatrix {
    if (rowAxis.size() == 0 || columnAxis.size() == 0) {
      throw new PumpProbeException("The file has an axis but no signal; it may be truncated.");
    }
    Limits.checkPixels((double) rowAxis.size() * columnAxis.size());
  }
}
