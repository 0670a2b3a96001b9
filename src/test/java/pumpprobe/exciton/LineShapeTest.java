package pumpprobe.exciton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Scene;

/** The operator's lines beyond the Lorentzian, against closed forms for one site. */
class LineShapeTest {
  private static final double[] AXIS = Axis.linear(11500, 14500, 601).toArray();

  private static ExcitonModel site(double kelvin, Bath bath) {
    return new ExcitonModel(
        new double[][] {{12800}},
        new double[][] {{Math.sqrt(3), 0, 0}},
        new double[1],
        kelvin,
        bath);
  }

  private static double[] line(ExcitonModel model, Pathway pathway) {
    return Vectors.scaled(
        -1,
        Ensemble.of(model)
            .meanOperators(AXIS, List.of(Polarization.ISOTROPIC), Set.of(pathway), Progress.NONE)
            .get(0)
            .absorptive()[0]);
  }

  @Test
  void aColdModeGivesPoissonsProgressionAndItsMirrorImage() {
    ExcitonModel model =
        site(20, new Bath(Bath.Type.DEBYE, 50, 100))
            .withModes(List.of(new Mode(400, 0.3, 1e9, List.of(1))));
    double width = 2 * 50 * Units.BOLTZMANN * 20 / 100;
    for (int side : new int[] {1, -1}) {
      double[] expected =
          Vectors.of(
              AXIS.length,
              i ->
                  IntStream.range(0, 8)
                      .mapToDouble(
                          n ->
                              Math.exp(-0.3)
                                  * Math.pow(0.3, n)
                                  / CombinatoricsUtils.factorial(n)
                                  * width
                                  / (width * width
                                      + Math.pow(AXIS[i] - (12800 - 120 + side * n * 400), 2)))
                      .sum());
      assertArrayEquals(
          expected,
          line(model, side > 0 ? Pathway.BLEACH : Pathway.EMISSION),
          1e-3 * Robust.peak(expected));
    }
  }

  @Test
  void aSlowBathGivesGaussiansThatAreTwiceItsReorganizationApart() {
    ExcitonModel model = site(300, new Bath(Bath.Type.DEBYE, 60, 0.5)).withBathMemory(1);
    double sd = Math.sqrt(2 * 60 * Units.BOLTZMANN * 300);
    for (int side = 0; side < 2; side++) {
      double centre = 12800 - 120 * side;
      double[] expected =
          Vectors.of(
              AXIS.length, i -> Math.sqrt(Math.PI / 2) / sd * Scene.band(AXIS[i], centre, sd));
      assertArrayEquals(
          expected,
          line(model, side == 0 ? Pathway.BLEACH : Pathway.EMISSION),
          4e-3 * Robust.peak(expected));
    }
  }

  @Test
  void aNegligibleModeLeavesAnAggregatesOperatorAsItWas() {
    ExcitonModel plain = Scene.trimer().withDisorder(0);
    Function<ExcitonModel, List<ResponseOperator>> operators =
        model ->
            Ensemble.of(model)
                .memberOperators(0, AXIS, List.of(Polarization.ISOTROPIC, Polarization.XY));
    List<ResponseOperator> expected = operators.apply(plain);
    List<ResponseOperator> found =
        operators.apply(plain.withModes(List.of(new Mode(200, 1e-9, 500, List.of(2)))));
    for (int k = 0; k < 18; k++) {
      assertArrayEquals(
          expected.get(k / 9).absorptive()[k % 9], found.get(k / 9).absorptive()[k % 9], 1e-5);
      assertArrayEquals(
          expected.get(k / 9).dispersive()[k % 9], found.get(k / 9).dispersive()[k % 9], 1e-5);
    }
  }

  @Test
  void theMemoryIsSavedAndChecked(@TempDir Path folder) {
    ModelFile.save(folder.resolve("m.json"), ModelFile.load("dimer").withBathMemory(0.75));
    assertEquals(0.75, ModelFile.read(folder.resolve("m.json")).withTemperature(77).bathMemory());
    assertRefused(() -> ModelFile.load("dimer").withBathMemory(1.5), "bath.memory", "0 to 1");
  }
}
