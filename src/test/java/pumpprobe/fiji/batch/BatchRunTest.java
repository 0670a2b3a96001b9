package pumpprobe.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TextFile;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** When a batch does a file again, and what its summary says. */
class BatchRunTest {
  @TempDir Path input;
  @TempDir Path output;

  private final List<String> read = new ArrayList<>();
  private final List<String> log = new ArrayList<>();
  private Consumer<String> afterReading = text -> {};
  private Table summary;
  private Path file;

  /** Copies a file's text to its result, and reports its lines. */
  private final class Copying implements Recipe {
    @Override
    public String settings() {
      return "copy";
    }

    @Override
    public List<Path> sources(Path source) {
      return List.of(source);
    }

    @Override
    public Outcome run(Path source, ResultFiles results, Progress progress) {
      String text = TextFile.read(source).strip();
      read.add(text);
      afterReading.accept(text);
      write(results.state(), text);
      return new Outcome(text.lines().toList(), List.of());
    }

    @Override
    public String describe(Throwable failure) {
      return failure.getMessage();
    }
  }

  private static void write(Path path, String text) {
    SafeFile.writeText(path, out -> out.write(text));
  }

  @BeforeEach
  void writeInput() {
    file = input.resolve("a");
    write(file, "half");
  }

  private void run(String build, Path... files) {
    log.clear();
    new BatchRun(input, output, new Copying(), build)
        .run(List.of(files), Shard.parse("1/1"), Progress.NONE, table -> summary = table, log::add);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fileThatChangesAfterItWasReadIsDoneAgain(boolean halfIsUnreadable) throws IOException {
    afterReading =
        text -> {
          if (text.equals("half")) {
            write(file, "half and the rest");
            if (halfIsUnreadable) {
              throw new PumpProbeException("Truncated.");
            }
          }
        };
    run("1", file);
    run("1", file);
    assertEquals(List.of("half", "half and the rest"), read);
    assertEquals("half and the rest", Files.readString(output.resolve("a.state.csv")));
  }

  @Test
  void fileThatKeepsChangingFailsAndLeavesNoResult() {
    afterReading = text -> write(file, text + "+");
    assertRefused(() -> run("1", file), "1 of 1 files failed: a.");
    assertTrue(summary.cell("message", 0).toString().contains("kept changing"));
    assertFalse(Files.exists(output.resolve("a.state.csv")));
    afterReading = text -> {};
    run("1", file);
    assertEquals("done", summary.cell("status", 0));
  }

  @Test
  void anotherBuildDoesTheFileAgainAndSaysSo() {
    run("1", file);
    run("1", file);
    assertEquals(1, read.size());
    run("2", file);
    assertEquals(2, read.size());
    assertTrue(log.get(1).contains("the plugin has changed"), log.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"stamp\":\"1 copy 4@1\",\"status\":\"done\",\"message\":\"\",\"results\":[]}",
        "{\"results\":3}",
        "{\"sta"
      })
  void oldOrDamagedEntryDoesNotCount(String json) {
    run("1", file);
    write(output.resolve(".pump-probe/a.json"), json);
    run("1", file);
    assertEquals(2, read.size());
  }

  @Test
  void summaryCountsWarningsAlsoAfterResuming() {
    Path warned = input.resolve("b");
    write(warned, "Opened.\nWarning: it rings.\nWarning: it drifts.");
    run("1", file, warned);
    run("1", file, warned);
    assertArrayEquals(new double[] {0, 2}, summary.numbers("warning_count"));
    assertEquals("Warning: it rings. | Warning: it drifts.", summary.cell("warnings", 1));
    assertEquals("done", summary.cell("status", 1));
    assertTrue(log.get(1).startsWith("Warning: 1 of 2 files failed a check: b."), log.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/3", "4/3", "2", "a/b"})
  void impossibleShardIsRefused(String text) {
    assertRefused(() -> Shard.parse(text), "shard must be i/n", text);
  }

  @Test
  void buildsDifferByTheirOwnCodeAlone() throws IOException {
    String stamp = stampOfJar(Map.of("pumpprobe/A.class", "x"));
    assertNotEquals(stamp, stampOfJar(Map.of("pumpprobe/A.class", "y")));
    assertEquals(stamp, stampOfJar(Map.of("pumpprobe/A.class", "x", "ij/IJ.class", "z")));
    write(Files.createDirectory(output.resolve("pumpprobe")).resolve("A.class"), "x");
    assertEquals(stamp, BuildStamp.of(output));
    assertEquals(BuildStamp.current(), BuildStamp.current());
  }

  private String stampOfJar(Map<String, String> entries) throws IOException {
    Path jar = Files.createTempFile(input, "plugin", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return BuildStamp.of(jar);
  }
}
