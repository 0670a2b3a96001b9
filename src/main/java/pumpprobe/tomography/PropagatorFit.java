package pumpprobe.tomography;

import java.util.Arrays;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * The propagator from the first delay to one other: that of the fitted rates, plus what the states
 * show beyond it. Where the pumps say nothing, the rates' own stays, with a wide error.
 *
 * @param matrix at [later element][first element]
 * @param errors the standard errors
 */
record PropagatorFit(double[][] matrix, double[][] errors) {
  /** The fit expects departures from the process of constant rates to be of this size. */
  private static final double EXPECTED_DEPARTURE = 0.05;

  /** The errors allow for departures of this size. */
  static final double POSSIBLE_DEPARTURE = 0.15;

  static PropagatorFit of(PumpedStates states, ConstantRates process, int delay) {
    Elements elements = states.elements();
    int n = elements.size();
    int count = elements.count();
    double[][] matrix = process.after(states.elapsedPs()[delay]);
    double[][] errors = new double[count][count];
    if (delay == 0) {
      return new PropagatorFit(matrix, errors);
    }
    double[][] first = Dense.of(states.pumps(), k -> states.values()[k][0]);
    double[][] byElement = Vectors.transposed(first);
    double[][] variances = Dense.of(states.pumps(), k -> variances(states, k, delay, matrix));
    for (int i = 0; i < count; i++) {
      int row = i;
      // Populations share their weights, which keeps the trace.
      double[] weights =
          Vectors.of(
              first.length,
              k -> 1 / (row < n ? Robust.mean(Arrays.copyOf(variances[k], n)) : variances[k][row]));
      double[][] precision = Dense.gram(byElement, weights);
      Vectors.add(precision, Math.pow(EXPECTED_DEPARTURE, -2), Dense.identity(count));
      double[][] gain =
          Vectors.transposed(
              Dense.solve(
                  precision, Dense.of(first.length, k -> Vectors.scaled(weights[k], first[k]))));
      double[] residual =
          Vectors.of(
              first.length,
              k -> states.values()[k][delay][row] - Vectors.dot(matrix[row], first[k]));
      Vectors.add(matrix[row], 1, Dense.times(gain, residual));
      double[] sd = Vectors.of(first.length, k -> Math.sqrt(variances[k][row]));
      for (int j = 0; j < count; j++) {
        double[] unresolved = Dense.combine(gain[j], first);
        unresolved[j] -= 1;
        double[] noise = Vectors.product(gain[j], sd);
        errors[row][j] =
            Math.sqrt(
                (1 - RateFit.COMMON) * Vectors.dot(noise, noise)
                    + RateFit.COMMON * Math.pow(Arrays.stream(noise).sum(), 2)
                    + Math.pow(POSSIBLE_DEPARTURE, 2) * Vectors.dot(unresolved, unresolved));
      }
    }
    return new PropagatorFit(matrix, errors);
  }

  /** The same, with the difference to another fit counted as an error. */
  PropagatorFit doubting(PropagatorFit other) {
    return new PropagatorFit(
        matrix,
        Dense.of(
            matrix.length,
            i ->
                Vectors.of(
                    matrix.length,
                    j -> Math.hypot(errors[i][j], matrix[i][j] - other.matrix[i][j]))));
  }

  /** The later state's variances, and those of the first as the process carries them along. */
  private static double[] variances(PumpedStates states, int pump, int delay, double[][] matrix) {
    double[][] errors = states.errors()[pump];
    return Vectors.of(
        matrix.length,
        i -> {
          double[] carried = Vectors.product(matrix[i], errors[0]);
          return errors[delay][i] * errors[delay][i] + Vectors.dot(carried, carried);
        });
  }
}
