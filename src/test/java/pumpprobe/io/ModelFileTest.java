package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;

class ModelFileTest {
  @Test
  void versionOneOpensWhole() {
    ExcitonModel model = ModelFile.parse(Specimens.MODEL);
    assertArrayEquals(new double[][] {{12000, -50.5}, {-50.5, 12300}}, model.hamiltonian());
    assertArrayEquals(new double[][] {{1, 0, 0}, {0.5, 0.25, -2}}, model.dipoles());
    assertArrayEquals(new double[] {30, 45}, model.disorderSd());
    assertEquals(77, model.temperature());
    assertEquals(new Bath(Bath.Type.DEBYE, 35, 106), model.bath());
  }

  @Test
  void oneDisorderServesAllSites() {
    assertArrayEquals(
        new double[] {20, 20},
        ModelFile.parse(Specimens.MODEL.replace("[30, 45]", "20")).disorderSd());
  }

  @Test
  void bundledModelsLoadByName() {
    assertEquals(2, ModelFile.load("dimer").sites());
    assertEquals(7, ModelFile.load(" FMO ").sites());
    assertRefused(() -> ModelFile.load("dimmer"), "dimmer", "dimer, fmo");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[-50.5, 12300] | [50.5, 12300] | hamiltonian is not symmetric",
        "[-50.5, 12300] | [-50.5] | hamiltonian is not square",
        "[1, 0, 0], | '' | dipoles has 1 vectors",
        "[1, 0, 0] | [1, 0] | dipoles: vector 1",
        "77 | -77 | temperature must be above zero",
        "77 | null | temperature must hold a number",
        "77 | 77,5 | line 7",
        "temperature | temprature | temprature",
        "cutoff | cut_off | bath.cut_off",
        "debye | drude | bath.type",
        "35 | -35 | bath.reorganization",
        "[30, 45] | [30] | disorder_sd has 1 values",
        "[30, 45] | -1 | disorder_sd must be zero or more",
        "description | temperature | given twice",
        "version\": 1 | version\": 2 | Update the plugin"
      })
  void badModelIsRefusedWithItsField(String from, String to, String message) {
    assertRefused(() -> ModelFile.parse(Specimens.MODEL.replace(from, to)), message);
  }
}
