package pumpprobe.preparation;

import java.util.List;
import pumpprobe.spectra.SpectralMap;

/**
 * The result of a step that has something to say.
 *
 * @param map the new map
 * @param report what the user should know, a line each
 */
public record Prepared(SpectralMap map, List<String> report) {
  /** Copies the report. */
  public Prepared {
    report = List.copyOf(report);
  }
}
