package pumpprobe.scheme;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TextFile;
import pumpprobe.io.text.JsonFields;
import pumpprobe.io.text.Source;
import pumpprobe.io.text.StrictJson;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** Kinetic schemes in JSON. */
public final class SchemeFile {
  private static final int VERSION = 1;
  private static final String DESCRIPTION = "description";

  private SchemeFile() {}

  /** The scheme in a file. The files of given spectra are sought beside it. */
  public static Scheme read(Path path) {
    String json = TextFile.read(path);
    return Source.read(path, () -> parse(json, path.toAbsolutePath().getParent()));
  }

  /** The scheme in a text, whose files are sought in a folder or else the working one. */
  public static Scheme parse(String json, @Nullable Path folder) {
    JsonObject root = JsonFields.object(StrictJson.parse(json), "The scheme");
    if (JsonFields.number(root, "format_version", VERSION) != VERSION) {
      throw new PumpProbeException(
          "format_version is "
              + root.get("format_version")
              + ", but this release reads schemes of version "
              + VERSION
              + ". Update the plugin.");
    }
    JsonFields.checkKeys(
        root,
        "",
        List.of("initial", "steps"),
        List.of("format_version", DESCRIPTION, "fit_initial", "spectra", "spectral_unit"));
    List<Step> steps = new ArrayList<>();
    for (JsonElement step : JsonFields.array(root.get("steps"), "steps")) {
      SchemeCheck.within(
          nameOf(step, steps.size()), () -> steps.add(step(JsonFields.object(step, "it"))));
    }
    List<SpectrumRule> rules = new ArrayList<>();
    for (JsonElement rule : listed(root, "spectra")) {
      SchemeCheck.within(
          "entry " + (rules.size() + 1) + " of spectra",
          () -> rules.add(rule(JsonFields.object(rule, "it"), folder)));
    }
    JsonElement initial = root.get("initial");
    return Scheme.of(
        steps,
        (initial.isJsonArray() ? initial.getAsJsonArray().asList() : List.of(initial))
            .stream().map(SchemeFile::populations).toList(),
        listed(root, "fit_initial").stream()
            .map(name -> JsonFields.text(name, "fit_initial"))
            .toList(),
        rules,
        root.has("spectral_unit")
            ? Labelled.parse(
                SpectralUnit.class,
                "spectral_unit",
                JsonFields.text(root.get("spectral_unit"), "spectral_unit"))
            : null);
  }

  private static List<JsonElement> listed(JsonObject object, String key) {
    return object.has(key) ? JsonFields.array(object.get(key), key) : List.of();
  }

  private static String nameOf(JsonElement step, int index) {
    return step instanceof JsonObject object && object.get("from") instanceof JsonPrimitive from
        ? Step.name(
            index,
            from.getAsString(),
            object.get("to") instanceof JsonPrimitive to ? to.getAsString() : null)
        : "step " + (index + 1);
  }

  private static Map<String, Double> populations(JsonElement element) {
    Map<String, Double> populations = new LinkedHashMap<>();
    JsonFields.object(element, "initial")
        .asMap()
        .forEach(
            (name, size) -> populations.put(name, JsonFields.number(size, "initial: " + name)));
    return populations;
  }

  private static Step step(JsonObject step) {
    JsonFields.checkKeys(
        step,
        "",
        List.of("from", "lifetime_fs"),
        List.of("to", "fixed", "min_fs", "max_fs", "tied_to", DESCRIPTION));
    double tiedTo = JsonFields.number(step, "tied_to", 0);
    if (step.has("tied_to") && (tiedTo != (int) tiedTo || tiedTo < 1)) {
      throw new PumpProbeException("tied_to must be the number of a step, from 1.");
    }
    return new Step(
        JsonFields.text(step.get("from"), "from"),
        step.has("to") && !step.get("to").isJsonNull()
            ? JsonFields.text(step.get("to"), "to")
            : null,
        JsonFields.number(step.get("lifetime_fs"), "lifetime_fs"),
        JsonFields.flag(step, "fixed"),
        JsonFields.number(step, "min_fs", 0),
        JsonFields.number(step, "max_fs", Double.POSITIVE_INFINITY),
        (int) tiedTo);
  }

