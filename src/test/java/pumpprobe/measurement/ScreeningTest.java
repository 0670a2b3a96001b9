package pumpprobe.measurement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.testing.Scene;

/** What is left out of a map, and what is not. */
class ScreeningTest {
  private static double[][] traces(Plane.Pixels signal) {
    Random random = new Random(1);
    return Dense.of(20, y -> Vectors.of(200, x -> signal.at(x, y) + 0.005 * random.nextGaussian()));
  }

  private static double emission(int x, int y) {
    return Scene.band(y, 10, 4) * Scene.decay(x - 40, 80, 4);
  }

  private static Screening screen(double[][] traces) {
    return Screening.of(traces, Axis.linear(0, 1000, traces[0].length));
  }

  @Test
  void aSoundMapWithAOnePixelArtefactLosesNothing() {
    assertEquals(
        0, screen(traces((x, y) -> emission(x, y) + (x == 36 + y / 4 ? 2 : 0))).lostShare());
  }

  @Test
  void exactZerosAndPlateausOfANoiseFreeMapStay() {
    assertEquals(
        0, screen(Dense.of(20, y -> Vectors.of(200, x -> x < 40 || y < 3 ? 0 : y))).lostShare());
  }

  @Test
  void aDeadChannelAndAWildPixelGo() {
    double[][] traces = traces(ScreeningTest::emission);
    Arrays.fill(traces[3], 0.2);
    traces[12][150] += 0.3;
    Screening screening = screen(traces);
    assertArrayEquals(new int[] {3}, screening.dead());
    assertArrayEquals(new int[][] {{12, 150}}, screening.wild().toArray(int[][]::new));
    assertEquals(201 / 4000.0, screening.lostShare(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pixelsBeyondTheDetectorsRangeGoWhetherTheyClipOrWrap(boolean wraps) {
    double[][] truth = traces(ScreeningTest::emission);
    double[][] read =
        Dense.of(
            20,
            y -> Arrays.stream(truth[y]).map(v -> v < 0.7 ? v : wraps ? v - 0.7 : 0.7).toArray());
    Screening screening = screen(read);
    for (int y = 9; y <= 11; y++) {
      for (int x = 0; x < 200; x++) {
        assertTrue(truth[y][x] < 0.7 || Double.isNaN(screening.lines()[y][x]), x + ", " + y);
        assertTrue(truth[y][x] > 0.67 || !Double.isNaN(screening.lines()[y][x]), x + ", " + y);
      }
    }
  }
}
