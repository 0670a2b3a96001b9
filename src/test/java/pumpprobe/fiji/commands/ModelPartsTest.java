package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.testing.Calls;

/** Commands use a model's modes and uncertainties, or say that they do not. */
class ModelPartsTest {
  private Path model;

  @BeforeEach
  void writeModel(@TempDir Path folder) throws IOException {
    model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"hamiltonian": [[12881, 120], [120, 12719]], "dipoles": [[1, 0, 0], [1.9, 0.6, 0]],
             "disorder_sd": 0, "temperature": 273,
             "bath": {"type": "debye", "reorganization": 10, "cutoff": 106},
             "modes": [{"frequency": 200, "huang_rhys": 0.01, "damping_fs": 500, "sites": [2]}],
             "uncertainty": {"hamiltonian": 5}}
            """);
  }

  private static long count(PumpProbeCommand command, String text) {
    return command.report().stream().filter(line -> line.contains(text)).count();
  }

  @Test
  void eachTheoryGivesItsOwnSignal() {
    Set<Float> pixels = new HashSet<>();
    for (String theory : List.of("secular", "redfield", "heom")) {
      PumpProbeCommand simulated =
          Calls.run(
              Simulate.class, null, "model", model, "theory", theory, "depth", 3, "delays", 5);
      assertTrue(pixels.add(simulated.result().getProcessor().getf(1, 60)));
      assertEquals(1, count(simulated, "at depth 3"));
      assertEquals(1, count(simulated, "without their uncertainty"));
    }
  }

  @Test
  void optionsWithoutEffectAreRefused() {
    assertRefused(() -> Calls.run(Simulate.class, null, "depth", 3), "depth", "theory=heom");
    assertRefused(() -> Calls.run(Simulate.class, null, "matsubara", 1), "matsubara");
    assertRefused(() -> Calls.run(Simulate.class, null, "theory", "foerster"), "redfield");
  }

  @Test
  void commandsThatLeaveTheUncertaintyOutSaySo() {
    for (PumpProbeCommand command :
        List.of(
            Calls.run(TomographyFeasibility.class, null, "model", model, "survey", false),
            Calls.run(ShowSpeciesSpectra.class, null, "model", model, "draws", 0))) {
      assertEquals(1, count(command, "without their uncertainty"));
    }
  }

  @Test
  void tomographyUsesBoth() {
    ImagePlus response =
        Calls.run(Simulate.class, null, "model", model, "depth", 3, "response", true)
            .images()
            .get(0);
    PumpProbeCommand found = Calls.run(ExcitonTomography.class, response, "model", model);
    assertEquals(1, count(found, "allow for the model's uncertainty"));
    assertEquals(0, count(found, "Warning:"), found.report().toString());
  }
}
