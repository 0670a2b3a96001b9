package pumpprobe.fiji.commands;

import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Keeps a command's files from overwriting each other. */
final class SavePaths {
  private SavePaths() {}

  /** Refuses two paths to one file; null is passed over. */
  static void checkDistinct(@Nullable File... files) {
    Set<File> seen = new HashSet<>();
    for (File file : files) {
      try {
        if (file != null && !seen.add(file.getCanonicalFile())) {
          throw new PumpProbeException(
              file
                  + " is named twice, and would be overwritten. Give each file a name of its own.");
        }
      } catch (IOException e) {
        throw new PumpProbeException("Cannot use " + file + ": " + Source.reason(e), e);
      }
    }
  }
}
