package pumpprobe.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** A list of points in three columns: the two axes and the signal. */
final class PointListFormat implements MapFormat {
  private static final int WIDEST_LIST = 8;

  /**
   * Whether there are three columns, and the first two repeat as the axes of a grid do. A grid with
   * a few more columns is refused: as a matrix, its repeats would be averaged.
   */
  @Override
  public boolean recognizes(InputFile file) throws IOException {
    List<ParsedLine> rows = file.sheet().numericRows();
    int margin = file.sheet().margin();
    int width = rows.stream().mapToInt(ParsedLine::length).max().orElse(0) - margin;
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

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Sheet sheet = file.sheet();
    Hints hints = new Hints("three-column list");
    hints.readText(sheet.titles());
    hints.likelyRows =
        sheet.titles().isEmpty()
            ? null
            : Hints.axisNamed(sheet.titles().get(sheet.titles().size() - 1));
    hints.likelyRows = Objects.requireNonNullElse(hints.likelyRows, AxisRole.SPECTRAL);
    hints.readRemarks(sheet.footer());
    List<ParsedLine> rows = sheet.records();
    int margin = sheet.margin();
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
}
