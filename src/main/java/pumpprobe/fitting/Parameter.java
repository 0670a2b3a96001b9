package pumpprobe.fitting;

/**
 * A nonlinear parameter with its bounds and a normal prior.
 *
 * @param value where a fit starts, or what it has found
 * @param low the lowest value allowed
 * @param high the highest
 * @param stride the most that one step of a fit may change it; 0 holds it fixed
 * @param expected the prior's mean
 * @param spread the prior's standard deviation; infinite for none
 */
public record Parameter(
    double value, double low, double high, double stride, double expected, double spread) {
  /** Moves the value into the bounds. */
  public Parameter {
    value = Math.max(low, Math.min(high, value));
  }

  /** A parameter that only the data determine. */
  public static Parameter between(double low, double high, double value, double stride) {
    return new Parameter(value, low, high, stride, value, Double.POSITIVE_INFINITY);
  }

  /** A parameter that stays as it is. */
  public static Parameter fixed(double value) {
    return between(value, value, value, 0);
  }

  public Parameter at(double other) {
    return new Parameter(other, low, high, stride, expected, spread);
  }

  public Parameter withPrior(double mean, double sd) {
    return new Parameter(value, low, high, stride, mean, sd);
  }

  public boolean isFree() {
    return stride > 0;
  }

  /** Whether a fit has run into a bound. */
  public boolean isAtBound() {
    return isFree() && Math.min(value - low, high - value) <= 1e-6 * stride;
  }
}
