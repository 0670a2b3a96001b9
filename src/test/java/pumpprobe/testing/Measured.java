package pumpprobe.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Locale;

/** Checks a figure and prints it, so that a test run shows every figure that the manual quotes. */
public final class Measured {
  private Measured() {}

  /** The figure must reach the bound. */
  public static void atLeast(double bound, double value, String name) {
    between(bound, Double.POSITIVE_INFINITY, value, name);
  }

  /** The figure must not pass the bound. */
  public static void atMost(double bound, double value, String name) {
    between(Double.NEGATIVE_INFINITY, bound, value, name);
  }

  /** The figure must lie within the bounds. */
  public static void between(double low, double high, double value, String name) {
    System.out.println(String.format(Locale.ROOT, "measured: %s = %.5g", name, value));
    assertTrue(
        value >= low && value <= high, name + " is " + value + ", outside " + low + " to " + high);
  }
}
