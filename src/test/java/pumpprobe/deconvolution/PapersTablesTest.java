package pumpprobe.deconvolution;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Simulation;
import pumpprobe.internal.LatticeMinimum;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;
import pumpprobe.tomography.Reconstruction;
import pumpprobe.tomography.Tomography;
import pumpprobe.tomography.TomographySettings;

/**
 * The figures that the manual sets beside the paper's, made as macros/reproduce_paper.ijm makes
 * them. At 1% noise an independent NumPy program gets 3.2, 3.4 and 11.1 ± 0.6 for Table I, and 0.1,
 * 3.1, 2.9 and 2.5 for Table II.
 */
class PapersTablesTest {
  private static final int DRAWS = 20;
  private static final double UPPER_EXCITON = 12944.8;
  private static final Scene DIMER = Scene.dimer();
  private static final Deconvolution PROBE = new Deconvolution(DIMER.instrument(), null);
  private static final Tuning PAPER = new Tuning(Regularization.DEFAULT, null, false);

  private static void improves(
      double documented,
      double noise,
      UnaryOperator<SpectralMap> crop,
      UnaryOperator<SpectralMap> method,
      String name) {
    SpectralMap truth = crop.apply(DIMER.truth());
    double gain =
        Robust.mean(
            Vectors.of(
                noise == 0 ? 1 : DRAWS,
                seed -> {
                  SpectralMap noisy = crop.apply(Detection.withNoise(DIMER.signal(), noise, seed));
                  return Maps.squaredError(DIMER.deconvolve(noisy, Method.NAIVE), truth)
                      / Maps.squaredError(method.apply(noisy), truth);
                }));
    Measured.between(0.95 * documented, 1.1 * documented, gain, name + " at " + noise);
  }

  @ParameterizedTest
  @CsvSource({
    "columns, 0.01, 3.2",
    "rows, 0.01, 3.4",
    "both, 0.01, 10.7",
    "both, 0, 218",
    "joint, 0, 64"
  })
  void tableOne(String stages, double noise, double documented) {
    improves(
        documented,
        noise,
        map -> map,
        signal ->
            switch (stages) {
              case "columns" ->
                  DIMER.deconvolve(
                      Deconvolution.columns(
                              signal, (Probe) DIMER.instrument(), PAPER, Progress.NONE)
                          .result(),
                      Method.NAIVE);
              case "rows" -> PROBE.rows(signal, PAPER, Progress.NONE).result();
              case "both" -> PROBE.run(signal, Method.TWO_STAGE, PAPER, Progress.NONE).result();
              default -> DIMER.deconvolve(signal, Method.JOINT);
            },
        "Table I, " + stages);
  }

  private static SpectralMap row(SpectralMap map) {
    return map.select(
        Vectors.indices(map.width()), new int[] {map.spectral().nearest(UPPER_EXCITON)});
  }

  /** A fixed λ is the one with the smallest true error. */
  @ParameterizedTest
  @CsvSource({
    "I, FIXED, 0.12, 0.05",
    "D1, FIXED, 3.2, 9.6",
    "D2, FIXED, 3.0, 8.9",
    "D2, GCV, 2.6, 5.8",
    "D2, NCP, 2.3, 4.3"
  })
  void tableTwo(Penalty penalty, Selection selection, double noisy, double quiet) {
    SpectralMap truth = row(DIMER.truth());
    UnaryOperator<SpectralMap> method =
        signal -> {
          IntFunction<SpectralMap> at =
              k ->
                  PROBE
                      .rows(
                          signal,
                          new Tuning(
                              new Regularization(penalty, selection, Math.pow(10, k / 20.0)),
                              null,
                              false),
                          Progress.NONE)
                      .result();
          return at.apply(
              selection == Selection.FIXED
                  ? LatticeMinimum.find(k -> Maps.squaredError(at.apply(k), truth), -60, 30, 15)
                  : 0);
        };
    improves(noisy, 1e-2, PapersTablesTest::row, method, "Table II, " + penalty + ", " + selection);
    improves(quiet, 1e-3, PapersTablesTest::row, method, "Table II, " + penalty + ", " + selection);
  }

  /** NumPy gets 0.9965 and 0.9991, and condition numbers of 97 and 2.6. */
  @Test
  void figureThree() {
    ExcitonModel model = ModelFile.load("dimer");
    Simulation exact = Scene.simulate(model, 12800, 0);
    Function<TomographySettings.Population, Reconstruction> peaks =
        population ->
            Tomography.run(
                exact.response(),
                Ensemble.of(model),
                new TomographySettings().fit(TomographySettings.Fit.PEAKS).population(population),
                Progress.NONE);
    Reconstruction found = peaks.apply(TomographySettings.Population.AUTO);
    double[] fidelity = found.fidelity(exact.states());
    Measured.atLeast(
        0.9963, Arrays.stream(fidelity).min().orElseThrow(), "Figure 3, worst fidelity");
    Measured.atLeast(
        0.9990, Arrays.stream(fidelity).average().orElseThrow(), "Figure 3, mean fidelity");
    Measured.between(2.5, 2.7, found.conditionNumber(), "Figure 3, condition number");
    Measured.between(
        95,
        99,
        peaks.apply(TomographySettings.Population.FREE).conditionNumber(),
        "Figure 3, condition number with a free total");
  }
}
