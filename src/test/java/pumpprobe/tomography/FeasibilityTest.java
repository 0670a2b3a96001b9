package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.States;
import pumpprobe.internal.Gaps;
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

/** FMO's condition numbers against those of an independent NumPy program. */
class FeasibilityTest {
  private static final int SEEDS = 8;

  private static Feasibility of(Ensemble ensemble, boolean oriented, boolean complex) {
    return Feasibility.of(
        ensemble.meanOperators(
            Axis.linear(11900, 12900, 201).toArray(),
            oriented ? Polarization.oriented() : List.of(Polarization.ISOTROPIC),
            Pathway.ALL,
            Progress.NONE),
        complex);
  }

  @Test
  void aSingleMolecule() {
    Feasibility single = of(Ensemble.of(ModelFile.load("fmo").withDisorder(0)), true, true);
    Measured.between(41.5, 42.5, single.conditionNumber(), "FMO condition number, single molecule");
    assertEquals(49, Arrays.stream(single.recoverable(1e-3)).sum());
  }

  /** The reference is one draw of 1000 members, so it must lie within the spread of ours. */
  @ParameterizedTest
  @CsvSource({
    "true, true, 77, 79, 77, 0.04",
    "false, true, 77, 2050, 2400, 0.08",
    "false, false, 77, 2110, 2500, 0.08",
    "false, false, 300, 1.9e5, 2.4e5, 0.2"
  })
  void ensembles(
      boolean oriented,
      boolean complex,
      double temperature,
      double reference,
      double documented,
      double spread) {
    ExcitonModel fmo = ModelFile.load("fmo").withTemperature(temperature);
    double[] logs =
        Vectors.of(
            SEEDS,
            seed ->
                Math.log(
                    of(Ensemble.sampled(fmo, 1000, seed), oriented, complex).conditionNumber()));
    double mean = Robust.mean(logs);
    double sd =
        Math.sqrt(Arrays.stream(logs).map(v -> (v - mean) * (v - mean)).sum() / (SEEDS - 1));
    Measured.between(
        0.97 * documented,
        1.03 * documented,
        Math.exp(mean),
        "FMO condition number, documented as " + documented);
    Measured.atMost(1.15 * spread, sd, "relative spread of the condition number near " + reference);
    Measured.between(
        reference * Math.exp(-2.5 * sd),
        reference * Math.exp(2.5 * sd),
        Math.exp(mean),
        "FMO condition number near " + reference);
  }

  @Test
  void scatterIsNotTakenForInformation() {
    Feasibility few =
        Feasibility.rehearsed(
            Ensemble.sampled(ModelFile.load("fmo"), 200, 0),
            Axis.linear(11900, 12900, 101).toArray(),
            List.of(Polarization.ISOTROPIC),
            false,
            Progress.NONE);
    assertFalse(few.isConverged());
    assertTrue(few.populationsOnly().isConverged());
    assertEquals(0, Arrays.stream(few.recoverable(1e-6), 7, 49).sum());
  }

  @Test
  void aDirectionThatTwoDrawsDisagreeOnIsDropped() {
    double[][] kept =
        SamplingScatter.of(
                new double[][] {{1, 0, 0}, {0, 0.01, 0}}, new double[][] {{1, 0, 0}, {0, 0, 0.01}})
            .columns();
    assertArrayEquals(new double[] {1, 0, 0}, kept[0], 1e-15);
    assertArrayEquals(new double[3], kept[1], 1e-15);
  }

  /** Disorder hides a coherence of this dimer that noise alone would not. */
  @Test
  void whatIsRecoverableIsThenRecovered() {
    ExcitonModel model =
        new ExcitonModel(
            new double[][] {{18280, 330}, {330, 18350}},
            new double[][] {{1, 0, 0}, {0.57, 0.88, 0}},
            new double[] {150, 150},
            295,
            new Bath(Bath.Type.DEBYE, 35, 100));
    Ensemble ensemble = Ensemble.of(model);
    Axis band = model.spectralRange(181);
    List<Polarization> magic = List.of(Polarization.ISOTROPIC);
    Feasibility hoped =
        Feasibility.of(
            ensemble.meanOperators(band.toArray(), magic, Pathway.ALL, Progress.NONE), true);
    Feasibility tried = Feasibility.rehearsed(ensemble, band.toArray(), magic, true, Progress.NONE);
    SpectralMap signal = Models.isotropic(model, 18315, band, Axis.linear(50, 1000, 140)).signal();
    SpectralMap response =
        new Deconvolution(Probe.of(new GaussianPulse(28.2843, 18315, 0)), null)
            .run(Detection.withNoise(signal, 0.01, 1), Method.JOINT, Tuning.DEFAULT, Progress.NONE)
            .result();
    States states =
        Tomography.run(response, ensemble, new TomographySettings(), Progress.NONE).states();
    double[] given = Vectors.of(4, e -> Gaps.present(states.series(e)).length > 70 ? 1 : 0);
    assertArrayEquals(new double[] {1, 1, 1, 1}, hoped.recoverable(0.01));
    assertArrayEquals(new double[] {1, 1, 1, 0}, given);
    assertArrayEquals(given, tried.recoverable(0.01));
    assertTrue(tried.isConverged());
  }

  @Test
  void populationsAloneAreWellConditioned() {
    Measured.between(
        4.9,
        5.5,
        of(Ensemble.sampled(ModelFile.load("fmo"), 1000, 1), false, false)
            .populationsOnly()
            .conditionNumber(),
        "FMO condition number, populations");
  }
}
