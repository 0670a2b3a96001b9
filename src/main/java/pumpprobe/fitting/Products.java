package pumpprobe.fitting;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/** Scalar products of many pairs of columns, which is where a fit spends its time. */
public final class Products {
  private Products() {}

  /** The products of one vector with the first {@code count} columns, four at a time. */
  public static double[] of(double[] vector, double[][] columns, int count) {
    double[] products = new double[columns.length];
    int k = 0;
    for (; k + 3 < count; k += 4) {
      double[] p = columns[k];
      double[] q = columns[k + 1];
      double[] r = columns[k + 2];
      double[] s = columns[k + 3];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < vector.length; i++) {
        double v = vector[i];
        a += v * p[i];
        b += v * q[i];
        c += v * r[i];
        d += v * s[i];
      }
      products[k] = a;
      products[k + 1] = b;
      products[k + 2] = c;
      products[k + 3] = d;
    }
    for (; k < count; k++) {
      products[k] = Vectors.dot(vector, columns[k]);
    }
    return products;
  }

  /** The products of one vector with all columns. */
  public static double[] of(double[] vector, double[][] columns) {
    return of(vector, columns, columns.length);
  }

  /** The symmetric matrix of all products. */
  public static double[][] gram(double[][] columns) {
    double[][] gram = Dense.of(columns.length, j -> of(columns[j], columns, j + 1));
    for (int j = 0; j < gram.length; j++) {
      for (int k = 0; k < j; k++) {
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }
}
