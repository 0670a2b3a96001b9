package pumpprobe.io;

import java.io.IOException;
import java.nio.file.Path;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Small text files in any of the encodings that data files may have. */
public final class TextFile {
  private static final int LONGEST = 1 << 22;

  private TextFile() {}

  /** The text, with each line ended by a line feed. */
  public static String read(Path path) {
    return Source.read(path, () -> lines(path));
  }

  static String lines(Path path) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(path)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (text.append(line).append('\n').length() > LONGEST) {
          throw new PumpProbeException(
              "The file is too long; the limit for models and macros is 4 million characters.");
        }
      }
    }
    return text.toString();
  }
}
