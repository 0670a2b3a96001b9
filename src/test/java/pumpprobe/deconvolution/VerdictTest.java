package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pumpprobe.deconvolution.core.NormalEquations;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.exciton.Detection;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.HermitianBand;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;

/** Each check fails on the fault that it is there for, and on no sound result. */
class VerdictTest {
  private static final Scene DIMER = Scene.dimer();
  private static final Scene LABORATORY = Scene.laboratory(Scene.laboratoryDelays(20, 150, 50), 60);

  private static Deconvolved run(
      SpectralMap signal, Instrument instrument, double start, double strength, Method method) {
    return new Deconvolution(instrument, start)
        .run(
            signal,
            method,
            new Tuning(new Regularization(Penalty.D2, Selection.GCV, strength), null, true),
            Progress.NONE);
  }

  private static void assertSays(List<String> lines, String words) {
    assertTrue(
        lines.stream().anyMatch(line -> line.contains(words)),
        () -> "'" + words + "' is not in " + lines);
  }

  private static void assertWarns(Deconvolved result, String words) {
    assertSays(result.result().metadata().warnings(), words);
    assertTrue(result.report().containsAll(result.result().metadata().warnings()));
  }

  private static SpectralMap noisy() {
    return Maps.withNoise(LABORATORY.signal(), 0.01, 0, 31);
  }

  @Test
  void resultsThatAreBetterThanNaiveAreSeldomWarnedOf() {
    List<Scene> scenes =
        List.of(
            DIMER,
            DIMER.absorptive(),
            Scene.of(ModelFile.load("dimer"), 12800, 400),
            Scene.of(Scene.trimer(), 12800, 0),
            Scene.of(ModelFile.load("fmo"), 12400, 0),
            Scene.wavePacket(),
            LABORATORY,
            Scene.laboratory(Scene.laboratoryDelays(100, 45, 60), 100));
    List<String> warnings = new ArrayList<>();
    int runs = 0;
    int sound = 0;
    for (Scene scene : scenes) {
      double peak = Maps.plane(scene.signal()).present().map(Math::abs).max().orElseThrow();
      for (double[] noise : new double[][] {{1e-3, 0}, {1e-2, 0}, {1e-2, 0.9}, {5e-2, 0.5}}) {
        for (Method method : List.of(Method.JOINT, Method.TWO_STAGE)) {
          SpectralMap data =
              Maps.withNoise(scene.signal(), noise[0] * peak, noise[1], 900 + runs++);
          SpectralMap response = scene.deconvolve(data, method);
          double gain =
              Maps.squaredError(scene.deconvolve(data, Method.NAIVE), scene.truth())
                  / Maps.squaredError(response, scene.truth());
          if (gain > 1) {
            sound++;
            warnings.addAll(response.metadata().warnings());
          }
        }
      }
    }
    assertTrue(sound >= 60);
    Measured.atMost(1, warnings.size(), "warnings on " + sound + " sound results " + warnings);
  }

  @ParameterizedTest
  @CsvSource({"JOINT, 1e4", "TWO_STAGE, 100"})
  void aBeatThatIsSmoothedAwayIsFoundInTheResidual(Method method, double strength) {
    assertWarns(
        run(noisy(), Irf.gaussian(100), 150, strength, method), "does not reproduce the signal");
  }

  @ParameterizedTest
  @EnumSource(names = {"JOINT", "TWO_STAGE"})
  void anIrfThatIsTooWideMakesTheResponseRing(Method method) {
    assertWarns(run(noisy(), Irf.gaussian(160), -400, 1, method), "the response r");
  }

  @Test
  void theMeasuredArtefactOf4ttMakesItsResponseRing() throws IOException {
    SpectralMap whole = Data.lab("4TT");
    SpectralMap map =
        whole.select(
            whole.delaysFs().indicesBetween(-300, 500), whole.spectral().indicesBetween(530, 660));
    double[] zero =
        Arrays.stream(map.spectral().toArray())
            .map(w -> 222 + 0.76 * (w - 595) - 0.0024 * Math.pow(w - 595, 2))
            .toArray();
    // That curve follows the artefact, which is 32 fs wide; the published IRF has 19.6 fs.
    assertWarns(
        run(map.withTimeZero(zero), Irf.gaussian(32), 48, 1, Method.JOINT), "the response rings");
  }

  @Test
  void aFaultInALaterSliceIsNamedWithItsSlice() {
    SpectralMap sharp = noisy();
    SpectralMap right =
        Maps.withNoise(
            Maps.of(
                sharp.delaysFs(),
                sharp.spectral(),
                (t, w) -> Scene.kinetics(t - Scene.chirp(w), w, 200 / Units.FWHM_PER_SIGMA)),
            0.01,
            0,
            32);
    List<String> warnings =
        run(
                sharp.withSlices(List.of(right.slice(0), sharp.slice(0))),
                Irf.gaussian(200),
                300,
                1,
                Method.JOINT)
            .result()
            .metadata()
            .warnings();
    assertSays(warnings, "Warning: slice 2:");
    assertTrue(warnings.stream().allMatch(line -> line.startsWith("Warning: slice 2:")));
  }

  @Test
  void aProbeThatMissesMostChannelsIsWarnedOf() {
    assertWarns(
        run(
            DIMER.signal(),
            Probe.of(new GaussianPulse(Scene.FWHM, 13_750, 0)),
            50,
            1,
            Method.NAIVE),
        "Check carrier");
  }

  @Test
  void dampingAndAnUnfinishedSolverAreWarnedOf() {
    // Values seen at so many of five points, under first differences.
    IntFunction<Smoother.Prior> seenAt =
        count -> {
          HermitianBand precision = new HermitianBand(5, 0, false);
          IntStream.range(0, count).forEach(i -> precision.add(i, i, 1));
          BandedOperator penalty = Penalty.D1.on(Axis.linear(0, 4, 5));
          return new Smoother.Prior(
              penalty,
              new NormalEquations(precision, new double[5], new double[5], 1).posterior(penalty),
              1,
              1);
        };
    assertEquals(List.of(), Verdict.onSolver(0.3, List.of(seenAt.apply(5))));
    assertSays(Verdict.onSolver(100, List.of(seenAt.apply(5))), "Warning: the solver stopped");
    // No data at all leave a constant free.
    assertSays(Verdict.onSolver(0.3, List.of(seenAt.apply(0))), "damping was added");
  }

  @Test
  void theReportSaysWhetherTheResponseIsSharper() {
    assertSays(
        DIMER.run(Detection.withNoise(DIMER.signal(), 1e-3, 1), Method.JOINT).report(),
        "is sharper than the measurement");
    Scene slow =
        new Scene(
            Maps.of(
                Axis.linear(0, 4000, 201),
                Axis.linear(500, 600, 30),
                (t, w) -> Scene.decay(t, 3000, 42)),
            DIMER.truth(),
            Irf.gaussian(100));
    assertSays(
        slow.run(Maps.withNoise(slow.signal(), 0.02, 0, 1), Method.JOINT).report(),
        "no sharper than the measurement, only");
    assertSays(DIMER.run(DIMER.signal(), Method.NAIVE).report(), "neither sharper");
  }
}
