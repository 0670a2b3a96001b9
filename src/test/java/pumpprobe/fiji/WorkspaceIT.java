package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.spectra.Axis;
import pumpprobe.testing.Data;
import pumpprobe.testing.Scene;

/** The workspace's real window, in an ImageJ with the zip installed. */
class WorkspaceIT {
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    PlainImageJ.install(home);
  }

  private void walk(String name, Path file) throws Exception {
    PlainImageJ.run(home, List.of("-Dwalk=" + name, "-Dfile=" + file), WorkspaceDriver.class)
        .succeeded();
  }

  private String read(String name) throws IOException {
    return Files.readString(home.resolve(name));
  }

  private static List<String> lastFit(String log) {
    List<String> lines =
        log.lines().filter(line -> line.matches("(Lifetime \\d|IRF FWHM|Time zero):.*")).toList();
    return lines.subList(
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).startsWith("Lifetime 1"))
            .max()
            .orElseThrow(),
        lines.size());
  }

  @Test
  void aMeasuredFileBecomesAFigureInEightClicksAndTheMacroRepeatsIt() throws Exception {
    walk(
        "figure", Files.copy(Data.path("field-data/hippius.ascii"), home.resolve("hippius.ascii")));
    assertEquals("8", read("clicks.txt"));
    assertEquals(
        List.of("ImageJ", "Pump-Probe Workspace: hippius.ascii *"),
        read("windows.txt").lines().toList());
    try (PdfReader pdf = new PdfReader(Files.readAllBytes(home.resolve("hippius figure.pdf")))) {
      String text = new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s", "");
      for (String words : List.of("Wavelength(nm)", "Delay(ps)", "Timezero", "DASof", "49.9ps")) {
        assertTrue(text.contains(words), text);
      }
    }
    String figure = read("second.svg");
    List<String> fit = lastFit(read("log.txt"));
    assertEquals(4, fit.size(), fit.toString());
    assertTrue(read("log.txt").contains("before=[-0.4 ps]"), read("log.txt"));
    Files.delete(home.resolve("second.svg"));
    assertEquals(fit, lastFit(Run.text(home, read("recorded.ijm")).succeeded().out()));
    assertEquals(figure, read("second.svg"));
    Files.delete(home.resolve("second.svg"));
    assertEquals(fit, lastFit(PlainImageJ.logOf(home, read("recorded.ijm"))));
    assertEquals(figure, read("second.svg"));
    assertEquals(fit, lastFit(Run.text(home, read("shown.ijm")).succeeded().out()));
  }

  @Test
  void stepsAreChangedCancelledAndDrawn() throws Exception {
    walk("steps", home);
    String macro = read("shown.ijm");
    assertTrue(
        macro.matches(
            "(?s).*\"spectral_to=6\\d\\d.*regions=\\[\\.\\. x"
                + " 5\\d\\d[\\d.]*\\.\\.5.*source=points.*"),
        macro);
    String replay =
        "run('Open Pump-Probe Sample', ' ');"
            + macro
            + "selectImage(global_fit_id); run('Save Pump-Probe Data', 'path=replayed.csv');";
    assertEquals(lastFit(read("log.txt")), lastFit(Run.text(home, replay).succeeded().out()));
    assertEquals(read("replayed.csv"), read("sent.csv"));
  }

  private Path scan(String name, int seed) throws IOException {
    Path file = home.resolve(name);
    Random random = new Random(seed);
    Csv.writeMap(
        file,
        Scene.laboratoryDelays(20, 170, 40).toArray(),
        Axis.linear(420, 720, 31).toArray(),
        (t, w) -> Scene.kinetics(t - Scene.chirp(w), w, 42) + 0.004 * random.nextGaussian());
    return file;
  }

  @Test
  void furtherMapsAreSavedWithTheAnalysis() throws Exception {
    scan("second.csv", 2);
    scan("third.csv", 3);
    walk("several", scan("first.csv", 1));
    Run twice =
        Run.text(
            home,
            "run('Open Pump-Probe Data', 'path=first.csv'); run('Find Time Zero', '"
                + " ');run('Subtract Pump-Probe Background', ' '); run('Global Fit',"
                + " 'with=./first.csv');");
    assertTrue(twice.toString().contains("would count double"), twice.toString());
    assertTrue(read("before.txt").contains("Opened third.csv"), read("before.txt"));
    assertTrue(read("after.txt").contains("Opened kept map 2.tif"), read("after.txt"));
    assertEquals(lastFit(read("before.txt")), lastFit(read("after.txt")));
  }

  @Test
  void nothingIsOverwrittenOrLostAndAnAnalysisReopens() throws Exception {
    walk("files", scan("R&D's scan [1].csv", 1));
    assertTrue(read("kept.json").contains("\"components\": \"2\""), read("kept.json"));
  }
}
