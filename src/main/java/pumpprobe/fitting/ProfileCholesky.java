package pumpprobe.fitting;

import java.util.stream.IntStream;

/**
 * The factor L of a symmetric positive definite matrix L Lᵀ whose rows start with zeros, as those
 * of local basis functions do. The factor keeps these zeros, so a few long rows cost little.
 */
public final class ProfileCholesky {
  private final double[][] lower;
  private final int[] first;

  /** Factorizes in place the rows up to the diagonal. */
  public ProfileCholesky(double[][] rows) {
    lower = rows;
    first = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double diagonal = row[i];
      first[i] = firstNonzero(row, i);
      for (int j = first[i]; j < i; j++) {
        row[j] = (row[j] - dot(row, rows[j], Math.max(first[i], first[j]), j)) / rows[j][j];
      }
      row[i] = Math.sqrt(Math.max(1e-14 * diagonal, diagonal - dot(row, row, first[i], i)));
    }
  }

  private static int firstNonzero(double[] values, int end) {
    int i = 0;
    while (i < end && values[i] == 0) {
      i++;
    }
    return i;
  }

  private static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return a + b + c + d;
  }

  /** L⁻¹ b. The products of such vectors are those of the b under the matrix's inverse. */
  public double[] half(double[] b) {
    double[] x = b.clone();
    int start = firstNonzero(b, b.length);
    for (int i = start; i < x.length; i++) {
      x[i] = (x[i] - dot(lower[i], x, Math.max(start, first[i]), i)) / lower[i][i];
    }
    return x;
  }

  /** The solution of L Lᵀ x = b. */
  public double[] solve(double[] b) {
    double[] x = half(b);
    for (int i = x.length - 1; i >= 0; i--) {
      double value = x[i] / lower[i][i];
      double[] row = lower[i];
      for (int j = first[i]; j < i; j++) {
        x[j] -= value * row[j];
      }
      x[i] = value;
    }
    return x;
  }

  /** The logarithm of the matrix's determinant. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, lower.length).mapToDouble(i -> Math.log(lower[i][i])).sum();
  }
}
