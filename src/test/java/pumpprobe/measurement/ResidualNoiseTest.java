package pumpprobe.measurement;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.testing.Laboratory;

/** Noise of a known kind, read back from a residual. */
class ResidualNoiseTest {
  private static final double[][] FLAT = Dense.of(60, i -> Vectors.of(300, x -> 1));

  @ParameterizedTest
  @CsvSource({"0, 1", "0.5, 3", "0.75, 7"})
  void anAutoregressionGivesItsLongRunVariance(double correlation, double longRun) {
    Random random = new Random(1);
    ResidualNoise noise =
        ResidualNoise.of(
            Dense.of(60, i -> Laboratory.wandering(300, correlation, random)), FLAT, 0);
    assertEquals(longRun, noise.correlation().longRunVariance(), 0.2 * longRun);
    assertEquals(1, Robust.mean(Vectors.of(60, i -> noise.sd()[i][150])), 0.05);
  }

  @Test
  void whiteningLeavesIndependentUnitNoise() {
    double[] series = Laboratory.wandering(50_000, 0.75, new Random(2));
    DelayCorrelation.of(0.75, 0.5625).whiten(series, Vectors.indices(series.length));
    assertEquals(1, Vectors.dot(series, series) / series.length, 0.03);
    assertEquals(
        0, Vectors.dot(Arrays.copyOfRange(series, 1, series.length), series) / series.length, 0.02);
  }

  @Test
  void countingNoiseIsTheRootOfTheSignal() {
    Random random = new Random(3);
    double[][] counts =
        Dense.of(60, i -> Vectors.of(300, x -> x < 50 ? 0 : 200.0 * (i + 1) * Math.exp(-x / 70.0)));
    ResidualNoise noise =
        ResidualNoise.of(
            Dense.of(
                60,
                i -> Vectors.of(300, x -> Math.sqrt(25 + counts[i][x]) * random.nextGaussian())),
            counts,
            0);
    for (int x : new int[] {20, 60, 250}) {
      assertEquals(
          1,
          Robust.mean(Vectors.of(60, i -> noise.sd()[i][x] / Math.sqrt(25 + counts[i][x]))),
          0.12);
    }
  }
}
