package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.MapBeats;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Seeds;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** Beat Map under a pump that drifts. No constant was set on these seeds. */
class DriftingPumpTest {
  private static final int CASES = 30;
  private static final double SIGMA = 18;

  /** Two decays under chirp, and a mode with a spectrum of its own or with the signal's. */
  private static SpectralMap map(
      int seed, double frequency, double own, double shaped, double drift) {
    Random random = Seeds.random(7000 + seed);
    double memory = seed % 2 == 0 ? 0.8 : 0.95;
    double lifetime = random.nextDouble(200, 800);
    double damping = random.nextDouble(300, 1500);
    Axis delays = Axis.linear(-500, 3000, 240);
    double[] pump = new double[delays.size()];
    double state = random.nextGaussian();
    for (int x = 0; x < pump.length; x++) {
      state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      pump[x] = 1 + drift * state;
    }
    SpectralMap clean =
        Maps.of(
            delays,
            Axis.linear(450, 650, 32),
            (t, w) -> {
              double tau = t - 1.5 * (w - 550);
              double wave =
                  Scene.decay(tau, damping, SIGMA) * Math.cos(frequency * Units.RAD_PER_FS * tau);
              double decays =
                  Scene.band(w, 510, 50) * Scene.decay(tau, lifetime, SIGMA)
                      + 0.6 * Scene.band(w, 600, 60) * Scene.decay(tau, 2e4, SIGMA);
              return decays * (1 + shaped * wave) + own * (w - 550) / 100 * wave;
            });
    return Maps.withNoise(clean.mapPlanes(plane -> plane.times((x, y) -> pump[x])), 0.004, 0, seed);
  }

  private static ImagePlus timed(SpectralMap map) {
    return Calls.run(FindTimeZero.class, MapImages.toImage(map, "map")).result();
  }

  private static double[] modes(PumpProbeCommand done) {
    ResultsTable table = done.tables().get("Damped modes");
    return table == null ? new double[0] : table.getColumn("frequency_cm-1");
  }

  private static boolean warns(PumpProbeCommand done, String words) {
    return done.report().stream()
        .anyMatch(line -> line.startsWith("Warning:") && line.contains(words));
  }

  @Test
  void aDriftAloneIsSeldomTakenForAMode() {
    long fooled =
        IntStream.range(0, CASES)
            .mapToObj(seed -> Calls.run(MapBeats.class, timed(map(seed, 0, 0, 0, 0.03))))
            .filter(done -> modes(done).length > 0 && !warns(done, "pump's drift"))
            .count();
    Measured.atMost(1, fooled, "drifts that pass for a mode without a warning");
  }

  @ParameterizedTest
  @CsvSource({"0.08, 0", "0, 0.15"})
  void aModeIsFoundBesideTheDrift(double own, double shaped) {
    int found = 0;
    int others = 0;
    for (int seed = 0; seed < CASES; seed++) {
      double frequency = 130 + 10 * seed;
      double[] modes =
          modes(Calls.run(MapBeats.class, timed(map(seed, frequency, own, shaped, 0.03))));
      long near =
          Arrays.stream(modes).filter(mode -> Math.abs(mode / frequency - 1) < 0.08).count();
      found += near > 0 ? 1 : 0;
      others += modes.length > near ? 1 : 0;
    }
    Measured.between(CASES - 1, CASES, found, "modes found beside a drift");
    Measured.atMost(4, others, "cases with a false mode beside the true one");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03})
  void aResponseHasItsSignalsModesAndIsWarnedOfOnlyUnderADrift(double drift) {
    ImagePlus response = Calls.run(Deconvolve.class, timed(map(2, 300, 0.08, 0, drift))).result();
    PumpProbeCommand done = Calls.run(MapBeats.class, response);
    assertEquals(1, modes(done).length);
    assertEquals(300, modes(done)[0], 3);
    assertEquals(drift > 0, warns(done, ""), done.report().toString());
  }
}
