package pumpprobe.tikhonov;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.Localizable;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/**
 * Tikhonov deconvolution of every line along one dimension of any ImgLib2 image.
 *
 * <pre>{@code
 * // Removes a Gaussian blur of 2.5 pixels along z from a 16-bit stack.
 * Deblurring deblurring = new Deblurring(Kernel.gaussian(2.5, 1), Regularization.DEFAULT);
 * RandomAccessibleInterval<DoubleType> sharp = deblurring.along(stack, 2, Progress.NONE).sharp();
 * }</pre>
 *
 * <p>Each line gets its own λ. The sharp line is sought a kernel's width beyond both ends, so
 * nothing is assumed about what lies outside. Pixels that are NaN or infinite count as missing. The
 * image is only read, on the threads chosen with {@link net.imglib2.parallel.Parallelization}.
 */
public final class Deblurring {
  /** A second difference needs three pixels, and the choice of λ some to spare. */
  private static final int FEWEST_PIXELS = 4;

  private final Kernel kernel;
  private final Regularization rule;
  private final @Nullable ToDoubleFunction<Localizable> noise;

  /** Removes this blur, whose offsets are in pixels. */
  public Deblurring(Kernel kernel, Regularization rule) {
    this(kernel, rule, null);
  }

  private Deblurring(
      Kernel kernel, Regularization rule, @Nullable ToDoubleFunction<Localizable> noise) {
    this.kernel = kernel;
    this.rule = rule;
    this.noise = noise;
  }

  /**
   * The same with the noise that {@link Selection#DISCREPANCY} needs; no other rule uses it.
   *
   * @param sd the standard deviation of a line's pixels, given the position of its first one
   */
  public Deblurring withNoise(ToDoubleFunction<Localizable> sd) {
    return new Deblurring(kernel, rule, sd);
  }

  /** Deconvolves a real image along a dimension, counted from 0. */
  public Deblurred<DoubleType> along(
      RandomAccessibleInterval<? extends RealType<?>> image, int dimension, Progress progress) {
    if (kernel.weights().isComplex()) {
      throw new PumpProbeException("A complex kernel needs a complex image.");
    }
    return run(image, dimension, new DoubleType(), progress);
  }

  /** Deconvolves a complex image; the real and imaginary parts of a line share their λ. */
  public Deblurred<ComplexDoubleType> complexAlong(
      RandomAccessibleInterval<? extends ComplexType<?>> image, int dimension, Progress progress) {
    return run(image, dimension, new ComplexDoubleType(), progress);
  }

  private <T extends ComplexType<T> & NativeType<T>> Deblurred<T> run(
      RandomAccessibleInterval<? extends ComplexType<?>> image,
      int dimension,
      T type,
      Progress progress) {
    Interval starts = checkedStarts(image, dimension);
    int length = (int) image.dimension(dimension);
    Axis pixels = Axis.linear(0, length - 1.0, length);
    Spline spline =
        Spline.covering(pixels, 0.5, kernel.firstOffset(), length - 1 + kernel.lastOffset());
    BandedOperator blur = spline.blurred(pixels.toArray(), kernel);
    BandedOperator inside = spline.at(Vectors.of(length, x -> x));
    BandedOperator penalty = rule.penalty().on(spline.nodes());
    // Lines without missing pixels share this problem and its factorizations.
    Tikhonov whole = new Tikhonov(blur, penalty);
    Deblurred<T> result =
        new Deblurred<>(
            missing(image, type),
            missing(image, type),
            missing(starts, new DoubleType()),
            missing(starts, new DoubleType()));
    AtomicBoolean anySolved = new AtomicBoolean();
    Parallel.loop(
        (int) Intervals.numElements(starts),
        progress,
        index -> {
          Point start = new Point(image.numDimensions());
          IntervalIndexer.indexToPositionForInterval(index, starts, start);
          Samples line = read(image, start, dimension, !(type instanceof RealType));
          int[] present = Gaps.present(line.re());
          if (present.length < FEWEST_PIXELS) {
            return;
          }
          Tikhonov problem =
              present.length == length ? whole : new Tikhonov(blur.selectRows(present), penalty);
          Solution solution =
              problem.solve(
                  line.select(present), rule, noise == null ? 0 : noise.applyAsDouble(start));
          write(inside.apply(solution.x()), present, result.sharp(), start, dimension);
          write(blur.apply(solution.x()), present, result.refit(), start, dimension);
          result.lambda().getAt(start).set(solution.lambda());
          result
              .parameters()
              .getAt(start)
              .set(present.length - problem.residualFreedom(solution.lambda()));
          anySolved.set(true);
        });
    if (!anySolved.get()) {
      throw new PumpProbeException("Nearly all pixels are missing (NaN).");
    }
    return result;
  }

  /** The first pixels of all lines. */
  private Interval checkedStarts(Interval image, int dimension) {
    Check.between("dimension", dimension, 0, image.numDimensions() - 1);
    if (rule.selection() == Selection.DISCREPANCY && noise == null) {
      throw new PumpProbeException("The discrepancy rule needs the noise; give it to withNoise.");
    }
    long length = image.dimension(dimension);
    if (length < FEWEST_PIXELS || kernel.weights().size() > 4 * length + 1) {
      throw new PumpProbeException(
          "The image's "
              + (dimension == 0 ? "rows" : dimension == 1 ? "columns" : "lines")
              + " have "
              + length
              + " pixels, too few for a kernel of "
              + kernel.weights().size()
              + ".");
    }
    long[] last = image.maxAsLongArray();
    last[dimension] = image.min(dimension);
    Interval starts = new FinalInterval(image.minAsLongArray(), last);
    if (Intervals.isEmpty(image)
        || Math.max(length, Intervals.numElements(starts)) > Integer.MAX_VALUE) {
      throw new PumpProbeException(
          "An image of the size "
              + Arrays.toString(image.dimensionsAsLongArray())
              + " is empty or too large.");
    }
    return starts;
  }

  private static <T extends ComplexType<T> & NativeType<T>> RandomAccessibleInterval<T> missing(
      Interval interval, T type) {
    RandomAccessibleInterval<T> image =
        Util.getArrayOrCellImgFactory(interval, type).create(interval);
    image.forEach(pixel -> pixel.setComplexNumber(Double.NaN, Double.NaN));
    return Views.translate(image, interval.minAsLongArray());
  }

  /** A line whose real part is NaN where either part is missing. */
  private static Samples read(
      RandomAccessibleInterval<? extends ComplexType<?>> image,
      Localizable start,
      int dimension,
      boolean complex) {
    int length = (int) image.dimension(dimension);
    double[] re = new double[length];
    double[] im = new double[length];
    RandomAccess<? extends ComplexType<?>> access = image.randomAccess();
    access.setPosition(start);
    for (int i = 0; i < length; i++) {
      access.setPosition(start.getLongPosition(dimension) + i, dimension);
      ComplexType<?> pixel = access.get();
      im[i] = pixel.getImaginaryDouble();
      re[i] = Double.isFinite(pixel.getRealDouble() + im[i]) ? pixel.getRealDouble() : Double.NaN;
    }
    return new Samples(re, complex ? im : null);
  }

  private static void write(
      Samples line,
      int[] present,
      RandomAccessibleInterval<? extends ComplexType<?>> image,
      Localizable start,
      int dimension) {
    double[] im = line.imOrZero();
    RandomAccess<? extends ComplexType<?>> access = image.randomAccess();
    access.setPosition(start);
    for (int i : present) {
      access.setPosition(start.getLongPosition(dimension) + i, dimension);
      access.get().setComplexNumber(line.re()[i], im[i]);
    }
  }
}
