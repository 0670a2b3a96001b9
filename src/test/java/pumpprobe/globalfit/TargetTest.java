package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.fiji.commands.Batch;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.internal.Vectors;
import pumpprobe.io.MapWriter;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeText;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Branched;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Fits;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** Schemes, constraints on their spectra, and several maps in one fit. */
class TargetTest {
  private static final Axis CHANNELS = Axis.linear(420, 720, 31);
  private static final double SIGMA = Branched.FWHM / 2.354820045;
  private static final Branched SAMPLE =
      new Branched(new double[] {400, 1000, 4000, 30_000}, 100, 0, 0, 0);
  private static final String BRANCHES = "A -> B 300; A -> C 1500; B -> 3000; C -> 50 ps";
  @TempDir Path folder;

  private static SpectralMap map(
      Axis delays, Axis channels, int seed, DoubleBinaryOperator signal) {
    return Maps.withNoise(
        Maps.of(delays, channels, (t, w) -> signal.applyAsDouble(t - Scene.chirp(w), w)),
        0.003,
        0,
        seed);
  }

  private static double branched(double t, double w) {
    return IntStream.range(0, 3)
        .mapToDouble(k -> SAMPLE.spectrum(k, w) * SAMPLE.population(k, t, SIGMA))
        .sum();
  }

  private static SpectralMap branched() {
    return map(Branched.DELAYS, CHANNELS, 1, TargetTest::branched);
  }

  @Test
  void aFreeBranchingIsNotIdentifiableButItsLifetimesAre() {
    Fits fit =
        Fits.of(branched(), "scheme", Fits.scheme(folder, BRANCHES, "", ""))
            .says("not identifiable")
            .says("step 1 (A -> B), step 2 (A -> C)");
    assertEquals(Double.POSITIVE_INFINITY, fit.error("step_1_fs"));
    assertEquals(Double.POSITIVE_INFINITY, fit.spectrum("se_sas_B")[17]);
    assertEquals(SAMPLE.firstFs(), fit.value("lifetime_1_fs"), 3 * fit.error("lifetime_1_fs"));
    assertTrue(
        fit.error("lifetime_1_fs") < 3
            && fit.error("step_3_fs") < 40
            && fit.spectrum("se_sas_A")[17] < 0.01);
  }

  @Test
  void aFixedStepOrATieSettlesIt() {
    Fits.of(
            branched(),
            "scheme",
            Fits.scheme(folder, BRANCHES.replace("1500", "1000 fixed"), "", ""))
        .isSound()
        .has("step_1_fs", 400, 0.02);
    Fits.of(
            branched(),
            "scheme",
            Fits.scheme(folder, BRANCHES.replace("1500", "750 tied 1"), "", ""))
        .isSound()
        .has("step_2_fs", 1000, 0.02);
    Fits.of(branched(), "scheme", Fits.scheme(folder, BRANCHES, "", ""), "fixed", "step_2_fs=1ps")
        .isSound()
        .has("step_1_fs", 400, 0.02);
  }

  @Test
  void aGivenSpectrumSettlesItAndAWrongOneIsNoticed() throws IOException {
    Path file = folder.resolve("c.csv");
    Files.write(
        file,
        IntStream.rangeClosed(400, 740).mapToObj(w -> w + "," + SAMPLE.spectrum(2, w)).toList());
    Fits.of(branched(), "scheme", Fits.scheme(folder, BRANCHES, "", "C = file " + file))
        .isSound()
        .has("step_2_fs", 1000, 0.02);
    Fits.of(branched(), "scheme", Fits.scheme(folder, BRANCHES, "", "C = scaled file " + file))
        .says("not identifiable")
        .says("factor_C");
    Fits.of(branched(), "scheme", Fits.scheme(folder, BRANCHES, "", "C = B"))
        .says("Warning: the scheme or its fixed values do not fit");
    assertRefused(
        () ->
            Fits.of(
                branched(), "scheme", Fits.scheme(folder, BRANCHES, "", "C = 0 in 15000..16000")),
        "no channel");
  }

  @Test
  void backTransferFollowsFromRangesWhereOneSpeciesIsDark() {
    // A ⇌ B → ground, by its two eigenvalues.
    double forward = 1 / 500.0;
    double back = 1 / 1500.0;
    double loss = 1 / 8000.0;
    double sum = forward + back + loss;
    double fast = (sum + Math.sqrt(sum * sum - 4 * forward * loss)) / 2;
    double slow = sum - fast;
    SpectralMap map =
        map(
            Branched.DELAYS,
            CHANNELS,
            2,
            (t, w) -> {
              double one = Scene.decay(t, 1 / fast, SIGMA) / (fast - slow);
              double two = Scene.decay(t, 1 / slow, SIGMA) / (fast - slow);
              return (w < 600 ? Scene.band(w, 500, 60) : 0)
                      * ((forward - slow) * one + (fast - forward) * two)
                  - Scene.band(w, 660, 25) * forward * (two - one);
            });
    String steps = "A -> B 800; B -> A 3000; B -> 5000";
    Fits.of(map, "scheme", Fits.scheme(folder, steps, "", "B = 0 in ..540; A = 0 in 600.."))
        .isSound()
        .has("step_1_fs", 500, 0.02)
        .has("step_2_fs", 1500, 0.03)
        .has("step_3_fs", 8000, 0.02)
        .has("lifetime_1_fs", 1 / fast, 0.02);
    Fits.of(map, "scheme", Fits.scheme(folder, steps, "", "")).says("not identifiable");
  }

