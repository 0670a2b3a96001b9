package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Source;
import pumpprobe.io.text.StrictJson;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;

/** Exciton models in JSON, and the bundled ones. */
public final class ModelFile {
  private static final int VERSION = 1;

  private static final List<String> BUNDLED = List.of("dimer", "fmo");

  private ModelFile() {}

  /** The bundled model {@code dimer} or {@code fmo}, or the one in the file with this path. */
  public static ExcitonModel load(String nameOrPath) {
    String name = nameOrPath.strip().toLowerCase(Locale.ROOT);
    if (BUNDLED.contains(name)) {
      try (InputStream in = requireNonNull(ModelFile.class.getResourceAsStream(name + ".json"))) {
        return parse(new String(in.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (!new File(nameOrPath).exists()) {
      throw new PumpProbeException(
          "Unknown model '"
              + nameOrPath
              + "'. Valid choices: dimer, fmo, or the path of a JSON file that exists.");
    }
    return read(Path.of(nameOrPath));
  }

  /** The model in a file. */
  public static ExcitonModel read(Path path) {
    return Source.read(path, () -> parse(TextFile.lines(path)));
  }

  /** The model in a JSON text. */
  public static ExcitonModel parse(String json) {
    JsonObject root = object(StrictJson.parse(json), "The model");
    if (root.has("format_version")
        && number(root.get("format_version"), "format_version") != VERSION) {
      throw new PumpProbeException(
          "format_version is "
              + root.get("format_version")
              + ", but this release reads version "
              + VERSION
              + ". Update the plugin.");
    }
    checkKeys(
        root,
        "",
        List.of("hamiltonian", "dipoles", "disorder_sd", "temperature", "bath"),
        List.of("format_version", "description"));
    JsonObject bath = object(root.get("bath"), "bath");
    checkKeys(bath, "bath.", List.of("type", "reorganization", "cutoff"), List.of());
    double[][] hamiltonian = matrix(root.get("hamiltonian"), "hamiltonian");
    JsonElement disorder = root.get("disorder_sd");
    JsonElement type = bath.get("type");
    return new ExcitonModel(
        hamiltonian,
        matrix(root.get("dipoles"), "dipoles"),
        disorder.isJsonArray()
            ? vector(disorder, "disorder_sd")
            : Vectors.of(hamiltonian.length, i -> number(disorder, "disorder_sd")),
        number(root.get("temperature"), "temperature"),
        new Bath(
            Labelled.parse(
                Bath.Type.class,
                "bath.type",
                type.isJsonPrimitive() ? type.getAsString() : type.toString()),
            number(bath.get("reorganization"), "bath.reorganization"),
            number(bath.get("cutoff"), "bath.cutoff")));
  }

  private static void checkKeys(
      JsonObject object, String prefix, List<String> required, List<String> optional) {
    for (String key : object.keySet()) {
      if (!required.contains(key) && !optional.contains(key)) {
        throw new PumpProbeException(
            "Unknown key "
                + Source.quote(prefix + key)
                + ". Valid keys: "
                + Stream.concat(required.stream(), optional.stream())
                    .collect(Collectors.joining(", "))
                + ".");
      }
    }
    for (String key : required) {
      if (!object.has(key)) {
        throw new PumpProbeException("The key " + prefix + key + " is missing.");
      }
    }
  }

  private static JsonObject object(JsonElement element, String field) {
    if (!element.isJsonObject()) {
      throw new PumpProbeException(field + " must be an object in braces.");
    }
    return element.getAsJsonObject();
  }

  private static List<JsonElement> array(JsonElement element, String field) {
    if (!element.isJsonArray()) {
      throw new PumpProbeException(
          field + " must be a list in brackets, but is " + Source.quote(element.toString()) + ".");
    }
    return element.getAsJsonArray().asList();
  }

  private static double[][] matrix(JsonElement element, String field) {
    List<JsonElement> rows = array(element, field);
    return Dense.of(rows.size(), i -> vector(rows.get(i), field + ", row " + (i + 1)));
  }

  private static double[] vector(JsonElement element, String field) {
    return array(element, field).stream().mapToDouble(item -> number(item, field)).toArray();
  }

  private static double number(JsonElement element, String field) {
    if (!(element instanceof JsonPrimitive primitive && primitive.isNumber())) {
      throw new PumpProbeException(
          field + " must hold a number, but has " + Source.quote(element.toString()) + ".");
    }
    return element.getAsDouble();
  }
}
