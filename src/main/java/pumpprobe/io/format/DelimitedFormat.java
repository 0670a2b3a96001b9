package pumpprobe.io.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** Plain matrices and their dialects (Helios, Pascher, HARPIA), and the CSV that is saved here. */
final class DelimitedFormat implements TextFormat {
  /** What Pascher Instruments write for a failed reading: −(2³¹ − 1) / 10⁸. */
  private static final double PASCHER_ERROR = -21.47483647;

  /** Any table may be a matrix, so this format is asked last. */
  @Override
  public boolean recognizes(InputFile file) {
    return true;
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Sheet sheet = file.sheet();
    Hints hints = new Hints("plain matrix");
    hints.readText(sheet.titles());
    hints.readRemarks(sheet.footer());
    RawMatrix matrix = matrix(sheet, hints);
    recognizeVendor(file.path(), sheet, hints, !hints.remarks.isEmpty());
    return matrix;
  }

  private static RawMatrix matrix(Sheet sheet, Hints hints) {
    sheet.requireNumericHeader();
    ParsedLine header = sheet.block().get(0);
    List<ParsedLine> body = sheet.block().subList(1, sheet.block().size());
    if (body.isEmpty()) {
      throw new PumpProbeException(
          "Line "
              + header.line()
              + " is the only line of numbers; a map needs an axis and rows of data.");
    }
    String corner = String.join(" ", header.words());
    hints.readCorner(corner);
    hints.likelyRows = Hints.axisNamed(corner);
    double[] top =
        Arrays.copyOfRange(
            header.values(), Math.max(0, header.words().size() - 1), header.length());
    int margin =
        (int)
            IntStream.range(0, top.length)
                .takeWhile(
                    j ->
                        body.stream()
                            .allMatch(
                                row -> row.values().length > j && row.values()[j] == Numbers.EMPTY))
                .count();
    int shift = header.isNumeric() && lacksCorner(header, body) ? 1 : 0;
    int width = top.length + shift;
    double[][] cells = Sheet.matrix(body, width);
    // Doubled separators and a spreadsheet's spare columns are empty from top to bottom.
    int[] columns =
        IntStream.range(margin + 1, width)
            .filter(
                j ->
                    top[j - shift] != Numbers.EMPTY
                        || Stream.of(cells).anyMatch(row -> row[j] != Numbers.EMPTY))
            .toArray();
    if (columns.length == 0) {
      throw new PumpProbeException("The file has one column of numbers; a map needs a matrix.");
    }
    RawAxis across =
        new RawAxis(
            Vectors.of(columns.length, j -> top[columns[j] - shift]),
            j -> "line " + header.line() + ", cell " + (columns[j] - shift + 1));
    int[] lines = body.stream().mapToInt(ParsedLine::line).toArray();
    RawAxis down =
        new RawAxis(Vectors.of(cells.length, i -> cells[i][margin]), i -> "line " + lines[i]);
    double[][] values =
        Dense.of(cells.length, i -> Vectors.of(columns.length, j -> cells[i][columns[j]]));
    dropErrorCodes(values, hints);
    return new RawMatrix(down, across, values, hints);
  }

  /** Whether the first row is one cell shorter than most of the others. */
  private static boolean lacksCorner(ParsedLine header, List<ParsedLine> body) {
    long longer = body.stream().filter(row -> row.length() == header.length() + 1).count();
    long room = body.stream().filter(row -> row.values().length > header.length()).count();
    return longer > 0 && (2 * longer >= body.size() || room == body.size());
  }

  private static void dropErrorCodes(double[][] values, Hints hints) {
    int errors = 0;
    for (double[] row : values) {
      for (int j = 0; j < row.length; j++) {
        if (row[j] == PASCHER_ERROR) {
          row[j] = Double.NaN;
          errors++;
        }
      }
    }
    if (errors > 0) {
      hints.remarks.add(
          errors + " cells hold the error code -21.47483647 and are marked as missing.");
    }
  }

  private static void recognizeVendor(Path path, Sheet sheet, Hints hints, boolean hasErrorCodes) {
    if (hints.header != null) {
      hints.format = "Pump-Probe CSV";
      hints.rows = AxisRole.SPECTRAL;
    } else if (hasErrorCodes || path.toString().toLowerCase(Locale.ROOT).endsWith(".sia")) {
      assume(hints, "Pascher SIA", AxisRole.DELAY);
    } else if (sheet.footer().stream()
        .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains("file info"))) {
      assume(hints, "Helios / Surface Xplorer CSV", AxisRole.SPECTRAL);
    }
    for (String title : sheet.titles()) {
      if (title.replace(" ", "").toLowerCase(Locale.ROOT).matches("[#\"]*xaxistitle.*")) {
        hints.format = "HARPIA matrix";
        hints.signalUnit = "mOD";
        hints.kind = Objects.requireNonNullElse(hints.kind, SignalKind.DELTA_A);
        hints.rows = Hints.axisNamed(title) == AxisRole.DELAY ? AxisRole.SPECTRAL : AxisRole.DELAY;
        hints.remarks.add("HARPIA's signal is in mOD; the values are kept as they are.");
      }
    }
  }

  private static void assume(Hints hints, String format, AxisRole rows) {
    hints.format = format;
    hints.likelyRows = rows;
    hints.delayUnit = Objects.requireNonNullElse(hints.delayUnit, DelayUnit.PICOSECOND);
  }

  @Override
  public String extension() {
    return "csv";
  }

  /** Writes this program's own CSV. */
  @Override
  public void writeText(Writer out, SpectralMap map, Plane plane, SavedHeader header)
      throws IOException {
    for (String line : header.lines(DelayUnit.FEMTOSECOND)) {
      out.write("# " + line + "\n");
    }
    out.write("spectral (" + map.metadata().unit().label() + ") \\ delay (fs)");
    for (double delay : map.delaysFs().toArray()) {
      out.write("," + Format.exact(delay));
    }
    out.write("\n");
    TextFormat.writeRows(out, map.spectral(), plane, ",");
  }
}
