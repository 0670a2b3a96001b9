package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked into the folder of a plain ImageJ that has windows. */
class InstalledPluginIT {
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    PlainImageJ.install(home);
  }

  private Run imageJ(Class<?> main, String... arguments) throws Exception {
    return PlainImageJ.run(home, List.of(), main, arguments);
  }

  @Test
  void pluginJarHoldsNoLibrary() throws IOException {
    try (ZipFile jar = new ZipFile(home.resolve("plugins/Pump_Probe.jar").toFile())) {
      assertEquals(
          List.of("plugins.config"),
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> !name.matches("pumpprobe/.*|META-INF/(?!.*\\.(class|jar)$).*"))
              .toList());
    }
  }

  @Test
  void mainJobGivesTheSameNumbersAsHeadless() throws Exception {
    Path macro = home.resolve("pump-probe/macros/dimer_tomography.ijm");
    String inWindows =
        """
        runMacro(getDirectory("cwd") + "pump-probe/macros/dimer_tomography.ijm", "window");
        print("rows " + Table.size("Density matrix"));
        File.saveString(getInfo("log"), "log.txt");
        call("java.lang.System.exit", "0");
        """;
    imageJ(ij.ImageJ.class, "-macro", Run.file(home, inWindows).toString()).succeeded();
    Run.macro(home, macro, "headless").succeeded();
    Csv state = Csv.read(home.resolve("window/state.csv"));
    assertEquals(Csv.read(home.resolve("headless/state.csv")), state);
    assertTrue(Files.readString(home.resolve("log.txt")).contains("rows " + state.rows().size()));
    MacrosIT.assertDrawn(home.resolve("window/response.png"));
    MacrosIT.assertDrawn(home.resolve("window/state.png"));
  }

  @Test
  void dialogRecordsOneLineThatGivesTheSameResult() throws Exception {
    imageJ(WindowDriver.class).succeeded();
    List<String> recorded = Files.readAllLines(home.resolve("recorded.ijm"));
    assertEquals(1, recorded.size(), recorded.toString());
    for (String option :
        List.of("method=two-stage", "strength=2.5", "weighted=false", "table=[my lambdas.csv]")) {
      assertTrue(recorded.get(0).contains(option), recorded.get(0));
    }
    assertEquals(
        Files.readString(home.resolve("clicked.csv")),
        Files.readString(home.resolve("replayed.csv")));
    List<String> windows = Files.readAllLines(home.resolve("windows.txt"));
    assertTrue(
        windows.containsAll(List.of("dimer signal response", "Lambdas")), windows.toString());
    assertFalse(windows.contains("Exception"), windows.toString());
  }

  @Test
  void modelDialogFollowsTypingAndRecordsItsModel() throws Exception {
    imageJ(ModelDialogDriver.class).succeeded();
    String recorded = Files.readString(home.resolve("recorded.ijm"));
    assertEquals(1, recorded.lines().count(), recorded);
    assertTrue(recorded.contains("energies=[800 625] unit=nm"), recorded);
    assertTrue(recorded.contains("couplings=1-2:120"), recorded);
    String clicked = Files.readString(home.resolve("clicked.json"));
    assertTrue(clicked.contains("[12500, 120]") && clicked.contains("[120, 16000]"), clicked);
    assertEquals(clicked, Files.readString(home.resolve("my model.json")));
  }

  @Test
  void failureSetsTheExitCodeOnRequest() throws Exception {
    Path macro =
        Run.file(home, "run(\"Simulate Pump-Probe\", \"noise=lots\"); print(\"carried on\");");
    Run run = imageJ(ij.ImageJ.class, "-batch", macro.toString());
    assertEquals(1, run.code(), run.toString());
    assertTrue(run.err().contains("noise must be a number"), run.toString());
    assertFalse(run.out().contains("carried on"), run.toString());
  }

  @Test
  void theEntryLoadsOnJava8AndTheManualIsAboard() throws IOException {
    try (ZipFile jar = new ZipFile(home.resolve("plugins/Pump_Probe.jar").toFile())) {
      assertEquals(
          52,
          jar.getInputStream(jar.getEntry("pumpprobe/fiji/Pump_Probe.class")).readAllBytes()[7]);
      String page =
          new String(
              jar.getInputStream(jar.getEntry("pumpprobe/manual/README.html")).readAllBytes(),
              UTF_8);
      List<String> links =
          Pattern.compile("(?:href|src)=\"([^\":#]+)[#\"]")
              .matcher(page)
              .results()
              .map(link -> link.group(1))
              .toList();
      assertTrue(links.contains("docs/tutorial.html"), links.toString());
      links.forEach(link -> assertNotNull(jar.getEntry("pumpprobe/manual/" + link), link));
    }
  }

  @Test
  void fileOpenTakesInstrumentFilesAndLeavesOthersAlone() throws Exception {
    Files.writeString(home.resolve("notes.txt"), "no map");
    String macro =
        """
        here = getDirectory("cwd");
        run("Open Pump-Probe Sample", " ");
        run("Save Pump-Probe Data", "path=scan.ufs");
        close("*");
        open(here + "scan.ufs");
        run("Save Pump-Probe Data", "path=opened.csv");
        open(here + "notes.txt");
        File.saveString(getTitle() + " " + nImages + " " + isOpen("notes.txt"), "seen.txt");
        call("java.lang.System.exit", "0");
        """;
    imageJ(ij.ImageJ.class, "-macro", Run.file(home, macro).toString()).succeeded();
    assertEquals("scan.ufs 1 1", Files.readString(home.resolve("seen.txt")));
    assertEquals(430, Csv.read(home.resolve("opened.csv")).spectral()[0]);
    assertEquals(-1000, Csv.read(home.resolve("opened.csv")).delays()[0], 1e-9);
  }

  @Test
  void dialogsRememberSpeakTheirOwnWordsAndAskBeforeReplacing() throws Exception {
    imageJ(HabitsDriver.class).succeeded();
    assertEquals("raw data", Files.readString(home.resolve("raw.csv")));
  }

  /** Each block of macro lines in the tutorial. */
  @Test
  void tutorialsMacrosGiveTheSameNumbersInAWindowAndHeadless() throws Exception {
    List<String> blocks =
        Pattern.compile("(?s)```\\R(run\\(.*?)```")
            .matcher(Files.readString(Path.of("docs/tutorial.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertEquals(3, blocks.size());
    String macro = String.join("close(\"*\");\n", blocks);
    String headless =
        Run.text(Files.createDirectory(home.resolve("headless")), macro).succeeded().out();
    assertEquals(
        PlainImageJ.numbers(headless), PlainImageJ.numbers(PlainImageJ.logOf(home, macro)));
    assertFalse(headless.contains("Warning:"), headless);
    assertTrue(headless.contains("Lifetime 3: 119."), headless);
  }
}
