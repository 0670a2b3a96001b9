package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.MapBeats;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.testing.Branched;
import pumpprobe.testing.Calls;
import pumpprobe.testing.DelayNoise;
import pumpprobe.testing.Fits;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** Global Fit on raw signals, whose time zero and IRF it has to find. */
class ThroughIrfTest {
  private static final double SIGMA = Branched.FWHM / 2.354820045;
  @TempDir Path folder;

  private Path schemeOf(Branched sample) {
    Path file = folder.resolve("branched.json");
    SchemeFile.save(file, sample.scheme());
    return file;
  }

  @Test
  void aFastBranchingAModeAndTheIrfComeWithinATenth() {
    Branched sample = Branched.fast(0.4);
    SpectralMap exact = sample.map(512);
    double worst = 0;
    for (int seed = 0; seed < 4; seed++) {
      Fits fit =
          Fits.of(
                  Maps.withNoise(exact, 0.01, 0, seed),
                  "scheme",
                  schemeOf(sample),
                  "oscillations",
                  130)
              .isSound();
      for (Map.Entry<String, Double> truth : sample.truth().entrySet()) {
        worst = Math.max(worst, Math.abs(fit.value(truth.getKey()) / truth.getValue() - 1));
      }
    }
    Measured.atMost(0.1, worst, "largest relative error beside a 55 fs lifetime and an artefact");
  }

  @ParameterizedTest
  @CsvSource({
    "false, white, 0.9",
    "true, white, 0.9",
    "true, channels, 0.84",
    "true, delays, 0.88"
  })
  void eachKindOfParameterHasItsCoverage(boolean artefact, String noise, double least) {
    int cases = noise.equals("white") ? 100 : 50;
    Map<String, Double> inside = new TreeMap<>();
    for (int seed = 0; seed < cases; seed++) {
      Branched sample = Branched.random(seed, artefact);
      SpectralMap map =
          noise.equals("delays")
              ? DelayNoise.values()[seed % DelayNoise.values().length].addTo(
                  sample.map(60), 0.01, seed)
              : Maps.withNoise(sample.map(60), 0.01, noise.equals("channels") ? 0.9 : 0, seed);
      FitSettings plain =
          FitSettings.of(new Decays(0, new double[0], false, false, sample.scheme(), null));
      KineticFit fit =
          KineticFit.of(
              new Runs(
                  List.of(new Runs.Source(map, 0, false)),
                  Runs.Request.DEFAULT,
                  false,
                  Progress.NONE),
              new FitSettings(
                  plain.decays(),
                  new FitSettings.Modes(new double[] {1.06 * sample.frequency()}, new double[0]),
                  plain.artefact(),
                  plain.weighting(),
                  plain.constraints(),
                  plain.iterations()),
              Progress.NONE);
      sample
          .truth()
          .forEach(
              (name, truth) ->
                  inside.merge(
                      name,
                      covers(fit.get(name).value() - truth, fit.get(name).error()) / cases,
                      Double::sum));
      Table spectra = fit.maps().get(0).spectra();
      Table populations = fit.maps().get(0).concentrations();
      int early = Axis.of(populations.numbers("delay_fs")).nearest(3 * sample.stepsFs()[2]);
      inside.merge(
          "concentration",
          covers(
                  populations.numbers("c_B")[early]
                      - sample.population(1, populations.numbers("delay_fs")[early], SIGMA),
                  populations.numbers("se_c_B")[early])
              / cases,
          Double::sum);
      for (int y = 0; y < map.height(); y++) {
        double w = map.spectral().get(y);
        for (int k = 0; k < 3; k++) {
          String name = "sas_" + "ABC".charAt(k);
          inside.merge(
              name,
              covers(
                      spectra.numbers(name)[y] - sample.spectrum(k, w),
                      spectra.numbers("se_" + name)[y])
                  / cases
                  / map.height(),
              Double::sum);
        }
      }
    }
    assertAll(
        inside.entrySet().stream()
            .map(
                entry ->
                    () ->
                        Measured.between(
                            least - 1e-9,
                            noise.equals("white") ? 0.99 + 1e-9 : 1.001,
                            entry.getValue(),
                            "coverage of "
                                + entry.getKey()
                                + ", artefact "
                                + artefact
                                + ", noise "
                                + noise)));
  }

  private static double covers(double miss, double error) {
    return Math.abs(miss) <= 1.96 * error && Double.isFinite(error) ? 1 : 0;
  }

  @Test
  void withoutAnArtefactNoneIsFittedAndTheModeHasItsSpectra() {
    Branched sample = Branched.fast(0);
    Fits fit =
        Fits.of(Maps.withNoise(sample.map(60), 0.003, 0, 1), "oscillations", 110)
            .isSound()
            .says("without an artefact")
            .says("no more than noise")
            .has("lifetime_1_fs", 55, 0.02)
            .has("irf_fwhm_fs", 110, 0.01)
            .has("damping_1_fs", 800, 0.03);
    for (int y = 15; y < 45; y++) {
      double w = fit.spectrum("spectral")[y];
      assertEquals(sample.modeAmplitude(w), fit.spectrum("amplitude_1")[y], 0.006);
      assertEquals(sample.modePhase(w), fit.spectrum("phase_1_rad")[y], 0.07);
      assertEquals(Scene.chirp(w), fit.spectrum("time_zero_fs")[y], 2);
    }
  }

