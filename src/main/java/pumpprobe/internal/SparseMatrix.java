package pumpprobe.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A square complex matrix that keeps only its nonzero entries. A vector of n complex numbers is n
 * real parts followed by n imaginary parts.
 */
public final class SparseMatrix {
  /** Hears of one entry. */
  @FunctionalInterface
  public interface Entry {
    void accept(int row, int column, double re, double im);
  }

  /** Collects entries in any order; those at the same place add up. */
  public static final class Builder {
    private final int size;
    private int count;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] re = new double[16];
    private double[] im = new double[16];

    /** An empty matrix with this many rows and columns. */
    public Builder(int size) {
      this.size = size;
    }

    /** Adds to one entry. */
    public void add(int row, int column, double real, double imaginary) {
      if (real == 0 && imaginary == 0) {
        return;
      }
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        columns = Arrays.copyOf(columns, 2 * count);
        re = Arrays.copyOf(re, 2 * count);
        im = Arrays.copyOf(im, 2 * count);
      }
      rows[count] = row;
      columns[count] = column;
      re[count] = real;
      im[count++] = imaginary;
    }

    public SparseMatrix build() {
      return new SparseMatrix(this);
    }
  }

  private final int size;
  private final int[] starts;
  private final int[] columns;
  private final double[] re;
  private final double[] im;

  private SparseMatrix(Builder entries) {
    size = entries.size;
    starts = new int[size + 1];
    IntStream.range(0, entries.count).forEach(e -> starts[entries.rows[e] + 1]++);
    for (int row = 0; row < size; row++) {
      starts[row + 1] += starts[row];
    }
    columns = new int[entries.count];
    re = new double[entries.count];
    im = new double[entries.count];
    int[] next = starts.clone();
    for (int e = 0; e < entries.count; e++) {
      int at = next[entries.rows[e]]++;
      columns[at] = entries.columns[e];
      re[at] = entries.re[e];
      im[at] = entries.im[e];
    }
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** Visits the entries, row by row. */
  public void forEach(Entry visitor) {
    for (int row = 0; row < size; row++) {
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        visitor.accept(row, columns[e], re[e], im[e]);
      }
    }
  }

  /** The transpose, not conjugated. */
  public SparseMatrix transposed() {
    Builder flipped = new Builder(size);
    forEach((i, j, real, imaginary) -> flipped.add(j, i, real, imaginary));
    return flipped.build();
  }

  /** Sets y to the product with x, for vectors that begin at this offset in both arrays. */
  public void multiply(double[] x, double[] y, int offset) {
    for (int row = 0; row < size; row++) {
      double real = 0;
      double imaginary = 0;
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        double a = x[offset + columns[e]];
        double b = x[offset + size + columns[e]];
        real += re[e] * a - im[e] * b;
        imaginary += re[e] * b + im[e] * a;
      }
      y[offset + row] = real;
      y[offset + size + row] = imaginary;
    }
  }
}
