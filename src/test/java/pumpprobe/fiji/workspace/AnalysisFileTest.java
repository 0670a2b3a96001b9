package pumpprobe.fiji.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.spectra.PumpProbeException;

class AnalysisFileTest {
  /** SHA-256 of "abc", from FIPS 180. */
  private static final String ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;

  private Analysis saved(Path place) throws IOException {
    Path data =
        Files.writeString(
            Files.createDirectories(place.resolve("data")).resolve("a & b.csv"), "abc");
    Analysis analysis =
        Analysis.of(data)
            .with(Stage.GLOBAL_FIT, Map.of("lifetimes", "1 ps 2ns"))
            .with(Stage.MASK, Map.of("regions", ".. x 500..510"))
            .switched(Stage.MASK, false)
            .withFigure(List.of("Map"), Map.of("title", "<b> \"x\""));
    AnalysisFile.save(
        place.resolve("a.json"),
        analysis,
        SourceFile.of(Stage.OPEN, new OptionSet(OpenData.class), analysis.optionsOf(Stage.OPEN)));
    return analysis;
  }

  @Test
  void allSettingsComeBack() throws IOException {
    assertEquals(
        new AnalysisFile(saved(folder), List.of()), AnalysisFile.read(folder.resolve("a.json")));
    assertTrue(Files.readString(folder.resolve("a.json")).contains(ABC));
  }

  @Test
  void aMovedFolderFindsItsData() throws IOException {
    saved(folder.resolve("old"));
    Files.move(folder.resolve("old"), folder.resolve("new"));
    AnalysisFile read = AnalysisFile.read(folder.resolve("new/a.json"));
    assertEquals(List.of(), read.doubts());
    assertEquals(
        folder.resolve("new/data/a & b.csv").toFile(), read.analysis().file().orElseThrow());
  }

  @Test
  void furtherMapsMoveWithTheFolderAndAreCheckedEach() throws IOException {
    Path old = folder.resolve("old");
    Analysis analysis =
        saved(old)
            .with(
                Stage.GLOBAL_FIT,
                Map.of(
                    "with",
                    Files.writeString(old.resolve("b.csv"), "b")
                        + "; a title; "
                        + Files.writeString(old.resolve("c.csv"), "c")));
    AnalysisFile.save(
        old.resolve("a.json"),
        analysis,
        SourceFile.of(
            Stage.GLOBAL_FIT,
            new OptionSet(FitDecays.class),
            analysis.optionsOf(Stage.GLOBAL_FIT)));
    Path moved = Files.move(old, folder.resolve("new"));
    Files.writeString(moved.resolve("c.csv"), "d");
    AnalysisFile read = AnalysisFile.read(moved.resolve("a.json"));
    assertEquals(
        List.of(
            Option.format(moved.resolve("b.csv").toFile()),
            "a title",
            Option.format(moved.resolve("c.csv").toFile())),
        Option.entries(read.analysis().optionsOf(Stage.GLOBAL_FIT).get("with")));
    assertEquals(1, read.doubts().size());
    assertTrue(read.doubts().get(0).contains("c.csv has changed"), read.doubts().get(0));
  }

  @Test
  void aChangedOrMissingSourceIsNamed() throws IOException {
    Path data = saved(folder).file().orElseThrow().toPath();
    Files.writeString(data, "abd");
    assertTrue(
        AnalysisFile.read(folder.resolve("a.json"))
            .doubts()
            .get(0)
            .contains("a & b.csv has changed"));
    Files.delete(data);
    assertTrue(
        AnalysisFile.read(folder.resolve("a.json"))
            .doubts()
            .get(0)
            .contains("a & b.csv is missing"));
  }

  @Test
  void aChangedAxisFileBesideTheDataIsNoticed() throws IOException {
    Path axis = Files.createDirectories(folder.resolve("data")).resolve("time.txt");
    Files.writeString(axis, "1 2 3");
    saved(folder);
    Files.writeString(folder.resolve("data/notes.txt"), "A dye");
    assertEquals(List.of(), AnalysisFile.read(folder.resolve("a.json")).doubts());
    Files.writeString(axis, "1 2 4");
    assertTrue(
        AnalysisFile.read(folder.resolve("a.json"))
            .doubts()
            .get(0)
            .contains("or an axis file beside it, has changed"));
  }

  @Test
  void version1Opens() throws IOException {
    Files.writeString(folder.resolve("scan.csv"), "abc");
    Path file =
        Files.writeString(
            folder.resolve("a.json"),
            """
            {"pump_probe_analysis_version": 1, "panels": [], "figure": {"width_mm": "85"},
             "steps": {"open": {"on": true, "options": {"path": "C:/lab/scan.csv"},
                                "files": {"path": {"relative": "scan.csv", "sha256": "%s"}}},
                       "global_fit": {"on": true, "options": {"components": "4"}}}}
            """
                .formatted(ABC));
    assertEquals(
        new AnalysisFile(
            Analysis.of(folder.resolve("scan.csv"))
                .with(Stage.GLOBAL_FIT, Map.of("components", "4"))
                .withFigure(List.of(), Map.of("width_mm", "85")),
            List.of()),
        AnalysisFile.read(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version\": 1|version\": 2|Update the plugin",
        "pump_probe_analysis_version|hamiltonian|no saved analysis",
        "global_fit|fit|Unknown key",
        "\"on\": true|\"on\": 1|true or false"
      })
  void otherFilesAreRefused(String old, String replacement, String message) throws IOException {
    saved(folder);
    Path file = folder.resolve("a.json");
    Files.writeString(file, Files.readString(file).replace(old, replacement));
    String said =
        assertThrows(PumpProbeException.class, () -> AnalysisFile.read(file)).getMessage();
    assertTrue(said.contains(message), said);
  }
}
