package pumpprobe.builder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Progress;

/** The quick spectrum is that of the full model. */
class AbsorptionTest {
  private static double[] at(String model, double... wavenumbers) {
    Absorption found = Absorption.of(ModelFile.load(model), Progress.NONE);
    return Arrays.stream(wavenumbers)
        .map(new SplineInterpolator().interpolate(found.wavenumbers(), found.values())::value)
        .toArray();
  }

  @Test
  void disorderedModelsMatchNumPy() {
    // By quadrature, and for FMO from 80,000 members.
    assertArrayEquals(
        new double[] {0.006992, 0.007740, 0.002809, 0.014819, 0.021760, 0.011650, 0.001786},
        at("dimer", 12600, 12700, 12800, 12900, 12950, 13000, 13100),
        0.01 * 0.0218);
    assertArrayEquals(
        new double[] {0.008588, 0.007453, 0.027086, 0.014575, 0.023286, 0.006877, 0.006256},
        at("fmo", 12170, 12230, 12280, 12360, 12460, 12570, 12670),
        0.01 * 0.0271);
  }

  @Test
  void oneMoleculeHasExactlyTheLinesOfTheOperator() {
    ExcitonModel model = ModelFile.load("fmo").withDisorder(0);
    Absorption found = Absorption.of(model, Progress.NONE);
    assertArrayEquals(
        Ensemble.of(model).linearAbsorption(found.wavenumbers(), Progress.NONE),
        found.values(),
        1e-10);
  }

  @Test
  void linesNarrowerThanTheStepKeepTheirArea() {
    Absorption found =
        Absorption.of(ModelFile.load("dimer").withDisorder(0).withTemperature(0.01), Progress.NONE);
    double step = found.wavenumbers()[1] - found.wavenumbers()[0];
    // The squared dipoles add up to 5, and a Lorentzian's area is pi. Its far wings are cut off.
    assertEquals(5 * Math.PI / 3, step * Arrays.stream(found.values()).sum(), 0.15);
    assertEquals(1, found.notes().size());
  }
}
