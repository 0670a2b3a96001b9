package pumpprobe.io;

import java.util.List;
import pumpprobe.spectra.SpectralMap;

/**
 * A file that was read.
 *
 * @param map its contents
 * @param report what was found, guessed and changed, a line each, for the user to check
 */
public record Opened(SpectralMap map, List<String> report) {
  /** Copies the report. */
  public Opened {
    report = List.copyOf(report);
  }
}
