package pumpprobe.calibration;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.preparation.TimeZero;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/**
 * Time zero under a strong beat that dies soon after the pulse. A spread of gaps gives it a
 * Gaussian decay, which is outside the fitted model. No constant was set on these seeds.
 */
class EarlyBeatsTest {
  private static final int CASES = 60;

  private record Dimer(SpectralMap signal, DoubleBinaryOperator response, double fwhmFs) {}

  private record Result(
      double zeroError, boolean covered, boolean wrong, boolean warned, Chain.Score early) {}

  private static DoubleBinaryOperator response(Random random, double widestSpread) {
    double upper = random.nextDouble(765, 780);
    double lower = random.nextDouble(788, 805);
    double transfer = random.nextDouble(200, 900);
    double turn = random.nextDouble(150, 450) * Units.RAD_PER_FS;
    double damping = random.nextDouble(60, 250);
    double spread = random.nextDouble() * widestSpread * Units.RAD_PER_FS;
    double size = random.nextDouble(0.3, 1.1);
    double[] shares = {random.nextBoolean() ? 1 : -1, random.nextDouble(-1, 1)};
    double[] phases = random.doubles(2, -0.7, 0.7).toArray();
    return (t, w) -> {
      double left = Math.exp(-t / transfer);
      double envelope = size * Math.exp(-t / damping - Math.pow(spread * t, 2) / 2);
      return Scene.band(w, upper, 7)
              * (envelope * shares[0] * Math.cos(turn * t + phases[0]) - 0.3 - 0.5 * left)
          + Scene.band(w, lower, 7)
              * (envelope * shares[1] * Math.cos(turn * t + phases[1]) - 1 + 0.3 * left)
          + 0.3 * Scene.band(w, 785, 30);
    };
  }

  /** Time zero is 0, and the signal is integrated numerically. */
  private static Dimer dimer(int seed, boolean artefact, double widestSpread) {
    Random random = Seeds.random(9000 + seed);
    double fwhm = random.nextDouble(25, 70);
    double sigma = fwhm / Units.FWHM_PER_SIGMA;
    DoubleBinaryOperator response = response(random, widestSpread);
    double spike = artefact ? random.nextDouble(0.2, 0.6) : 0;
    double phase = random.nextDouble(0, 6);
    double step = sigma / 4;
    SpectralMap clean =
        Maps.of(
            Axis.linear(-300, 1140, 181),
            Axis.linear(745, 825, 40),
            (t, w) -> {
              double sum = 0;
              for (int k = (int) Math.max(0, t / step - 20); k < t / step + 20; k++) {
                sum +=
                    response.applyAsDouble((k + 0.5) * step, w)
                        * Scene.band((k + 0.5) * step, t, sigma);
              }
              double u = t / (1.1 * sigma);
              return sum * step / (sigma * Math.sqrt(2 * Math.PI))
                  + spike
                      * Math.exp(-u * u / 2)
                      * (Math.cos(w / 25 + phase) + seed % 2 * u * Math.sin(w / 20 - phase));
            });
    return new Dimer(Maps.withNoise(clean, 0.015, 0, seed), response, fwhm);
  }

  private static Result run(Dimer dimer) {
    Chain chain = Chain.of(dimer.signal);
    double miss = Math.abs(Robust.median(chain.signal().timeZeroFs()));
    double error = Robust.median(TimeZero.toTable(chain.signal()).numbers("se_time_zero_fs"));
    boolean warned = !chain.warnings().isEmpty();
    return new Result(
        miss / dimer.fwhmFs,
        miss <= 1.96 * error,
        miss > 3 * error && miss > 0.1 * dimer.fwhmFs && !warned,
        warned,
        chain.score(dimer.response, dimer.fwhmFs / 2, 3 * dimer.fwhmFs));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBeatIsNotTakenForAnArtefact(boolean artefact) {
    List<Result> results =
        Parallel.map(CASES, Progress.NONE, seed -> run(dimer(seed, artefact, 70)));
    Function<ToDoubleFunction<Result>, double[]> all =
        property -> results.stream().mapToDouble(property).toArray();
    String name = artefact ? "early beat and artefact, " : "early beat, ";
    assertAll(
        () ->
            Measured.atMost(
                artefact ? 0.015 : 0.03,
                Robust.median(all.apply(Result::zeroError)),
                name + "median error of time zero, in FWHM"),
        () ->
            Measured.atLeast(
                0.9,
                Robust.mean(all.apply(r -> r.covered ? 1 : 0)),
                name + "coverage of time zero"),
        () ->
            Measured.atMost(
                artefact ? 0.07 : 0.02,
                Robust.mean(all.apply(r -> r.wrong ? 1 : 0)),
                name + "wrong without a warning"),
        () ->
            Measured.atMost(
                artefact ? 0.34 : 0.2,
                Robust.mean(all.apply(r -> r.warned ? 1 : 0)),
                name + "warned of"),
        () ->
            Measured.atMost(
                artefact ? 0.025 : 0.018,
                Robust.median(all.apply(r -> r.early.rms())),
                name + "median error of the early response"),
        () ->
            Measured.atLeast(
                0.9,
                Robust.mean(all.apply(r -> r.early.coverage())),
                name + "coverage of the early response"));
  }

  @Test
  void aGlobalFitThatLacksTheBeatNamesIt() {
    // Without a spread of gaps the beat is one that Global Fit can describe.
    ImagePlus image = MapImages.toImage(dimer(0, false, 0).signal, "dimer");
    String warning =
        Calls.run(FitDecays.class, image, "components", 1, "offset", true).report().stream()
            .filter(line -> line.startsWith("Warning: the artefact has moved time zero"))
            .findFirst()
            .orElseThrow();
    PumpProbeCommand mended =
        Calls.run(
            FitDecays.class,
            image,
            "components",
            1,
            "offset",
            true,
            "oscillations",
            warning.replaceAll(".* near (\\d+) cm-1.*", "$1"));
    assertEquals(
        0,
        Double.parseDouble(
            mended.report().stream()
                .filter(line -> line.startsWith("Time zero: "))
                .findFirst()
                .orElseThrow()
                .split(" ", -1)[2]),
        3);
    assertTrue(
        mended.report().stream().noneMatch(line -> line.startsWith("Warning")),
        mended.report().toString());
  }
}