  private static SpectrumRule rule(JsonObject rule, @Nullable Path folder) {
    List<String> kinds = Stream.of("zero", "equal", "given").filter(rule::has).toList();
    if (kinds.size() != 1) {
      throw new PumpProbeException("it needs exactly one of the keys zero, equal and given.");
    }
    String kind = kinds.get(0);
    JsonFields.checkKeys(
        rule,
        "",
        List.of("species", kind),
        switch (kind) {
          case "equal" -> List.of("factor", "range", DESCRIPTION);
          case "given" -> List.of("fit_scale", DESCRIPTION);
          default -> List.of(DESCRIPTION);
        });
    String species = JsonFields.text(rule.get("species"), "species");
    JsonElement value = rule.get(kind);
    if (kind.equals("given")) {
      boolean scaled = JsonFields.flag(rule, "fit_scale");
      return value.isJsonArray()
          ? SpectrumRule.Given.of(species, JsonFields.matrix(value, kind), scaled)
          : SpectrumRule.Given.read(species, beside(folder, JsonFields.text(value, kind)), scaled);
    }
    double[] range = range(rule, kind.equals("zero") ? kind : "range");
    return kind.equals("zero")
        ? new SpectrumRule.Zero(species, range[0], range[1])
        : new SpectrumRule.Equal(
            species,
            JsonFields.text(value, kind),
            JsonFields.number(rule, "factor", 1),
            range[0],
            range[1]);
  }

  static Path beside(@Nullable Path folder, String name) {
    try {
      return folder == null ? Path.of(name) : folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new PumpProbeException(Source.quote(name) + " is no path of a file.", e);
    }
  }

  /** Two ends, of which null is an open one; or true for everywhere. */
  private static double[] range(JsonObject rule, String key) {
    double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    if (rule.has(key) && !rule.get(key).equals(new JsonPrimitive(true))) {
      List<JsonElement> ends = JsonFields.array(rule.get(key), key);
      if (ends.size() != 2) {
        throw new PumpProbeException(key + " needs two spectral values, as in [550, 600].");
      }
      Arrays.setAll(
          range, i -> ends.get(i).isJsonNull() ? range[i] : JsonFields.number(ends.get(i), key));
    }
    return range;
  }

  /** Saves a scheme at full precision, with its given spectra inside it. */
  public static void save(Path path, Scheme scheme) {
    SafeFile.writeText(path, out -> out.write(toJson(scheme)));
  }

  /** The text that {@link #save} writes, with a line for each step and rule. */
  public static String toJson(Scheme scheme) {
    Gson gson = new GsonBuilder().disableHtmlEscaping().serializeNulls().create();
    Function<Stream<Map<String, Object>>, String> lines =
        items -> items.map(gson::toJson).collect(Collectors.joining(",\n    ", "[\n    ", "]"));
    SpectralUnit unit = scheme.unit();
    return "{\n  \"format_version\": "
        + VERSION
        + ",\n  \"initial\": "
        + gson.toJson(scheme.initial().size() == 1 ? scheme.initial().get(0) : scheme.initial())
        + (scheme.fittedInitial().isEmpty()
            ? ""
            : ",\n  \"fit_initial\": " + gson.toJson(scheme.fittedInitial()))
        + ",\n  \"steps\": "
        + lines.apply(scheme.steps().stream().map(SchemeFile::keysOf))
        + (unit == null ? "" : ",\n  \"spectral_unit\": " + gson.toJson(unit.label()))
        + (scheme.rules().isEmpty()
            ? ""
            : ",\n  \"spectra\": " + lines.apply(scheme.rules().stream().map(SchemeFile::keysOf)))
        + "\n}\n";
  }

  private static Map<String, Object> keysOf(Step step) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("from", step.from());
    Stream.ofNullable(step.to()).forEach(to -> keys.put("to", to));
    keys.put("lifetime_fs", step.lifetimeFs());
    keys.put("fixed", step.fixed());
    keys.put("min_fs", step.lowFs());
    keys.put("max_fs", step.highFs());
    keys.put("tied_to", step.tiedTo());
    keys.values().removeAll(List.of(false, 0.0, Double.POSITIVE_INFINITY, 0));
    return keys;
  }

  private static Map<String, Object> keysOf(SpectrumRule rule) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("species", rule.species());
    JsonArray range = new JsonArray();
    DoubleStream.of(rule.from(), rule.to())
        .forEach(
            end -> range.add(Double.isFinite(end) ? new JsonPrimitive(end) : JsonNull.INSTANCE));
    boolean everywhere = Double.isInfinite(rule.from()) && Double.isInfinite(rule.to());
    if (rule instanceof SpectrumRule.Given given) {
      keys.put("fit_scale", given.scaled());
      keys.put(
          "given", Vectors.transposed(new double[][] {given.spectral().toArray(), given.values()}));
    } else if (rule instanceof SpectrumRule.Equal equal) {
      keys.put("equal", equal.other());
      keys.put("factor", equal.factor());
      if (!everywhere) {
        keys.put("range", range);
      }
    } else {
      keys.put("zero", everywhere ? true : range);
    }
    return keys;
  }
}
