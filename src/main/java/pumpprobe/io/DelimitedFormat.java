package pumpprobe.io;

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
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** Plain matrices and their dialects (Helios, Pascher, HARPIA), and three-column lists. */
final class DelimitedFormat {
  /** What Pascher Instruments write for a failed reading: −(2³¹ − 1) / 10⁸. */
  private static final double PASCHER_ERROR = -21.47483647;

  private static final int WIDEST_LIST = 8;

  private DelimitedFormat() {}

  static RawMatrix read(Path path, Sheet sheet) {
    Hints hints = new Hints("plain matrix");
    hints.readText(sheet.titles());
    if (isList(sheet)) {
      return list(sheet, hints);
    }
    hints.readRemarks(sheet.footer());
    RawMatrix matrix = matrix(sheet, hints);
    recognizeVendor(path, sheet, matrix);
    return matrix;
  }

  private static RawMatrix matrix(Sheet sheet, Hints hints) {
    sheet.requireNumericHeader();
    Row header = sheet.block().get(0);
    List<Row> body = sheet.block().subList(1, sheet.block().size());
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
    int[] lines = body.stream().mapToInt(Row::line).toArray();
    RawAxis down =
        new RawAxis(Vectors.of(cells.length, i -> cells[i][margin]), i -> "line " + lines[i]);
    return new RawMatrix(
        down,
        across,
        Dense.of(cells.length, i -> Vectors.of(columns.length, j -> cells[i][columns[j]])),
        hints);
  }

  /** Whether the first row is one cell shorter than most of the others. */
  private static boolean lacksCorner(Row header, List<Row> body) {
    long longer = body.stream().filter(row -> row.length() == header.length() + 1).count();
    long room = body.stream().filter(row -> row.values().length > header.length()).count();
    return longer > 0 && (2 * longer >= body.size() || room == body.size());
  }

  private static void recognizeVendor(Path path, Sheet sheet, RawMatrix matrix) {
    Hints hints = matrix.hints();
    int errors = 0;
    for (double[] row : matrix.values()) {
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
    if (hints.header != null) {
      hints.format = "Pump-Probe CSV";
      hints.rows = Rows.SPECTRAL;
    } else if (errors > 0 || path.toString().toLowerCase(Locale.ROOT).endsWith(".sia")) {
      assume(hints, "Pascher SIA", Rows.DELAY);
    } else if (sheet.footer().stream()
        .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains("file info"))) {
      assume(hints, "Helios / Surface Xplorer CSV", Rows.SPECTRAL);
    }
    for (String title : sheet.titles()) {
      if (title.replace(" ", "").toLowerCase(Locale.ROOT).matches("[#\"]*xaxistitle.*")) {
        hints.format = "HARPIA matrix";
        hints.rows = Hints.axisNamed(title) == Rows.DELAY ? Rows.SPECTRAL : Rows.DELAY;
        hints.remarks.add("HARPIA's signal is in mOD; the values are kept as they are.");
      }
    }
  }

  private static void assume(Hints hints, String format, Rows rows) {
    hints.format = format;
    hints.likelyRows = rows;
    hints.delayUnit = Objects.requireNonNullElse(hints.delayUnit, DelayUnit.PICOSECOND);
  }

  /** The number of columns at the left that are empty in all these rows. */
  private static int margin(List<Row> rows) {
    return rows.stream()
        .mapToInt(
            row -> (int) Arrays.stream(row.values()).takeWhile(v -> v == Numbers.EMPTY).count())
        .min()
        .orElse(0);
  }

