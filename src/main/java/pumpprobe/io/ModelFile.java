package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static pumpprobe.io.text.JsonFields.array;
import static pumpprobe.io.text.JsonFields.checkKeys;
import static pumpprobe.io.text.JsonFields.matrix;
import static pumpprobe.io.text.JsonFields.number;
import static pumpprobe.io.text.JsonFields.object;
import static pumpprobe.io.text.JsonFields.vector;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Source;
import pumpprobe.io.text.StrictJson;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;

/** Exciton models in JSON, and the bundled ones. */
public final class ModelFile {
  private static final int VERSION = 2;

  /** The keys that version 1 lacks. */
  private static final List<String> LATER_KEYS = List.of("modes", "uncertainty");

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
    checkVersion(root);
    checkKeys(
        root,
        "",
        List.of("hamiltonian", "dipoles", "disorder_sd", "temperature", "bath"),
        List.of("format_version", "description", "modes", "uncertainty"));
    JsonObject bath = object(root.get("bath"), "bath");
    checkKeys(bath, "bath.", List.of("type", "reorganization", "cutoff"), List.of("memory"));
    double[][] hamiltonian = matrix(root.get("hamiltonian"), "hamiltonian");
    JsonElement type = bath.get("type");
    ExcitonModel plain =
        new ExcitonModel(
                hamiltonian,
                matrix(root.get("dipoles"), "dipoles"),
                vectorOrNumber(root.get("disorder_sd"), "disorder_sd", hamiltonian.length),
                number(root.get("temperature"), "temperature"),
                new Bath(
                    Labelled.parse(
                        Bath.Type.class,
                        "bath.type",
                        type.isJsonPrimitive() ? type.getAsString() : type.toString()),
                    number(bath.get("reorganization"), "bath.reorganization"),
                    number(bath.get("cutoff"), "bath.cutoff")))
            .withBathMemory(number(orZero(bath, "memory"), "bath.memory"));
    ExcitonModel model =
        root.has("modes")
            ? plain.withModes(
                array(root.get("modes"), "modes").stream().map(ModelFile::mode).toList())
            : plain;
    return root.has("uncertainty")
        ? model.withUncertainty(uncertainty(root.get("uncertainty"), model.sites()))
        : model;
  }

  /** Saves a model at full precision, as version 1 unless it has what only version 2 holds. */
  public static void save(Path path, ExcitonModel model) {
    SafeFile.writeText(path, out -> out.write(ModelText.of(model)));
  }

  private static void checkVersion(JsonObject root) {
    double version =
        root.has("format_version") ? number(root.get("format_version"), "format_version") : VERSION;
    if (version != 1 && version != VERSION) {
      throw new PumpProbeException(
          "format_version is "
              + root.get("format_version")
              + ", but this release reads versions 1 and "
              + VERSION
              + ". Update the plugin.");
    }
    for (String key : LATER_KEYS) {
      if (version == 1 && root.has(key)) {
        throw new PumpProbeException(
            "The key " + key + " is not part of version 1. Set format_version to 2.");
      }
    }
  }

  private static Mode mode(JsonElement element) {
    JsonObject mode = object(element, "Each of modes");
    checkKeys(mode, "modes.", List.of("frequency", "huang_rhys", "damping_fs", "sites"), List.of());
    double[] sites = vector(mode.get("sites"), "modes: sites");
    if (Arrays.stream(sites).anyMatch(site -> site != (int) site)) {
      throw new PumpProbeException(
          "modes: sites must hold site numbers, but is "
              + Source.quote(mode.get("sites").toString())
              + ".");
    }
    return new Mode(
        number(mode.get("frequency"), "modes: frequency"),
        number(mode.get("huang_rhys"), "modes: huang_rhys"),
        number(mode.get("damping_fs"), "modes: damping_fs"),
        Arrays.stream(sites).mapToObj(site -> (int) site).toList());
  }

  private static ModelUncertainty uncertainty(JsonElement element, int sites) {
    JsonObject sds = object(element, "uncertainty");
    checkKeys(
        sds,
        "uncertainty.",
        List.of(),
        List.of("hamiltonian", "dipoles", "disorder_sd", "temperature", "bath"));
    JsonObject bath =
        sds.has("bath") ? object(sds.get("bath"), "uncertainty.bath") : new JsonObject();
    checkKeys(bath, "uncertainty.bath.", List.of(), List.of("reorganization", "cutoff"));
    return new ModelUncertainty(
        matrixOrNumber(orZero(sds, "hamiltonian"), "uncertainty.hamiltonian", sites, sites),
        matrixOrNumber(orZero(sds, "dipoles"), "uncertainty.dipoles", sites, 3),
        vectorOrNumber(orZero(sds, "disorder_sd"), "uncertainty.disorder_sd", sites),
        number(orZero(sds, "temperature"), "uncertainty.temperature"),
        number(orZero(bath, "reorganization"), "uncertainty.bath.reorganization"),
        number(orZero(bath, "cutoff"), "uncertainty.bath.cutoff"));
  }

  private static JsonElement orZero(JsonObject object, String key) {
    return object.has(key) ? object.get(key) : new JsonPrimitive(0);
  }

  private static double[][] matrixOrNumber(JsonElement element, String field, int rows, int width) {
    return element.isJsonArray()
        ? matrix(element, field)
        : Dense.of(rows, i -> vectorOrNumber(element, field, width));
  }

  private static double[] vectorOrNumber(JsonElement element, String field, int length) {
    return element.isJsonArray()
        ? vector(element, field)
        : Vectors.of(length, i -> number(element, field));
  }
}
