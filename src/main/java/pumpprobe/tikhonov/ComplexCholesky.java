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

  /**
   * Takes column j out of the later ones, two at a time: the loops are short, and this halves them.
   */
  private static void eliminate(double[][] re, double[][] im, int j, int reach) {
    double[] x = re[j];
    double[] y = im[j];
    double inverse = 1 / x[0];
    int i = 1;
    for (; i < reach; i += 2) {
      double a = x[i] * inverse;
      double b = y[i] * inverse;
      double c = x[i + 1] * inverse;
      double d = y[i + 1] * inverse;
      double[] firstRe = re[j + i];
      double[] firstIm = im[j + i];
      double[] secondRe = re[j + i + 1];
      double[] secondIm = im[j + i + 1];
      firstRe[0] -= x[i] * a + y[i] * b;
      for (int k = 0; k < reach - i; k++) {
        double p = x[i + 1 + k];
        double q = y[i + 1 + k];
        firstRe[k + 1] -= p * a + q * b;
        firstIm[k + 1] -= q * a - p * b;
        secondRe[k] -= p * c + q * d;
        secondIm[k] -= q * c - p * d;
      }
      x[i] = a;
      y[i] = b;
      x[i + 1] = c;
      y[i + 1] = d;
    }
    if (i == reach) {
      re[j + i][0] -= (x[i] * x[i] + y[i] * y[i]) * inverse;
      x[i] *= inverse;
      y[i] *= inverse;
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

  /** Column j of the inverse is minus the later columns' block times column j of L. */
  private void invertColumn(double[][] inverseRe, double[][] inverseIm, int j) {
    double[] lr = re[j];
    double[] li = im[j];
    double[] zr = inverseRe[j];
    double[] zi = inverseIm[j];
    int reach = Math.min(bandwidth, re.length - 1 - j);
    int i = 1;
    for (; i < reach; i += 2) {
      subtractTwo(inverseRe, inverseIm, j, i, reach);
    }
    if (i == reach) {
      zr[i] -= inverseRe[j + i][0] * lr[i];
      zi[i] -= inverseRe[j + i][0] * li[i];
    }
    double diagonal = 1 / lr[0];
    for (int k = 1; k <= reach; k++) {
      diagonal -= lr[k] * zr[k] + li[k] * zi[k];
    }
    zr[0] = diagonal;
  }

  /** The share of the later columns j + i and j + i + 1, each used as a column and as a row. */
  private void subtractTwo(double[][] inverseRe, double[][] inverseIm, int j, int i, int reach) {
    double[] lr = re[j];
    double[] li = im[j];
    double[] zr = inverseRe[j];
    double[] zi = inverseIm[j];
    double[] firstRe = inverseRe[j + i];
    double[] firstIm = inverseIm[j + i];
    double[] secondRe = inverseRe[j + i + 1];
    double[] secondIm = inverseIm[j + i + 1];
    double a = lr[i];
    double b = li[i];
    double c = lr[i + 1];
    double d = li[i + 1];
    double upperRe = firstRe[0] * a + firstRe[1] * c + firstIm[1] * d;
    double upperIm = firstRe[0] * b + firstRe[1] * d - firstIm[1] * c;
    double lowerRe = secondRe[0] * c + firstRe[1] * a - firstIm[1] * b;
    double lowerIm = secondRe[0] * d + firstRe[1] * b + firstIm[1] * a;
    for (int k = i + 2; k <= reach; k++) {
      double p = firstRe[k - i];
      double q = firstIm[k - i];
      double r = secondRe[k - i - 1];
      double s = secondIm[k - i - 1];
      upperRe += p * lr[k] + q * li[k];
      upperIm += p * li[k] - q * lr[k];
      lowerRe += r * lr[k] + s * li[k];
      lowerIm += r * li[k] - s * lr[k];
      zr[k] -= (p * a - q * b) + (r * c - s * d);
      zi[k] -= (p * b + q * a) + (r * d + s * c);
    }
    zr[i] -= upperRe;
    zi[i] -= upperIm;
    zr[i + 1] -= lowerRe;
    zi[i + 1] -= lowerIm;
  }

  @Override
  public double logDeterminant() {
    return Arrays.stream(re).mapToDouble(column -> Math.log(column[0])).sum();
  }
}
