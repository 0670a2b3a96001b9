package pumpprobe.spectra;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of pixels, x along delay and y along the spectrum, with their standard errors
 * where those are known. A missing pixel is NaN; infinities are stored as NaN.
 */
public final class Plane {
  /** A value for each pixel. */
  @FunctionalInterface
  public interface Pixels {
    double at(int x, int y);
  }

  private final int width;
  private final int height;
  private final double[] values;
  private final @Nullable Plane standardError;

  private Plane(int width, int height, double[] values, @Nullable Plane standardError) {
    this.width = width;
    this.height = height;
    this.values = values;
    this.standardError = standardError;
  }

  /** Evaluates the function at every pixel, row by row. */
  public static Plane of(int width, int height, Pixels pixels) {
    Limits.checkPixels((double) width * height);
    double[] values = new double[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double value = pixels.at(x, y);
        values[y * width + x] = Double.isFinite(value) ? value : Double.NaN;
      }
    }
    return new Plane(width, height, values, null);
  }

  /** A copy of these kinetic traces, which have one length. */
  public static Plane ofRows(double[][] rows) {
    return of(rows[0].length, rows.length, (x, y) -> rows[y][x]);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public double get(int x, int y) {
    return values[y * width + x];
  }

  /** A copy of one kinetic trace. */
  public double[] row(int y) {
    return Arrays.copyOfRange(values, y * width, (y + 1) * width);
  }

  /** A copy of one spectrum. */
  public double[] column(int x) {
    double[] column = new double[height];
    Arrays.setAll(column, y -> get(x, y));
    return column;
  }

  /** The pixels that are not missing, row by row. */
  public DoubleStream present() {
    return Arrays.stream(values).filter(v -> !Double.isNaN(v));
  }

  /** The standard error of each pixel, or null where it is not known. */
  public @Nullable Plane standardError() {
    return standardError;
  }

  /** The same pixels with these standard errors, or with none. */
  public Plane withStandardError(@Nullable Plane error) {
    if (error != null && (error.width != width || error.height != height)) {
      throw new PumpProbeException("The standard errors do not have the size of the pixels.");
    }
    return new Plane(width, height, values, error);
  }

  /** The given columns and rows in the given order, with their standard errors. */
  public Plane select(int[] columns, int[] rows) {
    return of(columns.length, rows.length, (x, y) -> get(columns[x], rows[y]))
        .withStandardError(standardError == null ? null : standardError.select(columns, rows));
  }

  /** Each pixel, and its standard error, times a factor. A factor of NaN masks the pixel. */
  public Plane times(Pixels factor) {
    return of(width, height, (x, y) -> get(x, y) * factor.at(x, y))
        .withStandardError(
            standardError == null
                ? null
                : standardError.times((x, y) -> Math.abs(factor.at(x, y))));
  }

  /** Rows and columns exchanged. */
  public Plane transposed() {
    return of(height, width, (x, y) -> get(y, x))
        .withStandardError(standardError == null ? null : standardError.transposed());
  }

  /** A copy as a two-dimensional ImgLib2 image. */
  public RandomAccessibleInterval<DoubleType> toImg() {
    return ArrayImgs.doubles(values.clone(), width, height);
  }
}
