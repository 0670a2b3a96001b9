package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;

class LaboratoryFilesTest {
  @Test
  void everyMapGivesItsSizeGapsAndSpotValues() throws IOException {
    List<JsonObject> entries = Data.manifest();
    assertFalse(entries.isEmpty());
    for (JsonObject entry : entries) {
      String name = entry.get("file").getAsString();
      SpectralMap map = Data.lab(name);
      // The manifest counts a file's rows and cells before repeated delays are merged.
      String steps = String.join("\n", map.metadata().steps());
      boolean repeats = name.equals("ACN_001.SIA");
      assertEquals(entry.get("delays").getAsInt() - (repeats ? 6 : 0), map.width(), name);
      assertEquals(entry.get("channels").getAsInt(), map.height(), name);
      int missing = entry.get("missing").getAsInt();
      if (repeats) {
        assertTrue(steps.contains("\n" + missing + " cells hold the error code"), steps);
      } else {
        assertEquals(missing, map.width() * map.height() - Maps.plane(map).present().count(), name);
      }
      for (JsonElement element : entry.getAsJsonArray("spots")) {
        double[] spot =
            element.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
        int x = map.delaysFs().nearest(spot[0]);
        int y = map.spectral().nearest(spot[1]);
        assertEquals(spot[0], map.delaysFs().get(x), 1e-9 * Math.abs(spot[0]), name);
        assertEquals(spot[1], map.spectral().get(y), 1e-9 * spot[1], name);
        assertEquals(spot[2], Maps.plane(map).get(x, y), 1e-9 * Math.abs(spot[2]), name);
      }
    }
  }

  @Test
  void footerSaysThatTheChirpIsCorrected() throws IOException {
    assertTrue(Data.lab("exp03").metadata().has(Metadata.CHIRP_CORRECTED));
    assertFalse(Data.lab("4TT").metadata().has(Metadata.CHIRP_CORRECTED));
  }
}
