package pumpprobe.scheme;

import org.jspecify.annotations.Nullable;

/**
 * One first-order step.
 *
 * @param to null for a loss to the ground state
 * @param lifetimeFs the inverse of its rate, at which a fit starts
 * @param lowFs the least that a fit may make of it; 0 for no bound
 * @param highFs the most; infinite for no bound
 * @param tiedTo the number, from 1, of a step to whose rate this one keeps its ratio; 0 for none
 */
public record Step(
    String from,
    @Nullable String to,
    double lifetimeFs,
    boolean fixed,
    double lowFs,
    double highFs,
    int tiedTo) {
  /** A step that is fitted freely. */
  public static Step of(String from, @Nullable String to, double lifetimeFs) {
    return new Step(from, to, lifetimeFs, false, 0, Double.POSITIVE_INFINITY, 0);
  }

  /** The same step at another lifetime, with bounds that hold it. */
  public Step at(double otherFs) {
    return new Step(
        from, to, otherFs, fixed, Math.min(lowFs, otherFs), Math.max(highFs, otherFs), tiedTo);
  }

  /** Such as "step 2 (A -> C)", for the step with this index from 0. */
  public String name(int index) {
    return name(index, from, to);
  }

  static String name(int index, String from, @Nullable String to) {
    return "step " + (index + 1) + " (" + from + " -> " + (to == null ? "ground state" : to) + ")";
  }
}
