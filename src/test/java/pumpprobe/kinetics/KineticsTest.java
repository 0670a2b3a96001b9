package pumpprobe.kinetics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.deconvolution.Method;
import pumpprobe.exciton.Detection;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** The global fit, the beat map and the SVD on maps whose contents are known. */
class KineticsTest {
  private static final double[] LIFETIMES = {300, 4000, 60_000};
  private static final Axis DELAYS = Scene.laboratoryDelays(25, 100, 95);
  private static final Axis WAVELENGTHS = Axis.linear(420, 720, 61);

  private static double spectrum(int k, double w) {
    return new double[] {0.6, -1, 0.5}[k] * Scene.band(w, 480 + 90 * k, 45);
  }

  private static SpectralMap decays() {
    return Maps.of(
        DELAYS,
        WAVELENGTHS,
        (t, w) ->
            IntStream.range(0, 3)
                .mapToDouble(k -> spectrum(k, w) * Scene.decay(t, LIFETIMES[k], 0))
                .sum());
  }

  private static Window window(SpectralMap map, double from) {
    return new Window(map, 0, false, from, null);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.95})
  void threeLifetimesComeBackWithinTheirErrors(double correlation) {
    int draws = 30;
    double inside = 0;
    double widest = 0;
    for (int seed = 0; seed < draws; seed++) {
      Table found =
          GlobalFit.of(
                  window(Maps.withNoise(decays(), 0.02, correlation, seed), 0),
                  3,
                  new double[0],
                  false,
                  Progress.NONE)
              .lifetimes();
      for (int k = 0; k < 3; k++) {
        double error = found.numbers("standard_error_fs")[k];
        inside += Math.abs(found.numbers("lifetime_fs")[k] - LIFETIMES[k]) <= 1.96 * error ? 1 : 0;
        widest = Math.max(widest, error / LIFETIMES[k]);
      }
    }
    Measured.atLeast(
        correlation == 0 ? 0.95 : 0.91,
        inside / (3 * draws),
        "lifetimes within their 95% intervals, channels correlated at " + correlation);
    Measured.atMost(0.1, widest, "largest relative standard error of a lifetime");
  }

  @Test
  void associatedSpectraFollowTheSequentialModel() {
    Table spectra =
        GlobalFit.of(
                window(Maps.withNoise(decays(), 1e-5, 0, 1), 0),
                3,
                new double[0],
                false,
                Progress.NONE)
            .spectra();
    for (int y = 0; y < WAVELENGTHS.size(); y++) {
      double w = WAVELENGTHS.get(y);
      assertEquals(spectrum(1, w), spectra.numbers("das_2")[y], 1e-3);
      assertEquals(
          spectrum(0, w) + spectrum(1, w) + spectrum(2, w), spectra.numbers("eas_1")[y], 1e-3);
      assertEquals(
          spectrum(2, w) * (1 - 300 / 60_000.0) * (1 - 4000 / 60_000.0),
          spectra.numbers("eas_3")[y],
          1e-3);
    }
  }

  @Test
  void aSurplusLifetimeIsWarnedOf() {
    for (int seed = 0; seed < 6; seed++) {
      String report =
          GlobalFit.of(
                  window(Maps.withNoise(decays(), 0.02, 0, seed), 0),
                  4 + seed % 2,
                  new double[0],
                  false,
                  Progress.NONE)
              .report()
              .toString();
      assertTrue(report.contains("do not determine"), report);
    }
  }

  private static int strongest(BeatMap beats) {
    double[] amplitudes = beats.spectrum().numbers("amplitude");
    return IntStream.range(0, amplitudes.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> amplitudes[i]))
        .orElseThrow();
  }

  /** Under disorder, members with a small gap dephase last, so the ensemble's beat lies lower. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 40})
  void theDimerBeatsAtItsExcitonGap(double disorder) {
    // The gap is √(162² + 240²); the Fourier transform of the disordered NumPy state peaks at 250.
    double expected = disorder == 0 ? Math.hypot(162, 240) : 250;
    Scene dimer = Scene.of(ModelFile.load("dimer").withDisorder(disorder), 12800, 0);
    BeatMap beats =
        BeatMap.of(
            window(
                dimer.deconvolve(Detection.withNoise(dimer.signal(), 0.01, 1), Method.JOINT), 50),
            2,
            null,
            400,
            Progress.NONE);
    Measured.between(
        expected - (disorder == 0 ? 2 : 6),
        expected + 2,
        beats.spectrum().numbers("frequency_cm-1")[strongest(beats)],
        "the dimer's strongest beat at a disorder of " + disorder);
  }

  @Test
  void aBeatOnUnevenDelaysGivesItsAmplitudeAndPhase() {
    Random random = new Random(1);
    SpectralMap map =
        Maps.of(
            Axis.of(Vectors.of(200, i -> 12 * i + 9 * random.nextDouble())),
            WAVELENGTHS,
            (t, w) -> Math.exp(-t / 900) + 0.1 * Math.cos(200 * Units.RAD_PER_FS * t + 0.7));
    BeatMap beats =
        BeatMap.of(window(Maps.withNoise(map, 1e-3, 0, 1), 0), 1, 500.0, 1000, Progress.NONE);
    int peak = strongest(beats);
    assertEquals(200, beats.spectrum().numbers("frequency_cm-1")[peak], 0.6);
    assertEquals(0.1, Maps.plane(beats.amplitude()).get(peak, 30), 0.003);
    assertEquals(0.7, Maps.plane(beats.phase()).get(peak, 30), 0.12);
  }

  @Test
  void threeComponentsGiveThreeSingularValuesAboveTheNoise() {
    Window window = window(Maps.withNoise(decays(), 0.001, 0, 1), 0);
    double[] values = SingularVectors.of(window, 3, false).values().numbers("singular_value");
    assertTrue(values[2] > 50 * values[3]);
    // The largest singular value of noise is near σ (√rows + √columns).
    assertEquals(1, values[3] / (0.001 * (Math.sqrt(61) + Math.sqrt(155))), 0.1);
  }
}
