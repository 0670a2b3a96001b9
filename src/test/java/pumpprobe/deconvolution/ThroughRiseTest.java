package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.kinetics.GlobalFit;
import pumpprobe.kinetics.Window;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Laboratory;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** The fit through the rise, on maps whose signal is a closed form. */
class ThroughRiseTest {
  private static final double SIGMA = 110 / Units.FWHM_PER_SIGMA;
  private static final Axis DELAYS = Scene.laboratoryDelays(20, 130, 70);
  private static final Axis WAVELENGTHS = Axis.linear(420, 720, 96);

  /** Decays of 85 fs, 2 ps and 40 ps, with a peak of 1. */
  private static double kinetics(double t, double w, double sigma) {
    return (0.7 * Scene.band(w, 490, 40) - 0.45 * Scene.band(w, 600, 35))
            * Scene.decay(t, 85, sigma)
        - 0.6 * Scene.band(w, 580, 40) * Scene.decay(t, 2000, sigma)
        + 0.4 * Scene.band(w, 660, 60) * Scene.decay(t, 40_000, sigma);
  }

  private static double response(double t, double w) {
    return kinetics(t, w, 0);
  }

  /** Each reaches 40% of the peak. */
  private static double artefact(String shape, double t, double w) {
    double v = t / SIGMA;
    return 0.4
        * switch (shape) {
          case "spike" -> Scene.band(v, 0, 1) * Scene.band(w, 450, 200);
          case "wide" -> Scene.band(v, 0, 1.3) * Math.cos(w / 70);
          case "lobes" ->
              Scene.band(v, 0, 1) * (0.7 * (1 - v * v) * Math.cos(w / 90) + v * Math.sin(w / 60));
          case "ringing" -> Scene.band(v, 0, 1.1) * Math.cos(1.4 * v + w / 80);
          default -> 0;
        };
  }

  private static SpectralMap measured(String shape, long seed) {
    return Maps.withNoise(
        Maps.of(
            DELAYS,
            WAVELENGTHS,
            (t, w) ->
                kinetics(t - Scene.chirp(w), w, SIGMA) + artefact(shape, t - Scene.chirp(w), w)),
        0.01,
        0,
        seed);
  }

  private static SpectralMap withZero(SpectralMap map, double shiftFs) {
    return map.withTimeZero(
        Arrays.stream(WAVELENGTHS.toArray()).map(w -> Scene.chirp(w) + shiftFs).toArray());
  }

  private static Deconvolved run(Deconvolution deconvolution, SpectralMap map) {
    return deconvolution.run(map, Method.JOINT, Tuning.DEFAULT, Progress.NONE);
  }

  private static boolean says(Deconvolved result, String words) {
    return result.report().stream().anyMatch(line -> line.contains(words));
  }

  @ParameterizedTest
  @CsvSource({"none, 0.003", "spike, 0.006", "wide, 0.012", "lobes, 0.007", "ringing, 0.018"})
  void aDecayFasterThanTheIrfComesBackWithNothingGiven(String shape, double bound) {
    double worst = 0;
    for (int seed = 0; seed < 4; seed++) {
      Chain chain = Chain.of(measured(shape, seed));
      Chain.Score score = chain.score(ThroughRiseTest::response, 60, 170);
      assertEquals(0, score.missing());
      assertEquals(List.of(), chain.warnings());
      assertTrue(chain.report().stream().anyMatch(line -> line.contains("is sharper than")));
      assertEquals(
          shape.equals("none"), chain.report().toString().contains("no coherent artefact"));
      worst = Math.max(worst, score.rms());
    }
    Measured.atMost(bound, worst, "error from 60 to 170 fs, artefact " + shape);
  }

  @Test
  void theArtefactComesAsAnImage() {
    PumpProbeCommand command =
        Calls.run(
            Deconvolve.class,
            MapImages.toImage(withZero(measured("lobes", 1), 0), "map"),
            "fwhm",
            110,
            "show_artefact",
            true);
    SpectralMap truth =
        Maps.of(DELAYS, WAVELENGTHS, (t, w) -> artefact("lobes", t - Scene.chirp(w), w));
    double[] errors = Maps.errors(MapImages.toMap(command.images().get(0)), truth);
    assertEquals(0, Robust.peak(errors), 0.04);
    assertEquals(errors.length, Gaps.present(errors).length, 2);
  }

