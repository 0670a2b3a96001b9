package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;

/**
 * Truncated and mutated files of arrays, workbooks and TIFFs, and such as unpack to too much. They
 * are read in a virtual machine with a 512 MB heap, where each must end in a map or in a message.
 */
class DamagedContainersTest extends FileCase {
  private static final int TRIALS = Integer.getInteger("pumpprobe.mutations", 120);

  /** Prints for each file of a folder the sum of its pixels, or why it is refused. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      for (Path file : Folders.list(Path.of(arguments[0]), "*")) {
        System.out.print("\n" + file.getFileName() + " ");
        try {
          System.out.print(
              "sum " + Maps.plane(ImageFiles.open(file, new OpenOptions()).map()).present().sum());
        } catch (PumpProbeException e) {
          System.out.print("refused " + e.getMessage().replaceAll("\\R", " "));
        }
      }
    }
  }

  private Map<String, String> answers() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, child.waitFor(), output.substring(Math.max(0, output.length() - 2500)));
    return output
        .lines()
        .map(line -> line.split(" ", 2))
        .filter(parts -> parts.length == 2)
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (one, other) -> one));
  }

  private static byte[] damaged(byte[] whole, int trial, Random random) {
    byte[] bytes =
        trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    for (int k = 0; k < trial % 4; k++) {
      // Most of an HDF5 file is padding.
      int at =
          IntStream.generate(() -> random.nextInt(whole.length - 4))
              .filter(place -> whole[place] != 0)
              .findFirst()
              .orElseThrow();
      if (random.nextInt(4) == 0) {
        ByteBuffer.wrap(bytes).putInt(at, random.nextBoolean() ? -1 : random.nextInt());
      } else {
        bytes[at] = (byte) random.nextInt(256);
      }
    }
    return bytes;
  }

  /** A zip with one member changed, under a right checksum. */
  private static byte[] repacked(Path zip, String member, UnaryOperator<byte[]> change)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(zip.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        byte[] content = in.getInputStream(entry).readAllBytes();
        out.write(entry.getName().equals(member) ? change.apply(content) : content);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  @Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageEndsInAMapOrAMessageAndChecksumsAreHeeded() throws Exception {
    List<Path> wholes =
        new ArrayList<>(
            Stream.of(
                    "framed.npy",
                    "scans.npz",
                    "nested.h5",
                    "gzip.h5",
                    "lzf.h5",
                    "growing.h5",
                    "growing_gzip.h5",
                    "gap.h5",
                    "table.h5",
                    "tools.wt5",
                    "packed.nc",
                    "glotaran.nc",
                    "v4.mat",
                    "v6.mat",
                    "v7.mat",
                    "v73.mat",
                    "plain.xlsx")
                .map(Written::path)
                .toList());
    SpectralMap specimen = Written.open("gzip.h5", "").map();
    wholes.addAll(List.of(folder.resolve("own.tif"), folder.resolve("own.nc")));
    ImageFiles.saveTiff(
        MapImages.toImage(specimen.withTimeZero(new double[6]), "map"), folder.resolve("own.tif"));
    MapWriter.saveNetCdf(folder.resolve("own.nc"), specimen);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      for (Path whole : wholes) {
        Files.write(
            folder.resolve(trial + "-" + whole.getFileName()),
            damaged(Files.readAllBytes(whole), trial, random));
      }
      int kind = trial;
      Files.write(
          folder.resolve(trial + "-inner.xlsx"),
          repacked(
              Written.path("plain.xlsx"),
              "xl/worksheets/sheet2.xml",
              xml -> damaged(xml, kind, random)));
    }
    Map<String, String> answers = answers();
    double sum = Arrays.stream(Specimens.flat()).sum();
    for (int trial = 0; trial < TRIALS; trial++) {
      for (Path whole : wholes) {
        String name = trial + "-" + whole.getFileName();
        String answer = answers.get(name);
        boolean protectedByChecksum = name.matches(".*(npz|xlsx|v7.mat)");
        if (answer.startsWith("sum") && (protectedByChecksum || trial % 4 == 0)) {
          assertEquals(
              Maps.plane(ImageFiles.open(whole, new OpenOptions()).map()).present().sum(),
              Double.parseDouble(answer.substring(4)),
              1e-6 * Math.abs(sum),
              name);
        } else {
          assertTrue(answer.startsWith("sum") || answer.contains(name), name + " " + answer);
        }
      }
    }
  }

  private static void zeros(OutputStream out, long count) throws IOException {
    byte[] block = new byte[1 << 20];
    for (long left = count; left > 0; left -= block.length) {
      out.write(block, 0, (int) Math.min(left, block.length));
    }
  }

