package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Differences;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Deblurred;
import pumpprobe.tikhonov.Deblurring;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Selection;

/** {@link Deblurring} along the rows or the columns of a map, in pixels and with no physics. */
public final class ImageTikhonov {
  private ImageTikhonov() {}

  /**
   * Deconvolves every plane. The sharp image is sought a kernel's width beyond both edges, so
   * nothing is assumed about what lies outside. Missing pixels stay missing.
   *
   * @param kernel the blur, with a step of one pixel
   * @param alongRows whether to take rows or columns
   */
  public static Deconvolved run(
      SpectralMap image, Kernel kernel, boolean alongRows, Tuning tuning, Progress progress) {
    int dimension = alongRows ? 0 : 1;
    Deblurring deblurring = new Deblurring(kernel, tuning.regularization());
    if (tuning.regularization().selection() == Selection.DISCREPANCY) {
      deblurring = deblurring.withNoise(noise(image, dimension, tuning));
    }
    Deblurred<? extends ComplexType<?>> found =
        image.isComplex()
            ? deblurring.complexAlong(
                Converters.convert(
                    stack(image, false),
                    stack(image, true),
                    (absorptive, dispersive, both) -> both.set(absorptive.get(), -dispersive.get()),
                    new ComplexDoubleType()),
                dimension,
                progress)
            : deblurring.along(stack(image, false), dimension, progress);
    return Deconvolved.of(
        image,
        image.withSlices(slices(found.sharp(), image)),
        slices(found.refit(), image),
        strengths(found, dimension),
        List.of());
  }

  /** One quadrature, with the slices along dimension 2. */
  private static RandomAccessibleInterval<DoubleType> stack(SpectralMap image, boolean dispersive) {
    return Views.stack(image.slices().stream().map(slice -> slice.plane(dispersive)).toList());
  }

  private static ToDoubleFunction<Localizable> noise(
      SpectralMap image, int dimension, Tuning tuning) {
    Double given = tuning.noise();
    if (given != null) {
      return start -> given;
    }
    double[][] levels = Dense.of(image.slices().size(), z -> levels(image.slice(z), dimension));
    return start -> levels[start.getIntPosition(2)][start.getIntPosition(1 - dimension)];
  }

  /** The noise of each absorptive line, from the pixels that both quadratures have. */
  private static double[] levels(Slice slice, int dimension) {
    Plane other = slice.plane(slice.dispersive() != null);
    Plane both = slice.absorptive().times((x, y) -> Double.isNaN(other.get(x, y)) ? Double.NaN : 1);
    Plane lines = dimension == 0 ? both : both.transposed();
    Axis pixels = Axis.of(Vectors.of(lines.width(), x -> x));
    return Gaps.zeroed(Differences.of(Dense.of(lines.height(), lines::row), pixels).levels());
  }

  private static List<Slice> slices(
      RandomAccessibleInterval<? extends ComplexType<?>> stack, SpectralMap like) {
    return IntStream.range(0, like.slices().size())
        .mapToObj(
            z ->
                new Slice(
                    like.slice(z).label(),
                    plane(stack, z, ComplexType::getRealDouble),
                    like.isComplex() ? plane(stack, z, both -> -both.getImaginaryDouble()) : null))
        .toList();
  }

  private static <T extends ComplexType<?>> Plane plane(
      RandomAccessibleInterval<T> stack, int z, ToDoubleFunction<ComplexType<?>> part) {
    RandomAccessibleInterval<T> pixels = Views.hyperSlice(stack, 2, z);
    return Plane.copyOf(
        Converters.convert(pixels, (in, out) -> out.set(part.applyAsDouble(in)), new DoubleType()));
  }

  private static Strengths strengths(Deblurred<?> found, int dimension) {
    Plane lambdas = Plane.copyOf(Views.hyperSlice(found.lambda(), dimension, 0));
    Plane parameters = Plane.copyOf(Views.hyperSlice(found.parameters(), dimension, 0));
    String stage = dimension == 0 ? "rows" : "columns";
    Strengths strengths = new Strengths();
    for (int z = 0; z < lambdas.height(); z++) {
      List<Strengths.Entry> entries = new ArrayList<>();
      for (int line : Gaps.present(lambdas.row(z))) {
        entries.add(
            new Strengths.Entry(
                stage, line, lambdas.get(line, z), parameters.get(line, z), Double.NaN));
      }
      if (entries.isEmpty()) {
        throw new PumpProbeException("Nearly all pixels of a slice are missing (NaN).");
      }
      strengths.add(z, entries);
    }
    return strengths;
  }
}
