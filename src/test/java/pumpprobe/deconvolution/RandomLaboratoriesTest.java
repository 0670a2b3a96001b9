package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.preparation.TimeZero;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Laboratory;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;

/**
 * The default chain on random laboratories. Seeds below 4000 served to set constants, so these
 * start there.
 */
class RandomLaboratoriesTest {
  private static final int FIRST = 4000;
  private static final int COUNT = 300;

  /**
   * A response is wrong if it is off by more than this share of its peak, rms, and misses its
   * intervals.
   */
  private static final double WRONG = 0.04;

  private record Result(
      Laboratory.Noise noise,
      Chain.Score early,
      Chain.Score late,
      double zeroCoverage,
      double zeroError,
      boolean widthCovered,
      boolean wrong,
      boolean warned) {}

  private static Result run(int seed) {
    Laboratory laboratory = Laboratory.of(seed);
    Chain chain = Chain.of(laboratory.signal());
    double fwhm = laboratory.fwhmFs();
    SpectralMap signal = chain.signal();
    Axis delays = chain.response().delaysFs();
    double peak =
        Maps.plane(
                Maps.of(
                    delays.select(delays.indicesBetween(fwhm / 2, 1e99)),
                    signal.spectral(),
                    laboratory.response()))
            .present()
            .map(Math::abs)
            .max()
            .orElseThrow();
    DoubleBinaryOperator truth = laboratory.response();
    UnaryOperator<Chain.Score> relative =
        score -> new Chain.Score(score.coverage(), score.rms() / peak, score.missing());
    Chain.Score early = relative.apply(chain.score(truth, fwhm / 2, 1.5 * fwhm));
    Chain.Score late = relative.apply(chain.score(truth, 1.5 * fwhm, 1e99));
    double[] zero = signal.timeZeroFs();
    double[] se = TimeZero.toTable(signal).numbers("se_time_zero_fs");
    double[] misses =
        Vectors.of(
            zero.length,
            y -> Math.abs(zero[y] - laboratory.timeZero().applyAsDouble(signal.spectral().get(y))));
    boolean wrong =
        Stream.of(early, late).anyMatch(score -> score.rms() > WRONG && score.coverage() < 0.9);
    // Saturation is a true finding, and so no false alarm.
    boolean warned =
        chain.warnings().stream()
            .anyMatch(
                line ->
                    !(line.contains("saturated")
                        && laboratory.noise() == Laboratory.Noise.BAD_PIXELS));
    if (wrong || warned) {
      System.out.println(
          "laboratory "
              + seed
              + (wrong ? " wrong: " : ": ")
              + laboratory.description()
              + " "
              + early
              + chain.warnings());
    }
    return new Result(
        laboratory.noise(),
        early,
        late,
        Robust.mean(Vectors.of(zero.length, y -> misses[y] <= 1.96 * se[y] ? 1 : 0)),
        Robust.median(misses) / fwhm,
        Math.abs(chain.irfFwhmFs() - fwhm) <= 1.96 * signal.metadata().number("se_irf_fwhm_fs"),
        wrong,
        warned);
  }

  private static double[] all(List<Result> results, ToDoubleFunction<Result> property) {
    return results.stream().mapToDouble(property).toArray();
  }

  @Test
  void intervalsHoldAndWarningsMeanSomething() {
    List<Result> results = Parallel.map(COUNT, Progress.NONE, i -> run(FIRST + i));
    List<Executable> checks = new ArrayList<>();
    for (Laboratory.Noise noise : Laboratory.Noise.values()) {
      List<Result> own = results.stream().filter(result -> result.noise() == noise).toList();
      checks.add(
          () ->
              Measured.between(
                  0.90,
                  0.99,
                  Robust.mean(all(own, r -> r.early().coverage())),
                  noise + ", early coverage"));
      checks.add(
          () ->
              Measured.between(
                  0.90,
                  0.99,
                  Robust.mean(all(own, r -> r.late().coverage())),
                  noise + ", late coverage"));
    }
    List<Result> sound = results.stream().filter(result -> !result.wrong()).toList();
    checks.add(
        () ->
            Measured.atMost(
                0.05,
                Robust.mean(all(sound, r -> r.warned() ? 1 : 0)),
                "sound results that are warned of"));
    checks.add(
        () ->
            Measured.atMost(
                0.02,
                Robust.mean(all(results, r -> r.wrong() && !r.warned() ? 1 : 0)),
                "results wrong without a warning"));
    checks.add(
        () ->
            Measured.atMost(
                0.01, Robust.median(all(results, r -> r.early().rms())), "median early error"));
    checks.add(
        () ->
            Measured.atMost(
                0.003, Robust.median(all(results, r -> r.late().rms())), "median late error"));
    checks.add(
        () ->
            Measured.between(
                0.90,
                0.99,
                Robust.mean(all(results, Result::zeroCoverage)),
                "coverage of time zero"));
    checks.add(
        () ->
            Measured.between(
                0.90,
                0.99,
                Robust.mean(all(results, r -> r.widthCovered() ? 1 : 0)),
                "coverage of the width"));
    checks.add(
        () ->
            Measured.atMost(
                0.015,
                Robust.median(all(results, Result::zeroError)),
                "median error of time zero, in FWHM"));
    assertAll(checks);
  }
}
