package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Maps;

/** One small map, written in each format without the help of the code under test. */
final class Specimens {
  static final double[] DELAYS_PS = {-1, -0.5, 0, 0.25, 0.5, 1.5, 10, 100};
  static final double[] DELAYS_FS = {-1000, -500, 0, 250, 500, 1500, 10_000, 100_000};
  static final double[] WAVELENGTHS = {400.5, 425.5, 450.5, 475.5, 500.5, 525.5};
  static final int WIDTH = DELAYS_PS.length;
  static final int HEIGHT = WAVELENGTHS.length;

  static final String MODEL =
      """
      {
        "format_version": 1,
        "description": "Two sites, 10 Å apart",
        "hamiltonian": [[12000, -50.5], [-50.5, 12300]],
        "dipoles": [[1, 0, 0], [0.5, 0.25, -2]],
        "disorder_sd": [30, 45],
        "temperature": 77,
        "bath": {"type": "debye", "reorganization": 35, "cutoff": 106}
      }
      """;

  private Specimens() {}

  static double value(int x, int y) {
    return (100 * y + 7 * x - 251) / 1000.0;
  }

  static double[] trace(int y) {
    return IntStream.range(0, WIDTH).mapToDouble(x -> value(x, y)).toArray();
  }

  static double[] spectrum(int x) {
    return IntStream.range(0, HEIGHT).mapToDouble(y -> value(x, y)).toArray();
  }

  static String join(String separator, double... values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(separator));
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  static String spectralRows(String separator) {
    return lines(HEIGHT, y -> WAVELENGTHS[y] + separator + join(separator, trace(y)));
  }

  static String delayRows(String separator) {
    return lines(WIDTH, x -> DELAYS_PS[x] + separator + join(separator, spectrum(x)));
  }

  /** A comma-separated matrix with a row for each channel. */
  static String plain(String corner) {
    return corner + "," + join(",", DELAYS_PS) + "\n" + spectralRows(",");
  }

  static String helios(String comment) {
    return plain("0.00000E+0")
        + "file info:Date: 1 May, 2020\n\n"
        + comment
        + "\n400 nm - 530 nm\nTime units: ps\n";
  }

  static String glotaran() {
    return "A sample\n\nTime explicit\nIntervalnr 8\n"
        + join("\t", DELAYS_PS)
        + "\n"
        + spectralRows("\t");
  }

  static String optimus() {
    return "%FILENAME=a\n%DATATYPE=TAVIS\n%TIMESCALE=ps\n%TIMELIST="
        + join(" ", DELAYS_PS)
        + "\n%WAVELENGTHLIST="
        + join(" ", WAVELENGTHS)
        + "\n%INTENSITYMATRIX=\n"
        + lines(WIDTH, x -> join(" ", spectrum(x)));
  }

  static String list() {
    return lines(
        HEIGHT, y -> lines(WIDTH, x -> join("\t", WAVELENGTHS[y], DELAYS_PS[x], value(x, y))));
  }

  /** The text of a format, by a name from {@link #textFormats}. */
  static String text(String format) {
    return switch (format) {
      case "plain" -> plain("0");
      case "transposed" -> "0," + join(",", WAVELENGTHS) + "\n" + delayRows(",");
      case "helios" -> helios("Comments: none");
      case "pascher" -> "0.000\t" + join("\t", WAVELENGTHS) + "\n" + delayRows("\t");
      case "harpia" ->
          "XAxisTitle Wavelength (nm)\nYAxisTitle Delay (ps)\n   0.0   "
              + join("   ", WAVELENGTHS)
              + "\n"
              + delayRows("   ");
      case "time explicit" -> glotaran();
      case "wavelength explicit" ->
          "\n\nWavelength Explicit\nintervalnr 6\n"
              + join(" ", WAVELENGTHS)
              + "\n"
              + delayRows(" \t");
      case "optimus" -> optimus();
      case "list" -> list();
      default -> throw new IllegalArgumentException(format);
    };
  }

