package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.testing.Measured;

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
