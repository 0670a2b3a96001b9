package pumpprobe.internal;

import pumpprobe.spectra.PumpProbeException;

/** Checks of numeric options, with messages that name the option. */
public final class Check {
  private Check() {}

  /** Refuses NaN and infinities. */
  public static double finite(String name, double value) {
    return require(Double.isFinite(value), name, "a finite number", value);
  }

  /** Refuses anything but a finite number above zero. */
  public static double positive(String name, double value) {
    return require(Double.isFinite(value) && value > 0, name, "above zero", value);
  }

  /** Refuses anything but a finite number from zero up. */
  public static double notNegative(String name, double value) {
    return require(Double.isFinite(value) && value >= 0, name, "zero or more", value);
  }

  /** Refuses a count outside a range, both ends included. */
  public static int between(String name, int value, int lowest, int highest) {
    require(value >= lowest && value <= highest, name, "from " + lowest + " to " + highest, value);
    return value;
  }

  /** Refuses a range that is empty or reversed. */
  public static void ordered(String lowName, double low, String highName, double high) {
    require(high > low, highName, "above " + lowName + " (" + Format.brief(low) + ")", high);
  }

  private static double require(boolean holds, String name, String demand, double value) {
    if (!holds) {
      throw new PumpProbeException(
          name + " must be " + demand + ", but is " + Format.brief(value) + ".");
    }
    return value;
  }
}
