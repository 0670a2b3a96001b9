package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.exciton.ModelUncertainty;

class ModelFileTest {
  private static final String VERSION_2 =
      """
      {"format_version": 2,
       "hamiltonian": [[12000.123456789012, -50], [-50, 12300]],
       "dipoles": [[1, 0, 0], [0.5, 1e-7, -2]], "disorder_sd": 30, "temperature": 77,
       "bath": {"type": "debye", "reorganization": 35, "cutoff": 106},
       "modes": [{"frequency": 200, "huang_rhys": 0.1, "damping_fs": 900, "sites": [2]},
                 {"frequency": 740, "huang_rhys": 0.02, "damping_fs": 1500, "sites": [1, 2]}],
       "uncertainty": {"hamiltonian": [[20, 8], [8, 25]], "dipoles": 0.15, "disorder_sd": [4, 6],
                       "bath": {"reorganization": 7, "cutoff": 11}, "temperature": 3}}
      """;

  private static void assertWhole(ExcitonModel model) {
    assertArrayEquals(new double[] {12000.123456789012, -50}, model.hamiltonian()[0]);
    assertArrayEquals(new double[] {0.5, 1e-7, -2}, model.dipoles()[1]);
    assertEquals(
        List.of(new Mode(200, 0.1, 900, List.of(2)), new Mode(740, 0.02, 1500, List.of(1, 2))),
        model.modes());
    ModelUncertainty sds = model.uncertainty();
    assertArrayEquals(new double[][] {{20, 8}, {8, 25}}, sds.hamiltonian());
    assertArrayEquals(new double[] {0.15, 0.15, 0.15}, sds.dipoles()[1]);
    assertArrayEquals(new double[] {4, 6}, sds.disorderSd());
    assertArrayEquals(
        new double[] {3, 7, 11},
        new double[] {sds.temperature(), sds.reorganization(), sds.cutoff()});
  }

  @Test
  void versionTwoSurvivesChangesAndSaving(@TempDir Path folder) {
    ExcitonModel model = ModelFile.parse(VERSION_2);
    assertWhole(model);
    Path file = folder.resolve("model.json");
    ModelFile.save(
        file, model.withTemperature(300).withDisorder(5).withHamiltonian(model.hamiltonian()));
    ExcitonModel saved = ModelFile.read(file);
    assertWhole(saved);
    assertEquals(300, saved.temperature());
    assertArrayEquals(new double[] {5, 5}, saved.disorderSd());
    assertEquals(model.bath(), saved.bath());
  }

  @ParameterizedTest
  @CsvSource({"false, false, 1", "true, false, 2", "false, true, 2"})
  void savedModelClaimsTheVersionItNeeds(
      boolean modes, boolean uncertain, int version, @TempDir Path folder) {
    ExcitonModel full = ModelFile.parse(VERSION_2);
    Path file = folder.resolve("model.json");
    ModelFile.save(
        file,
        full.withModes(modes ? full.modes() : List.of())
            .withUncertainty(uncertain ? full.uncertainty() : ModelUncertainty.none(2)));
    assertTrue(TextFile.read(file).contains("\"format_version\": " + version + ","));
    assertEquals(modes, !ModelFile.read(file).modes().isEmpty());
    assertEquals(uncertain, !ModelFile.read(file).uncertainty().isNone());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version\": 2 | version\": 1 | Set format_version to 2",
        "[2] | [3] | modes: sites must be from 1 to 2",
        "[2] | [1.5] | modes: sites must hold site numbers",
        "[2] | [2, 2] | none twice",
        "[2] | [] | at least one site",
        "900 | 0 | modes: damping_fs must be above zero",
        "huang_rhys | huang | modes.huang",
        "[8, 25] | [9, 25] | uncertainty.hamiltonian must have the same value",
        "[8, 25] | [8] | uncertainty.hamiltonian must have 2 rows of 2",
        "0.15 | -0.15 | uncertainty.dipoles must be zero or more",
        "[4, 6] | [4] | uncertainty.disorder_sd must have 2 values",
        "cutoff\": 11 | type\": 11 | uncertainty.bath.type"
      })
  void badNewPartIsRefusedWithItsField(String from, String to, String message) {
    assertRefused(() -> ModelFile.parse(VERSION_2.replace(from, to)), message);
  }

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
        "version\": 1 | version\": 3 | Update the plugin"
      })
  void badModelIsRefusedWithItsField(String from, String to, String message) {
    assertRefused(() -> ModelFile.parse(Specimens.MODEL.replace(from, to)), message);
  }
}
