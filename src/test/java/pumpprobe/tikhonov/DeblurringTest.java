package pumpprobe.tikhonov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Random;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/** A Gaussian of 4 pixels under a blur of 3 is one of 5, and four fifths as high. */
class DeblurringTest {
  private static final Kernel BLUR = Kernel.gaussian(3, 1);
  private static final Deblurring GENTLE =
      new Deblurring(BLUR, new Regularization(Penalty.D2, Selection.FIXED, 0.01));

  private static double sharp(double offset) {
    return Math.exp(-offset * offset / 32);
  }

  private static double blurred(double offset) {
    return 0.8 * Math.exp(-offset * offset / 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void sharpensAlongAnyDimensionOfAShiftedIntegerImage(int dimension) {
    long[] size = {2, 3, 2, 3};
    size[dimension] = 61;
    long[] origin = {-4, 10, 3, -7};
    origin[dimension] = -30;
    RandomAccessibleInterval<UnsignedShortType> image =
        Views.translate(new CellImgFactory<>(new UnsignedShortType(), 7).create(size), origin);
    int across = (dimension + 1) % 4;
    Cursor<UnsignedShortType> pixel = image.localizingCursor();
    while (pixel.hasNext()) {
      pixel.fwd();
      double height = 30_000 + 1000 * pixel.getIntPosition(across);
      pixel.get().setReal(height * blurred(pixel.getIntPosition(dimension)));
    }
    Deblurred<DoubleType> found = GENTLE.along(image, dimension, Progress.NONE);
    assertTrue(Intervals.equals(image, found.sharp()));
    for (pixel.reset(); pixel.hasNext(); ) {
      pixel.fwd();
      double height = 30_000 + 1000 * pixel.getIntPosition(across);
      assertEquals(
          sharp(pixel.getIntPosition(dimension)), found.sharp().getAt(pixel).get() / height, 0.002);
      assertEquals(pixel.get().get(), found.refit().getAt(pixel).get(), 3);
    }
    size[dimension] = 1;
    assertArrayEquals(size, found.lambda().dimensionsAsLongArray());
    assertEquals(0.01, found.lambda().getAt(origin).get());
  }

  @Test
  void missingPixelsAndEmptyLinesStayMissing() {
    double[] pixels = Vectors.of(2 * 61, i -> i > 62 ? Double.NaN : blurred(i - 30));
    pixels[27] = Double.POSITIVE_INFINITY;
    Deblurred<DoubleType> found = GENTLE.along(ArrayImgs.doubles(pixels, 61, 2), 0, Progress.NONE);
    assertEquals(1, found.sharp().getAt(30, 0).get(), 0.002);
    assertEquals(Double.NaN, found.sharp().getAt(27, 0).get());
    assertEquals(Double.NaN, found.sharp().getAt(0, 1).get());
    assertEquals(Double.NaN, found.lambda().getAt(0, 1).get());
  }

  @Test
  void complexLineKeepsItsPhase() {
    Img<ComplexDoubleType> line =
        ArrayImgs.complexDoubles(
            Vectors.of(2 * 61, i -> (i % 2 == 0 ? 1 : -2) * blurred(Math.floorDiv(i, 2) - 30)), 61);
    ComplexDoubleType peak = GENTLE.complexAlong(line, 0, Progress.NONE).sharp().getAt(30);
    assertEquals(1, peak.getRealDouble(), 0.002);
    assertEquals(-2, peak.getImaginaryDouble(), 0.004);
  }

  @Test
  void discrepancyRuleLeavesEachLineItsOwnNoise() {
    Random random = new Random(1);
    double[] sd = {0.001, 0.03};
    double[] pixels =
        Vectors.of(2 * 61, i -> blurred(i % 61 - 30) + 0.7 * sd[i / 61] * random.nextGaussian());
    Deblurred<DoubleType> found =
        new Deblurring(BLUR, new Regularization(Penalty.D2, Selection.DISCREPANCY, 1))
            .withNoise(start -> sd[start.getIntPosition(1)])
            .along(ArrayImgs.doubles(pixels, 61, 2), 0, Progress.NONE);
    for (int y = 0; y < 2; y++) {
      double squares = 0;
      for (int x = 0; x < 61; x++) {
        squares += Math.pow(pixels[61 * y + x] - found.refit().getAt(x, y).get(), 2);
      }
      assertEquals(0.92, Math.sqrt(squares / 61) / sd[y], 0.08);
    }
  }

  @Test
  void badInputIsRefused() {
    Img<DoubleType> image = ArrayImgs.doubles(61, 3);
    assertRefused(() -> GENTLE.along(image, 2, Progress.NONE), "dimension");
    assertRefused(() -> GENTLE.along(image, 1, Progress.NONE), "columns have 3 pixels");
    Regularization rule = new Regularization(Penalty.D2, Selection.DISCREPANCY, 1);
    assertRefused(() -> new Deblurring(BLUR, rule).along(image, 0, Progress.NONE), "withNoise");
    Kernel complex = new Kernel(0, 1, new Samples(new double[] {0}, new double[] {1}));
    assertRefused(() -> new Deblurring(complex, rule).along(image, 0, Progress.NONE), "complex");
    image.forEach(pixel -> pixel.set(Double.NaN));
    assertRefused(() -> GENTLE.along(image, 0, Progress.NONE), "missing");
  }
}
