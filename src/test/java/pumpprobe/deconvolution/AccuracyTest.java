package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;
import pumpprobe.tomography.Tomography;
import pumpprobe.tomography.TomographySettings;

/** Accuracy and coverage, as means over noise draws. */
class AccuracyTest {
  private static final int DRAWS = 20;
  private static final Scene DIMER = Scene.dimer();

  /** The documented coverage, to within a percent, and never outside 90 to 99%. */
  private static void covers(double documented, Scene.Score score, String name) {
    Measured.between(
        Math.max(0.90, documented - 0.01),
        Math.min(0.99, documented + 0.01),
        score.coverage(),
        name + ", coverage");
  }

  private static void improves(double documented, Scene.Score score, String name) {
    Measured.atLeast(0.97 * documented, score.improvement(), name);
  }

  @ParameterizedTest
  @CsvSource({"1e-2, 78, 0.97", "1e-3, 315, 0.96"})
  void jointOnThePapersDimer(double noise, double improvement, double coverage) {
    Scene.Score score = DIMER.score(Method.JOINT, DRAWS, noise);
    improves(improvement, score, "joint, dimer at " + noise);
    covers(coverage, score, "joint, dimer at " + noise);
  }

  @Test
  void twoStageOnThePapersDimer() {
    Scene.Score score = DIMER.score(Method.TWO_STAGE, DRAWS, 1e-2);
    improves(10.7, score, "two-stage, dimer");
    covers(0.98, score, "two-stage, dimer");
  }

  @Test
  void twoStageOnTheReferenceDrawGivesTheState() {
    SpectralMap noisy = Data.reference("dimer_signal_noisy", SignalKind.HETERODYNE);
    SpectralMap truth = Data.reference("dimer_response", SignalKind.RESPONSE);
    SpectralMap response = DIMER.deconvolve(noisy, Method.TWO_STAGE);
    Measured.atLeast(
        9.5,
        Maps.squaredError(DIMER.deconvolve(noisy, Method.NAIVE), truth)
            / Maps.squaredError(response, truth),
        "two-stage, reference draw");
    double[] fidelity =
        Tomography.run(
                response,
                Ensemble.of(ModelFile.load("dimer")),
                new TomographySettings().fit(TomographySettings.Fit.PEAKS),
                Progress.NONE)
            .fidelity(Models.referenceStates("dimer_state"));
    Measured.atLeast(
        0.995,
        Arrays.stream(fidelity).min().orElseThrow(),
        "peaks, reference draw, worst fidelity");
    Measured.atLeast(
        0.998,
        Arrays.stream(fidelity).average().orElseThrow(),
        "peaks, reference draw, mean fidelity");
  }

  @ParameterizedTest
  @CsvSource({
    "chirped, 3, 81, 5.9, 0.96",
    "trimer, 3, 111, 27, 0.96",
    "fmo, 3, 37, 12, 0.91",
    "wave packet, 1, 6.3, 5.4, 0.95"
  })
  void jointBeatsTwoStageElsewhere(
      String name, double target, double jointGain, double twoStageGain, double coverage) {
    Scene scene =
        switch (name) {
          case "chirped" -> Scene.of(ModelFile.load("dimer"), 12800, 400);
          case "trimer" -> Scene.of(Scene.trimer(), 12800, 0);
          case "fmo" -> Scene.of(ModelFile.load("fmo"), 12400, 0);
          default -> Scene.wavePacket();
        };
    Scene.Score joint = scene.score(Method.JOINT, DRAWS, 1e-2);
    Scene.Score twoStage = scene.score(Method.TWO_STAGE, DRAWS, 1e-2);
    improves(jointGain, joint, "joint, " + name);
    improves(twoStageGain, twoStage, "two-stage, " + name);
    covers(coverage, joint, "joint, " + name);
    Measured.atLeast(
        target,
        twoStage.squaredError() / joint.squaredError(),
        name + ", two-stage's squared error over joint's");
  }

  @ParameterizedTest
  @CsvSource({"JOINT, 69", "TWO_STAGE, 10.6"})
  void theAbsorptivePartIsEnough(Method method, double target) {
    Scene.Score score =
        DIMER
            .absorptive()
            .score(
                method,
                DRAWS,
                seed -> Detection.absorptiveOnly(Detection.withNoise(DIMER.signal(), 1e-2, seed)));
    improves(target, score, method.label() + ", absorptive only");
  }

  @ParameterizedTest
  @CsvSource({"0.7", "0.95"})
  void intervalsHoldUnderCorrelatedNoise(double correlation) {
    covers(
        0.986,
        DIMER.score(
            Method.JOINT, DRAWS, seed -> Maps.withNoise(DIMER.signal(), 0.006, correlation, seed)),
        "joint, channels correlated at " + correlation);
  }

  @Test
  void aChirpedLaboratoryMapUnderAnIrf() {
    Scene scene = Scene.laboratory(Scene.laboratoryDelays(20, 150, 60), 80);
    Scene.Score joint =
        scene.score(Method.JOINT, DRAWS, seed -> Maps.withNoise(scene.signal(), 0.01, 0, seed));
    Measured.atLeast(30, joint.improvement(), "joint, IRF and chirp");
    Measured.between(0.90, 0.99, joint.coverage(), "joint, IRF and chirp, coverage");
    Scene.Score shared =
        scene.score(Method.JOINT, DRAWS, seed -> Maps.withNoise(scene.signal(), 0.01, 0.9, seed));
    Measured.between(
        0.90,
        0.99,
        shared.coverage(),
        "joint, IRF and chirp, channels correlated at 0.9, coverage");
  }

  @Test
  void aBeatAddedToPhotosystemOneComesBack() throws IOException {
    SpectralMap map = Data.lab("syn");
    double omega = 2 * Math.PI / 200;
    double sigma = 120 / Units.FWHM_PER_SIGMA;
    double height = 0.05 * Maps.plane(map).present().map(Math::abs).max().orElseThrow();
    double blurred = Math.exp(-Math.pow(omega * sigma, 2) / 2);
    assertEquals(0.28, blurred, 0.005);
    Deconvolution deconvolution = new Deconvolution(Irf.gaussian(120), null);
    Function<SpectralMap, SpectralMap> response =
        signal -> deconvolution.run(signal, Method.JOINT, Tuning.DEFAULT, Progress.NONE).result();
    SpectralMap without = response.apply(map);
    for (double width : new double[] {8, 1e9}) {
      Plane.Pixels beat =
          (x, y) ->
              height
                  * Scene.band(map.spectral().get(y), 690, width)
                  * Math.cos(omega * map.delaysFs().get(x));
      SpectralMap with = response.apply(Maps.plus(map, (x, y) -> blurred * beat.at(x, y)));
      double along = 0;
      double norm = 0;
      for (int x : map.delaysFs().indicesBetween(300, 1500)) {
        for (int y = 0; y < map.height(); y++) {
          along += beat.at(x, y) * (Maps.plane(with).get(x, y) - Maps.plane(without).get(x, y));
          norm += beat.at(x, y) * beat.at(x, y);
        }
      }
      Measured.between(
          0.90,
          1.05,
          along / norm,
          "share of a beat recovered in photosystem I, "
              + (width < 100 ? "one band" : "all channels"));
    }
  }
}
