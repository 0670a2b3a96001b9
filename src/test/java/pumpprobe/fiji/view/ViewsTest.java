package pumpprobe.fiji.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;

/** The axes, cuts and figures that values are read from. */
class ViewsTest {
  private static final Axis DELAYS = Axis.linear(0, 1000, 11);
  private static final Axis WAVELENGTHS = Axis.linear(500, 600, 3);
  private static final SpectralMap RAMP = withPixels((x, y) -> DELAYS.get(x));

  private static SpectralMap withPixels(Plane.Pixels pixels) {
    return Maps.plus(Maps.of(DELAYS, WAVELENGTHS, (first, second) -> 0), pixels);
  }

  @Test
  void linearPartIsAsLongAsOneDecade() {
    Scale scale = new Scale(0, 100_000, 1000);
    assertEquals(1 / 3.0, scale.fraction(1000), 1e-12);
    assertEquals(2 / 3.0, scale.fraction(10_000), 1e-12);
    assertEquals(31_000, scale.valueAt(scale.fraction(31_000)), 1e-6);
    assertArrayEquals(new double[] {0, 500, 1000, 10_000, 100_000}, scale.ticks(9), 1e-9);
  }

  @Test
  void shortLogarithmicPartIsLabelled() {
    assertArrayEquals(new double[] {0, 500, 1000, 2000}, new Scale(0, 3000, 1000).ticks(9), 1e-9);
  }

  @Test
  void onlyGrowingStepsBreakTheAxis() {
    assertEquals(Double.POSITIVE_INFINITY, Scale.automaticBreak(DELAYS));
    Axis growing = Axis.of(Vectors.of(90, i -> i <= 50 ? 20 * i : 1000 * Math.pow(1.2, i - 50)));
    assertEquals(1000, Scale.automaticBreak(growing));
  }

  @Test
  void spectrumCountsFromEachChannelsTimeZero() {
    SpectralMap chirped = RAMP.withTimeZero(new double[] {0, 130, 900});
    assertArrayEquals(
        new double[] {250, 380, Double.NaN},
        Cuts.spectrumAt(chirped, Maps.plane(chirped), 250),
        1e-9);
  }

  @Test
  void figureHasLongWavelengthsAtTheTop() {
    SpectralMap map = withPixels((x, y) -> y == 1 ? Double.NaN : y - 1);
    BufferedImage picture =
        MapFigure.of(map, Maps.plane(map), "").within(Ranges.NONE, 1.0, "").picture(600, 400, 12);
    assertEquals(Colours.diverging(1).getRGB(), picture.getRGB(280, 60));
    assertEquals(Colours.MISSING.getRGB(), picture.getRGB(280, 185));
    assertEquals(Colours.diverging(-1).getRGB(), picture.getRGB(280, 310));
  }

  @Test
  void explorerNoticesAnEditedMap() {
    ImageProcessor pixels = MapImages.pixels(Maps.plane(RAMP));
    assertTrue(Explorer.shows(pixels, Maps.plane(RAMP), 4, 1));
    pixels.multiply(1000);
    assertFalse(Explorer.shows(pixels, Maps.plane(RAMP), 4, 1));
  }

  @Test
  void dialogNamesThePlaneOnDisplay() {
    Slice slice = new Slice("", Maps.plane(RAMP), Maps.plane(RAMP));
    ImagePlus image = MapImages.toImage(RAMP.withSlices(List.of(slice, slice, slice)), "stack");
    image.setPosition(2, 3, 1);
    PumpProbeCommand command =
        (PumpProbeCommand) new OptionSet(FitDecays.class).create(Map.of(), image);
    assertEquals(Map.of("channel", "dispersive", "slice", "3"), command.suggestions());
  }
}
