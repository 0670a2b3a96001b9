package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.spectra.Axis;
import pumpprobe.testing.DelayNoise;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** Noise that is correlated along delay, under a field and under an IRF with a given start. */
class CorrelatedNoiseTest {
  private static final int DRAWS = 6;
  private static final Scene DIMER = Scene.dimer();
  private static final Scene LABORATORY = Scene.laboratory(Scene.laboratoryDelays(20, 150, 60), 80);

  private static void check(
      Scene scene, DelayNoise noise, Method method, double gain, String name) {
    double sd = 0.01 * Maps.plane(scene.signal()).present().map(Math::abs).max().orElseThrow();
    Scene.Score score =
        scene.score(method, DRAWS, seed -> noise.addTo(scene.signal(), sd, 7000 + seed));
    String title = method.label() + ", " + name + ", " + noise;
    Measured.between(0.90, 0.99, score.coverage(), title + ", coverage");
    Measured.atLeast(gain, score.improvement(), title);
  }

  @ParameterizedTest
  @CsvSource({
    "dimer, AUTOREGRESSIVE, 32, 6.2",
    "dimer, BOXCAR_3, 30, 5.2",
    "dimer, BOXCAR_5, 27, 4.8",
    "dimer, SHIFTED, 49, 9",
    "dimer, UPSAMPLED, 26, 2.8",
    "IRF and chirp, AUTOREGRESSIVE, 10.7, 6.2",
    "IRF and chirp, BOXCAR_3, 21, 6.9",
    "IRF and chirp, BOXCAR_5, 15.5, 4.7",
    "IRF and chirp, SHIFTED, 28, 7.9",
    "IRF and chirp, UPSAMPLED, 8.1, 3"
  })
  void intervalsHoldAndTheGainIsReal(String name, DelayNoise noise, double joint, double twoStage) {
    Scene scene = name.equals("dimer") ? DIMER : LABORATORY;
    check(scene, noise, Method.JOINT, joint, name);
    check(scene, noise, Method.TWO_STAGE, twoStage, name);
  }

  @Test
  void theNoiseIsMeasuredAtItsTrueSize() {
    ErrorModel errors =
        Measurement.of(DelayNoise.AUTOREGRESSIVE.addTo(LABORATORY.signal(), 0.01, 7100), 0)
            .errors();
    assertEquals(0.75, errors.alongDelay().neighbours(), 0.06);
    assertEquals(0.01, Robust.median(Vectors.of(80, y -> errors.total(y)[100])), 0.001);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1e-3, 0", "1e-2, 0", "1e-2, 0.95"})
  void aSignalOfManyComponentsIsNotTakenForSuchNoise(double sd, double acrossChannels) {
    for (Scene scene :
        List.of(
            Scene.wavePacket(),
            LABORATORY,
            Scene.laboratory(Axis.linear(-1000, 2000, 151), 20),
            Scene.laboratory(Axis.linear(-1000, 2000, 151), 30))) {
      assertTrue(
          Measurement.of(Maps.withNoise(scene.signal(), sd, acrossChannels, 7200), 0)
              .between(scene.startFs(), 1e9)
              .errors()
              .alongDelay()
              .isWhite(),
          () -> scene.signal().height() + " channels");
    }
  }

  @Test
  void inTooFewChannelsItIsWarnedOf() {
    Scene few = Scene.laboratory(Scene.laboratoryDelays(20, 150, 60), 10);
    List<String> warnings =
        few.deconvolve(DelayNoise.AUTOREGRESSIVE.addTo(few.signal(), 0.01, 7300), Method.JOINT)
            .metadata()
            .warnings();
    assertTrue(
        warnings.stream().anyMatch(line -> line.contains("errors are too small")),
        warnings::toString);
  }
}
