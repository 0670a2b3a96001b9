package pumpprobe.fiji.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.internal.Seeds;
import pumpprobe.spectra.Plane;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;

/** The colour scale ends at the signal's size, whatever else a map holds. */
class ColourLimitTest {
  private static final int DELAYS = 120;
  private static final int CHANNELS = 100;

  /** A band of height 1 at channel 80, which rises at delay 20 and decays. */
  private static double signal(int x, int y) {
    return x < 20 ? 0 : Math.exp(-Math.pow((y - 80) / 8.0, 2) - (x - 20) / 80.0);
  }

  @Test
  void deadChannelsDoNotBlankTheImage() {
    Path file = Path.of("src/test/resources/pumpprobe/faults/dead_channels.csv");
    ImagePlus image = Calls.run(OpenData.class, null, "path", file).result();
    assertEquals(0.05, Colours.limit(Maps.plane(MapImages.toMap(image))), 0.005);
    assertEquals(0.05, image.getDisplayRangeMax(), 0.005);
  }

  @ParameterizedTest
  @CsvSource({
    "noise, 1",
    "noise, 65",
    "wild, 5",
    "wild, 65",
    "drifting, 5",
    "drifting, 65",
    "stuck, 65",
    "offset, 65",
    "sparse, 30",
    "spikes, 100",
    "bad delay, 100"
  })
  void faultyChannelsDoNotSetIt(String fault, int count) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = Seeds.random(seed);
      double[] drift = new double[CHANNELS];
      Plane.Pixels damage =
          (x, y) -> {
            double noise = random.nextGaussian();
            drift[y] = 0.75 * drift[y] + noise;
            return switch (fault) {
              case "noise" -> 1000 * noise;
              case "wild" -> 3 * noise / random.nextGaussian();
              case "drifting" -> 30 * drift[y];
              case "stuck" -> 40 - signal(x, y);
              case "offset" -> 40 + y + 0.02 * noise;
              case "sparse" -> random.nextInt(8) == 0 ? 50 * noise : Double.NaN;
              case "spikes" -> (random.nextInt(50) == 0 ? 500 : 0.02) * noise;
              default -> (x == 50 ? 500 : 0.02) * noise;
            };
          };
      Plane plane =
          Plane.of(
              DELAYS,
              CHANNELS,
              (x, y) ->
                  signal(x, y) + (y < count ? damage.at(x, y) : 0.02 * random.nextGaussian()));
      assertEquals(1, Colours.limit(plane), 0.1, "seed " + seed);
    }
  }

  @Test
  void offsetOfAFewLiveChannelsDoesNotSetIt() {
    assertEquals(
        1,
        Colours.limit(Plane.of(DELAYS, CHANNELS, (x, y) -> signal(x, y) + (y / 3 == 25 ? 30 : 0))),
        0.1);
  }

  @Test
  void narrowBandSetsIt() {
    Random random = Seeds.random(0);
    Plane plane =
        Plane.of(
            DELAYS,
            CHANNELS,
            (x, y) -> signal(x, 80 + 4 * (y - 50)) + 0.01 * random.nextGaussian());
    assertEquals(1, Colours.limit(plane), 0.1);
  }

  @Test
  void fastBeatIsNoNoise() {
    Plane plane =
        Plane.of(
            DELAYS,
            CHANNELS,
            (x, y) -> Math.exp(-Math.pow((y - 50) / 25.0, 2)) * Math.cos(0.7 * x));
    assertEquals(1, Colours.limit(plane), 0.25);
  }

  @Test
  void noiseAloneFillsTheScale() {
    Random random = Seeds.random(0);
    Plane plane = Plane.of(DELAYS, CHANNELS, (x, y) -> (y < 50 ? 1000 : 1) * random.nextGaussian());
    // About 95% of the lit channels' noise lies within the scale.
    assertEquals(2, Colours.limit(plane), 0.6);
  }
}
