package pumpprobe.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import pumpprobe.spectra.PumpProbeException;

/** Dense real matrices held as arrays of rows. */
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
    Arrays.setAll(rows, row);
    return rows;
  }

  public static double[][] identity(int n) {
    return of(n, i -> Vectors.of(n, j -> i == j ? 1 : 0));
  }

  public static double[][] copy(double[][] a) {
    return of(a.length, i -> a[i].clone());
  }

  /** The product a b. Unlike EJML's, these loops over separate rows are vectorized by the JIT. */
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
    DMatrixRMaj matrix = new DMatrixRMaj(a);
    if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
      throw new PumpProbeException(
          "The data do not determine the fit: its equations are singular.");
    }
    return rows(matrix);
  }
}
