package pumpprobe.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import pumpprobe.spectra.Progress;

/** The leading singular vectors of a large matrix, at a cost linear in its number of entries. */
public final class Subspace {
  private static final int COLUMNS_A_TASK = 512;

  private Subspace() {}

  /**
   * Runs subspace iteration from a fixed random start. NaN entries are estimated along the way from
   * the components found so far.
   *
   * @param rank the most components to return
   * @param sweeps 3 serve for components well above the rest
   */
  public static Svd leading(double[][] rows, int rank, int sweeps) {
    int size = Math.min(rank, Math.min(rows.length, rows[0].length));
    double[][] filled =
        Dense.of(
            rows.length,
            i -> Double.isNaN(Vectors.dot(rows[i], rows[i])) ? Gaps.zeroed(rows[i]) : rows[i]);
    Random random = Seeds.random(0);
    double[][] left = Dense.of(size, k -> Vectors.of(rows.length, i -> random.nextGaussian()));
    double[][] right = combineRows(left, filled);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double[][] basis = orthonormal(right);
      if (basis.length == 0) {
        return new Svd(new double[0], basis, basis);
      }
      double[][] transposed = Vectors.transposed(basis);
      boolean impute = sweep > 0;
      List<double[]> scores =
          Parallel.map(
              rows.length,
              Progress.NONE,
              i -> {
                double[] score = Dense.combine(filled[i], transposed);
                if (impute && filled[i] != rows[i]) {
                  double[] fit = Dense.combine(score, basis);
                  Arrays.setAll(filled[i], j -> Double.isNaN(rows[i][j]) ? fit[j] : rows[i][j]);
                }
                return score;
              });
      left = orthonormal(Vectors.transposed(scores.toArray(double[][]::new)));
      right = combineRows(left, filled);
    }
    Svd small = Svd.of(Vectors.transposed(right));
    return new Svd(small.values(), Dense.times(small.right(), left), small.left());
  }

  /**
   * The product of a few rows of weights and a tall matrix, which is read only once. EJML's takes
   * 3.4 to 3.9 times as long on one thread for a map's sizes, and cannot use the caller's others.
   */
  public static double[][] combineRows(double[][] weights, double[][] rows) {
    int width = rows[0].length;
    double[][] product = new double[weights.length][width];
    int step = Math.min(COLUMNS_A_TASK, Math.max(128, (width + 1) / 2));
    Parallel.loop(
        (width + step - 1) / step,
        Progress.NONE,
        task -> {
          int from = task * step;
          int count = Math.min(step, width - from);
          double[][] sums = new double[weights.length][count];
          double[][] block = new double[16][count];
          for (int first = 0; first < rows.length; first += block.length) {
            int last = Math.min(rows.length, first + block.length);
            for (int i = first; i < last; i++) {
              System.arraycopy(rows[i], from, block[i - first], 0, count);
            }
            for (int k = 0; k < sums.length; k++) {
              Vectors.addCombination(sums[k], Arrays.copyOfRange(weights[k], first, last), block);
            }
          }
          for (int k = 0; k < sums.length; k++) {
            System.arraycopy(sums[k], 0, product[k], from, count);
          }
        });
    return product;
  }

  /** An orthonormal basis of the vectors' span, by Gram-Schmidt applied twice. */
  public static double[][] orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] original : vectors) {
      double[] vector = original.clone();
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(other -> Vectors.add(vector, -Vectors.dot(vector, other), other));
      }
      double squared = Vectors.dot(vector, vector);
      if (squared > 1e-26 * Vectors.dot(original, original)) {
        basis.add(Vectors.scaled(1 / Math.sqrt(squared), vector));
      }
    }
    return basis.toArray(double[][]::new);
  }
}
