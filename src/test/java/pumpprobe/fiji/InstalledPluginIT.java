package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.testing.Data;

/** The zip, unpacked into the folder of a plain ImageJ that has windows. */
class InstalledPluginIT {
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    try (ZipFile zip = new ZipFile(Run.TARGET.resolve("pump-probe-imagej.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Path file = home.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file);
          }
        }
      }
    }
  }

  private static String location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private Run imageJ(Class<?> main, String... arguments) throws Exception {
    boolean x11 = !IJ.isWindows() && !IJ.isMacOSX();
    Data.need(
        x11 ? System.getenv("DISPLAY") != null : System.getenv("SSH_CONNECTION") == null,
        "display",
        "a display");
    Stream<String> start =
        Stream.of(
            "-Dpumpprobe.exitOnError=true",
            "-cp",
            location(IJ.class) + File.pathSeparator + location(WindowDriver.class),
            main.getName(),
            "-ijpath",
            home.toString(),
            "-port0");
    return Run.java(home, Stream.concat(start, Stream.of(arguments)).toArray(String[]::new));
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
    try (Stream<Path> jars = Files.list(home.resolve("jars"))) {
      List<String> libraries =
          jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", "")).toList();
      // Fiji ships each of these, so there the plugin jar is enough.
      List<String> shipped =
          List.of(
              "commons-math3",
              "ejml-core",
              "ejml-ddense",
              "gson",
              "imglib2",
              "parsington",
              "scijava-common");
      assertTrue(shipped.containsAll(libraries), libraries.toString());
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
}