  static Stream<String> textFormats() {
    return Stream.of(
        "plain",
        "transposed",
        "helios",
        "pascher",
        "harpia",
        "time explicit",
        "wavelength explicit",
        "optimus",
        "list");
  }

  /** The same text under each encoding and line end that editors and spreadsheets use. */
  static Map<String, byte[]> savedForms(String text) {
    Map<String, byte[]> forms = new LinkedHashMap<>();
    forms.put("clean", text.getBytes(UTF_8));
    forms.put("UTF-8 mark", ("\ufeff" + text).getBytes(UTF_8));
    for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      forms.put(wide + " mark", ("\ufeff" + text.replace("\n", "\r\n")).getBytes(wide));
      forms.put(wide.name(), text.getBytes(wide));
    }
    forms.put("code page", text.getBytes(Charset.forName("windows-1252")));
    forms.put("CRLF", text.replace("\n", "\r\n").getBytes(UTF_8));
    forms.put("CR", text.replace("\n", "\r").getBytes(UTF_8));
    forms.put("no last line end", text.stripTrailing().getBytes(UTF_8));
    forms.put("blanks at line ends", (text.replace("\n", "  \n") + "\n \n").getBytes(UTF_8));
    forms.put("Ctrl-Z", (text + "\u001a").getBytes(UTF_8));
    return forms;
  }

  static byte[] ufs(String comment) {
    ByteBuffer out = ByteBuffer.allocate(4096);
    Consumer<String> string = text -> out.putInt(text.length()).put(text.getBytes(UTF_8));
    Stream.of("Version2", "Wavelength", "nm").forEach(string);
    out.putInt(HEIGHT);
    Arrays.stream(WAVELENGTHS).forEach(out::putDouble);
    Stream.of("Time", "ps").forEach(string);
    out.putInt(WIDTH);
    Arrays.stream(DELAYS_PS).forEach(out::putDouble);
    string.accept("DA");
    out.putInt(0).putInt(HEIGHT).putInt(WIDTH);
    IntStream.range(0, HEIGHT).forEach(y -> Arrays.stream(trace(y)).forEach(out::putDouble));
    string.accept(comment);
    return Arrays.copyOf(out.array(), out.position());
  }

  static byte[] npy(String type, boolean fortran, String shape, double... values) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    ByteBuffer out = ByteBuffer.allocate(200 + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    out.putShort((short) header.length()).put(header.getBytes(UTF_8));
    out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "f4" -> out.putFloat((float) value);
        case "i4" -> out.putInt((int) value);
        case "i2", "u2", "f2" -> out.putShort((short) (int) value);
        default -> out.putDouble(value);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** The signal with delay running fastest. */
  static double[] flat() {
    return IntStream.range(0, WIDTH * HEIGHT)
        .mapToDouble(i -> value(i % WIDTH, i / WIDTH))
        .toArray();
  }

  /** An archive of this matrix and the two axes. */
  static byte[] npz(byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Map<String, byte[]> members =
        new TreeMap<>(
            Map.of(
                "data",
                data,
                "t",
                npy("<f4", false, "8,", DELAYS_PS),
                "wl",
                npy("<f8", false, "6,", WAVELENGTHS)));
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey() + ".npy");
        entry.setTime(1_600_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** A Gaussian intensity of 100 fs FWHM, in two columns. */
  static String pulse() {
    return lines(
        121, i -> join(",", 5.0 * i - 300, Math.pow(2, -Math.pow((5.0 * i - 300) / 50, 2))));
  }

  static void assertIsSpecimen(SpectralMap map, String what) {
    assertArrayEquals(DELAYS_FS, map.delaysFs().toArray(), what);
    assertArrayEquals(WAVELENGTHS, map.spectral().toArray(), what);
    assertEquals(SpectralUnit.NANOMETRE, map.metadata().unit(), what);
    assertEquals(SignalKind.DELTA_A, map.metadata().kind(), what);
    for (int y = 0; y < HEIGHT; y++) {
      assertArrayEquals(trace(y), Maps.plane(map).row(y), what);
    }
  }
}
