package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure gives one message, stops the macro and sets the exit code. */
class FailuresIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                  | fwhn=100   | Unknown option 'fwhn'. Valid options:
          ''                                                  | method=wiener | joint, two-stage, naive
          close();                                            | fwhm=100   | No image is open
          makeRectangle(5, 5, 90, 80); run("Crop");           | fwhm=100   | no longer fit its pixels: it is 90 x 80
          run("Scale...", "x=0.5 y=1 create");                | fwhm=100   | no longer fit its pixels: it is 135 x 201
          run("Flip Vertically");                             | fwhm=100   | its pixels were flipped vertically
          """)
  void commandStopsTheMacro(String edit, String options, String message) throws Exception {
    Run run =
        Run.text(
            folder,
            """
            run("Open Pump-Probe Sample");
            %s
            run("Deconvolve Pump-Probe", "%s");
            print("carried on");
            """
                .formatted(edit, options));
    assertStopped(run, message);
    assertEquals(1, run.err().lines().count(), run.toString());
    assertTrue(run.err().startsWith("Deconvolve Pump-Probe: "), run.toString());
    assertTrue(run.err().contains("(macro line 3)"), run.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run("No Such Command");                                    | No Such Command
          x = undefined + 1;                                         | Undefined variable
          exit("Gave up");                                           | Gave up
          open("absent.tif");                                        | absent.tif
          newImage("a", "8-bit", 9, 9, 1); saveAs("PNG", "no/a.png"); | a.png
          newImage("a", "8-bit", 9, 9, 1); saveAs("Tiff", "no/a.tif"); | a.tif
          """)
  void imageJsOwnFailuresCountToo(String line, String message) throws Exception {
    assertStopped(Run.text(folder, line + "\nprint(\"carried on\");"), message);
  }

  private static void assertStopped(Run run, String message) {
    assertEquals(1, run.code(), run.toString());
    assertTrue(run.err().contains(message), run.toString());
    assertFalse(run.out().contains("carried on"), run.toString());
  }

  @Test
  void plainExitIsNoFailure() throws Exception {
    Run run = Run.text(folder, "print(\"error\"); exit(); print(\"carried on\");").succeeded();
    assertEquals(List.of("error"), run.out().lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-h", "--help"})
  void askingForHelpIsNoFailure(String flag) throws Exception {
    Run run = Run.java(folder, "-jar", Run.STANDALONE, flag).succeeded();
    assertTrue(run.out().contains("pump-probe.jar MACRO.ijm [ARGUMENT]"), run.toString());
  }

  @Test
  void wrongCallsAreRefused() throws Exception {
    Run bare = Run.java(folder, "-jar", Run.STANDALONE);
    assertEquals(2, bare.code());
    assertTrue(bare.err().startsWith("Usage:"), bare.toString());
    assertStopped(Run.macro(folder, Path.of("absent.ijm"), ""), "absent.ijm");
  }
}
