package pumpprobe.tikhonov;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;

/** The complex factorization, laid out as {@link RealCholesky} with the parts in two arrays. */
final class ComplexCholesky implements BandCholesky {
  private final double[][] re;
  private final double[][] im;
  private final int bandwidth;

  private ComplexCholesky(double[][] re, double[][] im, int bandwidth) {
    this.re = re;
    this.im = im;
    this.bandwidth = bandwidth;
  }

  static @Nullable ComplexCholesky of(HermitianBand matrix, double[][] im) {
    double[][] re = matrix.re;
    double[] diagonal = Vectors.of(re.length, j -> re[j][0]);
    for (int j = 0; j < re.length; j++) {
      if (!(re[j][0] > RealCholesky.SMALLEST_PIVOT * diagonal[j])) {
        return null;
      }
      eliminate(re, im, j, Math.min(matrix.bandwidth(), re.length - 1 - j));
    }
    return new ComplexCholesky(re, im, matrix.bandwidth());
  }

  private static void eliminate(double[][] re, double[][] im, int j, int reach) {
    double[] x = re[j];
    double[] y = im[j];
    double inverse = 1 / x[0];
    for (int i = 1; i <= reach; i++) {
      double a = x[i] * inverse;
      double b = y[i] * inverse;
      double[] targetRe = re[j + i];
      double[] targetIm = im[j + i];
      for (int d = 0; d <= reach - i; d++) {
        double p = x[i + d];
        double q = y[i + d];
        targetRe[d] -= p * a + q * b;
        targetIm[d] -= q * a - p * b;
      }
      x[i] = a;
      y[i] = b;
    }
  }

  @Override
  public Samples solve(Samples b) {
    double[] x = b.re().clone();
    double[] y = b.imOrZero().clone();
    int n = x.length;
    for (int j = 0; j < n; j++) {
      double[] lr = re[j];
      double[] li = im[j];
      int reach = Math.min(bandwidth, n - 1 - j);
      double p = x[j];
      double q = y[j];
      for (int d = 1; d <= reach; d++) {
        x[j + d] -= lr[d] * p - li[d] * q;
        y[j + d] -= lr[d] * q + li[d] * p;
      }
    }
    for (int j = n - 1; j >= 0; j--) {
      double[] lr = re[j];
      double[] li = im[j];
      double p = x[j] / lr[0];
      double q = y[j] / lr[0];
      for (int d = Math.min(bandwidth, n - 1 - j); d >= 1; d--) {
        p -= lr[d] * x[j + d] + li[d] * y[j + d];
        q -= lr[d] * y[j + d] - li[d] * x[j + d];
      }
      x[j] = p;
      y[j] = q;
    }
    return new Samples(x, y);
  }

  @Override
  public HermitianBand inverseBand() {
    HermitianBand inverse = new HermitianBand(re.length, bandwidth, true);
    for (int j = re.length - 1; j >= 0; j--) {
      invertColumn(inverse.re, requireNonNull(inverse.im), j);
    }
    return inverse;
  }

  private void invertColumn(double[][] inverseRe, double[][] inverseIm, int j) {
    double[] lr = re[j];
    double[] li = im[j];
    double[] zr = inverseRe[j];
    double[] zi = inverseIm[j];
    int reach = Math.min(bandwidth, re.length - 1 - j);
    double diagonal = 1 / lr[0];
    for (int i = 1; i <= reach; i++) {
      double[] laterRe = inverseRe[j + i];
      double[] laterIm = inverseIm[j + i];
      double a = lr[i];
      double b = li[i];
      double sumRe = laterRe[0] * a;
      double sumIm = laterRe[0] * b;
      for (int d = 1; d <= reach - i; d++) {
        double p = laterRe[d];
        double q = laterIm[d];
        sumRe += p * lr[i + d] + q * li[i + d];
        sumIm += p * li[i + d] - q * lr[i + d];
        zr[i + d] -= p * a - q * b;
        zi[i + d] -= p * b + q * a;
      }
      zr[i] -= sumRe;
      zi[i] -= sumIm;
      diagonal -= a * zr[i] + b * zi[i];
    }
    zr[0] = diagonal;
  }

  @Override
  public double logDeterminant() {
    return Arrays.stream(re).mapToDouble(column -> Math.log(column[0])).sum();
  }
}
