package pumpprobe.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import pumpprobe.io.MapReader;
import pumpprobe.io.OpenOptions;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** The folder of reference and laboratory files. Tests that need it skip where it is absent. */
public final class Data {
  private Data() {}

  /** A file in that folder. */
  public static Path path(String relative) {
    Path folder = Path.of(System.getProperty("pumpprobe.data", "data"));
    need(Files.isDirectory(folder.resolve(relative.split("/")[0])), "data", "the folder " + folder);
    return folder.resolve(relative).toAbsolutePath().normalize();
  }

  /** Skips a test that lacks something, unless PUMP_PROBE_REQUIRE lists it, as it does in CI. */
  public static void need(boolean present, String name, String description) {
    if (!present && String.valueOf(System.getenv("PUMP_PROBE_REQUIRE")).contains(name)) {
      fail("This run requires " + description + ".");
    }
    assumeTrue(present, "Needs " + description + ".");
  }

  /** A complex reference map, such as dimer_signal. */
  public static SpectralMap reference(String name, SignalKind kind) {
    return MapReader.open(
            path("reference/" + name + "_absorptive.csv"),
            new OpenOptions()
                .dispersive(path("reference/" + name + "_dispersive.csv"))
                .signal(kind))
        .map();
  }

  /** The entries of the laboratory files' manifest that are maps. */
  public static List<JsonObject> manifest() throws IOException {
    return entries("lab-data").stream().filter(entry -> entry.has("spots")).toList();
  }

  /** All entries of a folder's manifest. */
  public static List<JsonObject> entries(String folder) throws IOException {
    return JsonParser.parseString(Files.readString(path(folder + "/manifest.json")))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** The measured file whose name starts so, opened with the options that the manifest lists. */
  public static SpectralMap lab(String prefix) throws IOException {
    for (String folder : List.of("lab-data", "field-data")) {
      for (JsonObject entry : entries(folder)) {
        if (entry.get("file").getAsString().startsWith(prefix)) {
          return open(folder + "/", entry);
        }
      }
    }
    throw new IOException("No manifest lists " + prefix);
  }

  private static SpectralMap open(String folder, JsonObject entry) {
    OpenOptions options = new OpenOptions();
    for (String option :
        (entry.has("options") ? entry.get("options").getAsString() : "").split(" ")) {
      String value = option.substring(option.indexOf('=') + 1).replaceAll("\\[\\./|]", "");
      switch (option.split("=")[0]) {
        case "spectral_unit" ->
            options.spectralUnit(Labelled.parse(SpectralUnit.class, option, value));
        case "delay_unit" -> options.delayUnit(Labelled.parse(DelayUnit.class, option, value));
        case "delay_file" -> options.delayFile(path(folder + value));
        case "spectral_file" -> options.spectralFile(path(folder + value));
        default -> assertEquals("", option);
      }
    }
    return MapReader.open(path(folder + entry.get("file").getAsString()), options).map();
  }
}
