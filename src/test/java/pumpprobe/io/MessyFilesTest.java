package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.io.Specimens.DELAYS_PS;
import static pumpprobe.io.Specimens.WAVELENGTHS;
import static pumpprobe.io.Specimens.assertIsSpecimen;
import static pumpprobe.io.Specimens.join;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.io.Specimens.plain;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Maps;

class MessyFilesTest extends FileCase {
  @ParameterizedTest
  @MethodSource("pumpprobe.io.Specimens#textFormats")
  void encodingAndLineEndsChangeNothing(String format) throws IOException {
    for (Map.Entry<String, byte[]> form : Specimens.savedForms(Specimens.text(format)).entrySet()) {
      assertIsSpecimen(open(form.getValue()).map(), form.getKey());
    }
  }

  /** What spreadsheets and people do to a comma-separated table. */
  private static Map<String, String> tables(String text) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("semicolons", text.replace(',', ';'));
    forms.put("decimal commas", text.replace(',', ';').replace('.', ','));
    forms.put("tabs", text.replace(',', '\t'));
    forms.put("tabs and decimal commas", text.replace(',', '\t').replace('.', ','));
    forms.put("blanks", text.replace(",", "   "));
    forms.put("padded", text.replace(",", " , "));
    forms.put("quotes", text.replaceAll("[^,\n]+", "\"$0\""));
    forms.put("quoted decimal commas", text.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','));
    forms.put("titles", "Sample 12, second run\n\nmeasured at 20 °C,,,\n" + text);
    forms.put("long preamble", "a remark\n".repeat(600) + text);
    forms.put("separator line", "sep=;\n" + text.replace(',', ';'));
    forms.put("empty rows", text.replace("\n", "\n,,,\n\n"));
    forms.put("spare columns", text.replace("\n", ",,\n"));
    forms.put("margin", text.replaceAll("(?m)^", ","));
    forms.put("true minus signs", text.replace('-', '−'));
    forms.put("indented remark", "\u2003# a remark\n" + text);
    return forms;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "transposed", "list"})
  void spreadsheetFormsChangeNothing(String format) throws IOException {
    String clean = Specimens.text(format).replace('\t', ',').replace("\n\n", "\n");
    assertAll(
        tables(clean).entrySet().stream()
            .map(
                form ->
                    () ->
                        assertIsSpecimen(
                            assertDoesNotThrow(() -> open(form.getValue()), form.getKey()).map(),
                            form.getKey())));
  }

  @Test
  void spreadsheetFormsOfAPulseChangeNothing() {
    assertAll(
        tables(Specimens.pulse()).entrySet().stream()
            .map(
                form ->
                    () -> {
                      Irf irf =
                          assertDoesNotThrow(
                              () -> PulseFile.readIrf(file("irf", form.getValue()), null),
                              form.getKey());
                      assertArrayEquals(
                          new double[] {0.0625, 1, 0.5},
                          irf.at(new double[] {-100, 0, 50}),
                          1e-6,
                          form.getKey());
                    }));
  }

  @Test
  void modelPulseAndAxisFilesMayHaveAnyEncoding() throws IOException {
    for (byte[] bytes : Specimens.savedForms(Specimens.MODEL).values()) {
      assertArrayEquals(new double[] {-50.5, 12300}, ModelFile.read(file(bytes)).hamiltonian()[1]);
    }
    for (byte[] bytes : Specimens.savedForms(Specimens.pulse()).values()) {
      assertEquals(100, PulseFile.readIrf(file(bytes), null).fwhmFs(), 1e-6);
    }
    for (String axis :
        List.of(
            join("\n", DELAYS_PS), join("\n", DELAYS_PS).replace('.', ','), join(",", DELAYS_PS))) {
      for (byte[] bytes : Specimens.savedForms("Delay (ps)\n" + axis + "\n").values()) {
        assertArrayEquals(DELAYS_PS, TableFile.readVector(file(bytes)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "", "Wavelength", "\"nm, ps\"", "NaN"})
  void anyCornerCell(String corner) throws IOException {
    assertIsSpecimen(open(plain(corner)).map(), corner);
  }

  @ParameterizedTest
  @ValueSource(strings = {"about 400.5", "#DIV/0!", "#REF!", "４００.５"})
  void damagedFirstRecordIsNoTitle(String cell) {
    assertRefused(
        () -> open("nm\tps\tdA\n" + Specimens.list().replaceFirst("400.5", cell)), "ine 2");
    assertRefused(
        () -> PulseFile.readIrf(file("irf", Specimens.pulse().replaceFirst("-300.0", cell)), null),
        "Line 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1.5)", "1.5-", "1,500.5", "－１"})
  void damagedEndOfAnAxisIsNoTitleOrFooter(String cell) {
    assertRefused(
        () -> TableFile.readVector(file("axis", "delay\n" + cell + "\n2\n3\n")), "Line 2");
    assertRefused(() -> TableFile.readVector(file("axis", "delay\n2\n3\n" + cell)), "Line 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1,\n0.5,\n2,\n", "-1;\n0,5;\n2;\n"})
  void axisMayEndItsLinesInASeparator(String text) throws IOException {
    assertArrayEquals(new double[] {-1, 0.5, 2}, TableFile.readVector(file("axis", text)));
  }

  @Test
  void unitsInOtherTypography() throws IOException {
    assertEquals(-1e6, open("delay （ns）\n" + plain("0")).map().delaysFs().first());
    SpectralMap map = open(plain("cm⁻¹ / µs")).map();
    assertEquals(-1e9, map.delaysFs().first());
    assertEquals(SpectralUnit.WAVENUMBER, map.metadata().unit());
  }

  @Test
  void columnOfTextIsNamed() {
    assertRefused(() -> open(Specimens.list().replace("\n", "\tgood\n")), "Line 1", "'good'");
  }

  @Test
  void noCornerCell() throws IOException {
    assertIsSpecimen(open(plain("").substring(1)).map(), "commas");
    assertIsSpecimen(open(plain("").replace(',', ' ')).map(), "blanks");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "nan", "NaN", "NAN", "-nan(ind)", "inf", "-Infinity", "#N/A", "1.#QNAN"})
  void missingCellStaysInItsPlace(String cell) throws IOException {
    Plane plane = Maps.plane(open(plain("0").replace("-0.137", cell).replace("0.298", cell)).map());
    for (int y = 0; y < 6; y++) {
      for (int x = 0; x < 8; x++) {
        boolean missing = (x == 2 && y == 1) || (x == 7 && y == 5);
        assertEquals(missing ? Double.NaN : Specimens.value(x, y), plane.get(x, y));
      }
    }
  }

  @Test
  void descendingAxesAreTurnedWithTheirPixels() throws IOException {
    String text =
        "0,"
            + join(",", Vectors.of(8, x -> DELAYS_PS[7 - x]))
            + "\n"
            + lines(
                6,
                y ->
                    WAVELENGTHS[5 - y]
                        + ","
                        + join(",", Vectors.of(8, x -> Specimens.value(7 - x, 5 - y))));
    assertIsSpecimen(open(text).map(), "descending");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.37E-1", "-1.37e-0001", "-.137", "-1.37D-01", "-0.0137E+001"})
  void spellingsOfANumber(String cell) throws IOException {
    assertIsSpecimen(open(plain("0").replace("-0.137", cell)).map(), cell);
  }

  @Test
  void notesInACodePageKeepTheirLetters() throws IOException {
    byte[] bytes = ("Küvette, 5 µJ\n" + plain("0")).getBytes(Charset.forName("windows-1252"));
    assertEquals("Küvette, 5 µJ", open(bytes).map().metadata().notes());
  }
}
