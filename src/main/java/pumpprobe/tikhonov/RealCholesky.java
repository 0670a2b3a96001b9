package pumpprobe.tikhonov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;

/** The real factorization. Column j holds D's entry at [0] and L's entries below it. */
final class RealCholesky implements BandCholesky {
  /** A pivot this far below its diagonal entry is rounding error. */
  static final double SMALLEST_PIVOT = 1e-15;

  private final double[][] columns;
  private final int bandwidth;

  private RealCholesky(HermitianBand factor) {
    columns = factor.re;
    bandwidth = factor.bandwidth();
  }

  static @Nullable RealCholesky of(HermitianBand matrix) {
    double[][] a = matrix.re;
    double[] diagonal = Vectors.of(a.length, j -> a[j][0]);
    for (int j = 0; j < a.length; j++) {
      double[] column = a[j];
      if (!(column[0] > SMALLEST_PIVOT * diagonal[j])) {
        return null;
      }
      int reach = Math.min(matrix.bandwidth(), a.length - 1 - j);
      double inverse = 1 / column[0];
      for (int i = 1; i <= reach; i++) {
        double l = column[i] * inverse;
        subtract(a[j + i], l, column, i, reach - i + 1);
        column[i] = l;
      }
    }
    return new RealCholesky(matrix);
  }

  private static void subtract(
      double[] target, double factor, double[] source, int offset, int count) {
    for (int d = 0; d < count; d++) {
      target[d] -= factor * source[offset + d];
    }
  }

  @Override
  public Samples solve(Samples b) {
    return b.map(this::solve);
  }

  private double[] solve(double[] b) {
    double[] x = b.clone();
    int n = x.length;
    for (int j = 0; j < n; j++) {
      double[] column = columns[j];
      int reach = Math.min(bandwidth, n - 1 - j);
      double value = x[j];
      for (int d = 1; d <= reach; d++) {
        x[j + d] -= column[d] * value;
      }
    }
    for (int j = n - 1; j >= 0; j--) {
      double[] column = columns[j];
      double sum = x[j] / column[0];
      for (int d = Math.min(bandwidth, n - 1 - j); d >= 1; d--) {
        sum -= column[d] * x[j + d];
      }
      x[j] = sum;
    }
    return x;
  }

  @Override
  public HermitianBand inverseBand() {
    int n = columns.length;
    HermitianBand inverse = new HermitianBand(n, bandwidth, false);
    for (int j = n - 1; j >= 0; j--) {
      double[] l = columns[j];
      double[] z = inverse.re[j];
      int reach = Math.min(bandwidth, n - 1 - j);
      double diagonal = 1 / l[0];
      for (int i = 1; i <= reach; i++) {
        double[] later = inverse.re[j + i];
        double factor = l[i];
        double sum = later[0] * factor;
        for (int d = 1; d <= reach - i; d++) {
          sum += later[d] * l[i + d];
          z[i + d] -= later[d] * factor;
        }
        z[i] -= sum;
        diagonal -= factor * z[i];
      }
      z[0] = diagonal;
    }
    return inverse;
  }

  @Override
  public double logDeterminant() {
    return Arrays.stream(columns).mapToDouble(column -> Math.log(column[0])).sum();
  }
}
