package pumpprobe.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.spectra.PumpProbeException;

/** Times as people write them. All are held in fs, and a bare number is one in fs. */
public final class Times {
  /** A decimal number with a point, as a regular expression without groups. */
  public static final String NUMBER =
      "[+-]?(?:\\d+(?:\\.\\d+|\\.(?!\\.))?|\\.\\d+)(?:[eE][+-]?\\d+)?";

  /** A number with or without a unit of time, as a regular expression without groups. */
  public static final String TIME = NUMBER + "(?: ?[fpnuµμm]?s\\b)?";

  private static final Pattern PARTS = Pattern.compile("(" + NUMBER + ")\\s*([fpnuµμm]?s)?");
  private static final List<String> UNITS = List.of("fs", "ps", "ns", "µs", "ms", "s");

  /**
   * A unit of time.
   *
   * @param fs its length
   */
  public record Unit(String label, double fs) {}

  private Times() {}

  /** The time in fs that a text such as {@code 1.5 ps} stands for. */
  public static double parse(String name, String text) {
    Matcher parts = PARTS.matcher(text.strip());
    if (parts.matches()) {
      int power =
          parts.group(2) == null ? 0 : UNITS.indexOf(parts.group(2).replaceAll("[uμ]", "µ"));
      // Moving the decimal point keeps 0.105 ps at exactly 105 fs.
      double plain = Double.parseDouble(parts.group(1));
      double fs =
          Double.isFinite(plain)
              ? BigDecimal.valueOf(plain).scaleByPowerOfTen(3 * power).doubleValue()
              : plain;
      if (Double.isFinite(fs)) {
        return fs;
      }
    }
    throw new PumpProbeException(
        name
            + " must be a number"
            + (text.contains(",") ? " with a decimal point" : "")
            + ", in fs or with a unit such as ps, but is '"
            + text
            + "'.");
  }

  /** The unit in which a time of this size has at most three digits before its point. */
  public static Unit unit(double fs) {
    int power = 0;
    while (power < UNITS.size() - 1
        && Double.isFinite(fs)
        && Math.abs(fs) >= 999.5 * Math.pow(1000, power)) {
      power++;
    }
    return new Unit(UNITS.get(power), Math.pow(1000, power));
  }

  /** A time with at most this many significant digits, in the unit that suits it. */
  public static String format(double fs, int digits) {
    Unit unit = unit(fs);
    return Format.rounded(fs / unit.fs, digits) + " " + unit.label;
  }

  /** A time and its standard error, in the unit that suits the time. */
  public static String format(double fs, int digits, double errorFs) {
    Unit unit = unit(fs);
    return Format.rounded(fs / unit.fs, digits)
        + " +- "
        + Format.rounded(errorFs / unit.fs, 2)
        + " "
        + unit.label;
  }
}
