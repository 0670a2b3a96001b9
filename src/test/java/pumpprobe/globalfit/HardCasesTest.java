package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.MapBeats;
import pumpprobe.fiji.commands.MapLifetimes;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Branched;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Fits;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** Data and options that the plain model does not suit, and that an artefact could make up for. */
class HardCasesTest {
  private static final double PER_FWHM = 1 / 2.354820045;
  private static final Axis CHANNELS = Axis.linear(430, 690, 36);

  private static double sample(double t, double w) {
    double u = t - Scene.chirp(w);
    double sigma = 90 * PER_FWHM;
    return Scene.band(w, 480, 45) * Scene.decay(u, 600, sigma)
        - 0.7 * Scene.band(w, 560, 60) * Scene.decay(u, 6000, sigma)
        + 0.5 * Scene.band(w, 640, 50) * Scene.decay(u, 90_000, sigma);
  }

  private static SpectralMap sample() {
    return Maps.withNoise(Maps.of(Branched.DELAYS, CHANNELS, HardCasesTest::sample), 0.01, 0, 3);
  }

  /**
   * Photon counts with delays in steps of 20 ps, from the mean at a delay in ps after the pulse.
   */
  private static SpectralMap counted(int seed, DoubleBinaryOperator mean) {
    Random random = new Random(seed);
    SpectralMap map =
        Maps.of(
            Axis.linear(0, 1e7, 501),
            Axis.linear(520, 700, 10),
            (t, w) -> {
              double expected = mean.applyAsDouble(t / 1000 - 1200, w);
              return expected < 1e-6
                  ? 0
                  : new PoissonDistribution(
                          new Well19937c(random.nextLong()), expected, 1e-12, 10_000)
                      .sample();
            });
    return map.withMetadata(Metadata.of(SpectralUnit.NANOMETRE, SignalKind.COUNTS));
  }