  /**
   * Whether there are three columns, and the first two repeat as the axes of a grid do. A grid with
   * a few more columns is refused: as a matrix, its repeats would be averaged.
   */
  private static boolean isList(Sheet sheet) {
    List<Row> rows = sheet.numericRows();
    int margin = margin(rows);
    int width = rows.stream().mapToInt(Row::length).max().orElse(0) - margin;
    if (rows.size() < 4
        || width > WIDEST_LIST
        || rows.stream().anyMatch(row -> row.values().length < margin + 2)) {
      return false;
    }
    long[] distinct =
        IntStream.range(margin, margin + 2)
            .mapToLong(j -> rows.stream().mapToDouble(row -> row.values()[j]).distinct().count())
            .toArray();
    boolean repeats =
        Math.max(distinct[0], distinct[1]) < rows.size()
            && Math.min(distinct[0], distinct[1]) > 1
            && 3 * distinct[0] <= 2L * rows.size();
    if (repeats && width > 3 && distinct[0] * distinct[1] <= 2L * rows.size()) {
      throw new PumpProbeException(
          "This is a list of points with up to "
              + width
              + " columns. Keep three: the two axes and the signal.");
    }
    return repeats && width <= 3;
  }

  private static RawMatrix list(Sheet sheet, Hints hints) {
    hints.format = "three-column list";
    hints.likelyRows =
        sheet.titles().isEmpty()
            ? null
            : Hints.axisNamed(sheet.titles().get(sheet.titles().size() - 1));
    hints.likelyRows = Objects.requireNonNullElse(hints.likelyRows, Rows.SPECTRAL);
    hints.readRemarks(sheet.footer());
    List<Row> rows = sheet.records();
    int margin = margin(rows);
    double[][] points =
        Sheet.matrix(margin == 0 ? rows : rows.stream().map(row -> row.from(margin)).toList(), 3);
    List<double[]> axes =
        IntStream.range(0, 2)
            .mapToObj(
                j ->
                    new RawAxis(
                            Vectors.of(points.length, i -> points[i][j]),
                            i -> "line " + rows.get(i).line())
                        .distinct())
            .toList();
    double pixels = (double) axes.get(0).length * axes.get(1).length;
    Limits.checkPixels(pixels);
    if (pixels > 20.0 * points.length) {
      throw new PumpProbeException(
          "The "
              + points.length
              + " points do not lie on a grid: they have "
              + axes.get(0).length
              + " and "
              + axes.get(1).length
              + " distinct coordinates.");
    }
    double[][] values =
        Dense.of(axes.get(0).length, i -> Vectors.of(axes.get(1).length, j -> Numbers.TEXT));
    for (int i = 0; i < points.length; i++) {
      double[] row = values[Arrays.binarySearch(axes.get(0), points[i][0] + 0.0)];
      int column = Arrays.binarySearch(axes.get(1), points[i][1] + 0.0);
      if (row[column] != Numbers.TEXT) {
        throw new PumpProbeException(
            "Line "
                + rows.get(i).line()
                + " repeats the point "
                + Format.brief(points[i][0])
                + ", "
                + Format.brief(points[i][1])
                + ".");
      }
      row[column] = points[i][2];
    }
    return new RawMatrix(
        RawAxis.of(axes.get(0), "column 1"), RawAxis.of(axes.get(1), "column 2"), values, hints);
  }

  /** Writes this program's own CSV. */
  static void write(Writer out, SpectralMap map, Plane plane, MapHeader header) throws IOException {
    for (String line : header.lines(DelayUnit.FEMTOSECOND)) {
      out.write("# " + line + "\n");
    }
    out.write("spectral (" + map.metadata().unit().label() + ") \\ delay (fs)");
    for (double delay : map.delaysFs().toArray()) {
      out.write("," + Format.exact(delay));
    }
    out.write("\n");
    writeRows(out, map.spectral(), plane, ",");
  }

  /** Writes each spectral value and its pixels as one line. */
  static void writeRows(Writer out, Axis spectral, Plane plane, String separator)
      throws IOException {
    for (int y = 0; y < plane.height(); y++) {
      out.write(Format.exact(spectral.get(y)));
      for (double value : plane.row(y)) {
        out.write(separator);
        // An image's pixels have 32 bits; more digits would only spell out their rounding.
        out.write((float) value == value ? Float.toString((float) value) : Double.toString(value));
      }
      out.write("\n");
    }
  }
}
