package pumpprobe.molecule;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Units;

/**
 * The eigenstates with a given number of excitations, and how the bath moves them.
 *
 * @param energies ascending
 * @param rates the rate from state b to state a at [a][b], in cm⁻¹
 * @param outflow each state's total rate to all others
 * @param occupations for each state, the mean excitation of each site
 */
public record Manifold(
    double[] energies, double[][] rates, double[] outflow, double[][] occupations) {
  /**
   * Computes the secular Redfield rates.
   *
   * @param vectors each eigenstate's amplitudes on the basis states
   * @param excited for each site, the basis states in which it is excited
   */
  static Manifold of(
      double[] energies,
      double[][] vectors,
      int[][] excited,
      DoubleUnaryOperator correlation,
      double temperature) {
    int count = energies.length;
    double[][] coupling = new double[count][count];
    double[][] occupations = new double[count][excited.length];
    double[][] amplitudes = count == 0 ? vectors : Vectors.transposed(vectors);
    double[] matrixRow = new double[count];
    for (int site = 0; site < excited.length; site++) {
      int[] states = excited[site];
      double[][] rows = Dense.of(states.length, i -> amplitudes[states[i]]);
      double[] weights = new double[states.length];
      for (int a = 0; a < count; a++) {
        for (int i = 0; i < weights.length; i++) {
          weights[i] = rows[i][a];
        }
        Arrays.fill(matrixRow, 0);
        Vectors.addCombination(matrixRow, weights, rows);
        occupations[a][site] = matrixRow[a];
        double[] squares = coupling[a];
        for (int b = 0; b < a; b++) {
          squares[b] += matrixRow[b] * matrixRow[b];
        }
      }
    }
    double[][] rates = new double[count][count];
    double[] outflow = new double[count];
    double thermal = Units.BOLTZMANN * temperature;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        double gap = energies[a] - energies[b];
        rates[b][a] = 2 * coupling[a][b] * correlation.applyAsDouble(gap);
        rates[a][b] = rates[b][a] * Math.exp(-gap / thermal);
        outflow[a] += rates[b][a];
        outflow[b] += rates[a][b];
      }
    }
    return new Manifold(energies, rates, outflow, occupations);
  }

  /** The manifold without excitations. */
  static Manifold ground(int sites) {
    return new Manifold(new double[1], new double[1][1], new double[1], new double[1][sites]);
  }

  /** The decay rate of each coherence between a state here and one of another manifold. */
  double[][] dephasing(Manifold other, double zeroFrequencyCorrelation) {
    double[][] widths = new double[energies.length][other.energies.length];
    for (int a = 0; a < widths.length; a++) {
      for (int b = 0; b < widths[a].length; b++) {
        double pure = 0;
        for (int site = 0; site < occupations[a].length; site++) {
          double difference = occupations[a][site] - other.occupations[b][site];
          pure += difference * difference;
        }
        widths[a][b] = (outflow[a] + other.outflow[b]) / 2 + zeroFrequencyCorrelation * pure;
      }
    }
    return widths;
  }

  /**
   * The exponential of the rate matrix times a time in cm, by scaling and squaring. Shifting by the
   * largest outflow makes every term of the series positive, so nothing cancels at any temperature.
   */
  public double[][] transfer(double time) {
    int n = energies().length;
    double fastest = Robust.peak(outflow());
    int squarings = Math.max(0, Math.getExponent(fastest * time) + 4);
    double step = Math.scalb(time, -squarings);
    double[][] shifted =
        Dense.of(
            n, a -> Vectors.of(n, b -> step * (a == b ? fastest - outflow()[a] : rates()[a][b])));
    double[][] sum = Dense.identity(n);
    double[][] term = Dense.identity(n);
    double factorial = 1;
    for (int order = 1; Math.pow(fastest * step, order) / factorial > 1e-16; order++) {
      term = Dense.times(term, shifted);
      factorial *= order;
      Vectors.add(sum, 1 / factorial, term);
    }
    sum = conserving(sum);
    for (int i = 0; i < squarings; i++) {
      sum = conserving(Dense.times(sum, sum));
    }
    return sum;
  }

  /** Scales each column to a sum of 1, which undoes the shift and keeps rounding from growing. */
  private static double[][] conserving(double[][] matrix) {
    double[] totals = Dense.combine(Vectors.of(matrix.length, i -> 1), matrix);
    return Dense.of(matrix.length, a -> Vectors.of(totals.length, b -> matrix[a][b] / totals[b]));
  }
}