  private static double emission(double t, double w, double fwhm) {
    return Scene.band(w, 560, 50) * Scene.decay(t, 350, fwhm * PER_FWHM)
        + 0.5 * Scene.band(w, 640, 60) * Scene.decay(t, 2500, fwhm * PER_FWHM);
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 120, 200})
  void aWrongWidthIsNotHiddenByAnArtefact(double fwhm) {
    Fits.of(sample(), "fwhm", fwhm).says("Warning: the rise does not fit the IRF's given width");
  }

  @Test
  void theRightWidthAndAStartBeforeThePumpAreSound() {
    Fits.of(sample(), "fwhm", 90).isSound();
    Fits.of(sample(), "from", -400)
        .isSound()
        .has("lifetime_1_fs", 600, 0.02)
        .has("irf_fwhm_fs", 90, 0.03);
  }

  @Test
  void startsInTheWrongUnitCostNoPrecision() {
    double error = Fits.of(sample()).error("lifetime_3_fs");
    assertEquals(
        error,
        Fits.of(sample(), "lifetimes", "0.6 6 90")
            .isSound()
            .has("lifetime_3_fs", 90_000, 0.03)
            .error("lifetime_3_fs"),
        0.1 * error);
  }

  @Test
  void aSoundResponseIsNotWarnedOfAndAMissingDecayIs() {
    SpectralMap response =
        MapImages.toMap(
            Calls.run(
                    Deconvolve.class,
                    Calls.run(FindTimeZero.class, MapImages.toImage(sample(), "map")).result())
                .result());
    Fits.of(response).isSound().has("lifetime_2_fs", 6000, 0.03);
    Fits.of(response, "components", 2).says("Warning: the model misses part");
  }

  @Test
  void aRiseWithinOneStepIsNoFailedShot() {
    Axis coarse =
        Axis.of(Vectors.of(90, x -> -20_000 + 1500 * x + 40 * Math.pow(Math.max(0, x - 40), 2)));
    for (int seed = 0; seed < 10; seed++) {
      double shift = 150 * seed;
      Plane plane =
          Maps.plane(
              Maps.withNoise(
                  Maps.of(coarse, CHANNELS, (t, w) -> sample(t - shift, w)), 0.02, 0, seed));
      assertArrayEquals(
          new int[0], Screening.of(Dense.of(plane.height(), plane::row), coarse).badDelays());
    }
  }

  @Test
  void sparseCountsGetNoCoherentArtefact() {
    int inside = 0;
    for (int seed = 0; seed < 20; seed++) {
      Fits fit = Fits.of(counted(seed, (t, w) -> 12 * emission(t, w, 180)), "components", 2);
      inside += Math.abs(fit.value("irf_fwhm_fs") - 180_000) < 2 * fit.error("irf_fwhm_fs") ? 1 : 0;
      assertEquals(1.2e6, fit.value("time_zero_fs"), 90_000, fit.report());
    }
    Measured.atLeast(0.85, inside / 20.0, "coverage of the IRF's width at a peak of 12 counts");
  }

  @Test
  void scatteredLightIsOneTerm() {
    Fits.of(
            counted(
                1,
                (t, w) ->
                    3
                        + 2000
                            * (emission(t, w, 180)
                                + Scene.band(w, 520, 25) * Scene.band(t, 0, 180 * PER_FWHM))),
            "components",
            2)
        .says("with 1 term")
        .isSound()
        .has("lifetime_1_fs", 350_000, 0.05);
  }

  @Test
  void
      aDetectorsLongTailIsNoDecay() { // Two thirds of the photons come late, by 140 ps in the mean.
    Fits.of(
            counted(
                2,
                (t, w) ->
                    2
                        + 4000
                            * (emission(t, w, 70) / 3
                                + IntStream.range(0, 300)
                                        .mapToDouble(
                                            k ->
                                                Math.exp(-(k + 0.5) / 35)
                                                    / 35
                                                    * emission(t - 4 * (k + 0.5), w, 70))
                                        .sum()
                                    * 2
                                    / 3)),
            "components",
            2)
        .isSound()
        .has("lifetime_1_fs", 350_000, 0.05)
        .has("irf_fwhm_fs", 70_000, 0.1);
  }

  @Test
  void emissionFromEarlierPulsesIsNamedAndDarkCountsAreNot() {
    DoubleBinaryOperator slow = (t, w) -> 2000 * Scene.band(w, 600, 50) * Scene.decay(t, 7000, 60);
    Fits.of(
            counted(
                3,
                (t, w) ->
                    IntStream.range(0, 8)
                        .mapToDouble(k -> slow.applyAsDouble(t + 12_500 * k, w))
                        .sum()),
            "components",
            1)
        .says("Warning: the baseline has the spectrum");
    Fits.of(counted(3, (t, w) -> 200 + slow.applyAsDouble(t, w)), "components", 1).isSound();
  }

  /**
   * A bleached line and its shifted twin. Before the pump, the line rings on for its T₂ of 600 fs.
   */
  private static SpectralMap infrared(boolean ringing) {
    double width = 1 / (600 * 1.88365e-4);
    double sigma = 150 * PER_FWHM;
    DoubleBinaryOperator sharp =
        (t, w) -> {
          double x = (w - 2050) / width;
          double turn = 1.88365e-4 * (w - 2050) * t;
          return t >= 0
              ? Math.exp(-t / 12_000)
                  * (1 / (1 + Math.pow((w - 2020) / width, 2)) - 1 / (1 + x * x))
              : ringing
                  ? -Math.exp(t / 600) * (Math.cos(turn) + x * Math.sin(turn)) / (1 + x * x)
                  : 0;
        };
    SpectralMap map =
        Maps.of(
            Axis.of(Vectors.of(170, x -> -3600 + 40 * x + 15 * Math.pow(Math.max(0, x - 120), 2))),
            Axis.linear(1980, 2100, 32),
            (t, w) ->
                IntStream.range(-40, 40)
                        .mapToDouble(
                            k ->
                                Scene.band(k + 0.5, 0, 10)
                                    * sharp.applyAsDouble(t + (k + 0.5) * sigma / 10, w))
                        .sum()
                    / 25.066);
    return Maps.withNoise(map, 0.008, 0, 4)
        .withMetadata(Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.DELTA_A));
  }

  @Test
  void aPerturbedFreeInductionDecayIsNoArtefact() {
    Fits fit =
        Fits.of(infrared(true), "components", 1)
            .says("free induction decay")
            .isSound()
            .has("lifetime_1_fs", 12_000, 0.02);
    SpectralMap timed = MapImages.toMap(fit.command().result());
    assertEquals(
        0,
        Robust.median(timed.timeZeroFs()),
        Math.min(160, 2 * Robust.median(StoredCalibration.timeZeroErrorsFs(timed))));
    Fits.of(infrared(true), "components", 1, "rise", "true")
        .says("Warning: signal well before time zero");
    Fits.of(infrared(false), "components", 1).isSound().has("irf_fwhm_fs", 150, 0.05);
  }

  @Test
  void aDensitysSideLobesAreNoLifetimes() {
    for (int seed = 0; seed < 4; seed++) {
      SpectralMap map =
          Maps.withNoise(
              Maps.of(
                  Branched.DELAYS,
                  CHANNELS,
                  (t, w) -> Scene.band(w, 550, 60) * Scene.decay(t - Scene.chirp(w), 5000, 45)),
              0.01,
              0,
              seed);
      String report =
          Calls.run(MapLifetimes.class, MapImages.toImage(map, "map")).report().toString();
      assertTrue(report.matches("(?s).*highest near [45](\\.\\d)? ps\\..*"), report);
    }
    String three =
        Calls.run(MapLifetimes.class, MapImages.toImage(sample(), "map")).report().toString();
    assertTrue(
        three.matches("(?s).*highest near [56]\\d0 fs, [56][.\\d]* ps, \\d+ ps\\..*"), three);
  }

  @Test
  void modesOnAWanderingBaselineAreWarnedOf() {
    Axis delays = Axis.linear(-1500, 3000, 226);
    int listed = 0;
    for (int seed = 0; seed < 8; seed++) {
      double[] walk = new Random(seed).doubles(delays.size(), -0.004, 0.004).toArray();
      Arrays.parallelPrefix(walk, Double::sum);
      String report =
          beats(
              Maps.plus(
                  Maps.withNoise(Maps.of(delays, CHANNELS, HardCasesTest::sample), 0.003, 0, seed),
                  (x, y) -> walk[x]));
      listed += report.contains("Mode 1") ? 1 : 0;
      assertEquals(report.contains("Mode 1"), report.contains("baseline wanders"), report);
    }
    assertTrue(listed > 0);
    String real =
        beats(
            Maps.withNoise(
                Maps.of(
                    delays,
                    CHANNELS,
                    (t, w) ->
                        sample(t, w)
                            + 0.03
                                * Scene.decay(t - Scene.chirp(w), 2000, 38)
                                * Math.cos(0.03 * (t - Scene.chirp(w)))),
                0.003,
                0.9,
                1));
    assertTrue(real.contains("Mode 1: 159") && !real.contains("Warning"), real);
  }

  private static String beats(SpectralMap map) {
    return Calls.run(MapBeats.class, MapImages.toImage(map, "map")).report().toString();
  }
}
