package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

class PanelRangesTest {
  @TempDir Path folder;

  @Test
  void aRangeShowsTheSameDelaysInAMapAndInTracesThatCountFromTimeZero() throws IOException {
    SpectralMap late =
        Maps.withNoise(
            Maps.of(
                Axis.linear(7000, 15_000, 201),
                Axis.linear(500, 600, 11),
                (t, w) -> Scene.decay(t - 9000, 1500, 60)),
            0.01,
            0,
            1);
    ImagePlus timed = Calls.run(FindTimeZero.class, MapImages.toImage(late, "map")).result();
    Plot traces =
        Calls.run(FitDecays.class, timed, "components", 1).plots().stream()
            .filter(plot -> plot.getTitle().startsWith("Traces"))
            .findFirst()
            .orElseThrow();
    Path file = folder.resolve("f.svg");
    ImagePlus panel = new ImagePlus();
    panel.setProperty(Plot.PROPERTY_KEY, traces);
    MakeFigure figure =
        (MakeFigure)
            new OptionSet(MakeFigure.class)
                .create(
                    Map.of("path", file.toString(), "delay_from", "7.9ps", "delay_to", "13.1ps"),
                    timed);
    figure.addPanels(List.of(panel));
    figure.run();
    List<String> texts =
        Pattern.compile(">([^<]+)</text>")
            .matcher(Files.readString(file))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertTrue(
        texts.containsAll(List.of("Delay (ps)", "8", "12", "Delay after time zero (ps)", "2", "4")),
        texts.toString());
    assertEquals(1, Collections.frequency(texts, "12"));
  }
}
