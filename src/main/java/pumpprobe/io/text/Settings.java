package pumpprobe.io.text;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows such as {@code Start,0.00,0.00,0.00} above a table, which give a setting for each column.
 * They look like a header or like damaged data, so they are told apart before the table is sought.
 */
final class Settings {
  private Settings() {}

  /** Turns such rows into titles, and puts them before a header that stands above them. */
  static void makeTitles(List<ParsedLine> rows, int width) {
    int end =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).isNumeric() && rows.get(i).length() >= width - 1)
            .findFirst()
            .orElse(0);
    List<ParsedLine> above = rows.subList(0, end);
    boolean labelled = above.stream().anyMatch(row -> isLabels(row, width));
    List<ParsedLine> headers = headers(above, width);
    if (!labelled && headers.size() > 1) {
      return;
    }
    boolean lone = !labelled && headers.isEmpty();
    // The last row stays the header if no other is, unless the numbers bring their own.
    for (int i = 0; i < end - ((lone && end > 0 && !isOrdered(rows.get(end))) ? 1 : 0); i++) {
      ParsedLine row = above.get(i);
      // A name with a digit may be a damaged first delay.
      if (isNamed(row, width)
          && (isConstant(row)
              || ((labelled || !headers.contains(row))
                  && row.words().stream().noneMatch(word -> word.matches("(?s).*\\d.*"))))) {
        above.set(
            i,
            new ParsedLine(
                row.line(), new double[] {Numbers.TEXT}, row.text(), row.words(), List.of()));
      }
    }
    if (!labelled && headers.size() == 1) {
      int place =
          IntStream.range(0, end)
              .filter(i -> above.get(i).line() == headers.get(0).line())
              .findFirst()
              .orElseThrow();
      // Under the header only a row with a cell for each column is a setting. Other text may be
      // damage.
      if (above.subList(place + 1, end).stream()
          .allMatch(
              row ->
                  row.text().matches("(?s)\"?\\p{L}{2}.*")
                      && (row.values().length == 1
                          ? row.text().length() > 2 * width
                          : (row.numbers() == 0 && row.values().length >= width)))) {
        Collections.rotate(above.subList(place, end), -1);
      }
    }
  }

  /** The rows that could be an axis, or the one among them that is named as one. */
  private static List<ParsedLine> headers(List<ParsedLine> above, int width) {
    List<ParsedLine> varying =
        above.stream().filter(row -> isNamed(row, width) && !isConstant(row)).toList();
    List<ParsedLine> axes =
        varying.stream()
            .filter(row -> row.words().get(0).matches("(?is).*(wave|lambda|delay|time).*"))
            .toList();
    return axes.size() == 1 ? axes : varying;
  }

  /** A name, and then a number for most columns. */
  private static boolean isNamed(ParsedLine row, int width) {
    return !row.isNumeric()
        && row.hasOnlyLeadingText()
        && row.numbers() > 1
        && 2 * row.numbers() >= width
        && row.words().get(0).matches("(?s).*\\p{L}{2}.*");
  }

  private static boolean isConstant(ParsedLine row) {
    return Arrays.stream(row.values()).filter(Double::isFinite).distinct().count() <= 1;
  }

  private static boolean isOrdered(ParsedLine row) {
    double[] values = Arrays.stream(row.values()).skip(1).filter(Double::isFinite).toArray();
    return values.length > 1
        && IntStream.range(1, values.length)
                .mapToDouble(i -> Math.signum(values[i] - values[i - 1]))
                .distinct()
                .count()
            == 1
        && values[0] != values[1];
  }

  /** Texts with a number and its unit, for nearly all columns. */
  private static boolean isLabels(ParsedLine row, int width) {
    return width > 2
        && row.words().stream()
                .filter(
                    word ->
                        word.length() < 300 && word.matches("(?is).*\\d ?(nm|cm-1|ev|[fpn]s)\\b.*"))
                .distinct()
                .count()
            >= width - 1;
  }
}
