package pumpprobe.spectra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.spectra.MapImgs.Dimension.DELAY;
import static pumpprobe.spectra.MapImgs.Dimension.SLICE;
import static pumpprobe.spectra.MapImgs.Dimension.SPECTRAL;
import static pumpprobe.testing.Refusals.assertRefused;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

/** Maps as ImgLib2 images, and images as maps. */
class MapImgsTest {
  private static final Metadata METADATA = Metadata.of(SpectralUnit.NANOMETRE, SignalKind.DELTA_A);
  private static final Axis DELAYS = Axis.of(0, 10, 30);
  private static final Axis CHANNELS = Axis.of(500, 510);

  private final Plane plane = Plane.ofRows(new double[][] {{1, 2, 3}, {4, 5, 6}});

  /** An image whose pixels count up in ImgLib2's flat order. */
  private static Img<IntType> counting(long... size) {
    long count = Intervals.numElements(size);
    return ArrayImgs.ints(IntStream.range(0, (int) count).toArray(), size);
  }

  @Test
  void imgLib2ReadsAPlane() {
    double[] doubled = new double[6];
    LoopBuilder.setImages(Views.permute(plane, 0, 1), ArrayImgs.doubles(doubled, 2, 3))
        .forEachPixel((in, out) -> out.set(2 * in.get()));
    assertArrayEquals(new double[] {2, 8, 4, 10, 6, 12}, doubled);
    assertEquals(5, Views.extendMirrorSingle(plane).getAt(3, 1).get());
    assertSame(plane, Plane.copyOf(plane));
  }

  @Test
  void viewsCopyNoPixels() {
    Axis axis = Axis.linear(1, 1000, 1000);
    Slice slice = new Slice("", Plane.of(1000, 1000, (x, y) -> x - y), null);
    SpectralMap map = new SpectralMap(axis, axis, List.of(slice), METADATA);
    assertEquals(4, MapImgs.view(map).getAt(7, 3, 0, 0).get());
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    assertEquals(-4, MapImgs.view(map).getAt(3, 7, 0, 0).get());
    // A copy would take 8 MB.
    assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 1_000_000);
  }

  @Test
  void onlyCopiesCanBeWrittenTo() {
    SpectralMap map =
        new SpectralMap(DELAYS, CHANNELS, List.of(new Slice("", plane, null)), METADATA);
    assertThrows(UnsupportedOperationException.class, () -> plane.getAt(0, 0).set(9));
    assertThrows(
        UnsupportedOperationException.class, () -> MapImgs.view(map).firstElement().mul(2.0));
    for (RandomAccessibleInterval<DoubleType> copy : List.of(plane.toImg(), map.toImg())) {
      copy.firstElement().set(9);
      assertEquals(9, copy.firstElement().get());
    }
    assertEquals(1, plane.get(0, 0));
  }

  @Test
  void imageOfAnyOrderAndOriginMakesAMap() {
    Img<IntType> frames = counting(4, 2, 3);
    SpectralMap map =
        MapImgs.toMap(
            Views.translate(frames, -5, 7, 100),
            DELAYS,
            CHANNELS,
            METADATA,
            SLICE,
            SPECTRAL,
            DELAY);
    frames.forEach(IntType::setZero);
    assertEquals(4, map.slices().size());
    assertFalse(map.isComplex());
    // The pixel is slice + 4 channel + 8 delay.
    assertArrayEquals(new double[] {7, 15, 23}, map.slice(3).absorptive().row(1));
  }

  @Test
  void viewAndMapAreInverses() {
    SpectralMap map = MapImgs.toMap(counting(3, 2, 2, 5), DELAYS, CHANNELS, METADATA);
    assertArrayEquals(new double[] {57, 58, 59}, map.slice(4).plane(true).row(1));
    assertArrayEquals(
        IntStream.range(0, 60).asDoubleStream().toArray(),
        Views.flatIterable(MapImgs.view(map)).stream().mapToDouble(DoubleType::get).toArray());
  }

  @Test
  void imagesThatAreNoMapAreRefused() {
    assertRefused(() -> MapImgs.toMap(counting(3), DELAYS, CHANNELS, METADATA), "1 dimensions");
    assertRefused(
        () -> MapImgs.toMap(counting(3, 2, 1, 1, 1), DELAYS, CHANNELS, METADATA), "5 dimensions");
    assertRefused(() -> MapImgs.toMap(counting(3, 2, 4), DELAYS, CHANNELS, METADATA), "SLICE");
    assertRefused(() -> MapImgs.toMap(counting(2, 3), DELAYS, CHANNELS, METADATA), "2 x 3");
    assertRefused(
        () -> MapImgs.toMap(counting(3, 2), DELAYS, CHANNELS, METADATA, DELAY, DELAY), "each once");
    assertRefused(() -> Plane.copyOf(counting(3, 2, 1)), "two dimensions");
  }
}