  @Test
  void aSequenceWithEqualRatesHasItsSpectra() {
    SpectralMap map =
        map(
            Branched.DELAYS,
            CHANNELS,
            3,
            (t, w) ->
                Scene.band(w, 500, 60) * Scene.decay(t, 900, SIGMA)
                    - Scene.band(w, 640, 50)
                        * (Scene.decay(t, 901, SIGMA) - Scene.decay(t, 899, SIGMA))
                        * 450);
    Fits fit =
        Fits.of(map, "scheme", "sequential", "lifetimes", "900 900", "fixed", "1 2").isSound();
    for (int y = 0; y < CHANNELS.size(); y++) {
      assertEquals(-Scene.band(CHANNELS.get(y), 640, 50), fit.spectrum("eas_2")[y], 0.01);
    }
    Fits.of(map, "scheme", Fits.scheme(folder, "A -> B 600; B -> 600 tied 1", "", ""))
        .isSound()
        .has("step_2_fs", 900, 0.01);
  }

  private static KineticFit together(
      SpectralMap first, SpectralMap second, boolean shared, Decays decays) {
    return KineticFit.of(
        new Runs(
            List.of(new Runs.Source(first, 0, false), new Runs.Source(second, 0, false)),
            Runs.Request.DEFAULT,
            shared,
            Progress.NONE),
        FitSettings.of(decays),
        Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"1500, 500, true", "-3100, 700, true", "-3100, 700, false", "-600, 40, true"})
  void aShortAndALongRangeGiveAllLifetimes(double first, double step, boolean shared) {
    SpectralMap near = map(Axis.linear(-1000, 3000, 201), CHANNELS, 4, TargetTest::branched);
    Axis delays =
        Axis.of(Vectors.of(120, x -> first + step * x + 20 * Math.pow(Math.max(0, x - 50), 2)));
    SpectralMap far =
        map(delays, Axis.linear(418, 724, 154), 5, (t, w) -> 0.7 * branched(t - 150, w));
    KineticFit fit = together(near, far, shared, Decays.parallel(3, new double[0], false));
    assertEquals(SAMPLE.firstFs(), fit.get("lifetime_1_fs").value(), 6, fit.report().toString());
    assertEquals(4000, fit.get("lifetime_2_fs").value(), 60, fit.report().toString());
    assertEquals(30_000, fit.get("lifetime_3_fs").value(), 400);
    if (shared) {
      assertEquals(0.7, fit.get("map_2_scale").value(), 0.007);
      assertEquals(150, fit.get("map_2_shift_fs").value(), 20);
    }
    assertFalse(fit.report().toString().contains("Warning"), fit.report().toString());
  }

  @Test
  void spectraThatAreNotSharedAndAWrongOrderOfMapsAreNoticed() {
    SpectralMap near = map(Axis.linear(-1000, 3000, 201), CHANNELS, 4, TargetTest::branched);
    SpectralMap moved =
        map(Axis.linear(1000, 90_000, 201), CHANNELS, 5, (t, w) -> branched(t, w + 3));
    Decays three = Decays.parallel(3, new double[0], false);
    assertTrue(
        together(near, moved, true, three)
            .report()
            .toString()
            .contains("do not have the same spectra"));
    assertRefused(() -> together(moved, near, true, three), "Make that one the active image");
  }

  @Test
  void twoPumpsShareTheSchemeAndDifferInWhatTheyExcite() {
    DoubleFunction<DoubleBinaryOperator> pumped =
        direct ->
            (t, w) -> {
              double a = Scene.decay(t, 600, SIGMA);
              double b = Scene.decay(t, 9000, SIGMA);
              return SAMPLE.spectrum(0, w) * a
                  + SAMPLE.spectrum(1, w) * (direct * b + (b - a) / (1 - 600 / 9000.0));
            };
    Scheme scheme = new SchemeText("A -> B 400; B -> 5000", "A=1; A=1 B=0.8", "").toScheme(null);
    KineticFit fit =
        together(
            map(Branched.DELAYS, CHANNELS, 6, pumped.apply(0)),
            map(Branched.DELAYS, CHANNELS, 7, pumped.apply(0.8)),
            true,
            new Decays(0, new double[0], false, false, scheme, null));
    assertEquals(600, fit.get("step_1_fs").value(), 5);
    assertEquals(1, fit.get("map_2_scale").value(), 0.005);
    assertEquals(0, fit.get("map_2_shift_fs").value(), 1);
  }

  @Test
  void aBatchCollectsTheLifetimes() throws IOException {
    Path input = Files.createDirectory(folder.resolve("in"));
    for (int k = 1; k <= 2; k++) {
      double lifetime = 700 * k;
      MapWriter.save(
          input.resolve(k + ".csv"),
          map(
              Branched.DELAYS,
              CHANNELS,
              k,
              (t, w) -> Scene.band(w, 560, 120) * Scene.decay(t, lifetime, SIGMA)),
          0,
          false);
    }
    for (int run = 0; run < 2; run++) {
      PumpProbeCommand batch =
          Calls.run(
              Batch.class,
              null,
              "input",
              input,
              "output",
              folder.resolve("out"),
              "components",
              1,
              "deconvolve",
              false,
              "order",
              2,
              "fwhm",
              110);
      assertArrayEquals(
          new double[] {700, 1400},
          batch.tables().get("Batch summary").getColumn("lifetime_1_fs"),
          5);
      assertTrue(batch.report().get(0).contains(2 * run + " of them in an earlier run"));
    }
    assertEquals(
        "name,value,standard_error",
        Files.readAllLines(folder.resolve("out/1.csv.parameters.csv")).get(0));
  }
}
