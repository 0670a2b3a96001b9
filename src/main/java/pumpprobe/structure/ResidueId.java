package pumpprobe.structure;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A residue as its authors name it.
 *
 * @param name such as BCL, in capitals
 * @param chain may be empty
 * @param number with any insertion code, such as 371 or 52A
 */
public record ResidueId(String name, String chain, String number) {
  private static final Pattern DIGITS = Pattern.compile("-?\\d{1,9}");

  /** The number without its insertion code. One that is not decimal comes after all others. */
  int rank() {
    Matcher digits = DIGITS.matcher(number);
    return digits.lookingAt() ? Integer.parseInt(digits.group()) : Integer.MAX_VALUE;
  }

  /** Such as {@code BCL A:371}. */
  @Override
  public String toString() {
    return name + " " + (chain.isEmpty() ? "" : chain + ":") + number;
  }
}
