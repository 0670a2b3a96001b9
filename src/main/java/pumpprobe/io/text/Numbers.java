package pumpprobe.io.text;

import java.util.regex.Pattern;
import pumpprobe.spectra.PumpProbeException;

/**
 * Parses the numbers of one file. The decimal mark may be a point or a comma, but not both in one
 * file: one of them would then separate thousands, and no rule can tell which.
 */
public final class Numbers {
  /** An empty cell. Infinities in a file become NaN, so they are free to mark other things. */
  public static final double EMPTY = Double.NEGATIVE_INFINITY;

  /** A cell that is no number. */
  public static final double TEXT = Double.POSITIVE_INFINITY;

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[+-]?(nan(\\(\\w*\\))?|inf(inity)?|∞|1[.,]#(qnan|snan|ind|inf)0*)|n/?a|#n/a|#nv|#(div/0|num|value|ref)!|#name\\?");

  private char mark;
  private String markExample = "";

  /** A parser that has seen no decimal mark yet. */
  public Numbers() {}

  /** The value of a trimmed cell: a finite number, NaN, {@link #EMPTY} or {@link #TEXT}. */
  public static double parse(String cell) {
    if (cell.isEmpty()) {
      return EMPTY;
    }
    String text = cell.replace('−', '-').replace(',', '.');
    if (!isDecimal(text)) {
      return cell.length() < 20 && MISSING.matcher(cell).matches() ? Double.NaN : TEXT;
    }
    double value = Double.parseDouble(text.replace('D', 'E').replace('d', 'E'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether this is a sign, digits with at most one point, and an exponent; and nothing else. */
  private static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      start = end + 1;
      end = afterDigits(text, start);
      digits += end - start;
    }
    if (digits > 0 && end < text.length() && "eEdD".indexOf(text.charAt(end)) >= 0) {
      start = afterSign(text, end + 1);
      end = afterDigits(text, start);
      digits = end - start;
    }
    return digits > 0 && end == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Notes the decimal mark of a number that is used, and refuses a second kind. */
  void checkMark(String cell, int line) {
    char found = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : mark;
    if (mark == 0 && found != 0) {
      mark = found;
      markExample = Source.quote(cell) + " in line " + line;
    } else if (found != mark) {
      throw new PumpProbeException(
          "Line "
              + line
              + " has "
              + Source.quote(cell)
              + ", but there is also "
              + markExample
              + ". Save the file with one decimal mark and no thousands separators.");
    }
  }

  /** The value of a cell that has to be a number or missing. */
  public double require(String cell, int line) {
    double value = parse(cell);
    if (value == TEXT) {
      throw notANumber(cell, line);
    }
    checkMark(cell, line);
    return value;
  }

  static PumpProbeException notANumber(String cell, int line) {
    return new PumpProbeException("Line " + line + ": " + Source.quote(cell) + " is not a number.");
  }
}