  @Test
  void anArtefactThatIsRuledOutLeavesAWarning() {
    Deconvolution deconvolution = new Deconvolution(Irf.gaussian(110), null);
    SpectralMap map = withZero(measured("lobes", 1), 0);
    assertFalse(says(run(deconvolution, map), "Warning"));
    assertTrue(says(run(deconvolution.withArtefact(false), map), "artefact=auto"));
    assertRefused(
        () ->
            deconvolution
                .withArtefact(true)
                .run(map, Method.TWO_STAGE, Tuning.DEFAULT, Progress.NONE),
        "artefact",
        "joint");
  }

  @ParameterizedTest
  @CsvSource({
    "180, 0, wider than the signal's own rise",
    "110, 130, before the time zero",
    "110, -130, after the time zero"
  })
  void aWrongWidthOrTimeZeroIsNamed(double fwhm, double shift, String words) {
    Deconvolved result =
        run(new Deconvolution(Irf.gaussian(fwhm), null), withZero(measured("none", 2), shift));
    assertTrue(
        result.result().metadata().warnings().toString().contains(words),
        result.report().toString());
  }

  @Test
  void aChirpedMapWithoutATimeZeroIsNotFittedThroughItsRise() {
    Deconvolved result = run(new Deconvolution(Irf.gaussian(110), null), measured("none", 2));
    assertTrue(result.result().metadata().warnings().toString().contains("Run Find Time Zero"));
    assertEquals(165, result.result().metadata().number(Metadata.START));
  }

