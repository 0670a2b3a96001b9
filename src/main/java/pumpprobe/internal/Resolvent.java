package pumpprobe.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves (A + i ω) x = b at many ω at once. A shift leaves the Krylov space of A and b as it is, so
 * one Arnoldi basis serves every ω; and all residuals are parallel to the next basis vector, so one
 * restart does too.
 */
public final class Resolvent {
  /** The residual over |b| at which a solution is accepted. */
  private static final double TOLERANCE = 1e-7;

  /** A restart forgets, and can stall on many sharp lines, so the basis is as large as is cheap. */
  private static final int LARGEST_BASIS = 1500;

  /** The complex numbers in a basis, which then takes 160 MB. */
  private static final int MOST_NUMBERS = 10_000_000;

  private static final int MOST_RESTARTS = 50;
  private static final int STEPS_BETWEEN_CHECKS = 10;

  private final SparseMatrix matrix;
  private final double[] shifts;
  private final int size;
  private final List<double[]> basis = new ArrayList<>();

  /** The Hessenberg matrix, by rows. */
  private final double[][] smallRe;

  private final double[][] smallIm;

  /** At each ω, the multiple of the first basis vector that is still to be solved for. */
  private final double[] leftRe;

  private final double[] leftIm;

  private Resolvent(SparseMatrix matrix, double[] shifts, double norm, int most) {
    this.matrix = matrix;
    this.shifts = shifts;
    size = matrix.size();
    smallRe = new double[most + 1][most];
    smallIm = new double[most + 1][most];
    leftRe = Vectors.of(shifts.length, w -> norm);
    leftIm = new double[shifts.length];
  }

  /**
   * The solutions at [component][ω], real parts before imaginary ones; empty if they do not
   * converge.
   *
   * @param b not zero, laid out as {@link SparseMatrix} says
   * @param heartbeat run now and then, and may cancel by throwing
   */
  public static Optional<double[][]> solve(
      SparseMatrix a, double[] b, double[] shifts, Runnable heartbeat) {
    return solve(a, b, shifts, Math.min(LARGEST_BASIS, MOST_NUMBERS / a.size()), heartbeat);
  }

  static Optional<double[][]> solve(
      SparseMatrix a, double[] b, double[] shifts, int largestBasis, Runnable heartbeat) {
    double norm = Math.sqrt(Vectors.dot(b, b));
    Resolvent solver = new Resolvent(a, shifts, norm, Math.min(a.size(), largestBasis));
    double[][] solutions = new double[b.length][shifts.length];
    double[] start = Vectors.scaled(1 / norm, b);
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      if (solver.cycle(start, TOLERANCE * norm, solutions, heartbeat)) {
        return Optional.of(solutions);
      }
      start = solver.basis.get(solver.basis.size() - 1);
    }
    return Optional.empty();
  }

  /** Adds what one basis gives to the solutions, and tells whether they have converged. */
  private boolean cycle(double[] start, double tolerance, double[][] solutions, Runnable beat) {
    basis.clear();
    basis.add(start);
    int most = smallRe.length - 1;
    int due = STEPS_BETWEEN_CHECKS;
    for (int k = 1; ; k++) {
      beat.run();
      double next = extend();
      if (k == most || next == 0 || k == due) {
        due += Math.max(STEPS_BETWEEN_CHECKS, k / 5);
        int count = k;
        double[][] weights = Vectors.transposed(Dense.of(shifts.length, w -> project(count, w)));
        double[] lastRe = weights[k - 1];
        double[] lastIm = weights[2 * k - 1];
        boolean converged = next * Math.hypot(largest(lastRe), largest(lastIm)) <= tolerance;
        if (converged || k == most || next == 0) {
          accumulate(k, weights, solutions);
          Arrays.setAll(leftRe, w -> -next * lastRe[w]);
          Arrays.setAll(leftIm, w -> -next * lastIm[w]);
          return converged;
        }
      }
    }
  }

  /** The largest modulus; NaN if any value is. */
  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).reduce(0, Math::max);
  }

  /** Appends a basis vector and gives its length before scaling; 0 if the space is exhausted. */
  private double extend() {
    int column = basis.size() - 1;
    double[] w = new double[2 * size];
    matrix.multiply(basis.get(column), w, 0);
    double before = Math.sqrt(Vectors.dot(w, w));
    for (int j = 0; j <= column; j++) {
      double[] v = basis.get(j);
      double re = 0;
      double im = 0;
      for (int i = 0; i < size; i++) {
        re += v[i] * w[i] + v[size + i] * w[size + i];
        im += v[i] * w[size + i] - v[size + i] * w[i];
      }
      for (int i = 0; i < size; i++) {
        w[i] -= re * v[i] - im * v[size + i];
        w[size + i] -= re * v[size + i] + im * v[i];
      }
      smallRe[j][column] = re;
      smallIm[j][column] = im;
    }
    double length = Math.sqrt(Vectors.dot(w, w));
    boolean exhausted = length <= 1e-12 * before;
    smallRe[column + 1][column] = length;
    basis.add(exhausted ? w : Vectors.scaled(1 / length, w));
    return exhausted ? 0 : length;
  }

  /** The solution on the first k basis vectors, by Hyman's recurrence from the last row up. */
  private double[] project(int k, int w) {
    double[] y = new double[2 * k];
    y[k - 1] = 1;
    for (int row = k - 1; ; row--) {
      double re = -shifts[w] * y[k + row];
      double im = shifts[w] * y[row];
      double[] a = smallRe[row];
      double[] b = smallIm[row];
      for (int j = row; j < k; j++) {
        re += a[j] * y[j] - b[j] * y[k + j];
        im += a[j] * y[k + j] + b[j] * y[j];
      }
      if (row == 0) {
        double squared = re * re + im * im;
        double c = (leftRe[w] * re + leftIm[w] * im) / squared;
        double s = (leftIm[w] * re - leftRe[w] * im) / squared;
        return Vectors.of(2 * k, j -> j < k ? c * y[j] - s * y[k + j] : c * y[j] + s * y[j - k]);
      }
      y[row - 1] = -re / a[row - 1];
      y[k + row - 1] = -im / a[row - 1];
      if (Math.abs(y[row - 1]) + Math.abs(y[k + row - 1]) > 1e80) {
        Arrays.setAll(y, j -> 1e-80 * y[j]);
      }
    }
  }

  private void accumulate(int k, double[][] weights, double[][] solutions) {
    double[] forRe = new double[2 * k];
    double[] forIm = new double[2 * k];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < k; j++) {
        double[] v = basis.get(j);
        forRe[j] = v[i];
        forRe[k + j] = -v[size + i];
        forIm[j] = v[size + i];
        forIm[k + j] = v[i];
      }
      Vectors.addCombination(solutions[i], forRe, weights);
      Vectors.addCombination(solutions[size + i], forIm, weights);
    }
  }
}
