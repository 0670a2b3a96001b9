package pumpprobe.tikhonov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.spectra.PumpProbeException;

/**
 * A symmetric or Hermitian band matrix. EJML has no band storage, and dense storage would make the
 * cost cubic in the number of delays.
 */
public final class HermitianBand {
  /** Entry (j + d, j) is at [j][d]. Entries past the matrix's edge stay zero. */
  final double[][] re;

  final double @Nullable [][] im;
  private final int bandwidth;

  /** A copy with a band at least as wide. */
  private HermitianBand(HermitianBand other, int bandwidth, boolean complex) {
    this.bandwidth = bandwidth;
    double[][] imaginary = other.im;
    re = Dense.of(other.size(), j -> Arrays.copyOf(other.re[j], bandwidth + 1));
    im =
        !complex
            ? null
            : Dense.of(
                other.size(),
                j ->
                    imaginary == null
                        ? new double[bandwidth + 1]
                        : Arrays.copyOf(imaginary[j], bandwidth + 1));
  }

  /** A zero matrix with this many diagonals below the main one. */
  public HermitianBand(int size, int bandwidth, boolean complex) {
    this.bandwidth = bandwidth;
    // The JVM allocates a two-dimensional array several times more slowly than its rows one by one.
    re = Dense.of(size, j -> new double[bandwidth + 1]);
    im = complex ? Dense.of(size, j -> new double[bandwidth + 1]) : null;
  }

  public int size() {
    return re.length;
  }

  public int bandwidth() {
    return bandwidth;
  }

  /** The real part of an entry; zero outside the band. */
  public double real(int row, int column) {
    int distance = Math.abs(row - column);
    return distance > bandwidth ? 0 : re[Math.min(row, column)][distance];
  }

  /** The imaginary part of an entry; zero outside the band. */
  public double imaginary(int row, int column) {
    int distance = Math.abs(row - column);
    if (im == null || distance > bandwidth) {
      return 0;
    }
    return row >= column ? im[column][distance] : -im[row][distance];
  }

  /** Adds a real number to an entry within the band, and so to its mirror image. */
  public void add(int row, int column, double value) {
    re[Math.min(row, column)][Math.abs(row - column)] += value;
  }

  /** Adds a multiple of a matrix whose band is no wider. */
  public void add(double factor, HermitianBand other) {
    addBand(re, factor, other.re);
    if (im != null && other.im != null) {
      addBand(im, factor, other.im);
    }
  }

  private static void addBand(double[][] to, double factor, double[][] from) {
    for (int j = 0; j < from.length; j++) {
      double[] target = to[j];
      double[] source = from[j];
      for (int d = 0; d < source.length; d++) {
        target[d] += factor * source[d];
      }
    }
  }

  /** A new matrix: this one plus a multiple of another. */
  public HermitianBand plus(double factor, HermitianBand other) {
    HermitianBand sum =
        new HermitianBand(
            this, Math.max(bandwidth, other.bandwidth), im != null || other.im != null);
    sum.add(factor, other);
    return sum;
  }

  /** Adds aᴴ a for the row vector a whose run starts at a column. */
  void addOuterProduct(int first, Samples run) {
    double[] x = run.re();
    double[] y = run.im();
    for (int j = 0; j < x.length; j++) {
      double[] columnRe = re[first + j];
      double a = x[j];
      if (y == null || im == null) {
        for (int d = 0; d < x.length - j; d++) {
          columnRe[d] += x[j + d] * a;
        }
      } else {
        double[] columnIm = im[first + j];
        double b = y[j];
        for (int d = 0; d < x.length - j; d++) {
          columnRe[d] += x[j + d] * a + y[j + d] * b;
          columnIm[d] += x[j + d] * b - y[j + d] * a;
        }
      }
    }
  }

  /** The trace of this matrix times another. */
  public double traceOfProduct(HermitianBand other) {
    int shared = Math.min(bandwidth, other.bandwidth);
    double sum = 0;
    for (int j = 0; j < size(); j++) {
      sum += re[j][0] * other.re[j][0];
      for (int d = 1; d <= shared; d++) {
        sum += 2 * re[j][d] * other.re[j][d];
        if (im != null && other.im != null) {
          sum += 2 * im[j][d] * other.im[j][d];
        }
      }
    }
    return sum;
  }

  /** xᵀ M x for a real vector. */
  public double quadraticForm(double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      double[] column = re[j];
      double below = 0;
      for (int d = 1; d <= Math.min(bandwidth, x.length - 1 - j); d++) {
        below += column[d] * x[j + d];
      }
      sum += x[j] * (column[0] * x[j] + 2 * below);
    }
    return sum;
  }

  /** Factorizes a copy, with as little added to its diagonal as it takes to succeed. */
  public BandCholesky factorizeDamped() {
    for (double damping = 0; damping < 1e3; damping = Math.max(1e-15, 100 * damping)) {
      HermitianBand copy = plus(0, this);
      double added = damping * Math.max(1e-200, largestDiagonal());
      for (double[] column : copy.re) {
        column[0] += added;
      }
      BandCholesky factor = copy.factorize();
      if (factor != null) {
        return factor;
      }
    }
    throw new PumpProbeException(
        "The fit broke down; the data hold values too extreme to compute with.");
  }

  /** The sum of each row's real parts: what a constant 1 is turned into. */
  public double[] rowSums() {
    double[] sums = new double[size()];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += re[j][0];
      for (int d = 1; d <= Math.min(bandwidth, sums.length - 1 - j); d++) {
        sums[j] += re[j][d];
        sums[j + d] += re[j][d];
      }
    }
    return sums;
  }

  /** The largest diagonal entry. */
  public double largestDiagonal() {
    return Arrays.stream(re).mapToDouble(column -> column[0]).max().orElse(0);
  }

  /** Factorizes this matrix in place; null if it is not positive definite to working precision. */
  public @Nullable BandCholesky factorize() {
    return im == null ? RealCholesky.of(this) : ComplexCholesky.of(this, im);
  }

  /** Adds the part of x yᵀ on and below the diagonal, for two runs that start at given indices. */
  public void addLowerProduct(int firstOfX, double[] x, int firstOfY, double[] y) {
    for (int j = 0; j < y.length; j++) {
      double[] column = re[firstOfY + j];
      int shift = firstOfX - firstOfY - j;
      double factor = y[j];
      for (int i = Math.max(0, -shift); i < x.length; i++) {
        column[shift + i] += factor * x[i];
      }
    }
  }
}
