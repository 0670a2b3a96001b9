package pumpprobe.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schemes in files and in the editor's text. */
class SchemeTest {
  private static final String JSON =
      """
      {"initial": {"A": 1},
       "steps": [{"from": "A", "to": "B", "lifetime_fs": 300},
                 {"from": "A", "to": "C", "lifetime_fs": 900, "fixed": true},
                 {"from": "B", "lifetime_fs": 20000}, {"from": "C", "lifetime_fs": 500000}]}
      """;

  @Test
  void aFileGivesItsRateMatrix() {
    Scheme scheme = SchemeFile.parse(JSON, null);
    assertEquals(List.of("A", "B", "C"), scheme.species());
    assertArrayEquals(
        new double[][] {
          {-1 / 300.0 - 1 / 900.0, 0, 0}, {1 / 300.0, -1 / 2e4, 0}, {1 / 900.0, 0, -1 / 5e5}
        },
        scheme.matrix(scheme.lifetimesFs()));
    assertEquals(
        "A -> B 300 fs; A -> C 900 fs fixed; B -> 20 ps; C -> 500 ps",
        SchemeText.of(scheme).steps());
  }

  @Test
  void textAndFileHoldEverything() {
    SchemeText text =
        new SchemeText(
            "S1 -> 3MLCT 1.5 ps 1 ps..2 ps; 3MLCT -> S1 4 ps tied 1; 3MLCT -> 2 µs"
                .replace(" ps..2 ps", "ps..2ps"),
            "S1=1 3MLCT=0.2?; S1=1 3MLCT=0.5?",
            "3MLCT = 0 in 500..600; S1 = 0.5 3MLCT in 700..");
    Scheme scheme = text.toScheme(null);
    assertArrayEquals(new double[] {1500, 4000, 2e9}, scheme.lifetimesFs());
    assertEquals(scheme, SchemeFile.parse(SchemeFile.toJson(scheme), null));
    assertEquals(scheme, SchemeText.of(scheme).toScheme(null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"lifetime_fs\": 900|\"lifetime_fs\": -900|step 2 (A -> C)|lifetime_fs",
        "\"to\": \"C\"|\"to\": \"A\"|step 2 (A -> A)|its own start",
        "\"to\": \"C\"|\"to\": \"B\"|step 2 (A -> B)|repeats step 1",
        "{\"from\": \"B\"|{\"from\": \"D\"|step 3 (D -> ground state)|nothing ever reaches",
        "{\"from\": \"B\"|{\"from\": \"b\"|step 3 (b -> ground state)|capitals",
        "\"lifetime_fs\": 300|\"lifetime\": 300|step 1 (A -> B)|lifetime",
        "\"lifetime_fs\": 300|\"lifetime_fs\": \"3 ps\"|step 1 (A -> B)|number",
        "\"fixed\": true|\"fixed\": true, \"max_fs\": 5|step 2 (A -> C)|bounds",
        "{\"A\": 1}|{\"A\": 0}|initial|above 0",
        "{\"initial\"|{\"format_version\": 2, \"initial\"|format_version|Update"
      })
  void aBadSchemeIsRefusedWithItsStep(String good, String bad, String place, String cause) {
    assertRefused(() -> SchemeFile.parse(JSON.replace(good, bad), null), place, cause);
  }

  @Test
  void badTextIsRefusedWithItsEntry() {
    assertRefused(
        () -> new SchemeText("A -> B 300; B -> 1,5 ps", "", "").toScheme(null),
        "step 2",
        "decimal points");
    assertRefused(
        () -> new SchemeText("A -> B 300", "", "B = A; A = B").toScheme(null), "leads back");
    assertRefused(() -> new SchemeText("A -> B 300", "", "C = 0").toScheme(null), "no species");
  }
}
