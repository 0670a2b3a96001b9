package pumpprobe.io.text;

import java.util.ArrayList;
import java.util.List;

/** What separates the cells of a line. Earlier constants win where several fit a file. */
public enum Dialect {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BLANKS(' ');

  private final char separator;

  Dialect(char separator) {
    this.separator = separator;
  }

  /** The dialect in which most of these lines are rows of numbers. */
  public static Dialect detect(List<String> lines) {
    Dialect best = BLANKS;
    double bestScore = 0;
    for (Dialect dialect : values()) {
      double score = lines.stream().mapToDouble(dialect::fit).sum();
      if (score > bestScore) {
        best = dialect;
        bestScore = score;
      }
    }
    return best;
  }

  /** 1 for a line of several numbers, less for one that also holds text. */
  private double fit(String line) {
    List<String> cells = split(line.length() > 4000 ? line.substring(0, 4000) : line);
    // "1, 2, 3" is no list of numbers with bare decimal commas.
    long numbers =
        cells.stream()
            .filter(
                cell ->
                    !cell.isEmpty() && !cell.endsWith(",") && Numbers.parse(cell) != Numbers.TEXT)
            .count();
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    return numbers < 2 ? 0 : Math.pow(numbers / (double) filled, 2);
  }

  /** A line's cells, trimmed and without their quotes. */
  public List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = skipPadding(line, 0);
    while (at < line.length() || (this != BLANKS && at == line.length())) {
      int close = at < line.length() && line.charAt(at) == '"' ? closingQuote(line, at) : -1;
      int end = Math.max(at, close);
      while (end < line.length() && !separates(line.charAt(end))) {
        end++;
      }
      String cell = line.substring(at, end).strip();
      cells.add(
          close >= 0 && cell.endsWith("\"")
              ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
              : cell);
      at = skipPadding(line, end + 1);
    }
    return cells;
  }

  /** The number of cells in a line, without parsing them; quotes are not heeded. */
  public int count(String line) {
    int count = 0;
    boolean inCell = false;
    for (int i = 0; i < line.length(); i++) {
      boolean gap = separates(line.charAt(i));
      count += (this == BLANKS ? !gap && !inCell : gap) ? 1 : 0;
      inCell = !gap;
    }
    return this == BLANKS || line.isEmpty() ? count : count + 1;
  }

  private boolean separates(char c) {
    return c == separator || (this == BLANKS && c == '\t');
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && (line.charAt(at) == ' ' || (this == BLANKS && line.charAt(at) == '\t'))) {
      at++;
    }
    return at;
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && at + 1 < line.length() && line.charAt(at + 1) == '"') {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }
}
