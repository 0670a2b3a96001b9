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
    String given =
        delayArray != null
            ? "delay_array"
            : spectralArray != null
                ? "spectral_array"
                : index != null ? "index" : (array != null && !hasSheets) ? "array" : null;
    if (given != null) {
      throw new PumpProbeException(
          "Leave out " + given + ", which has no effect on this file (" + format + ").");
    }
  }
}
