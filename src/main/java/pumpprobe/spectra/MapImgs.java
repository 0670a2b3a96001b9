package pumpprobe.spectra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;

/**
 * Whole maps as ImgLib2 images, and the reverse. A single {@link Plane} is an image by itself.
 *
 * <pre>{@code
 * // A camera's frames: x along the spectrum, y along delay, z the scans.
 * SpectralMap scans =
 *     MapImgs.toMap(frames, delaysFs, wavelengths, metadata, SPECTRAL, DELAY, SLICE);
 * RandomAccessibleInterval<DoubleType> all = MapImgs.view(scans);
 * }</pre>
 */
public final class MapImgs {
  /** What a dimension of an image runs along. A map's own image has these, in this order. */
  public enum Dimension {
    DELAY,
    SPECTRAL,
    /** The absorptive part, and then the dispersive one if there is one. */
    QUADRATURE,
    /** Scans or polarizations. */
    SLICE
  }

  private static final List<Dimension> ALL = List.of(Dimension.values());
  private static final int PARTS = ALL.indexOf(Dimension.QUADRATURE);
  private static final int SLICES = ALL.indexOf(Dimension.SLICE);

  private MapImgs() {}

  /**
   * The map's own pixels in four dimensions, without a copy. They cannot be set; {@link
   * SpectralMap#toImg} gives a copy that can.
   */
  public static RandomAccessibleInterval<DoubleType> view(SpectralMap map) {
    return Views.stack(map.slices().stream().map(slice -> Views.stack(slice.planes())).toList());
  }

  /**
   * A map with a copy of the pixels of an image of any real type and origin.
   *
   * @param dimensions what each of the image's dimensions is. If none are given, they are the first
   *     two, three or four of {@link Dimension}
   */
  public static <T extends RealType<T>> SpectralMap toMap(
      RandomAccessibleInterval<T> image,
      Axis delaysFs,
      Axis spectral,
      Metadata metadata,
      Dimension... dimensions) {
    RandomAccessibleInterval<T> whole =
        inMapOrder(
            Views.zeroMin(image),
            dimensions.length > 0
                ? List.of(dimensions)
                : ALL.subList(0, Math.min(ALL.size(), image.numDimensions())));
    long parts = whole.dimension(PARTS);
    if (parts < 1 || parts > 2) {
      throw new PumpProbeException(
          "A map has one or two quadratures, but the image has "
              + parts
              + ". If they are scans, name that dimension SLICE.");
    }
    Limits.checkPixels(
        LongStream.of(whole.dimensionsAsLongArray()).asDoubleStream().reduce(1, (a, b) -> a * b));
    List<Slice> slices = new ArrayList<>();
    for (long z = 0; z < whole.dimension(SLICES); z++) {
      RandomAccessibleInterval<T> slice = Views.hyperSlice(whole, SLICES, z);
      slices.add(
          Slice.of(
              "",
              LongStream.range(0, parts)
                  .mapToObj(part -> Views.hyperSlice(slice, PARTS, part))
                  .map(Plane::copyOf)
                  .toList()));
    }
    return new SpectralMap(delaysFs, spectral, slices, metadata);
  }

  private static <T> RandomAccessibleInterval<T> inMapOrder(
      RandomAccessibleInterval<T> image, List<Dimension> given) {
    if (given.size() != image.numDimensions()
        || Set.copyOf(given).size() != given.size()
        || !given.containsAll(List.of(Dimension.DELAY, Dimension.SPECTRAL))) {
      throw new PumpProbeException(
          "The image has "
              + image.numDimensions()
              + " dimensions, named "
              + given
              + ". A map needs DELAY and SPECTRAL, and may have QUADRATURE and SLICE, each once.");
    }
    List<Dimension> order = new ArrayList<>(given);
    RandomAccessibleInterval<T> view = image;
    for (Dimension wanted : ALL) {
      if (!order.contains(wanted)) {
        order.add(wanted);
        view = Views.addDimension(view, 0, 0);
      }
      int from = order.indexOf(wanted);
      view = Views.permute(view, from, ALL.indexOf(wanted));
      Collections.swap(order, from, ALL.indexOf(wanted));
    }
    return view;
  }
}
