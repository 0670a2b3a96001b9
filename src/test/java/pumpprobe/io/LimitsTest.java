package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.io.Specimens.npy;
import static pumpprobe.io.Specimens.npz;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

class LimitsTest extends FileCase {
  /** Prints why each file is refused. It runs in a virtual machine with a small heap. */
  static final class Child {
    private Child() {}

    public static void main(String[] paths) {
      for (String path : paths) {
        try {
          System.out.println(
              path.endsWith(".json")
                  ? ModelFile.read(Path.of(path))
                  : MapReader.open(Path.of(path), new OpenOptions()));
        } catch (PumpProbeException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private Path repeated(String name, String start, String part, int count) throws IOException {
    Path path = folder.resolve(name);
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write(start);
      for (int i = 0; i < count; i++) {
        out.write(part);
      }
    }
    return path;
  }

  private static String model(int sites) {
    return "{\"hamiltonian\": "
        + Arrays.deepToString(Dense.of(sites, i -> Vectors.of(sites, j -> i == j ? 12_000 : 0)))
        + ", \"dipoles\": "
        + Collections.nCopies(sites, "[1, 0, 0]")
        + ", \"disorder_sd\": 0, \"temperature\": 77, \"bath\": {\"type\": \"ohmic\","
        + " \"reorganization\": 1, \"cutoff\": 1}}";
  }

  @Test
  void inputPastTheLimitsIsRefusedInASmallHeap() throws IOException, InterruptedException {
    Map<Path, String> cases = new LinkedHashMap<>();
    Path sparse = folder.resolve("sparse");
    try (RandomAccessFile out = new RandomAccessFile(sparse.toFile(), "rw")) {
      out.setLength((512L << 20) + 1);
    }
    String pixels = "the limit is 50 million";
    cases.put(sparse, "the limit is 512 MB");
    cases.put(repeated("matrix", "", "1,2" + ",".repeat(9999) + "3\n", 5100), pixels);
    cases.put(
        repeated("wrapped", "\n\nTime explicit\nIntervalnr 9999\n", "1 1 1 1\n".repeat(2500), 5100),
        pixels);
    cases.put(file("count", "\n\nTime explicit\nIntervalnr 50000001\n1 2 3\n"), pixels);
    cases.put(
        file(
            "optimus",
            "%TIMELIST="
                + "1 ".repeat(7100)
                + "\n%WAVELENGTHLIST="
                + "1 ".repeat(7100)
                + "\n%INTENSITYMATRIX=\n"),
        pixels);
    cases.put(file("list", lines(15_000, i -> i / 2 + " " + (i + 1) / 2 + " 1")), pixels);
    cases.put(Files.write(folder.resolve("npz"), npz(npy("<f8", false, "10000, 5001"))), pixels);
    cases.put(
        Files.write(
            folder.resolve("ufs"),
            ByteBuffer.wrap(Specimens.ufs("")).putInt(32, 50_000_001).array()),
        pixels);
    cases.put(file("model.json", model(33)), "the limit is 32 sites");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
    cases.keySet().forEach(path -> command.add(path.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, child.waitFor(), output);
    cases.forEach(
        (path, message) ->
            assertTrue(
                output
                    .lines()
                    .anyMatch(
                        line ->
                            line.startsWith(path.getFileName() + ":") && line.contains(message)),
                path + " in " + output));
  }

  @Test
  void theLimitsThemselvesAreAllowed() {
    assertEquals(32, ModelFile.parse(model(32)).sites());
    assertDoesNotThrow(() -> Limits.checkPixels(50_000_000));
    assertDoesNotThrow(() -> Limits.checkFileSize(512L << 20));
  }
}