  private static SpectralMap two(DoubleBinaryOperator decay) {
    return Maps.withNoise(
        Maps.of(
            Branched.DELAYS,
            Axis.linear(420, 720, 30),
            (t, w) ->
                Scene.band(w, 500, 70) * decay.applyAsDouble(t - Scene.chirp(w), 150)
                    - 0.7 * Scene.band(w, 620, 90) * decay.applyAsDouble(t - Scene.chirp(w), 5000)),
        0.002,
        0,
        2);
  }

  private static SpectralMap gaussian() {
    return two((t, lifetime) -> Scene.decay(t, lifetime, SIGMA));
  }

  @Test
  void aMeasuredIrfWithASatelliteIsUsedAsItIs() throws IOException {
    Path pulse = folder.resolve("irf.txt");
    Files.write(
        pulse,
        IntStream.rangeClosed(-150, 180)
            .mapToObj(
                i ->
                    5 * i
                        + " "
                        + (Scene.band(5 * i, 0, SIGMA) + 0.3 * Scene.band(5 * i, 220, SIGMA)))
            .toList());
    SpectralMap map =
        two(
            (t, lifetime) ->
                (Scene.decay(t, lifetime, SIGMA) + 0.3 * Scene.decay(t - 220, lifetime, SIGMA))
                    / 1.3);
    Fits.of(map, "components", 2, "pulse", pulse, "pulse_unit", "fs")
        .isSound()
        .has("lifetime_1_fs", 150, 0.02)
        .has("lifetime_2_fs", 5000, 0.01);
  }

  @Test
  void anIrfsTailIsKeptWhereTheDataNeedIt() {
    // A decay behind an exponential delay is the difference of two decays.
    SpectralMap map =
        two(
            (t, lifetime) ->
                0.6 * Scene.decay(t, lifetime, SIGMA)
                    + 0.4
                        * (Scene.decay(t, lifetime, SIGMA) - Scene.decay(t, 400, SIGMA))
                        / (1 - 400 / lifetime));
    Metadata rough =
        map.metadata()
            .withFact(Metadata.IRF_FWHM, 120)
            .withFact("se_irf_fwhm_fs", 10)
            .withFact("irf_tail_share", 0.3)
            .withFact("irf_tail_fs", 300);
    Fits.of(
            map.withMetadata(rough)
                .withTimeZero(Arrays.stream(map.spectral().toArray()).map(Scene::chirp).toArray()),
            "components",
            2)
        .has("lifetime_1_fs", 150, 0.05)
        .has("irf_tail_share", 0.4, 0.1)
        .has("irf_fwhm_fs", 110, 0.03);
  }

  @Test
  void anyParameterCanBeHeldOrBounded() {
    Fits fit =
        Fits.of(gaussian(), "lifetimes", "4000 140", "fixed", "2 irf_fwhm_fs=0.11ps dispersion");
    assertEquals(140, fit.value("lifetime_1_fs"), 1e-9);
    assertEquals(110, fit.value("irf_fwhm_fs"), 1e-9);
    assertEquals(
        0, fit.error("lifetime_1_fs") + fit.error("irf_fwhm_fs") + fit.error("dispersion_1_fs"));
    fit.has("lifetime_2_fs", 5000, 0.03);
    Fits.of(gaussian(), "lifetimes", "100 4000", "bounds", "lifetime_1_fs=50..120")
        .has("lifetime_1_fs", 120, 1e-6)
        .says("run into its bound");
    Fits.of(gaussian(), "components", 2, "fwhm", 70, "artefact", false)
        .says("does not fit the IRF's given width");
    Fits.of(gaussian(), "components", 2, "fwhm", 70, "bounds", "irf_fwhm=50..200")
        .has("irf_fwhm_fs", 110, 0.01);
  }

  @Test
  void badOptionsAreRefusedByName() {
    SpectralMap map =
        MapImages.toMap(
            Calls.run(FindTimeZero.class, MapImages.toImage(gaussian(), "map")).result());
    assertRefused(() -> Fits.of(map, "fixed", "1"), "starting value");
    assertRefused(
        () -> Fits.of(map, "lifetimes", "100 4000", "fixed", "3"), "'3'", "lifetime_2_fs");
    assertRefused(() -> Fits.of(map, "fixed", "irf_fwhm_fs=110,5"), "decimal points");
    assertRefused(() -> Fits.of(map, "bounds", "lifetime_1_fs=9..3"), "lower first");
    assertRefused(() -> Fits.of(map, "oscillations", "3000"), "only up to");
    assertRefused(() -> Fits.of(map, "oscillations", "100", "dampings", "1 2"), "dampings has 2");
    assertRefused(() -> Fits.of(map, "weights", "100..200=0"), "no channel");
    assertRefused(() -> Fits.of(map, "scheme", "serial"), "parallel, sequential");
    assertRefused(() -> Fits.of(map, "artefact", true, "from", 500), "artefact");
    assertRefused(() -> Fits.of(map, "back_sweep", 13.2), "whole period");
    assertRefused(() -> Fits.of(map, "with", "nowhere"), "no open image");
    assertRefused(() -> Fits.of(map, "with", "C:/nowhere.csv"), "no file");
  }

