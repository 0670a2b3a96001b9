package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Data;

/** Measured files in many formats, against the spot values of their manifest. */
class FieldFilesTest {
  /**
   * What the content cannot supply: a step, and which part of a larger array the spots are from.
   */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "trp.txt",
          "delay_step=25ps",
          "messpy.npz",
          "index=1,2,2:2:14",
          "germanium.npz",
          "index=2,:",
          "perovskite_TA.wt5",
          "index=27");

  @Test
  void everyFileOpensAndGivesItsSpots() throws IOException {
    List<JsonObject> entries = Data.entries("field-data");
    assertFalse(entries.isEmpty());
    for (JsonObject entry : entries) {
      String name = entry.get("file").getAsString();
      SpectralMap map = Written.open(Data.path("field-data/" + name), OPTIONS.get(name)).map();
      if (!entry.has("spots")) {
        continue;
      }
      boolean messpy = name.equals("messpy.npz");
      // There, nine delays repeat the first, and 21 are beyond its 16-bit numbers.
      assertEquals(entry.get("delays").getAsInt() - (messpy ? 30 : 0), map.width(), name);
      assertEquals(entry.get("channels").getAsInt(), map.height(), name);
      assertEquals(entry.get("spectral_unit").getAsString(), map.metadata().unit().label(), name);
      for (JsonElement element : entry.getAsJsonArray("spots")) {
        double[] spot =
            element.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
        int x = map.delaysFs().nearest(spot[0]);
        int y = map.spectral().nearest(spot[1]);
        assertEquals(spot[0], map.delaysFs().get(x), 1e-8 * (1 + Math.abs(spot[0])), name);
        assertEquals(spot[1], map.spectral().get(y), 1e-8 * spot[1], name);
        double mean =
            map.slices().stream()
                .mapToDouble(slice -> slice.absorptive().get(x, y))
                .average()
                .orElseThrow();
        assertEquals(spot[2], messpy ? -mean : mean, 1e-9 * Math.abs(spot[2]), name);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hippius.ascii,, dA,",
    "Sample_2.SIA,, dA,",
    "sample_1.hdf5,, dA,",
    "perovskite_TA.wt5,, dA,",
    "synWTred670_700nm_exc2RPnocycle1nm_revb.ascii,, dA,",
    "streak_ps1.ascii,, counts,",
    "flups.txt,, counts, counts or dA",
    "lfp.txt,, counts, ns or us",
    "trp.txt, delay_step=25ps, counts, 16-bit counter",
    "messpy.npz,, dA, several spectral windows"
  })
  void onlyTheDoubtfulOnesWarn(String name, String options, String kind, String warning) {
    Metadata facts = Written.open(Data.path("field-data/" + name), options).map().metadata();
    assertEquals(kind, facts.kind().label());
    assertTrue(
        warning == null
            ? facts.warnings().isEmpty()
            : facts.warnings().toString().contains(warning),
        facts.warnings().toString());
  }
}
