package pumpprobe.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/**
 * A delimited file as one block of numbers between lines of text.
 *
 * <p>A line that looks like a damaged part of the block is an error, wherever it stands. Passing
 * over it as a title or a footer would silently drop data, or turn a row of data into an axis.
 *
 * @param titles the lines above the block
 * @param lastTitleLine the number of the last of them
 * @param block rows of numbers; only the first may begin with text
 * @param footer the lines below the block
 * @param dialect what separates the cells
 */
public record Sheet(
    List<String> titles,
    int lastTitleLine,
    List<ParsedLine> block,
    List<String> footer,
    Dialect dialect) {
  /** A pixel takes at least a byte, so smaller files cannot pass the limit on pixels. */
  public static final long COUNT_FIRST_BYTES = 50_000_000;

  /** How the message for a file without numbers begins. */
  public static final String NO_TABLE = "No table of numbers was found";

  /** In a single column, only its spelling tells a damaged first or last number from a title. */
  private static final Pattern NEARLY_A_NUMBER =
      Pattern.compile("[\\s\"(+−－-]*+\\p{Nd}[\\p{Nd}.,．' ]*+[\\s\")-]*+");

  public static Sheet read(Path path) throws IOException {
    return read(path, Dialect.detect(Lines.numericHead(path)));
  }

  public static Sheet read(Path path, Dialect dialect) throws IOException {
    checkSize(path, dialect);
    List<ParsedLine> rows = new ArrayList<>();
    int textLines = 0;
    try (Lines lines = new Lines(path)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        textLines = keep(ParsedLine.parse(line, lines.number(), dialect), rows, textLines);
      }
    }
    return divide(rows, dialect);
  }

  /** The table in rows that come from elsewhere than a text file. */
  public static Sheet of(Iterator<ParsedLine> source, Dialect dialect) {
    List<ParsedLine> rows = new ArrayList<>();
    int textLines = 0;
    while (source.hasNext()) {
      textLines = keep(source.next(), rows, textLines);
    }
    return divide(rows, dialect);
  }

  /** Keeps a row unless it is empty, and counts those of text. */
  private static int keep(ParsedLine row, List<ParsedLine> rows, int textLines) {
    if (row.length() > 0) {
      rows.add(row);
    }
    if (textLines >= Lines.MOST_TEXT_LINES && !row.isNumeric()) {
      throw new PumpProbeException("The file holds text, not a table of numbers.");
    }
    return textLines + (row.isNumeric() ? 0 : 1);
  }

  /** The number of cells in most rows. */
  public int width() {
    return usualLength(block);
  }

  /** The number of columns at the left that are empty in all rows of numbers. */
  public int margin() {
    return numericRows().stream()
        .mapToInt(
            row -> (int) Arrays.stream(row.values()).takeWhile(v -> v == Numbers.EMPTY).count())
        .min()
        .orElse(0);
  }

  /** Counts a large file's pixels before any is stored. */
  public static void checkSize(Path path, Dialect dialect) throws IOException {
    if (Files.size(path) < COUNT_FIRST_BYTES) {
      return;
    }
    try (Lines lines = new Lines(path)) {
      long pixels = 0;
      int widest = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        // The first cell of a line, and one whole line, may be axes; a list has two such cells.
        int cells = dialect.count(line);
        pixels += cells == 3 ? 1 : Math.max(0, cells - 1);
        widest = Math.max(widest, cells);
        Limits.checkPixels((double) pixels - widest);
      }
    }
  }

  private static Sheet divide(List<ParsedLine> rows, Dialect dialect) {
    int width = usualLength(rows);
    Settings.makeTitles(rows, width);
    int start = 0;
    while (start < rows.size() && !startsBlock(rows, start, width, dialect)) {
      refuseIfData(rows.get(start++), width);
    }
    if (start == rows.size()) {
      throw rows.stream()
          .filter(row -> !row.isNumeric() && Double.isFinite(row.values()[0]))
          .findFirst()
          .map(ParsedLine::unexpectedText)
          .orElseGet(
              () -> new PumpProbeException(NO_TABLE + "; this is no format that can be read."));
    }
    int end = start + 1;
    while (end < rows.size() && (rows.get(end).isNumeric() || isRemark(rows, end))) {
      end++;
    }
    if (end < rows.size() && !Double.isInfinite(rows.get(end).values()[0])) {
      throw rows.get(end).unexpectedText();
    }
    for (ParsedLine row : rows.subList(end, rows.size())) {
      if (row.isNumeric() && row.length() >= width) {
        throw new PumpProbeException(
            "Line "
                + rows.get(end).line()
                + ", "
                + Source.quote(rows.get(end).text())
                + ", interrupts the table, which goes on in line "
                + row.line()
                + ".");
      }
      refuseIfData(row, Math.max(width, 3));
    }
    for (int beside : new int[] {start - 1, end}) {
      if (width == 1
          && beside >= 0
          && beside < rows.size()
          && NEARLY_A_NUMBER.matcher(rows.get(beside).text()).matches()) {
        throw rows.get(beside).unexpectedText();
      }
    }
    ParsedLine first = rows.get(start);
    List<ParsedLine> block =
        rows.subList(start, end).stream()
            .filter(row -> row.isNumeric() || row.line() == first.line())
            .toList();
    Numbers numbers = new Numbers();
    block.forEach(row -> row.examples().forEach(example -> numbers.checkMark(example, row.line())));
    return new Sheet(
        texts(rows.subList(0, start)),
        start == 0 ? 0 : rows.get(start - 1).line(),
        block,
        texts(rows.subList(end, rows.size())),
        dialect);
  }

  /** Whether this is a # line with more data right after it. */
  private static boolean isRemark(List<ParsedLine> rows, int index) {
    return rows.get(index).text().startsWith("# ")
        && index + 1 < rows.size()
        && rows.get(index + 1).isNumeric();
  }

  /** The length that accounts for most of the numbers. */
  private static int usualLength(List<ParsedLine> rows) {
    Map<Integer, Long> numbersByLength = new TreeMap<>();
    rows.stream()
        .filter(ParsedLine::isNumeric)
        .forEach(row -> numbersByLength.merge(row.length(), (long) row.length(), Long::sum));
    return numbersByLength.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Integer.MAX_VALUE);
  }

  private static boolean startsBlock(List<ParsedLine> rows, int index, int width, Dialect dialect) {
    ParsedLine row = rows.get(index);
    if (row.isNumeric()) {
      return Math.max(
              row.length(),
              dialect == Dialect.BLANKS || row.numbers() < 2 ? 0 : row.values().length)
          >= width - 1;
    }
    boolean corner =
        row.hasOnlyLeadingText() && (dialect == Dialect.BLANKS || row.words().size() == 1);
    return corner
        && width > 1
        && row.length() - row.words().size() >= width - 1
        && index + 1 < rows.size()
        && rows.get(index + 1).isNumeric();
  }

  /** Refuses a matrix whose axis is written as text, since its first row would be taken for one. */
  public void requireNumericHeader() {
    int width = usualLength(block);
    List<String> cells =
        titles.isEmpty() || titles.get(titles.size() - 1).stripLeading().startsWith("#")
            ? List.of()
            : dialect.split(titles.get(titles.size() - 1));
    List<String> labels =
        cells.stream()
            .filter(
                cell ->
                    Numbers.parse(cell) == Numbers.TEXT
                        && cell.chars().anyMatch(Character::isDigit))
            .toList();
    if (width > 3 && labels.size() >= width - 1 && block.get(0).isNumeric()) {
      throw new PumpProbeException(
          "Line "
              + lastTitleLine
              + " labels the columns with text such as "
              + Source.quote(labels.get(labels.size() - 1))
              + ", but an axis needs plain numbers in one unit.");
    }
  }

  private static void refuseIfData(ParsedLine row, int width) {
    if (row.numbers() < 2 || 2L * row.numbers() < width || row.numbers() < row.words().size()) {
      return;
    }
    throw row.isNumeric() ? wrongLength(row, width) : row.unexpectedText();
  }

  private static List<String> texts(List<ParsedLine> rows) {
    return rows.stream()
        .map(
            row ->
                row.isNumeric()
                    ? Arrays.stream(row.values(), 0, row.length())
                        .mapToObj(Format::exact)
                        .collect(Collectors.joining(" "))
                    : row.text().replaceAll("[,;\\s]+$", ""))
        .toList();
  }

  static PumpProbeException wrongLength(ParsedLine row, int width) {
    return new PumpProbeException(
        "Line "
            + row.line()
            + " has "
            + row.length()
            + " cells, but the table has "
            + width
            + " columns.");
  }

  /** The block without a first line that begins with text. */
  public List<ParsedLine> numericRows() {
    return block.get(0).isNumeric() ? block : block.subList(1, block.size());
  }

  /** The rows of a table with no header of numbers, where a damaged first row is no title. */
  public List<ParsedLine> records() {
    ParsedLine first = block.get(0);
    if (first.words().size() == 1 && first.words().get(0).chars().anyMatch(Character::isDigit)) {
      throw first.unexpectedText();
    }
    return numericRows();
  }

  /** Rows of one width as a matrix, in which empty cells are {@link Numbers#EMPTY}. */
  public static double[][] matrix(List<ParsedLine> rows, int width) {
    Limits.checkPixels((rows.size() - 1.0) * (width == 3 ? 1 : width - 1));
    return Dense.of(
        rows.size(),
        i -> {
          ParsedLine row = rows.get(i);
          if (row.values().length < width || row.length() > width) {
            throw wrongLength(row, width);
          }
          return row.values().length == width ? row.values() : Arrays.copyOf(row.values(), width);
        });
  }

  /** The numeric rows as a matrix, without the columns that are empty throughout. */
  public double[][] matrix() {
    List<ParsedLine> rows = records();
    int width = usualLength(rows);
    int longest = rows.stream().mapToInt(ParsedLine::length).max().orElseThrow();
    double[][] matrix =
        matrix(
            rows, rows.stream().allMatch(row -> row.values().length >= longest) ? longest : width);
    int[] filled =
        IntStream.range(0, matrix[0].length)
            .filter(j -> Stream.of(matrix).anyMatch(row -> row[j] != Numbers.EMPTY))
            .toArray();
    return filled.length == matrix[0].length
        ? matrix
        : Dense.of(matrix.length, i -> Vectors.of(filled.length, j -> matrix[i][filled[j]]));
  }
}
