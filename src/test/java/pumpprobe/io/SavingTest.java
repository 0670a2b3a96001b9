package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.io.Specimens.assertIsSpecimen;
import static pumpprobe.io.Specimens.plain;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.testing.Maps;

class SavingTest extends FileCase {
  private static final String VERSION_ONE =
      """
      # pump_probe_format_version: 1
      # delay_unit: fs
      # spectral_unit: cm-1
      # signal: dT/T
      # channel: absorptive
      # label: xy
      # time_zero_fs: 12.5 -3
      # fact: irf_fwhm_fs=85.0
      # step: Cropped%2C then binned
      # note: 5 %C2%B5J
      spectral (cm-1) \\ delay (fs),-100,0,250.5
      12000,0.5,NaN,-1.0E-4
      12500.25,1,2,3
      """;

  private static final List<String> TEXTS =
      List.of(
          "=SUM(A1;B2)",
          "a, \"b\" | c",
          "5 µJ + 100% ΔA",
          " padded ",
          "Time explicit",
          "Time units: ns",
          "1\t2\t3",
          "signal: dT/T",
          "%TIMELIST=1 2",
          "# x");

  private static Axis randomAxis(Random random, double from, double step) {
    double[] values =
        Vectors.of(
            1 + random.nextInt(random.nextBoolean() ? 3 : 12),
            i -> step * (0.01 + random.nextDouble()));
    values[0] += from;
    Arrays.parallelPrefix(values, Double::sum);
    return Axis.of(values);
  }

  private static SpectralMap randomMap(Random random) {
    Axis delays =
        randomAxis(random, -500 + 600 * random.nextInt(2), Math.pow(10, random.nextInt(7) - 1));
    Axis spectral = randomAxis(random, Math.pow(10, random.nextInt(5)), 10);
    double scale = Math.pow(10, random.nextInt(40) - 20);
    Plane plane =
        Plane.of(
            delays.size(),
            spectral.size(),
            (x, y) ->
                x + y > 0 && random.nextInt(8) == 0 ? Double.NaN : scale * random.nextGaussian());
    Supplier<String> text = () -> TEXTS.get(random.nextInt(TEXTS.size()));
    Metadata metadata =
        new Metadata(
            SpectralUnit.values()[random.nextInt(4)],
            SignalKind.values()[random.nextInt(6)],
            List.of(text.get(), text.get()),
            text.get() + "\n" + text.get(),
            Map.of("fact", text.get()));
    return new SpectralMap(delays, spectral, List.of(new Slice(text.get(), plane, null)), metadata)
        .withTimeZero(
            random.nextBoolean()
                ? null
                : Vectors.of(spectral.size(), y -> 100 * random.nextGaussian()));
  }

  private SpectralMap savedAndOpened(SpectralMap map, String extension) {
    Path path = folder.resolve("MAP." + extension);
    MapWriter.save(path, map, 0, false);
    return MapReader.open(path, new OpenOptions()).map();
  }

  @ParameterizedTest
  @CsvSource({
    "csv, en",
    "csv, de",
    "CSV, tr",
    "ascii, en",
    "ascii, de",
    "ASCII, tr",
    "ufs, en",
    "ufs, de",
    "UFS, tr"
  })
  void randomMapsOpenAgainUnchanged(String extension, String language) {
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Random random = new Random(language.hashCode());
      for (int trial = 0; trial < 40; trial++) {
        SpectralMap map = randomMap(random);
        String what = "trial " + trial + ", " + map.width() + " x " + map.height();
        SpectralMap back = assertDoesNotThrow(() -> savedAndOpened(map, extension), what);
        assertEquals(map.metadata(), back.metadata(), what);
        assertEquals(map.slice(0).label(), back.slice(0).label(), what);
        assertEquals(map.spectral(), back.spectral(), what);
        assertEquals(map.hasTimeZero(), back.hasTimeZero(), what);
        assertArrayEquals(map.timeZeroFs(), back.timeZeroFs(), what);
        assertEquals(map.width(), back.width(), what);
        for (int x = 0; x < map.width(); x++) {
          // Two of the formats hold ps, which can cost a 17-digit delay its last bits.
          double delay = map.delaysFs().get(x);
          assertEquals(
              delay,
              back.delaysFs().get(x),
              extension.equalsIgnoreCase("csv") ? 0 : 2 * Math.ulp(delay),
              what);
          assertArrayEquals(Maps.plane(map).column(x), Maps.plane(back).column(x), what);
        }
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "ascii", "ufs"})
  void longNotesAndImagePixelsSurvive(String extension) {
    SpectralMap map = Maps.of(Axis.of(-7, 0, 33.3), Axis.of(400, 500), (t, w) -> (float) (t / w));
    map = map.withMetadata(map.metadata().withNotes("a line\n".repeat(1000) + "x".repeat(1 << 20)));
    SpectralMap back = savedAndOpened(map, extension);
    assertEquals(map.metadata(), back.metadata());
    assertEquals(map.delaysFs(), back.delaysFs());
    assertEquals((float) (33.3 / 500), (float) Maps.plane(back).get(2, 1));
  }

  @Test
  void ufsHasTheVendorsLayout() throws IOException {
    Path path = folder.resolve("map.ufs");
    MapWriter.save(path, open(plain("0")).map(), 0, false);
    byte[] expected = Specimens.ufs("");
    int beforeComment = expected.length - 4;
    assertArrayEquals(
        Arrays.copyOf(expected, beforeComment),
        Arrays.copyOf(Files.readAllBytes(path), beforeComment));
  }