  /** A MATLAB file with one compressed matrix of zeros. */
  private void matlab(String name, int rows, int columns) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(1))) {
      ByteBuffer head = ByteBuffer.allocate(56).order(ByteOrder.LITTLE_ENDIAN);
      IntStream.of(
              14,
              48 + 8 * rows * columns,
              6,
              8,
              6,
              0,
              5,
              8,
              rows,
              columns,
              0x10001,
              'A',
              9,
              8 * rows * columns)
          .forEach(head::putInt);
      out.write(head.array());
      zeros(out, 8L * rows * columns);
    }
    Files.write(
        folder.resolve(name),
        ByteBuffer.allocate(136 + packed.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(Files.readAllBytes(Written.path("v7.mat")), 0, 128)
            .putInt(15)
            .putInt(packed.size())
            .put(packed.toByteArray())
            .array());
  }

  @Test
  void whatWouldUnpackToTooMuchIsRefusedBeforehand() throws Exception {
    Files.copy(Written.path("huge.h5"), folder.resolve("huge.h5"));
    matlab("pixels.mat", 5001, 10_000);
    matlab("bytes.mat", 8000, 10_000);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("bytes.xlsx")))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      zeros(zip, 513L << 20);
    }
    String far =
        IntStream.rangeClosed(1, 9000)
            .mapToObj(row -> "<row r=\"" + row + "\"><c r=\"XFD" + row + "\"><v>1</v></c></row>")
            .collect(Collectors.joining());
    Files.write(
        folder.resolve("sparse.xlsx"),
        repacked(
            Written.path("labels.xlsx"),
            "xl/worksheets/sheet1.xml",
            xml -> new String(xml, UTF_8).replaceFirst("<row.*</row>", far).getBytes(UTF_8)));
    Map<String, String> answers = answers();
    Map.of(
            "huge.h5",
            "limit is 50 million",
            "pixels.mat",
            "limit is 50 million",
            "bytes.mat",
            "limit is 512 MB",
            "bytes.xlsx",
            "limit is 512 MB",
            "sparse.xlsx",
            "mostly empty")
        .forEach(
            (name, message) -> assertTrue(answers.get(name).contains(message), answers.get(name)));
  }

  /** Bytes that are allocated are a measure of work that no load on the machine changes. */
  @ParameterizedTest
  @ValueSource(strings = {"nc", "npz", "xlsx"})
  void tenTimesThePixelsCostAboutTenTimesAsMuch(String type) throws IOException {
    long[] bytes = new long[3];
    for (int k = 0; k < 3; k++) {
      Path file = large(type, k == 2 ? 5000 : 500);
      com.sun.management.ThreadMXBean threads =
          (com.sun.management.ThreadMXBean)
              java.lang.management.ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      assertEquals(60, MapReader.open(file, new OpenOptions()).map().height());
      bytes[k] = threads.getCurrentThreadAllocatedBytes() - before;
    }
    Measured.atMost(
        12, (double) bytes[2] / bytes[1], "allocation for 10 times the pixels, " + type);
  }

  private Path large(String type, int delays) throws IOException {
    SpectralMap map =
        Maps.of(
            Axis.linear(-1000, 50_000, delays),
            Axis.linear(400, 695, 60),
            (t, w) -> Math.sin(t * w));
    Path file = folder.resolve("large." + type);
    if (type.equals("nc")) {
      MapWriter.saveNetCdf(file, map);
    } else if (type.equals("npz")) {
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
        for (Map.Entry<String, double[]> array :
            Map.of(
                    "t",
                    map.delaysFs().toArray(),
                    "wl",
                    map.spectral().toArray(),
                    "data",
                    Maps.plane(map).present().toArray())
                .entrySet()) {
          zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
          zip.write(
              Specimens.npy(
                  "<f8",
                  false,
                  array.getKey().equals("data") ? "60, " + delays : array.getValue().length + ",",
                  array.getValue()));
        }
      }
    } else {
      BiFunction<Double, double[], String> row =
          (first, rest) ->
              DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest))
                  .mapToObj(v -> "<c><v>" + v + "</v></c>")
                  .collect(Collectors.joining("", "<row>", "</row>"));
      String rows =
          row.apply(0.0, map.spectral().toArray())
              + IntStream.range(0, delays)
                  .mapToObj(x -> row.apply(map.delaysFs().get(x), Maps.plane(map).column(x)))
                  .collect(Collectors.joining());
      Files.write(
          file,
          repacked(
              Written.path("labels.xlsx"),
              "xl/worksheets/sheet1.xml",
              xml -> new String(xml, UTF_8).replaceFirst("<row.*</row>", rows).getBytes(UTF_8)));
    }
    return file;
  }
}
