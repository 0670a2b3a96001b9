package pumpprobe.fiji.figure;

import pumpprobe.internal.Times;

/**
 * An axis with its title.
 *
 * @param unit what the labels count in
 */
public record Ruler(String title, Scale scale, double unit) {
  /** Spells the title. */
  public Ruler {
    title = Letters.spelled(title);
  }

  /**
   * An axis whose labels are its values, unless it is a time in fs: that gets the unit that suits.
   */
  public static Ruler of(String title, Scale scale) {
    if (!title.contains("(fs)")) {
      return new Ruler(title, scale, 1);
    }
    double typical =
        scale.isLogarithmic()
            ? Math.sqrt(scale.from() * scale.to())
            : scale.isBroken()
                ? Math.max(10 * scale.linearUntil(), scale.to() / 1e4)
                : Math.max(-scale.from(), scale.to()) / 2.5;
    Times.Unit unit = Times.unit(typical);
    return new Ruler(title.replace("(fs)", "(" + unit.label() + ")"), scale, unit.fs());
  }

  /** A signal's title, which says so if its unit is not known. */
  public static String withUnit(String title) {
    return title.isEmpty() || title.contains("(") ? title : title + " (arb. units)";
  }

  String label(double value) {
    return Letters.label(value / unit);
  }
}
