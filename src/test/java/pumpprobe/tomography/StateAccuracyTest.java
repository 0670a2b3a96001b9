package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.Samples;

/** From a noisy signal to the state, with the defaults. */
class StateAccuracyTest {
  private static final int DRAWS = 20;

  private static SpectralMap response(
      SpectralMap signal, double carrier, int seed, boolean absorptive) {
    SpectralMap noisy = Detection.withNoise(signal, 1e-2, seed);
    return new Deconvolution(Probe.of(new GaussianPulse(Scene.FWHM, carrier, 0)), null)
        .run(
            absorptive ? Detection.absorptiveOnly(noisy) : noisy,
            Method.JOINT,
            Tuning.DEFAULT,
            Progress.NONE)
        .result();
  }

  /** The share of the first so many elements whose 95% interval holds the truth; NaN is a miss. */
  private static double coverage(Reconstruction found, States truth, int elements) {
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int e = 0; e < elements; e++) {
      double[] values = found.states().series(e);
      double[] errors = found.standardErrors().series(e);
      double[] expected = truth.series(e);
      IntStream.range(0, values.length)
          .forEach(t -> inside.add(Math.abs(values[t] - expected[t]) <= 1.96 * errors[t] ? 1 : 0));
    }
    return inside.build().average().orElseThrow();
  }

  private static double blochError(States found, States truth) {
    return IntStream.range(0, truth.elements().size())
        .mapToDouble(
            t -> {
              double[] d = found.elements().get(t).minus(truth.elements().get(t)).re();
              return Math.sqrt(Math.pow(d[0] - d[1], 2) + 4 * (d[2] * d[2] + d[3] * d[3]));
            })
        .reduce(0, Math::max);
  }

  @ParameterizedTest
  @CsvSource({
    "40, false, 0.9992, 0.075, 0.96",
    "80, false, 0.9972, 0.15, 0.97",
    "120, false, 0.988, 0.30, 0.98",
    "40, true, 0.9992, 0.075, 0.97"
  })
  void theDimerUnderDisorder(
      double disorder, boolean absorptive, double target, double bloch, double coverage) {
    ExcitonModel model = ModelFile.load("dimer").withDisorder(disorder);
    Simulation simulation = Scene.simulate(model, 12800, 0);
    Ensemble ensemble = Ensemble.of(model);
    double[] means = new double[3];
    for (int seed = 0; seed < DRAWS; seed++) {
      Reconstruction found =
          Tomography.run(
              response(simulation.signal(), 12800, seed, absorptive),
              ensemble,
              new TomographySettings(),
              Progress.NONE);
      Vectors.add(
          means,
          1.0 / DRAWS,
          new double[] {
            Arrays.stream(found.fidelity(simulation.states())).min().orElseThrow(),
            blochError(found.estimates(), simulation.states()),
            coverage(found, simulation.states(), 4)
          });
      assertFalse(found.report().toString().contains("describe"), found.report().toString());
    }
    String name = "dimer at " + disorder + (absorptive ? ", absorptive" : "");
    Measured.atLeast(target, means[0], name + ", worst fidelity");
    Measured.atMost(bloch, means[1], name + ", largest Bloch error");
    Measured.between(coverage - 0.01, coverage + 0.01, means[2], name + ", coverage");
  }

  @Test
  void anOrientedFmoMonomer() {
    ExcitonModel model = ModelFile.load("fmo").withDisorder(0);
    Simulation simulation = Models.oriented(model, 12400, null, Scene.DELAYS);
    Reconstruction exact =
        Tomography.run(
            simulation.response(), Ensemble.of(model), new TomographySettings(), Progress.NONE);
    assertEquals(49, exact.states().names().size());
    Measured.atMost(
        2e-12,
        Models.largestError(exact.states(), simulation.states()),
        "oriented FMO, exact response, largest error");
    Reconstruction noisy =
        Tomography.run(
            response(simulation.signal(), 12400, 1, false),
            Ensemble.of(model),
            new TomographySettings(),
            Progress.NONE);
    Measured.atLeast(
        0.955,
        Arrays.stream(noisy.fidelity(simulation.states())).min().orElseThrow(),
        "oriented FMO, noisy, worst fidelity");
    Measured.atLeast(
        0.987,
        Robust.mean(noisy.fidelity(simulation.states())),
        "oriented FMO, noisy, mean fidelity");
    Measured.between(
        0.96, 0.98, coverage(noisy, simulation.states(), 49), "oriented FMO, coverage");
  }

  @Test
  void intervalsHoldForATrimer() {
    Simulation simulation = Scene.simulate(Scene.trimer(), 12800, 0);
    Ensemble ensemble = Ensemble.of(Scene.trimer());
    Measured.between(
        0.97,
        0.99,
        Robust.mean(
            Vectors.of(
                5,
                seed ->
                    coverage(
                        Tomography.run(
                            response(simulation.signal(), 12800, seed, false),
                            ensemble,
                            new TomographySettings(),
                            Progress.NONE),
                        simulation.states(),
                        9))),
        "trimer, coverage");
  }

  @Test
  void isotropicAbsorptiveFmoGivesPopulationsAndFlagsCoherences() {
    ExcitonModel model = ModelFile.load("fmo");
    Simulation simulation = Models.isotropic(model, 12400, model.spectralRange(181), Scene.DELAYS);
    Reconstruction found =
        Tomography.run(
            response(simulation.signal(), 12400, 1, true),
            Ensemble.of(model, 99),
            new TomographySettings(),
            Progress.NONE);
    double[] errors =
        IntStream.range(0, 7)
            .mapToObj(
                e ->
                    Samples.real(found.states().series(e))
                        .minus(Samples.real(simulation.states().series(e)))
                        .re())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Measured.atMost(
        0.09,
        Arrays.stream(errors).map(Math::abs).reduce(0, Math::max),
        "isotropic FMO populations, largest error");
    Measured.atMost(
        0.036,
        Math.sqrt(Vectors.dot(errors, errors) / errors.length),
        "isotropic FMO populations, rms error");
    Measured.atLeast(0.99, coverage(found, simulation.states(), 7), "isotropic FMO, coverage");
    Measured.atLeast(
        42,
        Arrays.stream(found.states().elements().get(10).re()).filter(Double::isNaN).count(),
        "isotropic FMO, elements flagged");
  }

  @Test
  void thePhotonEchoOfAnOrientedDimer() {
    ExcitonModel model = ModelFile.load("dimer").withDisorder(0);
    Simulation echo = Models.oriented(model, 12800, 30.0, Axis.linear(80, 600, 27));
    assertTrue(Math.abs(echo.states().series(echo.states().names().indexOf("anti_p1"))[0]) > 0.01);
    Measured.atMost(
        2e-12,
        Models.largestError(
            Tomography.run(
                    echo.response(), Ensemble.of(model), new TomographySettings(), Progress.NONE)
                .states(),
            echo.states()),
        "photon echo, largest error");
  }
}
