package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What a JVM of its own did.
 *
 * @param code its exit code
 * @param out its standard output
 * @param err its standard error
 */
record Run(int code, String out, String err) {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final Path MACROS = Path.of("macros").toAbsolutePath();
  static final String STANDALONE = TARGET.resolve("pump-probe.jar").toString();

  /** Only a hang takes this long. */
  private static final int PATIENCE_MINUTES = 10;

  /** A JVM that is still running. */
  record Started(Process process, Path out, Path err) {
    Run await() throws IOException, InterruptedException {
      try {
        boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
        Run run = new Run(ended ? process.exitValue() : -1, text(out), text(err));
        assertTrue(ended, "It hangs: " + run);
        return run;
      } finally {
        process.destroyForcibly();
      }
    }

    private static String text(Path file) throws IOException {
      return new String(Files.readAllBytes(file), UTF_8);
    }
  }

  /** Starts Java with a folder as its working and its home directory. */
  static Started start(Path folder, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Duser.home=" + folder);
    command.addAll(List.of(arguments));
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // Java announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return new Started(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  static Run java(Path folder, String... arguments) throws IOException, InterruptedException {
    return start(folder, arguments).await();
  }

  /** Runs a macro file with the standalone jar. */
  static Run macro(Path folder, Path macro, String argument)
      throws IOException, InterruptedException {
    return java(folder, "-jar", STANDALONE, macro.toString(), argument);
  }

  /** Runs a macro's text with the standalone jar. */
  static Run text(Path folder, String macro) throws IOException, InterruptedException {
    return macro(folder, file(folder, macro), "");
  }

  static Path file(Path folder, String macro) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "macro", ".ijm"), macro);
  }

  Run succeeded() {
    assertEquals(0, code, toString());
    return this;
  }
}
