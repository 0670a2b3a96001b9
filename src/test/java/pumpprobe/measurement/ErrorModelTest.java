package pumpprobe.measurement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;

/** The model against noise that is drawn as its definition says. */
class ErrorModelTest {
  private static final int WIDTH = 12;
  private static final int HEIGHT = 8;
  private static final int DRAWS = 4000;
  private static final double MEMORY = 0.6;
  private static final double SHARED_VARIANCE = 9;

  private static double sd(int y) {
    return 1 + 0.1 * y;
  }

  private static double pattern(int y) {
    return (y < 6 ? 1 : -1) / Math.sqrt(HEIGHT);
  }

  private static ErrorModel model() {
    return ErrorModel.of(
        Dense.of(HEIGHT, y -> Vectors.of(WIDTH, x -> sd(y))),
        HEIGHT,
        List.of(
            new ErrorModel.Factor(
                Vectors.of(HEIGHT, ErrorModelTest::pattern),
                Vectors.of(WIDTH, x -> SHARED_VARIANCE))),
        DelayCorrelation.of(MEMORY));
  }

  private static double[] series(Random random) {
    double[] series = new double[WIDTH];
    Arrays.setAll(
        series,
        x ->
            x == 0
                ? random.nextGaussian()
                : MEMORY * series[x - 1] + Math.sqrt(1 - MEMORY * MEMORY) * random.nextGaussian());
    return series;
  }

  private static List<double[][]> draws() {
    Random random = Seeds.random(1);
    return Stream.generate(
            () -> {
              double[] shared = series(random);
              return Dense.of(
                  HEIGHT,
                  y -> {
                    double[] own = series(random);
                    return Vectors.of(
                        WIDTH,
                        x ->
                            sd(y) * (own[x] + pattern(y) * Math.sqrt(SHARED_VARIANCE) * shared[x]));
                  });
            })
        .limit(DRAWS)
        .toList();
  }

  private static double mean(List<double[][]> draws, ToDoubleFunction<double[][]> value) {
    return draws.stream().mapToDouble(value).average().orElseThrow();
  }

  private static void assertWhite(List<double[][]> white, int[][] pixels) {
    for (int[] a : pixels) {
      for (int[] b : pixels) {
        assertEquals(
            Arrays.equals(a, b) ? 1 : 0, mean(white, d -> d[a[0]][a[1]] * d[b[0]][b[1]]), 0.08);
      }
    }
  }

  @Test
  void whitenedNoiseIsIndependentAndOfUnitSize() {
    assertWhite(
        draws().stream().map(model()::whiten).toList(),
        new int[][] {{0, 0}, {0, 1}, {1, 1}, {7, 1}, {7, 2}, {3, 11}});
  }

  @Test
  void scaledAndSelectedErrorsWhitenScaledAndSelectedNoise() {
    int[] rows = {1, 2, 6};
    int[] columns = {4, 5, 6};
    double[] factors = {2, -3, 0.5};
    ErrorModel changed = model().select(columns, rows).scale(factors);
    assertWhite(
        draws().stream()
            .map(
                d ->
                    changed.whiten(
                        Dense.of(
                            3,
                            i -> Vectors.scaled(factors[i], Vectors.select(d[rows[i]], columns)))))
            .toList(),
        new int[][] {{0, 0}, {1, 0}, {2, 0}, {1, 1}, {2, 2}});
  }

  @Test
  void aMissingPixelStaysMissingAndSpoilsNoOther() {
    double[][] noise = draws().get(0);
    noise[2][5] = Double.NaN;
    double[][] white = model().whiten(noise);
    assertTrue(Double.isNaN(white[2][5]));
    assertEquals(
        WIDTH * HEIGHT - 1, Stream.of(white).mapToInt(line -> Gaps.present(line).length).sum());
  }

  @Test
  void binsErrAsTheMeansOfTheNoiseDo() {
    List<int[]> columns =
        List.of(new int[] {0}, new int[] {1, 2, 3}, IntStream.range(4, 12).toArray());
    List<int[]> rows = List.of(new int[] {0, 1, 2, 3}, new int[] {4, 5, 6, 7});
    ErrorModel binned = model().bin(columns, rows);
    List<double[][]> draws = draws();
    for (int y = 0; y < rows.size(); y++) {
      for (int x = 0; x < columns.size(); x++) {
        int[] row = rows.get(y);
        int[] column = columns.get(x);
        double variance =
            mean(
                draws,
                d ->
                    Math.pow(
                        Robust.mean(
                            Vectors.of(
                                row.length, i -> Robust.mean(Vectors.select(d[row[i]], column)))),
                        2));
        assertEquals(1, binned.total(y)[x] / Math.sqrt(variance), 0.04);
      }
    }
  }

  @Test
  void aResponseWithoutErrorsHasUnknownOnesThroughEveryOperation() {
    SpectralMap signal =
        Maps.withNoise(
            Maps.of(Axis.linear(0, 990, 100), Axis.linear(500, 530, 4), (t, w) -> 1), 0.02, 0, 1);
    assertEquals(0.02, Measurement.of(signal, 0).errors().total(1)[50], 0.003);
    ErrorModel lost =
        Measurement.of(signal.withMetadata(signal.metadata().withKind(SignalKind.RESPONSE)), 0)
            .errors();
    assertFalse(lost.isKnown());
    assertFalse(
        lost.select(new int[] {0, 1}, new int[] {0, 1})
            .scale(new double[] {2, 2})
            .bin(List.of(new int[] {0, 1}), List.of(new int[] {0, 1}))
            .isKnown());
  }

  @Test
  void aRangeOfDelaysCountsFromEachChannelsTimeZero() {
    SpectralMap map =
        Maps.of(Axis.linear(0, 40, 5), Axis.of(500, 510), (t, w) -> t)
            .withTimeZero(new double[] {0, 20});
    double[][] lines = Measurement.of(map, 0).between(0, 10).traces().lines();
    assertArrayEquals(new int[] {0, 1}, Gaps.present(lines[0]));
    assertArrayEquals(new int[] {2, 3}, Gaps.present(lines[1]));
  }
}
