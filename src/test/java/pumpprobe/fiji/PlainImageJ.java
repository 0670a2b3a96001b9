package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImageJ;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import pumpprobe.testing.Data;

/** A plain ImageJ with windows, in a folder of its own. */
final class PlainImageJ {
  private PlainImageJ() {}

  /** Unpacks the zip, as the README says. */
  static void install(Path home) throws IOException {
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

  /** Runs ImageJ or a driver. The plugin is not on its class path. */
  static Run run(Path home, List<String> properties, Class<?> main, String... arguments)
      throws Exception {
    boolean x11 = !IJ.isWindows() && !IJ.isMacOSX();
    Data.need(
        x11 ? System.getenv("DISPLAY") != null : System.getenv("SSH_CONNECTION") == null,
        "display",
        "a display");
    List<String> line = new ArrayList<>(properties);
    line.addAll(
        List.of(
            "-Dpumpprobe.exitOnError=true",
            "-cp",
            location(IJ.class) + File.pathSeparator + location(WindowDriver.class),
            main.getName(),
            "-ijpath",
            home.toString(),
            "-port0"));
    line.addAll(List.of(arguments));
    return Run.java(home, line.toArray(String[]::new));
  }

  /** The Log after a macro has run with windows. */
  static String logOf(Path home, String macro) throws Exception {
    Path file =
        Run.file(
            home,
            macro
                + "File.saveString(getInfo('log'), 'window.log'); call('java.lang.System.exit',"
                + " '0');");
    run(home, List.of(), ImageJ.class, "-macro", file.toString()).succeeded();
    return new String(Files.readAllBytes(home.resolve("window.log")), UTF_8);
  }

  /** The numbers in a log's results, as printed. */
  static List<String> numbers(String log) {
    return log.lines()
        .filter(line -> !line.startsWith("Saved "))
        .flatMap(line -> Pattern.compile("-?\\d[\\d.]*").matcher(line).results())
        .map(MatchResult::group)
        .toList();
  }
}
