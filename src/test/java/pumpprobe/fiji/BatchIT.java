package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.io.OpenOptions;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** Batch Pump-Probe as a cluster would run it. */
class BatchIT {
  private static final Map<Integer, String> BROKEN =
      Map.of(
          3, "",
          27, "These are notes, not data.\n",
          50, "0,100,200,300\n500,1,2,3\n510,1,2\n520,1,2,3\n",
          51, "II*\0\1\1\1\1",
          99, "0,100,200,300\n500,1,2,3\n510,1,x7,3\n520,1,2,3\n");

  private static final String MACRO =
      """
      run("Batch Pump-Probe", "input=in output=out fwhm=100 delay_unit=fs " + getArgument());
      print("carried on");
      """;

  @TempDir Path folder;

  private static String name(int index) {
    return "scan" + (100 + index) + ".csv";
  }

  /** Each file has an amplitude of its own, so that results cannot be mixed up. */
  private static double signal(int index, double t, double w, double sigma) {
    return (1 + index / 10.0) * Scene.band(w, 550, 60) * Scene.decay(t, 500, sigma);
  }

  private void write(int index) throws IOException {
    Random random = new Random(index);
    Csv.writeMap(
        folder.resolve("in").resolve(name(index)),
        Axis.linear(-200, 1360, 40).toArray(),
        Axis.linear(500, 610, 12).toArray(),
        (t, w) -> signal(index, t, w, 100 / 2.35482) + 0.002 * random.nextGaussian());
  }

  /** The heap holds a few of the 12 MB figures, so keeping anything of each file would fill it. */
  private Run.Started start(String options) throws IOException {
    return Run.start(
        folder, "-Xmx64m", "-jar", Run.STANDALONE, Run.file(folder, MACRO).toString(), options);
  }

  private Path result(int index, String extension) {
    return folder.resolve("out").resolve(name(index) + ".response." + extension);
  }

  private Set<String> outputs() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      return files
          .map(file -> file.getFileName().toString())
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private void assertWhole(int index) throws IOException {
    Csv response = Csv.read(result(index, "csv"));
    double error = Csv.rms(response.errors(160, (t, w) -> signal(index, t, w, 0)));
    assertTrue(error < 0.01, name(index) + " is off by " + error);
    SpectralMap tiff = ImageFiles.open(result(index, "tif"), new OpenOptions()).map();
    assertEquals((float) response.pixel(39, 11), (float) Maps.plane(tiff).get(39, 11));
    byte[] png = Files.readAllBytes(result(index, "png"));
    assertEquals("IEND", new String(png, png.length - 8, 4, "US-ASCII"));
  }

  @Test
  @Timeout(1200)
  void killedBatchResumesAndNamesItsFailures() throws Exception {
    Set<String> expected = new TreeSet<>(Set.of(".pump-probe", "summary.csv"));
    for (int i = 0; i < 100; i++) {
      write(i);
      if (BROKEN.containsKey(i)) {
        Files.writeString(folder.resolve("in").resolve(name(i)), BROKEN.get(i));
      } else {
        for (String extension : List.of("csv", "tif", "png")) {
          expected.add(result(i, extension).getFileName().toString());
        }
      }
    }
    Run.Started first = start("");
    try {
      while (first.process().isAlive() && !Files.exists(result(30, "csv"))) {
        Thread.sleep(5);
      }
    } finally {
      first.process().destroyForcibly();
    }
    Run killed = first.await();
    assertTrue(Files.exists(result(30, "csv")), killed.toString());
    assertTrue(Files.notExists(result(98, "csv")), "The first run was not interrupted.");
    FileTime written = Files.getLastModifiedTime(result(29, "tif"));

    Run second = start("").await();
    assertEquals(1, second.code(), second.toString());
    assertTrue(second.out().contains("95 of 100 files are done"), second.toString());
    assertTrue(!second.out().contains("carried on"), second.toString());
    assertEquals(written, Files.getLastModifiedTime(result(29, "tif")));
    assertEquals(expected, outputs());
    Csv summary = Csv.read(folder.resolve("out/summary.csv"));
    for (int i = 0; i < 100; i++) {
      boolean broken = BROKEN.containsKey(i);
      assertEquals(name(i), summary.texts("file").get(i));
      assertEquals(broken ? "failed" : "done", summary.texts("status").get(i));
      assertEquals(broken, second.err().contains(name(i)), second.toString());
      if (broken) {
        String cause = summary.texts("message").get(i);
        assertTrue(cause.contains(name(i)) && !cause.contains("Unexpected"), cause);
      } else {
        assertWhole(i);
      }
    }
  }

  @Test
  void shardsShareOneOutputFolder() throws Exception {
    for (int i = 0; i < 7; i++) {
      write(i);
    }
    start("shard=2/3").await().succeeded();
    assertEquals(
        List.of("pending", "done", "pending", "pending", "done", "pending", "pending"),
        Csv.read(folder.resolve("out/summary.csv")).texts("status"));
    Run.Started one = start("shard=1/3");
    Run three = start("shard=3/3").await();
    one.await().succeeded();
    three.succeeded();
    assertEquals(
        Collections.nCopies(7, "done"),
        Csv.read(folder.resolve("out/summary.csv")).texts("status"));
    for (int i = 0; i < 7; i++) {
      assertWhole(i);
    }
  }
}
