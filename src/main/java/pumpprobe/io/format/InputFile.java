package pumpprobe.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;

/** A file whose format is sought. What several formats look at is read once, and only if asked. */
final class InputFile {
  private static final int START_BYTES = 16;
  private static final int HEAD_LINES = 20;

  private final Path path;
  private final AxisFiles axisFiles;
  private final Overrides overrides;
  private final String start;
  private @Nullable List<String> head;
  private @Nullable Sheet sheet;

  InputFile(Path path, AxisFiles axisFiles, Overrides overrides) throws IOException {
    this.overrides = overrides;
    this.path = path;
    this.axisFiles = axisFiles;
    start = Source.start(path, START_BYTES);
  }

  Path path() {
    return path;
  }

  /** The axes that come with it. */
  AxisFiles axisFiles() {
    return axisFiles;
  }

  /** The same file with one of a workbook's sheets as its table. */
  InputFile withSheet(Sheet table, AxisFiles axes) throws IOException {
    InputFile part = new InputFile(path, axes, overrides);
    part.sheet = table;
    return part;
  }

  /** What the user says of it. */
  Overrides overrides() {
    return overrides;
  }

  boolean isZip() {
    return start.length() >= 4 && start.startsWith("PK") && (byte) start.charAt(2) < 8;
  }

  /** Its first bytes, a character for each. */
  String start() {
    return start;
  }

  /** Its first lines. */
  List<String> head() throws IOException {
    if (head == null) {
      head = Lines.head(path, HEAD_LINES);
    }
    return head;
  }

  /** Its table of numbers; a file without one is refused. */
  Sheet sheet() throws IOException {
    if (sheet == null) {
      sheet = Sheet.read(path);
    }
    return sheet;
  }
}