  @Test
  void glotaranHasTwoCommentLinesAndOneRecordALine() throws IOException {
    Path path = folder.resolve("map.ascii");
    MapWriter.save(path, open(plain("0")).map(), 0, false);
    List<String> saved = Files.readAllLines(path);
    assertEquals(
        List.of("Time explicit", "Intervalnr 8", "-1\t-0.5\t0\t0.25\t0.5\t1.5\t10\t100"),
        saved.subList(2, 5));
    assertEquals(Specimens.spectralRows("\t").lines().toList(), saved.subList(5, saved.size()));
  }

  @Test
  void quadraturesAreJoinedAndCannotBeSwapped() throws IOException {
    SpectralMap real = open(plain("0")).map();
    SpectralMap map =
        real.withSlices(
            List.of(new Slice("", Maps.plane(real), Maps.plane(real).times((x, y) -> -2))));
    Path first = folder.resolve("a.csv");
    Path second = folder.resolve("d.csv");
    MapWriter.save(first, map, 0, false);
    MapWriter.save(second, map, 0, true);
    SpectralMap back = MapReader.open(first, new OpenOptions().dispersive(second)).map();
    assertIsSpecimen(back, "absorptive");
    assertEquals(0.502, back.slice(0).plane(true).get(0, 0));
    assertRefused(
        () -> MapReader.open(second, new OpenOptions().dispersive(first)),
        "holds the dispersive part");
  }

  @Test
  void versionOneOpensWhole() throws IOException {
    SpectralMap map = open(VERSION_ONE).map();
    assertEquals(
        new Metadata(
            SpectralUnit.WAVENUMBER,
            SignalKind.DELTA_T,
            List.of("Cropped, then binned"),
            "5 µJ",
            Map.of("irf_fwhm_fs", "85.0")),
        map.metadata());
    assertEquals("xy", map.slice(0).label());
    assertEquals(Axis.of(-100, 0, 250.5), map.delaysFs());
    assertEquals(Axis.of(12000, 12500.25), map.spectral());
    assertArrayEquals(new double[] {12.5, -3}, map.timeZeroFs());
    assertArrayEquals(new double[] {0.5, Double.NaN, -1e-4}, Maps.plane(map).row(0));
    assertArrayEquals(new double[] {1, 2, 3}, Maps.plane(map).row(1));
  }

  @Test
  void newerVersionAndLostRowsAreRefused() {
    assertRefused(
        () -> open(VERSION_ONE.replace("version: 1", "version: 2")), "version '2'", "Update");
    assertRefused(
        () -> open(VERSION_ONE.replace("12500.25,1,2,3\n", "")), "rows were added or lost");
  }

  @Test
  void failedSaveLeavesTheOldFileAndNothingElse() throws IOException {
    Path path = file("old.csv", "precious");
    assertRefused(
        () ->
            SafeFile.write(
                path,
                out -> {
                  out.write(new byte[200_000]);
                  throw new IOException("No space left");
                }),
        "old.csv",
        "No space left");
    assertThrows(
        CancellationException.class,
        () ->
            SafeFile.writeText(
                path,
                out -> {
                  throw new CancellationException();
                }));
    assertEquals("precious", Files.readString(path));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(path), files.toList());
    }
  }

  @Test
  void unusableTargetIsRefused() throws IOException {
    SpectralMap map = open(plain("0")).map();
    assertRefused(() -> MapWriter.save(folder.resolve("a.xls"), map, 0, false), ".csv");
    assertRefused(() -> MapWriter.save(folder.resolve("no/a.csv"), map, 0, false), "not exist");
    assertRefused(
        () -> MapWriter.save(folder.resolve("a.csv"), map, 0, true), "only an absorptive");
  }

  @Test
  void textInATableStaysText() throws IOException {
    Path path = folder.resolve("table.csv");
    TableFile.save(
        path,
        new Table()
            .withText(
                "=name", List.of("=1+1", "+a", "-a", "@a", "007", "1/2", "a,\"b\"", "a\n=b", "µ"))
            .with("value", new double[] {-1, 0.1, 2, 3, 4, 5, 6, 7, Double.NaN}));
    assertEquals(
        List.of(
            "\ufeff'=name,value",
            "'=1+1,-1",
            "'+a,0.1",
            "'-a,2",
            "'@a,3",
            "'007,4",
            "'1/2,5",
            "\"a,\"\"b\"\"\",6",
            "a =b,7",
            "µ,NaN"),
        Files.readAllLines(path));
  }

  @Test
  void notesCannotBecomeCellsOfASavedMap() throws IOException {
    SpectralMap map = open("x,=1+1;@a\t+b\n" + plain("0")).map();
    Path path = folder.resolve("map.csv");
    MapWriter.save(path, map, 0, false);
    assertTrue(Files.readAllLines(path).contains("# note: x%2C=1+1%3B@a%09+b"));
  }

  @Test
  void tableOfNumbersIsReadByItsNames() throws IOException {
    Table table = TableFile.readNumbers(file("table", "spectral;time_zero_fs\n400;1,5\n500;-2\n"));
    assertArrayEquals(new double[] {1.5, -2}, table.numbers("time_zero_fs"));
  }
}
