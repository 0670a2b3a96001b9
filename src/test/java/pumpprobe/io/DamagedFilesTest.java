package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static pumpprobe.io.Specimens.DELAYS_PS;
import static pumpprobe.io.Specimens.WAVELENGTHS;
import static pumpprobe.io.Specimens.join;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.io.Specimens.npy;
import static pumpprobe.io.Specimens.npz;
import static pumpprobe.io.Specimens.plain;
import static pumpprobe.testing.Refusals.assertRefused;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.testing.Maps;

/** Every reader answers a damaged file with a result or a message, and in bounded memory. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest extends FileCase {
  private static final int TRIALS = Integer.getInteger("pumpprobe.mutations", 250);
  private static final long MOST_BYTES = 100_000_000;
  private static final List<String> INSERTS =
      List.of(
          "\n",
          "\r",
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "#",
          "\n#",
          "\n\u001c#",
          "-",
          ".",
          "e",
          "%",
          "nan",
          "1e308",
          "1e-320",
          "0",
          "49999999",
          "99999999999",
          "\0",
          "[",
          "{",
          " ps");

  private static byte[] mutated(byte[] bytes, Random random) {
    if (bytes.length < 5) {
      return bytes;
    }
    int at = random.nextInt(bytes.length - 4);
    int end = Math.min(bytes.length, at + random.nextInt(random.nextBoolean() ? 4 : 80));
    ByteBuffer out = ByteBuffer.allocate(bytes.length + 100).put(bytes, 0, at);
    switch (random.nextInt(6)) {
      case 0 -> out.put((byte) random.nextInt(256)).put(bytes, at + 1, bytes.length - at - 1);
      case 1 ->
          out.putInt(random.nextBoolean() ? 49_000_000 : random.nextInt())
              .put(bytes, at + 4, bytes.length - at - 4);
      case 2 -> out.put(bytes, end, bytes.length - end);
      case 3 -> out.put(bytes, at, end - at).put(bytes, at, bytes.length - at);
      default ->
          out.put(INSERTS.get(random.nextInt(INSERTS.size())).getBytes(UTF_8))
              .put(bytes, end, bytes.length - end);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private void damage(byte[] whole, Consumer<Path> reader) throws IOException {
    damage(whole, TRIALS, bytes -> bytes, reader);
  }

  /** Packs a damaged part into a file. */
  private interface Packing {
    byte[] pack(byte[] part) throws IOException;
  }

  private void damage(byte[] whole, int trials, Packing packing, Consumer<Path> reader)
      throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    reader.accept(file(packing.pack(whole)));
    Random random = new Random(whole.length);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] bytes = trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole;
      for (int i = 0; i < trial % 4; i++) {
        bytes = mutated(bytes, random);
      }
      Path path = file(packing.pack(bytes));
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        reader.accept(path);
      } catch (PumpProbeException e) {
        assertTrue(e.getMessage().contains("input"), e.getMessage());
        refused++;
      } catch (RuntimeException | StackOverflowError e) {
        fail("Trial " + trial + ": " + new String(bytes, StandardCharsets.ISO_8859_1), e);
      }
      assertTrue(threads.getCurrentThreadAllocatedBytes() - before < MOST_BYTES, "Trial " + trial);
    }
    assertTrue(refused > trials / 10, "Only " + refused + " files were refused.");
  }

  private static void readMap(Path path) {
    assertTrue(Maps.plane(MapReader.open(path, new OpenOptions()).map()).present().count() > 0);
  }

  @ParameterizedTest
  @MethodSource("pumpprobe.io.Specimens#textFormats")
  void textMaps(String format) throws IOException {
    damage(Specimens.text(format).getBytes(UTF_8), DamagedFilesTest::readMap);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "ascii", "ufs"})
  void savedMaps(String extension) throws IOException {
    Path path = folder.resolve("map." + extension);
    MapWriter.save(path, open(plain("0")).map().withTimeZero(WAVELENGTHS), 0, false);
    damage(Files.readAllBytes(path), DamagedFilesTest::readMap);
  }

  @Test
  void binaryMaps() throws IOException {
    byte[] array = npy("<f8", false, "6, 8", Specimens.flat());
    damage(Specimens.ufs("File info:"), DamagedFilesTest::readMap);
    damage(npz(array), DamagedFilesTest::readMap);
    damage(array, TRIALS, Specimens::npz, DamagedFilesTest::readMap);
  }

  @Test
  void bareMatricesAxesAndTables() throws IOException {
    OpenOptions axes =
        new OpenOptions()
            .delayFile(file("t", join("\n", DELAYS_PS)))
            .spectralFile(file("w", join("\n", WAVELENGTHS)));
    byte[] matrix = lines(6, y -> join(" ", Specimens.trace(y))).getBytes(UTF_8);
    damage(matrix, path -> MapReader.open(path, axes));
    damage(matrix, TableFile::readNumbers);
    damage(join("\n", Specimens.flat()).getBytes(UTF_8), TableFile::readVector);
  }

  @Test
  void models() throws IOException {
    damage(Specimens.MODEL.getBytes(UTF_8), ModelFile::read);
  }

  @Test
  void pulses() throws IOException {
    IntFunction<String> height =
        i -> String.format(Locale.ROOT, " %.3f", Math.exp(-Math.pow(i - 10, 2) / 9));
    byte[] overTime = lines(21, i -> (10 * i - 100) + height.apply(i)).getBytes(UTF_8);
    damage(overTime, path -> assertTrue(PulseFile.readIrf(path, null).fwhmFs() > 0));
    Consumer<Path> field =
        path ->
            assertTrue(
                Double.isFinite(PulseFile.readField(path, 12_500.0, null).envelope(0).abs()));
    damage(overTime, field);
    damage(
        lines(21, i -> (750 + 5 * i) + height.apply(i) + " 0" + height.apply(i) + " 0")
            .getBytes(UTF_8),
        field);
  }

  @Test
  void binaryFileCutBeforeItsLastPixelNeverOpens() throws IOException {
    byte[] ufs = Specimens.ufs("");
    for (byte[] whole :
        List.of(
            Arrays.copyOf(ufs, ufs.length - 4), npz(npy("<f8", false, "6, 8", Specimens.flat())))) {
      for (int length = 0; length < whole.length; length += 3) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertRefused(() -> open(cut), "input");
      }
    }
  }
}
