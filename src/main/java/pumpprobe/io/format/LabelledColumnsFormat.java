package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * A table whose columns have labels such as {@code Decay [450nm]}, as flash photolysis and photon
 * counting programs write them. The other axis is a column without such a label, or follows from a
 * step.
 */
final class LabelledColumnsFormat implements MapFormat {
  private record Header(List<String> cells, Labels labels) {}

  /** The nearest line above the numbers that has a value for most of their columns. */
  private static @Nullable Header header(Sheet sheet) {
    if (SavedHeader.find(sheet.titles()) != null || isAxis(sheet.block().get(0))) {
      return null;
    }
    int width = sheet.width();
    for (int k = sheet.titles().size() - 1; k >= 0; k--) {
      String line = sheet.titles().get(k).replaceFirst("^\\s*#\\s*", "");
      List<String> cells = sheet.dialect().split(line);
      if (cells.size() > width
          && sheet.block().get(0).values().length >= cells.size()) { // The last columns are empty.
        cells = cells.subList(0, width);
      }
      if (cells.size() == width - 1
          && width > 3
          && cells.stream()
              .allMatch(cell -> Labels.among(cell).size() == 1)) { // There is no corner cell.
        cells = Stream.concat(Stream.of(""), cells.stream()).toList();
      }
      List<String> inside = Labels.among(line);
      if (sheet.dialect() == Dialect.BLANKS
          && cells.size() != width
          && inside.size() >= Math.max(2, width - 1)) {
        cells =
            Stream.concat(
                    Stream.of(line.replaceFirst("\\d.*", ""))
                        .limit(Math.max(0, width - inside.size())),
                    inside.stream())
                .toList();
      }
      Labels labels =
          (cells.size() == width
                  && cells.stream().filter(cell -> Numbers.parse(cell) == Numbers.TEXT).count() * 2
                      > width - 1 + (width > 2 ? 1 : 0))
              ? Labels.of(cells)
              : null;
      if (labels != null
          && 3 * labels.known().length >= width - sheet.margin() - 1
          && labels.known().length > 1) {
        return (sheet.block().get(0).isNumeric()
                || !sheet.block().get(0).words().get(0).matches("\\D*"))
            ? new Header(cells, labels)
            : null;
      }
    }
    return null;
  }

  /** A corner and a row of wavelengths, above which any labels are mere remarks. */
  private static boolean isAxis(ParsedLine row) {
    double[] rest = Arrays.stream(row.values()).skip(1).filter(Double::isFinite).toArray();
    return (row.values()[0] == 0 || row.values()[0] == Numbers.EMPTY)
        && rest.length > 1
        && Arrays.stream(rest).allMatch(value -> value >= 150)
        && RawAxis.of(rest, "").isOrdered();
  }

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    return header(file.sheet()) != null;
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Sheet sheet = file.sheet();
    Header header = requireNonNull(header(sheet));
    Labels labels = header.labels;
    double[][] cells = Sheet.matrix(sheet.records(), sheet.width());
    Hints hints = new Hints("labelled columns");
    if (labels.unit() != null) {
      labels.unit().declare(hints);
    }
    hints.rows = labels.role().other();
    hints.rowsFixed = true;
    int first =
        IntStream.range(0, sheet.width())
            .filter(
                j ->
                    Double.isNaN(labels.values()[j])
                        && Hints.axisNamed(header.cells.get(j)) == hints.rows)
            .findFirst()
            .orElse(sheet.margin());
    String name = header.cells.get(first);
    double[] column = Vectors.of(cells.length, i -> cells[i][first]);
    int[] kept = labels.known();
    boolean counted =
        name.matches("(?i)\\W*(chan(nel)?s?|bins?|index|points?|rows?|no)\\W*")
            && hints.rows == AxisRole.DELAY;
    boolean hasAxis = kept[0] != first && !counted && !name.matches("(?i).*(prompt|irf|lamp).*");
    if (!hasAxis && hints.rows != AxisRole.DELAY) {
      throw new PumpProbeException(
          "The columns are delays, but the first holds no spectral values.");
    }
    hints.readCorner(hasAxis ? name : "");
    hints.readAxisName(name);
    hints.readText(
        sheet.titles().stream()
            .map(line -> line.length() > 200 ? line.substring(0, 200) : line)
            .toList());
    hints.readRemarks(sheet.footer());
    int[] lines = sheet.block().stream().mapToInt(ParsedLine::line).toArray();
    RawAxis down =
        hasAxis
            ? new RawAxis(column, i -> "line " + lines[i])
            : DelaySteps.axis(file, cells.length, hints);
    IntStream.range(0, sheet.width())
        .filter(j -> Double.isNaN(labels.values()[j]) && !(j == first && counted))
        .forEach(
            j ->
                passOver(
                    header.cells.get(j),
                    Vectors.of(cells.length, i -> cells[i][j]),
                    hasAxis ? column : null,
                    hints));
    return new RawMatrix(
        down,
        new RawAxis(
            Vectors.select(labels.values(), kept),
            j -> "the label " + Source.quote(header.cells.get(kept[j]))),
        List.of(new RawMatrix.Layer("", (row, j) -> cells[row][kept[j]], null)),
        hints);
  }

  /** A column without a value in its label may repeat the axis, but may not hold another one. */
  private static void passOver(
      String name, double[] values, double @Nullable [] axis, Hints hints) {
    if (Arrays.equals(values, axis)
        || Arrays.stream(values).allMatch(value -> value == Numbers.EMPTY)) {
      return;
    }
    if (axis != null
        && Arrays.stream(values).allMatch(Double::isFinite)
        && RawAxis.of(values, "").isOrdered()
        && Hints.axisNamed(name) != null) {
      throw new PumpProbeException(
          "The columns have different axes. Save each trace as a file of one folder, and open the"
              + " folder.");
    }
    hints.remarks.add(
        "The column "
            + Source.quote(name)
            + " is no part of the map by its label, and is left out.");
  }
}
