package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.io.Specimens.DELAYS_PS;
import static pumpprobe.io.Specimens.WAVELENGTHS;
import static pumpprobe.io.Specimens.assertIsSpecimen;
import static pumpprobe.io.Specimens.join;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.io.Specimens.npy;
import static pumpprobe.io.Specimens.npz;
import static pumpprobe.io.Specimens.plain;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Maps;

class FormatsTest extends FileCase {
  @ParameterizedTest
  @CsvSource({
    "plain, plain matrix",
    "transposed, plain matrix",
    "helios, Helios",
    "harpia, HARPIA",
    "time explicit, Glotaran time",
    "wavelength explicit, Glotaran wavelength",
    "optimus, OPTIMUS",
    "list, three-column"
  })
  void formatIsToldFromContent(String format, String name) throws IOException {
    Opened opened = open(Specimens.text(format));
    assertIsSpecimen(opened.map(), format);
    assertTrue(opened.report().get(0).contains(name), opened.report().get(0));
  }

  @Test
  void ufsKeepsItsComment() throws IOException {
    SpectralMap map = open(Specimens.ufs("File info:\rSolvent: water")).map();
    assertIsSpecimen(map, "ufs");
    assertTrue(map.metadata().notes().contains("Solvent: water"));
  }

  @Test
  void npzOpensInEitherMemoryAndByteOrder() throws IOException {
    assertIsSpecimen(open(npz(npy("<f8", false, "6, 8", Specimens.flat()))).map(), "C");
    assertIsSpecimen(open(npz(npy(">f8", true, "8L, 6L", Specimens.flat()))).map(), "Fortran");
  }

  @ParameterizedTest
  @CsvSource({
    "<i4, -70000, -70000",
    ">i2, -3, -3",
    "<u2, 65000, 65000",
    "<f4, 0.375, 0.375",
    "<f2, 49408, -2.5",
    "<f2, 1, 5.9604644775390625e-8"
  })
  void npzNumberTypes(String type, double stored, double meant) throws IOException {
    SpectralMap map = open(npz(npy(type, false, "6, 8", Vectors.of(48, i -> stored)))).map();
    assertEquals(meant, Maps.plane(map).get(7, 5));
  }

  @Test
  void pickledArrayIsNotRead() {
    assertRefused(() -> open(npz(npy("|O", false, "6, 8", Specimens.flat()))), "never opened");
  }

  @Test
  void glotaranIsAStreamOfNumbers() throws IOException {
    String wrapped = Specimens.glotaran().replaceAll("((?:\\S+\t){2}\\S+)\t", "$1\n");
    assertIsSpecimen(open(wrapped).map(), "wrapped");
    assertIsSpecimen(
        open(Specimens.glotaran() + "Integrated fluorescence\n1 2 3 4 5 6 7 8\n").map(),
        "with sums");
  }

  @Test
  void pascherErrorCodeIsMissingAndRepeatedDelaysAreAveraged() throws IOException {
    Opened opened =
        open(
            "0.000\t400\t500\t600\r"
                + "-1\t1\t-21.47483647\t-21.5\r"
                + "2\t1\t2\t3\r"
                + "2\t3\t-21.47483647\t4\r");
    assertTrue(opened.report().get(0).contains("Pascher"));
    assertArrayEquals(new double[] {-1000, 2000}, opened.map().delaysFs().toArray());
    assertArrayEquals(new double[] {1, Double.NaN, -21.5}, Maps.plane(opened.map()).column(0));
    assertArrayEquals(new double[] {2, 2, 3.5}, Maps.plane(opened.map()).column(1));
  }

  @Test
  void listLeavesAnAbsentPointMissing() throws IOException {
    Plane plane = Maps.plane(open(Specimens.list().replace("425.5\t0.0\t-0.137\n", "")).map());
    assertEquals(Double.NaN, plane.get(2, 1));
    assertEquals(47, plane.present().count());
  }

  @Test
  void listWithAnotherColumnIsNotTakenForAMatrix() {
    assertRefused(
        () -> open(Specimens.list().replaceAll("(\\d)\n", "$1\t0.01\n")),
        "list of points",
        "4 columns");
  }

  @Test
  void listMayStartWithTheDelay() throws IOException {
    String swapped = Specimens.list().replaceAll("(?m)^(\\S+)\t(\\S+)", "$2\t$1");
    assertIsSpecimen(open(swapped).map(), "bare");
    assertIsSpecimen(open("delay (ps)\twavelength (nm)\tdA\n" + swapped).map(), "titled");
  }

  @Test
  void bareMatrixTakesItsOrientationFromTheAxisFiles() throws IOException {
    OpenOptions axes =
        new OpenOptions()
            .delayFile(file("t", join("\n", DELAYS_PS)))
            .spectralFile(file("w", join(",", WAVELENGTHS)));
    assertIsSpecimen(open(lines(6, y -> join(" ", Specimens.trace(y))), axes).map(), "traces");
    assertIsSpecimen(open(lines(8, x -> join(" ", Specimens.spectrum(x))), axes).map(), "spectra");
    assertRefused(() -> open(lines(3, y -> join(" ", Specimens.trace(y))), axes), "3 rows of 8");
  }

  @Test
  void squareBareMatrixNeedsItsRowsNamed() throws IOException {
    OpenOptions axes =
        new OpenOptions().delayFile(file("t", "-1\n1\n")).spectralFile(file("w", "400\n500\n"));
    assertRefused(() -> open("1 2\n3 4\n", axes), "square", "rows=");
    assertArrayEquals(
        new double[] {1, 3}, Maps.plane(open("1 2\n3 4\n", axes.rows(Rows.DELAY)).map()).row(0));
    assertArrayEquals(
        new double[] {1, 2}, Maps.plane(open("1 2\n3 4\n", axes.rows(Rows.SPECTRAL)).map()).row(0));
  }

