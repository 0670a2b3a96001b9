package pumpprobe.fiji.options;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.Simulate;
import pumpprobe.spectra.PumpProbeException;

/** Option strings are read strictly, and written so that they read back. */
class OptionsTest {
  private static final OptionSet SIMULATE = new OptionSet(Simulate.class);

  private static Map<String, String> read(String text) {
    return SIMULATE.check(SIMULATE.create(OptionText.parse(text), null));
  }

  @Test
  void keysMatchWholeAndOnlyOutsideBrackets() {
    Map<String, String> values =
        read(
            " pump_fwhm=50 model=[a fwhm=9 b] echo=true state=0 part=Absorptive gdd=-1.5e2 seed= ");
    assertEquals("50", values.get("pump_fwhm"));
    assertEquals("28.2843", values.get("fwhm"));
    assertEquals("a fwhm=9 b", values.get("model"));
    assertEquals("true", values.get("echo"));
    assertEquals("false", values.get("state"));
    assertEquals("absorptive", values.get("part"));
    assertEquals("-150", values.get("gdd"));
    assertEquals("0", values.get("seed"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          whm=30               | Unknown option 'whm'. Valid options: fwhm, carrier
          FWHM=30              | Unknown option 'FWHM'
          echo                 | Cannot read the options at 'echo'
          model=[a b] echo     | Cannot read the options at 'echo'
          model=my file.json   | Cannot read the options at 'file.json'
          fwhm = 30            | Cannot read the options
          model=[a b           | The bracket after model= is not closed
          fwhm=30 fwhm=40      | fwhm is given twice
          fwhm=28,3            | with a decimal point
          fwhm=30nm            | fwhm must be a number
          fwhm=30f             | fwhm must be a number
          fwhm=0x1p4           | fwhm must be a number
          fwhm=NaN             | fwhm must be a number
          fwhm=1e999           | fwhm must be a number
          delays=10.5          | delays must be a whole number
          seed=4294967297      | seed must be a whole number
          echo=yes             | Valid choices: true, false
          part=abs             | Valid choices: complex, absorptive
          table=absent/a.csv   | does not exist
          """)
  void slipsAreRefused(String text, String message) {
    String said = assertThrows(PumpProbeException.class, () -> read(text)).getMessage();
    assertTrue(said.contains(message), said);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2.5 -3", "1,2.5,-3", "1, 2.5, -3", " 1; 2.5; -3e0 "})
  void listsTakeAnyOneSeparator(String text) {
    assertArrayEquals(new double[] {1, 2.5, -3}, Option.numbers("list", text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,5 1,25", "0,5; 1", "-1,5e-3, 2"})
  void decimalCommasInAListAreNotTakenForSeparators(String text) {
    String said =
        assertThrows(PumpProbeException.class, () -> Option.numbers("list", text)).getMessage();
    assertTrue(said.contains("decimal point"), said);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "C:\\new data\\table.csv",
        "\\\\server\\share\\a.csv",
        "run [2] final/a [b].csv",
        "[1]",
        "a=b",
        "x fwhm=3",
        "say \"ΔA\" at 5 °C",
        "a]"
      })
  void recordedLineReadsBack(String value) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("first", value);
    values.put("number", "1.5E-7");
    values.put("last", value);
    Interpreter macro = new Interpreter();
    String line = "return \"" + Recorder.fixString(OptionText.format(values)) + "\";";
    assertEquals(values, OptionText.parse(macro.run(line, "")));
  }

  @Test
  void numbersLoseNoDigit() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      assertEquals(value, Double.parseDouble(read("gdd=" + Option.format(value)).get("gdd")));
    }
  }
}
