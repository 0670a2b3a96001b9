package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.io.Specimens.DELAYS_FS;
import static pumpprobe.io.Specimens.DELAYS_PS;
import static pumpprobe.io.Specimens.HEIGHT;
import static pumpprobe.io.Specimens.WAVELENGTHS;
import static pumpprobe.io.Specimens.WIDTH;
import static pumpprobe.io.Specimens.assertIsSpecimen;
import static pumpprobe.io.Specimens.delayRows;
import static pumpprobe.io.Specimens.join;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.io.Specimens.plain;
import static pumpprobe.io.Specimens.spectralRows;
import static pumpprobe.io.Specimens.spectrum;
import static pumpprobe.io.Specimens.trace;
import static pumpprobe.io.Specimens.value;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Refusals;

/** The shapes of text that laboratories save, and the guesses about them. */
class LaboratoryTextTest extends FileCase {
  private static String labels(String first, String separator, String pattern) {
    return first
        + Arrays.stream(WAVELENGTHS)
            .mapToObj(w -> separator + pattern.formatted(w))
            .collect(Collectors.joining())
        + "\n";
  }

  private static String setting(String name, String value) {
    return name + ("," + value).repeat(HEIGHT) + "\n";
  }

  static Stream<String> shapes() {
    return Stream.of(
        labels("Time (ps)", "\t", "Decay [%snm]") + delayRows("\t"),
        labels("Time (ps)", " ", "Decay [%s nm]") + delayRows(" "),
        "# " + labels("t/ps", ",", "ex 350 nm em %s nm") + delayRows(","),
        labels("time", ",", "wl%s") + delayRows(","),
        labels("time", ",", "A_%snm").replace(".", "p") + delayRows(","),
        "nm,m1ps,m500fs,0fs,250fs,0p5ps,1p5ps,10ps,100ps\n" + spectralRows(","),
        labels("time", ",", "%1$s nm,%1$s nm err")
            + lines(
                WIDTH,
                x ->
                    DELAYS_PS[x]
                        + Arrays.stream(spectrum(x))
                            .mapToObj(v -> "," + v + ",0.01")
                            .collect(Collectors.joining())),
        labels("index,Time (ps)", ",", "dA %s nm")
            + lines(WIDTH, x -> x + "," + DELAYS_PS[x] + "," + join(",", spectrum(x))),
        labels("", ",", "%s nm decay").substring(1).strip()
            + ",Time (ps)\n"
            + lines(WIDTH, x -> join(",", spectrum(x)) + "," + DELAYS_PS[x]),
        labels("t", ",", "at %s nm").strip() + ",at 600 nm\n" + delayRows(",").replace("\n", ",\n"),
        (labels("Zeit", ";", "%s nm (A)") + delayRows(";")).replace('.', ','),
        "dye\n\n"
            + labels("Labels", ",", "1 %s nm")
            + setting("Type", "Time Scan")
            + setting("Start", "0.0")
            + "Temp,1,2,3,4,5,6\n"
            + delayRows(","),
        setting("Gain", "10")
            + labels("Wavelength", ",", "%s")
            + setting("Slit", "2.5")
            + delayRows(","),
        setting("Gain", "10") + labels("0", ",", "%s") + delayRows(","),
        "nm,t = -1 ps,t = -500 fs,t = 0 fs,t = 250 fs,t = 0.5 ps,t = 1.5 ps,t = 10 ps,t = 0.1 ns\n"
            + spectralRows(","),
        labels("time", ",", "%s nm,time")
            + lines(
                WIDTH,
                x ->
                    DELAYS_PS[x]
                        + Arrays.stream(spectrum(x))
                            .mapToObj(v -> "," + v + "," + DELAYS_PS[x])
                            .collect(Collectors.joining())));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void labelsAndSettingsGiveTheSpecimen(String text) throws IOException {
    for (Map.Entry<String, byte[]> form : Specimens.savedForms(text).entrySet()) {
      assertIsSpecimen(open(form.getValue()).map(), form.getKey());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s nm", "Decay [%s nm]"})
  void aRowOfUnitsUnderTheLabelsCounts(String label) throws IOException {
    assertEquals(
        1e8,
        open(labels("Time", ",", label) + setting("ns", "OD") + delayRows(","))
            .map()
            .delaysFs()
            .last());
  }

  @Test
  void numberedRowsTakeTheStepAndTheStart() throws IOException {
    SpectralMap map =
        open("Step: 25 ps\nStart: -50 ps\n"
                + labels("Chan", ",", "dA %s nm")
                + lines(WIDTH, x -> (x + 1) + "," + join(",", spectrum(x))))
            .map();
    assertArrayEquals(Vectors.of(WIDTH, x -> 25_000 * (x - 2)), map.delaysFs().toArray());
    assertArrayEquals(trace(4), Maps.plane(map).row(4));
  }

  @Test
  void aDamagedFirstRowIsNoSetting() {
    Refusals.assertRefused(
        () -> open(labels("t", ",", "at %s nm") + "about " + delayRows(",")), "Line 2");
  }

  @Test
  void aCountInTheLabelsIsNoAxis() {
    Refusals.assertRefused(
        () -> open("t,Scan 1,Scan 2,Scan 3,Scan 4,Scan 5,Scan 6\n" + delayRows(",")),
        "labels the columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time calibration: 2.5E-02ns/ch|",
        "Step = 25 ps|",
        "Time step (ns): 0.025|",
        "a dye|delay_step=25ps"
      })
  void aStepStandsInForDelays(String title, String options) throws IOException {
    String body = lines(WIDTH, x -> join("\t", spectrum(WIDTH / 2 + (x % 2 == 0 ? x : -x) / 2)));
    for (String header :
        List.of(labels("", "\t", "%s nm decay").substring(1), join("\t", WAVELENGTHS) + "\n")) {
      SpectralMap map = Written.open(file("input", title + "\n" + header + body), options).map();
      assertArrayEquals(Vectors.of(WIDTH, x -> 25_000 * x), map.delaysFs().toArray());
      assertArrayEquals(WAVELENGTHS, map.spectral().toArray());
      assertArrayEquals(spectrum(5), Maps.plane(map).column(2));
    }
  }

  @Test
  void oneTraceHasNoInventedAxis() throws IOException {
    for (String text :
        List.of(
            lines(WIDTH, x -> join(" ", DELAYS_PS[x], value(x, 4))),
            join(",", DELAYS_PS) + "\n" + join(",", trace(4)))) {
      SpectralMap map = open(text).map();
      assertEquals(SpectralUnit.PIXEL, map.metadata().unit());
      assertArrayEquals(DELAYS_FS, map.delaysFs().toArray());
      assertArrayEquals(trace(4), Maps.plane(map).row(0));
    }
    for (String header : List.of("Time (ps),dA at 500.5 nm", "Time,500.5", "0,500.5")) {
      SpectralMap map =
          open(header + "\n" + lines(WIDTH, x -> join(",", DELAYS_PS[x], value(x, 4)))).map();
      assertArrayEquals(new double[] {500.5}, map.spectral().toArray(), header);
      assertArrayEquals(trace(4), Maps.plane(map).row(0), header);
    }
    Refusals.assertRefused(
        () -> open(lines(HEIGHT, y -> join(",", WAVELENGTHS[y], value(0, y)))), "one spectrum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dye_%snm.txt", "run 7, pump 350 nm, probe %s nm.csv", "%s.dat"})
  void aFolderOfTracesIsAMap(String name) throws IOException {
    for (int y = 0; y < HEIGHT; y++) {
      double[] trace = trace(y);
      file(
          name.formatted(WAVELENGTHS[y]),
          "Time (ps),dA\n" + lines(WIDTH, x -> join(",", DELAYS_PS[x], trace[x])));
    }
    file("notes.txt", "A dye");
    assertIsSpecimen(MapReader.open(folder, new OpenOptions()).map(), name);
    file(
        name.formatted(WAVELENGTHS[1]),
        lines(WIDTH - 1, x -> join(",", DELAYS_PS[x + 1], value(x + 1, 1))));
    Plane ragged = Maps.plane(MapReader.open(folder, new OpenOptions()).map());
    assertEquals(List.of(Double.NaN, value(1, 1)), List.of(ragged.get(0, 1), ragged.get(1, 1)));
    file(
        name.formatted(WAVELENGTHS[2]),
        "Time (ns),dA\n" + lines(WIDTH, x -> join(",", DELAYS_PS[x], 0)));
    Refusals.assertRefused(() -> MapReader.open(folder, new OpenOptions()), "are in ns");
  }

  @Test
  void axisFilesBesideAMatrixAreItsOwnAndNoOthers() throws IOException {
    String matrix = lines(HEIGHT, y -> join(" ", trace(y)));
    file("scan1_time.txt", join("\n", DELAYS_PS));
    file("scan2_time.txt", join("\n", Vectors.scaled(2, DELAYS_PS)));
    file("wavelengths.txt", join("\n", WAVELENGTHS));
    assertIsSpecimen(MapReader.open(file("scan1.txt", matrix), new OpenOptions()).map(), "");
    assertEquals(
        200_000,
        MapReader.open(file("scan2_data.txt", matrix), new OpenOptions()).map().delaysFs().last());
    assertIsSpecimen(
        MapReader.open(file("scan2.csv", plain("0")), new OpenOptions()).map(), "own axes");
  }

  private SpectralMap map(String title, double[] delays, double from, double to, double size)
      throws IOException {
    Axis spectral = Axis.linear(from, to, 5);
    return open(title
            + ","
            + join(",", delays)
            + "\n"
            + lines(
                5,
                y ->
                    spectral.get(y)
                        + ","
                        + join(
                            ",", Vectors.of(delays.length, x -> size * (1.01 + Math.sin(x + y))))))
        .map();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1590, 1680, 1, nm or cm-1, 1590",
    "0, 4800, 5200, 1, cm-1 or nm, 4800",
    "0, 400, 700, 200, counts or dA, 400",
    "Transmission, 400, 700, 0.1, , 400",
    "Wavenumber, 1590, 1680, 1, , 1590",
    "Wavelength, 4800, 5200, 1, , 4800",
    "Wavelength, 4.8, 5.2, 1, , 4800",
    "Wavelength (µm), 1.2, 1.6, 1, , 1200",
    "0, 400, 700, 2000, , 400",
    "0, 850, 1600, 1, , 850",
    "0, 14000, 22000, 1, , 14000"
  })
  void aDoubtNamesBothReadingsAndAWordSettlesIt(
      String corner, double from, double to, double size, String doubt, double first)
      throws IOException {
    SpectralMap map = map(corner, DELAYS_PS, from, to, size);
    assertEquals(first, map.spectral().first());
    assertEquals(
        doubt == null ? 0 : 1,
        map.metadata().warnings().size(),
        map.metadata().warnings().toString());
    assertTrue(doubt == null || map.metadata().warnings().get(0).contains(doubt));
  }

  @Test
  void doubtsOfDelaysAndOfTheSign() throws IOException {
    double[] counted = Vectors.of(200, x -> x / 5.0);
    assertTrue(map("0", counted, 400, 700, 1).metadata().warnings().get(0).contains("ps or ns"));
    assertEquals(List.of(), map("Time (ns)", counted, 400, 700, 1).metadata().warnings());
    assertTrue(
        map("Differential transmission of a dye\n0", DELAYS_PS, 400, 700, 0.1)
            .metadata()
            .warnings()
            .get(0)
            .contains("dA or dT/T"));
    assertEquals(SignalKind.COUNTS, map("0", DELAYS_PS, 400, 700, 2000).metadata().kind());
  }

  private static Opened fault(String name) {
    return MapReader.open(Data.path("faults/" + name), new OpenOptions());
  }

  @Test
  void theFaultsReadingCasesAreRight() {
    for (String name : List.of("flash_header.txt", "labelled_columns.txt", "scans_4d.npz")) {
      SpectralMap map = fault(name).map();
      assertEquals(100, map.width());
      assertArrayEquals(new double[] {450, 460, 470, 480}, map.spectral().toArray());
      assertEquals(name.endsWith("npz") ? 3 : 1, map.slices().size());
    }
    assertEquals(19.8e6, fault("labelled_columns.txt").map().delaysFs().last());
    assertEquals(0.0134, Maps.plane(fault("flash_header.txt").map()).get(0, 0));
    assertEquals(133, fault("one_trace.txt").map().width());
    assertEquals(SpectralUnit.PIXEL, fault("one_trace.txt").map().metadata().unit());
    Refusals.assertRefused(() -> fault("bare_matrix.txt"), "needs delay_file and spectral_file");
    assertTrue(fault("ir_axis.csv").map().metadata().warnings().toString().contains("nm or cm-1"));
    assertTrue(fault("ns_axis.csv").map().metadata().warnings().toString().contains("ps or ns"));
  }
}
