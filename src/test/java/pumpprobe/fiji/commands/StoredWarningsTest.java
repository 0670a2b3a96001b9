package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;

/** A warning in any command's report stays with its images. */
class StoredWarningsTest {
  private static final String EARLY = "Warning: steps of 2 µs, \"coarse\"; give fwhm=90 | start.";
  private static final String LATE = "Warning: 50% of the pixels are missing.";
  private static final SpectralMap MAP =
      Maps.of(Axis.of(0, 10, 30), Axis.of(500, 510), (t, w) -> t + w)
          .mapPlanes(plane -> plane.withStandardError(plane))
          .withTimeZero(new double[] {1, 2});

  /** A command that does nothing to store its warnings, and logs one after making its images. */
  @Plugin(type = Command.class, label = "Careless", visible = false)
  public static final class Careless extends PumpProbeCommand {
    @Override
    void execute(Progress progress) {
      report().addAll(List.of("A remark.", EARLY));
      setResult(MAP, "result");
      addImage(MAP, "further");
      images().add(new ImagePlus("picture", new FloatProcessor(2, 2)));
      report().addAll(List.of(LATE, LATE));
    }
  }

  private static void assertWarned(ImagePlus image) {
    assertEquals(List.of(EARLY, LATE), MapImages.toMap(image).metadata().warnings());
    assertShown(image);
  }

  private static void assertShown(ImagePlus image) {
    assertEquals(
        List.of(EARLY, LATE),
        image.getInfoProperty().lines().filter(line -> line.contains("Warning")).toList());
  }

  @Test
  void everyImageOfTheCommandHoldsThem() {
    PumpProbeCommand command = Calls.run(Careless.class, null);
    assertWarned(command.result());
    assertWarned(command.images().get(0));
    assertShown(command.images().get(1));
    SpectralMap map = MapImages.toMap(command.result());
    assertNotNull(Maps.plane(map).standardError());
    assertEquals(2, map.timeZeroFs()[1]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "csv", "ascii", "ufs"})
  void theySurviveALaterStepAndSaving(String format, @TempDir Path folder) {
    ImagePlus warned = Calls.run(Careless.class, null).result();
    Path file = folder.resolve("map." + format);
    Calls.run(SaveData.class, Calls.run(AddNoise.class, warned).result(), "path", file);
    assertWarned(Calls.run(OpenData.class, null, "path", file).result());
  }

  @Test
  void soundResultHasNone() {
    ImagePlus noisy = Calls.run(AddNoise.class, MapImages.toImage(MAP, "map")).result();
    assertFalse(noisy.getInfoProperty().contains("Warning"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aBeatDoesNotPassForTheRiseOfAScanThatStartsLate(int seed) {
    ImagePlus dimer = Calls.run(Simulate.class, null, "noise", 0.01, "seed", seed).result();
    String said;
    try {
      said = String.join("\n", Calls.run(FindTimeZero.class, dimer).report());
    } catch (PumpProbeException e) {
      said = e.getMessage();
    }
    assertTrue(said.contains("flat stretch before"), said);
  }
}