  @Test
  void aFitThatHasNotConvergedSaysSo() {
    Fits.of(gaussian(), "lifetimes", "3000 90000", "iterations", 1, "from", 200)
        .says("has not converged");
  }

  @Test
  void whatAnArtefactWouldTakeUpIsNamed() {
    Fits.of(Maps.withNoise(Branched.fast(0).map(60), 0.01, 0, 1), "lifetimes", "55 1500 20000")
        .says("Warning: an oscillation near 12");
    Fits.of(gaussian(), "components", 2, "fixed", "time_zero=60")
        .says("Warning: the data contradict the held time_zero_fs");
  }

  @Test
  void aWindowOnAMapWithoutTimeZeroSaysWhereTheSignalStarts() {
    Fits.of(gaussian(), "components", 2, "from", 300).says("Warning: the map has no time zero");
    assertNull(
        Calls.run(MapBeats.class, MapImages.toImage(gaussian(), "raw"))
            .tables()
            .get("Damped modes"));
  }

  @Test
  void aSequenceThatStartsSlowlyKeepsItsDecaysInOrder() {
    Fits fit =
        Fits.of(gaussian(), "scheme", "sequential", "lifetimes", "4000 200")
            .has("step_1_fs", 5000, 0.01)
            .has("lifetime_1_fs", 150, 0.02);
    assertEquals(Scene.band(fit.spectrum("spectral")[8], 500, 70), fit.spectrum("das_1")[8], 0.02);
  }

  @Test
  void aMissingComponentIsAdvised() {
    Fits.of(gaussian(), "components", 1, "artefact", false)
        .says("Warning: the model misses part of the signal");
  }

  @Test
  void aLopsidedMinimumGetsTheProfilesInterval() {
    SpectralMap map =
        Maps.withNoise(
            Maps.of(
                Axis.linear(0, 1000, 51), Axis.linear(500, 500, 1), (t, w) -> Math.exp(-t / 2500)),
            0.07,
            0,
            4);
    Fits fit = Fits.of(map, "lifetimes", 2000, "from", 0);
    double[] trace = Maps.plane(map).row(0);
    DoubleUnaryOperator misfit =
        lifetime -> {
          double[] decay = Vectors.of(51, x -> Math.exp(-20 * x / lifetime));
          return Vectors.dot(trace, trace)
              - Math.pow(Vectors.dot(trace, decay), 2) / Vectors.dot(decay, decay);
        };
    double best = misfit.applyAsDouble(fit.value("lifetime_1_fs"));
    double low = misfit.applyAsDouble(fit.cell("lifetime_1_fs", "low_95")) - best;
    double high = misfit.applyAsDouble(fit.cell("lifetime_1_fs", "high_95")) - best;
    assertEquals(1, high / low, 0.2);
    assertEquals(1.3, low / (3.84 * best / 49), 0.45);
  }

  @Test
  void aStreakCamerasBackSweepGivesTheLongLifetime() {
    double period = 13.2e6;
    DoubleBinaryOperator swept =
        (t, lifetime) ->
            Scene.decay(t, lifetime, 2000)
                + IntStream.range(0, 30)
                    .mapToDouble(
                        n ->
                            Math.exp(-(t + (n + 1) * period) / lifetime)
                                + Math.exp(-((n + 0.5) * period - t) / lifetime))
                    .sum();
    SpectralMap map =
        Maps.withNoise(
            Maps.of(
                Axis.linear(-40_000, 160_000, 201),
                Axis.linear(650, 780, 20),
                (t, w) ->
                    Scene.band(w, 690, 20) * swept.applyAsDouble(t, 20_000)
                        + 0.3 * Scene.band(w, 680, 30) * swept.applyAsDouble(t, 5e6)),
            0.003,
            0,
            1);
    Fits.of(map, "lifetimes", "10000 2e6", "back_sweep", period)
        .isSound()
        .has("lifetime_1_fs", 20_000, 0.01)
        .has("lifetime_2_fs", 5e6, 0.02);
  }

  @Test
  void aFluctuatingPumpIsNamedAndDividedOut() {
    double[] pump = new Random(3).doubles(Branched.DELAYS.size(), 0.95, 1.05).toArray();
    SpectralMap map = gaussian().mapPlanes(plane -> plane.times((x, y) -> pump[x]));
    Fits.of(map, "components", 2).says("pump_intensity=true");
    Fits fit =
        Fits.of(map, "components", 2, "pump_intensity", true).has("lifetime_2_fs", 5000, 0.05);
    assertEquals(
        0.002,
        Robust.scale(Maps.plane(MapImages.toMap(fit.command().result())).present().toArray()),
        0.0003);
  }
}
