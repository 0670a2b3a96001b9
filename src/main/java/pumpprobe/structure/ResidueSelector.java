package pumpprobe.structure;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks residues by a name, a number or a range, in any chain or in one: BCL, 371, A:371-377. */
final class ResidueSelector {
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})[-–](-?\\d{1,9})");

  private ResidueSelector() {}

  /** Chains are told apart by case, since large complexes have both A and a. */
  static boolean matches(String selector, ResidueId id) {
    int colon = selector.indexOf(':');
    if (colon >= 0 && !selector.substring(0, colon).equals(id.chain())) {
      return false;
    }
    String rest = selector.substring(colon + 1);
    Matcher range = RANGE.matcher(rest);
    return range.matches()
        ? id.rank() >= Integer.parseInt(range.group(1))
            && id.rank() <= Integer.parseInt(range.group(2))
        : rest.equalsIgnoreCase(id.name()) || rest.equalsIgnoreCase(id.number());
  }
}
