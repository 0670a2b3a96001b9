package pumpprobe.fitting;

import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;

/** A model that is linear in each line's own amplitudes, and nonlinear in shared parameters. */
@FunctionalInterface
public interface SeparableModel {
  /** The terms at these values of the parameters. The result is used from several threads. */
  Basis at(double[] values);

  /** The terms for given parameters. */
  @FunctionalInterface
  interface Basis {
    LineBasis of(int line);
  }

  /** The terms of one line, each over the line's pixels. */
  interface LineBasis {
    double[][] terms();

    /** The part of the fit that has no amplitude of the line's own; null for none. */
    default double @Nullable [] known() {
      return null;
    }

    /** For each amplitude, 1/variance of a prior about zero; 0 for none. */
    double[] ridge();

    /** The derivatives of the known part plus Σ amplitude × term by the parameters. */
    Slopes slopes(double[] amplitudes);
  }

  /**
   * Derivatives of which several may be multiples of one column, as a polynomial's coefficients'
   * are.
   *
   * @param columns each over the line's pixels
   * @param column for each parameter, the index of its column
   * @param factor for each parameter, what that column is multiplied by
   */
  record Slopes(double[][] columns, int[] column, double[] factor) {
    /** One column for each parameter. */
    public static Slopes of(double[][] columns) {
      return new Slopes(
          columns, Vectors.indices(columns.length), Vectors.of(columns.length, k -> 1));
    }
  }
}
