package pumpprobe.fiji.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.io.OpenOptions;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** Maps survive images and TIFF, and axes that went stale are refused. */
class MapImagesTest {
  @TempDir Path folder;

  private static Plane plane(int offset) {
    return Plane.of(4, 3, (x, y) -> x == 1 && y == 2 ? Double.NaN : offset + x - y / 4.0)
        .withStandardError(Plane.of(4, 3, (x, y) -> (1 + offset + x + 4 * y) / 64.0));
  }

  /** What version1.tif holds. Neither may change. */
  static SpectralMap everything() {
    SharedErrors shared =
        new SharedErrors(
            new double[][] {{1, 2, 3, 4, 5, 6}}, new double[][] {{0.5, 0.25, 0.125, 1}}, 2.5);
    return new SpectralMap(
            Axis.of(-100.0 / 3, 0.1, 1234.56789012345, 5e9),
            Axis.of(1.5, 1.7000000001, 2.25),
            List.of(
                new Slice("xx", plane(0), plane(10), shared),
                new Slice("xy", plane(20), plane(30))),
            Metadata.of(SpectralUnit.ELECTRONVOLT, SignalKind.RESPONSE)
                .withStep("First step a=[b c]")
                .withStep("Second step")
                .withNotes("Sample: β-carotene\nPump: 0,5 µJ")
                .withFact(Metadata.IRF_FWHM, 87.5))
        .withTimeZero(new double[] {-10.0 / 3, 0, 7.125});
  }

  private static void assertHoldsEverything(SpectralMap found) {
    SpectralMap expected = everything();
    assertEquals(expected.delaysFs(), found.delaysFs());
    assertEquals(expected.spectral(), found.spectral());
    assertEquals(expected.metadata(), found.metadata());
    assertArrayEquals(expected.timeZeroFs(), found.timeZeroFs());
    assertEquals(List.of("xx", "xy"), found.slices().stream().map(Slice::label).toList());
    for (int i = 0; i < 4; i++) {
      Plane plane = found.slice(i / 2).planes().get(i % 2);
      for (int y = 0; y < 3; y++) {
        assertArrayEquals(plane(10 * i).row(y), plane.row(y));
        assertArrayEquals(plane(10 * i).standardError().row(y), plane.standardError().row(y));
      }
    }
    SharedErrors shared = found.slice(0).sharedErrors();
    assertArrayEquals(expected.slice(0).sharedErrors().patterns(), shared.patterns());
    assertArrayEquals(expected.slice(0).sharedErrors().amplitudes(), shared.amplitudes());
    assertEquals(2.5, shared.correlationChannels());
    assertNull(found.slice(1).sharedErrors());
  }

  private static SpectralMap open(Path file) {
    return ImageFiles.open(file, new OpenOptions()).map();
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "tr-TR"})
  void tiffKeepsEverythingWhoeverWritesOrReadsIt(String language) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Path ours = folder.resolve("ours.tif");
      Path theirs = folder.resolve("theirs.tif");
      ImageFiles.saveTiff(MapImages.toImage(everything(), "map"), ours);
      new FileSaver(MapImages.toImage(everything(), "map")).saveAsTiff(theirs.toString());
      assertHoldsEverything(open(ours));
      assertHoldsEverything(open(theirs));
      assertHoldsEverything(MapImages.toMap(new Opener().openImage(ours.toString())));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void firstVersionOfTheFormatStillOpens() throws Exception {
    assertHoldsEverything(open(Path.of(getClass().getResource("version1.tif").toURI())));
  }

  @Test
  void truncatedTiffIsRefused() throws IOException {
    Path file = folder.resolve("map.tif");
    ImageFiles.saveTiff(MapImages.toImage(everything(), "map"), file);
    byte[] whole = Files.readAllBytes(file);
    for (int length = whole.length - 1500; length > 4; length -= 997) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThrows(PumpProbeException.class, () -> open(file), length + " bytes");
    }
  }

  private static ImagePlus laboratory() {
    SpectralMap signal = Scene.laboratory(Scene.laboratoryDelays(40, 60, 20), 50).signal();
    return MapImages.toImage(
        Maps.withNoise(signal, 0.01, 0, 1)
            .mapPlanes(plane -> plane.withStandardError(Plane.of(80, 50, (x, y) -> 0.01))),
        "lab");
  }

  private static void assertStale(ImagePlus image, String edit) {
    String said =
        assertThrows(PumpProbeException.class, () -> MapImages.toMap(image), edit).getMessage();
    assertTrue(said.contains("no longer fit"), said);
  }

  @Test
  void movedPixelsAreRefusedEvenAfterAnotherEdit() {
    Map<String, Consumer<ImageProcessor>> moves =
        Map.of(
            "mirror", ImageProcessor::flipHorizontal,
            "flip", ImageProcessor::flipVertical,
            "shift in delay", pixels -> pixels.translate(1, 0),
            "shift in wavelength", pixels -> pixels.translate(0, -3),
            "rotation", pixels -> pixels.rotate(15),
            "scale in place", pixels -> pixels.scale(0.8, 1));
    moves.forEach(
        (name, move) -> {
          ImagePlus image = laboratory();
          move.accept(image.getProcessor());
          assertStale(image, name);
          image.getProcessor().multiply(-1000);
          assertStale(image, name + ", then multiplied");
        });
  }

  @Test
  void flippedMonotonicTraceIsRefused() {
    // Flipping it reverses the pixels' ranks exactly as a change of sign would.
    ImagePlus image =
        MapImages.toImage(
            Maps.of(Axis.linear(0, 990, 100), Axis.of(500), (t, w) -> Math.exp(-t / 300)), "trace");
    image.getProcessor().flipHorizontal();
    assertStale(image, "mirror");
  }

  @Test
  void editsInPlaceKeepTheAxesButDropTheErrors() {
    List<Consumer<ImageProcessor>> edits =
        List.of(
            pixels -> pixels.multiply(-1000),
            pixels -> pixels.add(3),
            ImageProcessor::smooth,
            pixels -> pixels.setf(3, 3, Float.NaN));
    for (Consumer<ImageProcessor> edit : edits) {
      ImagePlus image = laboratory();
      edit.accept(image.getProcessor());
      SpectralMap map = MapImages.toMap(image);
      assertEquals(Scene.laboratoryDelays(40, 60, 20), map.delaysFs());
      assertEquals(image.getProcessor().getf(40, 20), Maps.plane(map).get(40, 20));
      assertNull(Maps.plane(map).standardError());
    }
  }

  @Test
  void ordinaryImageNeedsADelayCalibration() {
    ImagePlus image =
        new ImagePlus("plain", new FloatProcessor(3, 2, new float[] {1, 2, 3, 4, 5, 6}));
    assertThrows(PumpProbeException.class, () -> MapImages.toMap(image));
    image.getCalibration().setXUnit("ps");
    image.getCalibration().setYUnit("nm");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().xOrigin = 1;
    image.getCalibration().pixelHeight = 10;
    image.getCalibration().yOrigin = -50;
    SpectralMap map = MapImages.toMap(image);
    assertArrayEquals(new double[] {-500, 0, 500}, map.delaysFs().toArray(), 1e-9);
    assertArrayEquals(new double[] {500, 510}, map.spectral().toArray(), 1e-9);
    assertArrayEquals(new double[] {4, 5, 6}, Maps.plane(map).row(1));
  }
}
