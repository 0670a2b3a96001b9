package pumpprobe.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;

/**
 * One line of a delimited file.
 *
 * @param line its number, from 1
 * @param values each cell as {@link Numbers#parse} gives it
 * @param text the line itself, kept only if it holds text
 * @param words the cells that are text
 * @param examples a number with a decimal point and one with a decimal comma, if there are any
 */
public record ParsedLine(
    int line, double[] values, String text, List<String> words, List<String> examples) {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([-+.,\\deE]*\\d) ?([fpn]s|nm|eV|cm-1)");

  /** A line's cells. */
  public static ParsedLine parse(String text, int line, Dialect dialect) {
    boolean remark =
        (text.stripLeading().startsWith("#") || text.startsWith("\"#"))
            && !Double.isNaN(Numbers.parse(dialect.split(text).get(0)));
    // NumPy writes a header, which may be the delays, after a # sign.
    ParsedLine inner =
        remark && !text.contains(":")
            ? parse(text.replaceFirst("^[\\p{javaWhitespace}\"#]+", ""), line, dialect)
            : null;
    if (inner != null && inner.numbers() >= 3 && inner.hasOnlyLeadingText()) {
      return inner;
    }
    if (remark) {
      return new ParsedLine(line, new double[] {Numbers.TEXT}, text, List.of(text), List.of());
    }
    List<String> cells = withoutUnits(dialect.split(text));
    double[] values = Vectors.of(cells.size(), i -> Numbers.parse(cells.get(i)));
    List<String> words =
        IntStream.range(0, values.length)
            .filter(i -> values[i] == Numbers.TEXT)
            .mapToObj(cells::get)
            .toList();
    List<String> examples =
        Stream.of(".", ",")
            .flatMap(
                mark ->
                    IntStream.range(0, values.length)
                        .filter(i -> Double.isFinite(values[i]) && cells.get(i).contains(mark))
                        .limit(1)
                        .mapToObj(cells::get))
            .toList();
    return new ParsedLine(line, values, words.isEmpty() ? "" : text, words, examples);
  }

  /**
   * A header of cells such as {@code 0.25 ps} becomes numbers, with their unit in the corner cell.
   */
  private static List<String> withoutUnits(List<String> cells) {
    Matcher last = WITH_UNIT.matcher(cells.size() < 3 ? "" : cells.get(cells.size() - 1));
    if (!last.matches()
        || WITH_UNIT.matcher(cells.get(0)).matches()
        || !cells.stream()
            .skip(1)
            .map(WITH_UNIT::matcher)
            .allMatch(cell -> cell.matches() && cell.group(2).equals(last.group(2)))) {
      return cells;
    }
    String corner =
        (Numbers.parse(cells.get(0)) == Numbers.TEXT
                ? cells.get(0)
                : last.group(2).endsWith("s") ? "spectral" : "delay")
            + " \\ "
            + last.group(2);
    return Stream.concat(
            Stream.of(corner),
            cells.stream().skip(1).map(cell -> WITH_UNIT.matcher(cell).replaceFirst("$1")))
        .toList();
  }

  /** The row without the cells before this one. */
  public ParsedLine from(int cell) {
    return new ParsedLine(
        line, Arrays.copyOfRange(values, cell, values.length), text, words, examples);
  }

  public boolean isNumeric() {
    return words.isEmpty();
  }

  /** The number of cells up to the last that is not empty. */
  public int length() {
    int length = values.length;
    while (length > 0 && values[length - 1] == Numbers.EMPTY) {
      length--;
    }
    return length;
  }

  /** How many cells are numbers or marked as missing. */
  int numbers() {
    return (int) Arrays.stream(values).filter(v -> !Double.isInfinite(v)).count();
  }

  /** Whether all text comes before the first number, as in a header with a corner cell. */
  boolean hasOnlyLeadingText() {
    int margin = (int) Arrays.stream(values).takeWhile(value -> value == Numbers.EMPTY).count();
    return IntStream.range(margin, margin + words.size()).allMatch(i -> values[i] == Numbers.TEXT)
        && numbers() > 0;
  }

  /** The error for a row that should have been all numbers. */
  PumpProbeException unexpectedText() {
    return Numbers.notANumber(words.get(words.size() - 1), line);
  }
}
