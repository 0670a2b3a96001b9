package pumpprobe.tikhonov;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/** A real or complex matrix whose nonzero entries form one short run in each row. */
public final class BandedOperator {
  private final int columns;
  private final int[] first;
  private final double[][] re;
  private final double @Nullable [][] im;

  BandedOperator(int columns, int[] first, double[][] re, double @Nullable [][] im) {
    this.columns = columns;
    this.first = first;
    this.re = re;
    this.im = im;
  }

  /** The diagonal matrix of these values. */
  public static BandedOperator diagonal(Samples values) {
    int n = values.size();
    double[] imaginary = values.im();
    return new BandedOperator(
        n,
        Vectors.indices(n),
        Dense.of(n, i -> new double[] {values.re()[i]}),
        imaginary == null ? null : Dense.of(n, i -> new double[] {imaginary[i]}));
  }

  /**
   * Finite differences of some order, zero on every polynomial of a lower degree in the nodes. On
   * even nodes a row is the usual (1), (−1, 1), (1, −2, 1) and so on. On uneven ones it is the
   * divided difference scaled to the same norm, so that smoothness is judged at the local step.
   */
  public static BandedOperator differences(Axis nodes, int order) {
    int rows = Math.max(0, nodes.size() - order);
    double norm =
        Math.sqrt(
            org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble(
                2 * order, order));
    double[][] entries =
        Dense.of(
            rows,
            i -> {
              double span = nodes.get(i + order) - nodes.get(i);
              double[] row =
                  Vectors.of(
                      order + 1,
                      j -> {
                        double product = 1;
                        for (int k = 0; k <= order; k++) {
                          product *= k == j ? 1 : (nodes.get(i + j) - nodes.get(i + k)) / span;
                        }
                        return 1 / product;
                      });
              return Vectors.scaled(norm / Math.sqrt(Vectors.dot(row, row)), row);
            });
    return new BandedOperator(nodes.size(), Vectors.indices(rows), entries, null);
  }

  public int rows() {
    return first.length;
  }

  public int columns() {
    return columns;
  }

  public boolean isComplex() {
    return im != null;
  }

  /** The column at which a row's run starts. */
  public int firstColumn(int row) {
    return first[row];
  }

  /** A row's run of entries. The arrays are the operator's own and must not be changed. */
  public Samples run(int row) {
    return new Samples(re[row], im == null ? null : im[row]);
  }

  /** The matrix of the entries' real parts. */
  public BandedOperator realPart() {
    return new BandedOperator(columns, first, re, null);
  }

  /** The matrix of these rows. */
  public BandedOperator selectRows(int[] rows) {
    double[][] imaginary = im;
    return new BandedOperator(
        columns,
        Arrays.stream(rows).map(i -> first[i]).toArray(),
        Dense.of(rows.length, i -> re[rows[i]]),
        imaginary == null ? null : Dense.of(rows.length, i -> imaginary[rows[i]]));
  }

  /** The matrix with each row times its factor. */
  public BandedOperator scaleRows(double[] factors) {
    double[][] imaginary = im;
    return new BandedOperator(
        columns,
        first,
        Dense.of(rows(), i -> Vectors.scaled(factors[i], re[i])),
        imaginary == null ? null : Dense.of(rows(), i -> Vectors.scaled(factors[i], imaginary[i])));
  }

  /** The matrix whose row i is the sum over k of weights[i][k] times row i − k of this one. */
  public BandedOperator filterRows(double[][] weights) {
    int[] starts =
        IntStream.range(0, rows())
            .map(
                i ->
                    IntStream.range(0, weights[i].length)
                        .map(k -> first[i - k])
                        .min()
                        .orElseThrow())
            .toArray();
    UnaryOperator<double[][]> filter =
        entries ->
            Dense.of(
                rows(),
                i -> {
                  double[] row =
                      new double
                          [IntStream.range(0, weights[i].length)
                                  .map(k -> first[i - k] + entries[i - k].length)
                                  .max()
                                  .orElseThrow()
                              - starts[i]];
                  for (int k = 0; k < weights[i].length; k++) {
                    for (int j = 0; j < entries[i - k].length; j++) {
                      row[first[i - k] - starts[i] + j] += weights[i][k] * entries[i - k][j];
                    }
                  }
                  return row;
                });
    return new BandedOperator(
        columns, starts, filter.apply(re), im == null ? null : filter.apply(im));
  }

  /** A x. */
  public Samples apply(Samples x) {
    return im == null ? x.map(this::realTimes) : complexTimes(im, x.re(), x.imOrZero());
  }

  /** Aᴴ y. */
  public Samples applyAdjoint(Samples y) {
    Samples x = y.map(part -> transposedTimes(re, part));
    if (im == null) {
      return x;
    }
    double[] imaginary = x.imOrZero();
    Vectors.add(imaginary, -1, transposedTimes(im, y.re()));
    if (y.im() != null) {
      Vectors.add(x.re(), 1, transposedTimes(im, y.im()));
    }
    return new Samples(x.re(), imaginary);
  }

  /** Both parts in one pass, since the search for λ does this at every trial. */
  private Samples complexTimes(double[][] imaginary, double[] xr, double[] xi) {
    double[] yr = new double[first.length];
    double[] yi = new double[first.length];
    for (int i = 0; i < yr.length; i++) {
      double[] rowRe = re[i];
      double[] rowIm = imaginary[i];
      int offset = first[i];
      double sumRe = 0;
      double sumIm = 0;
      for (int j = 0; j < rowRe.length; j++) {
        sumRe += rowRe[j] * xr[offset + j] - rowIm[j] * xi[offset + j];
        sumIm += rowRe[j] * xi[offset + j] + rowIm[j] * xr[offset + j];
      }
      yr[i] = sumRe;
      yi[i] = sumIm;
    }
    return new Samples(yr, yi);
  }

  private double[] realTimes(double[] x) {
    double[] y = new double[first.length];
    for (int i = 0; i < y.length; i++) {
      double[] row = re[i];
      int offset = first[i];
      double even = 0;
      double odd = 0;
      int j = 0;
      for (; j + 1 < row.length; j += 2) {
        even += row[j] * x[offset + j];
        odd += row[j + 1] * x[offset + j + 1];
      }
      y[i] = even + odd + (j < row.length ? row[j] * x[offset + j] : 0);
    }
    return y;
  }

  private double[] transposedTimes(double[][] entries, double[] y) {
    double[] x = new double[columns];
    for (int i = 0; i < y.length; i++) {
      double[] row = entries[i];
      int offset = first[i];
      double value = y[i];
      for (int j = 0; j < row.length; j++) {
        x[offset + j] += row[j] * value;
      }
    }
    return x;
  }

  /** The number of diagonals below the main one in {@link #gram}. */
  public int bandwidth() {
    return Arrays.stream(re).mapToInt(row -> row.length - 1).max().orElse(0);
  }

  /** Aᴴ A. */
  public HermitianBand gram() {
    HermitianBand gram = new HermitianBand(columns, bandwidth(), isComplex());
    for (int i = 0; i < first.length; i++) {
      gram.addOuterProduct(first[i], run(i));
    }
    return gram;
  }
}
