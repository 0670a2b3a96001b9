package pumpprobe.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Loops over whole arrays. Each indexes all its arrays alike and does nothing else, which is the
 * form that the JIT compiler turns into SIMD instructions.
 */
public final class Vectors {
  private Vectors() {}

  /** y += a x. */
  public static void add(double[] y, double a, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** y += a x + b z. */
  public static void add(double[] y, double a, double[] x, double b, double[] z) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * x[i] + b * z[i];
    }
  }

  /** y += a x, row by row. */
  public static void add(double[][] y, double a, double[][] x) {
    for (int i = 0; i < y.length; i++) {
      add(y[i], a, x[i]);
    }
  }

  /** y += Σ weights[k] rows[k], four rows at a time so that y is read and written less often. */
  public static void addCombination(double[] y, double[] weights, double[][] rows) {
    int k = 0;
    for (; k + 3 < weights.length; k += 4) {
      addFour(y, weights, rows, k);
    }
    for (; k < weights.length; k++) {
      add(y, weights[k], rows[k]);
    }
  }

  private static void addFour(double[] y, double[] weights, double[][] rows, int k) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int i = 0; i < y.length; i++) {
      y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  /** A new array a x. */
  public static double[] scaled(double a, double[] x) {
    double[] y = new double[x.length];
    add(y, a, x);
    return y;
  }

  /** A new array of the elements' products. */
  public static double[] product(double[] x, double[] z) {
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = x[i] * z[i];
    }
    return y;
  }

  /** The scalar product. */
  public static double dot(double[] x, double[] y) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < x.length; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return even + odd + (i < x.length ? x[i] * y[i] : 0);
  }

  /** The function's values at 0 to length - 1. */
  public static double[] of(int length, IntToDoubleFunction function) {
    double[] values = new double[length];
    Arrays.setAll(values, function);
    return values;
  }

  /** The indices 0 to length - 1. */
  public static int[] indices(int length) {
    return IntStream.range(0, length).toArray();
  }

  /** Rows and columns exchanged. */
  public static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < column.length; i++) {
        column[i] = rows[i][j];
      }
    }
    return columns;
  }

  /** The values at these indices. */
  public static double[] select(double[] values, int[] indices) {
    return of(indices.length, i -> values[indices[i]]);
  }

  /** The index of the first largest value; NaN never is. */
  public static int indexOfLargest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] || Double.isNaN(values[best]) ? i : best;
    }
    return best;
  }
}
