package pumpprobe.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import pumpprobe.spectra.PumpProbeException;

/**
 * Dense real matrices held as arrays of rows. Decompositions are EJML's. Products are not: the JIT
 * vectorizes loops over separate rows but not EJML's over one flat array, which take 2 to 4.6 times
 * as long at the sizes that occur here, from 4 × 4 to 362 × 2304.
 */
public final class Dense {
  private Dense() {}

  /** The rows of an EJML matrix. */
  public static double[][] rows(DMatrixRMaj matrix) {
    double[][] rows = new double[matrix.numRows][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols));
    return rows;
  }

  /** The rows that the function gives. */
  public static double[][] of(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      rows[i] = row.apply(i);
    }
    return rows;
  }

  public static double[][] identity(int n) {
    return of(n, i -> Vectors.of(n, j -> i == j ? 1 : 0));
  }

  public static double[][] copy(double[][] a) {
    return of(a.length, i -> a[i].clone());
  }

  /** The product a b. */
  public static double[][] times(double[][] a, double[][] b) {
    return of(a.length, i -> combine(a[i], b));
  }

  /** The product a x. */
  public static double[] times(double[][] a, double[] x) {
    return Vectors.of(a.length, i -> Vectors.dot(a[i], x));
  }

  /** The product a bᵀ. */
  public static double[][] timesTransposed(double[][] a, double[][] b) {
    return of(a.length, i -> times(b, a[i]));
  }

  /** The sum of the rows, each times its weight. */
  public static double[] combine(double[] weights, double[][] rows) {
    double[] sum = new double[rows[0].length];
    Vectors.addCombination(sum, weights, rows);
    return sum;
  }

  /** The inverse of a symmetric positive definite matrix. */
  public static double[][] inverse(double[][] a) {
    return solve(a, identity(a.length));
  }

  /**
   * The solution of a x = b for each of the vectors b, where a is symmetric and positive definite.
   * It is scaled to a unit diagonal first, and damped as little as rounding demands.
   */
  public static double[][] solve(double[][] a, double[][] vectors) {
    return solveDamped(a, vectors).vectors();
  }

  /**
   * Solutions, and what it took.
   *
   * @param damping what was added to the unit diagonal; 0 for a matrix that needed nothing
   */
  public record Damped(double[][] vectors, double damping) {}

  /** The same as {@link #solve}, for a caller that reports the damping. */
  public static Damped solveDamped(double[][] a, double[][] vectors) {
    int n = a.length;
    double[] scales = Vectors.of(n, i -> 1 / Math.sqrt(a[i][i]));
    for (double damping = 0; damping < 1e-3; damping = Math.max(1e-14, 100 * damping)) {
      DMatrixRMaj matrix =
          new DMatrixRMaj(of(n, i -> Vectors.product(Vectors.scaled(scales[i], a[i]), scales)));
      for (int i = 0; i < n; i++) {
        matrix.add(i, i, damping);
      }
      CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(n, true);
      if (!MatrixFeatures_DDRM.hasUncountable(matrix) && cholesky.decompose(matrix)) {
        double[] lower = cholesky.getT(null).data;
        return new Damped(
            Parallel.rows(
                vectors.length,
                k -> {
                  double[] x = Vectors.product(vectors[k], scales);
                  TriangularSolver_DDRM.solveL(lower, x, n);
                  TriangularSolver_DDRM.solveTranL(lower, x, n);
                  return Vectors.product(x, scales);
                }),
            damping);
      }
    }
    throw new PumpProbeException("The data do not determine the fit: its equations are singular.");
  }

  /** The Gram matrix Σ weight x xᵀ of the vectors x, each being one entry of all the rows. */
  public static double[][] gram(double[][] rows, double[] weights) {
    return timesTransposed(of(rows.length, i -> Vectors.product(rows[i], weights)), rows);
  }
}