  /** One standard error of the width must move the response by one of its own standard errors. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theWidthsErrorIsCarried(boolean late) {
    Scene scene = Scene.laboratory(Scene.laboratoryDelays(20, 150, 40), 48);
    SpectralMap map = Maps.withNoise(scene.signal(), 0.001, 0, 1);
    Double start = late ? 200.0 : null;
    Plane exact = Maps.plane(run(new Deconvolution(Irf.gaussian(100), start), map).result());
    Plane wider = Maps.plane(run(new Deconvolution(Irf.gaussian(104), start), map).result());
    Plane unsure =
        Maps.plane(run(new Deconvolution(Irf.gaussian(100), start).withFwhmError(4), map).result());
    int row = map.spectral().nearest(540);
    double moved = 0;
    double added = 0;
    for (int x : map.delaysFs().indicesBetween(400, 1200)) {
      moved += Math.pow(wider.get(x, row) - exact.get(x, row), 2);
      added +=
          Math.pow(unsure.standardError().get(x, row), 2)
              - Math.pow(exact.standardError().get(x, row), 2);
    }
    assertEquals(1, Math.sqrt(added / moved), 0.25);
  }

  @Test
  void aBeatIsNotSharpenedBeyondTheNarrowestLikelyWidth() {
    Scene scene = Scene.laboratory(Scene.laboratoryDelays(20, 150, 40), 48);
    Plane unsure =
        Maps.plane(
            run(
                    new Deconvolution(Irf.gaussian(100), null).withFwhmError(60),
                    Maps.withNoise(scene.signal(), 0.002, 0, 1))
                .result());
    int row = scene.signal().spectral().nearest(540);
    double wavelength = scene.signal().spectral().get(row);
    for (int x : scene.signal().delaysFs().indicesBetween(400, 1200)) {
      assertEquals(
          Scene.kinetics(scene.signal().delaysFs().get(x), wavelength, 100 / Units.FWHM_PER_SIGMA),
          unsure.get(x, row),
          0.006);
    }
  }

  @Test
  void anExplicitStartIsTheFirstDelayFitted() {
    SpectralMap map = withZero(measured("lobes", 1), 0);
    SpectralMap spoilt =
        Maps.plus(map, (x, y) -> DELAYS.get(x) - Scene.chirp(WAVELENGTHS.get(y)) < 299 ? 50 : 0);
    for (Deconvolution deconvolution :
        List.of(
            new Deconvolution(Irf.gaussian(110), 300.0),
            new Deconvolution(Irf.gaussian(110), 300.0).withArtefact(true))) {
      SpectralMap response = run(deconvolution, spoilt).result();
      assertTrue(Double.isNaN(Maps.plane(response).get(DELAYS.nearest(280), 40)));
      assertEquals(
          response(400, WAVELENGTHS.get(40)),
          Maps.plane(response).get(DELAYS.nearest(400), 40),
          0.01);
    }
  }

  @Test
  void eachSliceAndQuadratureIsFittedAndJudged() {
    Plane sound = Maps.plane(measured("spike", 1));
    Plane negative = Maps.plane(measured("spike", 2)).times((x, y) -> -0.5);
    Plane clipped =
        Plane.of(sound.width(), sound.height(), (x, y) -> Math.max(-0.4, sound.get(x, y)));
    SpectralMap map =
        withZero(measured("none", 0), 0)
            .withSlices(
                List.of(new Slice("a", sound, negative), new Slice("b", clipped, negative)));
    SpectralMap response = run(new Deconvolution(Irf.gaussian(110), null), map).result();
    int x = DELAYS.nearest(200);
    assertEquals(
        response(200, WAVELENGTHS.get(50)), response.slice(0).absorptive().get(x, 50), 0.015);
    assertEquals(
        -0.5 * response(200, WAVELENGTHS.get(50)), response.slice(0).dispersive().get(x, 50), 0.01);
    assertTrue(
        response.metadata().warnings().stream()
            .allMatch(line -> line.startsWith("Warning: slice 2:")));
    assertTrue(response.metadata().warnings().toString().contains("saturated"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aFewChannelsAreEnough(int channels) {
    SpectralMap map =
        measured("none", 3)
            .select(Vectors.indices(DELAYS.size()), IntStream.range(50, 50 + channels).toArray());
    Chain.Score score = Chain.of(map).score(ThroughRiseTest::response, 200, 1e9);
    assertEquals(0, score.missing());
    assertEquals(0, score.rms(), 0.006);
  }

  @Test
  void anyThreadCountGivesTheSameBits() throws Exception {
    SpectralMap map = measured("lobes", 1);
    List<double[]> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      results.add(
          Parallelization.runWithNumThreads(
              threads, () -> Maps.plane(Chain.of(map).response()).present().toArray()));
    }
    assertArrayEquals(results.get(0), results.get(1));
  }

  @Test
  void noiseFreeDataComeBackWithoutAWarning() {
    Chain chain =
        Chain.of(Maps.of(DELAYS, WAVELENGTHS, (t, w) -> kinetics(t - Scene.chirp(w), w, SIGMA)));
    assertEquals(0, chain.score(ThroughRiseTest::response, 55, 1e9).rms(), 1e-3);
    assertEquals(List.of(), chain.warnings());
  }

  @Test
  void noiseThatIsCorrelatedAlongDelayIsAllowedForAndStillLessened() {
    Scene scene = Scene.laboratory(Scene.laboratoryDelays(20, 150, 60), 80);
    double[] sums = new double[2];
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double[][] noise = Dense.of(80, y -> Laboratory.wandering(210, 0.75, random));
      Chain chain =
          Chain.of(Maps.plus(scene.signal(), (x, y) -> 0.01 * noise[y][x]).withTimeZero(null));
      Chain.Score score = chain.score((t, w) -> Scene.kinetics(t, w, 0), 150, 1e9);
      Vectors.add(sums, 0.1, new double[] {score.coverage(), score.rms()});
      assertEquals(List.of(), chain.warnings());
    }
    Measured.between(0.90, 0.99, sums[0], "through the rise, noise correlated at 0.75, coverage");
    Measured.atLeast(
        3, 0.01 / sums[1], "through the rise, noise correlated at 0.75, noise over error");
  }

  @Test
  void lifetimesThatAreFittedToTheResponseLieWithinTheirErrors() {
    double[] truth = {85, 2000, 40_000};
    double inside = 0;
    for (int seed = 0; seed < 12; seed++) {
      Window window =
          new Window(
              Chain.of(measured(seed % 2 == 0 ? "none" : "lobes", seed)).response(),
              0,
              false,
              null,
              null);
      Table found = GlobalFit.of(window, 3, new double[0], false, Progress.NONE).lifetimes();
      for (int k = 0; k < 3; k++) {
        assertEquals(1, found.numbers("lifetime_fs")[k] / truth[k], 0.1);
        inside +=
            Math.abs(found.numbers("lifetime_fs")[k] - truth[k])
                    <= 1.96 * found.numbers("standard_error_fs")[k]
                ? 1
                : 0;
      }
    }
    Measured.atLeast(0.9, inside / 36, "lifetimes of a response through the rise, coverage");
  }
}
