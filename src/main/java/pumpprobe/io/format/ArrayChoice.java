package pumpprobe.io.format;

import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.PumpProbeException;

/**
 * The user's choice within a file of several arrays or sheets. Null leaves it to the reader.
 *
 * @param index an entry for each dimension beyond the two axes
 */
public record ArrayChoice(
    @Nullable String array,
    @Nullable String delayArray,
    @Nullable String spectralArray,
    @Nullable String index) {
  /** Refuses the choices that a format has no use for. */
  void refuseUnused(String format, boolean hasSheets) {
    if ((array != null && !hasSheets)
        || delayArray != null
        || spectralArray != null
        || index != null) {
      throw new PumpProbeException(
          (hasSheets ? "" : "array, ")
              + "delay_array, spectral_array or index has no effect on this file ("
              + format
              + ").");
    }
  }
}