  @Test
  void guessesAreReportedAndCanBeOverridden() throws IOException {
    assertTrue(
        open(plain("0"))
            .report()
            .get(1)
            .startsWith("Guessed rows=spectral spectral_unit=nm delay_unit=ps signal=dA"));
    Opened opened =
        open(
            plain("0"),
            new OpenOptions()
                .rows(Rows.SPECTRAL)
                .delayUnit(DelayUnit.NANOSECOND)
                .spectralUnit(SpectralUnit.WAVENUMBER)
                .signal(SignalKind.DELTA_T));
    assertEquals(1, opened.report().size());
    assertEquals(-1e6, opened.map().delaysFs().first());
    assertEquals(SpectralUnit.WAVENUMBER, opened.map().metadata().unit());
    assertEquals(SignalKind.DELTA_T, opened.map().metadata().kind());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Comments: compare with dT/T",
        "Comments: delay in ns was too long",
        "Integration time: 2 ms",
        "Pump energy (eV): 3.1"
      })
  void commentsDoNotSetUnits(String comment) throws IOException {
    assertIsSpecimen(open(Specimens.helios(comment)).map(), "footer");
    assertIsSpecimen(open(comment + "\n" + plain("0")).map(), "title");
    assertIsSpecimen(open(Specimens.ufs(comment)).map(), "ufs");
  }

  @Test
  void unitInProseCountsAsAGuess() throws IOException {
    Opened opened = open("Sample 1, delay in fs\n" + plain("0"));
    assertEquals(-1, opened.map().delaysFs().first());
    assertTrue(opened.report().get(1).matches("Guessed.*delay_unit=fs.*"));
  }

  @Test
  void declarationOutranksProse() throws IOException {
    assertEquals(-1e6, open("delay in fs\nTime units: ns\n" + plain("0")).map().delaysFs().first());
  }

  @Test
  void cornerCellGivesUnitsAndSignal() throws IOException {
    assertEquals(-1e6, open(plain("nm/ns")).map().delaysFs().first());
    assertEquals(SignalKind.DELTA_T, open(plain("dT/T")).map().metadata().kind());
    assertEquals(SpectralUnit.WAVENUMBER, open(plain("cm^-1 \\ ps")).map().metadata().unit());
  }

  @Test
  void delaysMayFollowAHashSign() throws IOException {
    assertIsSpecimen(open("# " + plain("0")).map(), "with a corner");
    assertIsSpecimen(open("# " + plain("0").substring(2)).map(), "without one");
  }

  @Test
  void headerCellsMayCarryTheirUnit() throws IOException {
    String body = "\n" + Specimens.spectralRows(",");
    assertIsSpecimen(open("Wavelength," + join(" ps,", DELAYS_PS) + " ps" + body).map(), "ps");
    assertEquals(
        -1e6, open("Wavelength," + join("ns,", DELAYS_PS) + "ns" + body).map().delaysFs().first());
    assertIsSpecimen(
        open("Delay (ps)," + join(" nm,", WAVELENGTHS) + " nm\n" + Specimens.delayRows(",")).map(),
        "nm");
    assertRefused(
        () -> open("Wavelength," + join(" nm,", DELAYS_PS) + " ps" + body), "Line 1", "one unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plain | -0.137 | oops | Line 3 | 'oops'",
        "plain | ,-0.137 | '' | Line 3 | 8 cells",
        "plain | -0.137 | 1,2 | Line 3 | 10 cells",
        "plain | 450.5 | 410 | line 4 | out of order",
        "plain | 450.5 | nan | line 4 | missing",
        "plain | 450.5 | x450 | Line 4 | 'x450'",
        "pascher | -0.137 | -0,137 | Line 4 | decimal mark",
        "time explicit | -0.137 | '' | line 7 | Intervalnr",
        "time explicit | Intervalnr | Interval | Line 4 | Intervalnr",
        "time explicit | 0.298 | '' | line 11 | 7 of the 8",
        "optimus | -0.137 | '' | Line 9 | 5 values",
        "optimus | =ps | =min | TIMESCALE | 'min'",
        "list | 0.25 | 0.5 | Line 5 | repeats"
      })
  void brokenFileNamesCauseAndLine(
      String format, String from, String to, String place, String cause) {
    assertRefused(() -> open(Specimens.text(format).replace(from, to)), "input", place, cause);
  }

  @Test
  void whatIsNoMapIsRefusedByName() {
    assertRefused(() -> open(""), "empty");
    assertRefused(() -> open("Just words.\n"), "No table");
    assertRefused(() -> open("MATLAB 5.0 MAT-file"), "MATLAB");
    assertRefused(() -> open("0,400,500\n450,1,2\n550,3,4\n"), "rows=spectral or rows=delay");
    assertRefused(() -> MapReader.open(folder, new OpenOptions()), "folder");
    assertRefused(() -> MapReader.open(folder.resolve("none"), new OpenOptions()), "not exist");
  }

  @Test
  void shuffledRowsAreSortedOnRequest() throws IOException {
    List<String> rows = new ArrayList<>(plain("0").lines().toList());
    Collections.swap(rows, 2, 5);
    assertIsSpecimen(open(String.join("\n", rows), new OpenOptions().sort(true)).map(), "sorted");
  }
}
