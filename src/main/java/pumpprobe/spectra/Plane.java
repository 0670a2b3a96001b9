package pumpprobe.spectra;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.DoubleAccess;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of pixels, x along delay and y along the spectrum, with their standard errors
 * where those are known. A missing pixel is NaN; infinities are stored as NaN.
 *
 * <p>A plane is a two-dimensional ImgLib2 image of its own pixels, so views and algorithms take it
 * without a copy:
 *
 * <pre>{@code
 * RandomAccessibleInterval<DoubleType> spectrum = Views.hyperSlice(plane, 0, column);
 * }</pre>
 *
 * <p>Setting a pixel throws {@link UnsupportedOperationException}; {@link #toImg} gives a copy that
 * can be written to.
 */
public final class Plane implements RandomAccessibleInterval<DoubleType> {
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

  /**
   * A copy of a two-dimensional image of any real type, whose first pixel becomes (0, 0). The image
   * could change later, so only a plane is taken as it is.
   */
  public static Plane copyOf(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image instanceof Plane plane) {
      return plane;
    }
    if (image.numDimensions() != 2 || Intervals.isEmpty(image)) {
      throw new PumpProbeException(
          "A plane needs pixels in two dimensions, but the image's size is "
              + Arrays.toString(image.dimensionsAsLongArray())
              + ".");
    }
    Limits.checkPixels((double) image.dimension(0) * image.dimension(1));
    RandomAccess<? extends RealType<?>> access = Views.zeroMin(image).randomAccess();
    return of(
        (int) image.dimension(0),
        (int) image.dimension(1),
        (x, y) -> {
          access.setPosition(x, 0);
          access.setPosition(y, 1);
          return access.get().getRealDouble();
        });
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

  /** A copy as a two-dimensional ImgLib2 image, which can be written to. */
  public RandomAccessibleInterval<DoubleType> toImg() {
    return ArrayImgs.doubles(values.clone(), width, height);
  }

  @Override
  public int numDimensions() {
    return 2;
  }

  @Override
  public long min(int dimension) {
    return 0;
  }

  @Override
  public long max(int dimension) {
    return (dimension == 0 ? width : height) - 1L;
  }

  @Override
  public DoubleType getType() {
    return new DoubleType();
  }

  @Override
  public RandomAccess<DoubleType> randomAccess() {
    return ArrayImgs.doubles(new ReadOnly(values), width, height).randomAccess();
  }

  @Override
  public RandomAccess<DoubleType> randomAccess(Interval interval) {
    return randomAccess();
  }

  /** ImgLib2 has no read-only images, so the storage itself refuses writes and hides its array. */
  private static final class ReadOnly implements DoubleAccess {
    private final double[] values;

    ReadOnly(double[] values) {
      this.values = values;
    }

    @Override
    public double getValue(int index) {
      return values[index];
    }

    @Override
    public void setValue(int index, double value) {
      throw new UnsupportedOperationException("A map cannot be changed. toImg() gives a copy.");
    }
  }
}
