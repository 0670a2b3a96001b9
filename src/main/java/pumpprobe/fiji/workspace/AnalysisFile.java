package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fiji.options.Option;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TextFile;
import pumpprobe.io.text.JsonFields;
import pumpprobe.io.text.Source;
import pumpprobe.io.text.StrictJson;
import pumpprobe.spectra.PumpProbeException;

/**
 * An analysis as JSON. It holds the settings and a checksum of each file that they name; the
 * results follow from those.
 *
 * @param doubts one line for each file that is no longer what it was
 */
record AnalysisFile(Analysis analysis, List<String> doubts) {
  private static final String VERSION_KEY = "pump_probe_analysis_version";
  private static final int VERSION = 1;

  static boolean isOne(File file) {
    return file.getName().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  /** Saves an analysis whose source is a file. */
  static void save(Path path, Analysis analysis, List<SourceFile> files) {
    JsonObject root = new JsonObject();
    root.addProperty(VERSION_KEY, VERSION);
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    JsonObject steps = new JsonObject();
    for (Stage stage : Stage.values()) {
      if (analysis.on().contains(stage) || !analysis.optionsOf(stage).isEmpty()) {
        JsonObject step = new JsonObject();
        step.addProperty("on", analysis.on().contains(stage));
        step.add("options", gson.toJsonTree(analysis.optionsOf(stage)));
        JsonObject read = new JsonObject();
        files.stream()
            .filter(file -> file.stage() == stage)
            .forEach(file -> read.add(file.option(), entry(path, file)));
        step.add("files", read);
        steps.add(stage.key(), step);
      }
    }
    root.add("steps", steps);
    root.add("panels", gson.toJsonTree(analysis.panels()));
    root.add("figure", gson.toJsonTree(analysis.figure()));
    SafeFile.writeText(path, out -> out.write(gson.toJson(root) + "\n"));
  }

  private static JsonObject entry(Path analysis, SourceFile source) {
    Path folder = requireNonNull(analysis.toAbsolutePath().normalize().getParent());
    Path file = source.file().toPath().toAbsolutePath().normalize();
    JsonObject entry = new JsonObject();
    // On Windows there is no way from one drive to another.
    entry.addProperty(
        "relative",
        Option.format(
            (Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file)
                .toFile()));
    entry.addProperty("sha256", source.sha256());
    return entry;
  }

  /** Reads an analysis, and looks for its files where they were, seen from it or from the root. */
  static AnalysisFile read(Path path) {
    String json = TextFile.read(path);
    return Source.read(
        path,
        () ->
            parse(
                JsonFields.object(StrictJson.parse(json), "The analysis"),
                requireNonNull(path.toAbsolutePath().getParent()).toFile()));
  }

  private static AnalysisFile parse(JsonObject root, File folder) {
    if (!root.has(VERSION_KEY)) {
      throw new PumpProbeException(
          "This is no saved analysis. A model or a scheme goes into its step's field.");
    }
    if (JsonFields.number(root, VERSION_KEY, 0) != VERSION) {
      throw new PumpProbeException(
          "The analysis has version "
              + root.get(VERSION_KEY)
              + ", but this release reads version "
              + VERSION
              + ". Update the plugin.");
    }
    JsonFields.checkKeys(root, "", List.of(VERSION_KEY, "steps", "panels", "figure"), List.of());
    JsonObject steps = JsonFields.object(root.get("steps"), "steps");
    JsonFields.checkKeys(
        steps,
        "steps: ",
        List.of(Stage.OPEN.key()),
        Stream.of(Stage.values()).skip(1).map(Stage::key).toList());
    List<String> doubts = new ArrayList<>();
    Analysis analysis = new Analysis(null, Set.of(), Map.of(), List.of(), Map.of());
    for (Stage stage : Stream.of(Stage.values()).filter(stage -> steps.has(stage.key())).toList()) {
      JsonObject step = JsonFields.object(steps.get(stage.key()), stage.key());
      JsonFields.checkKeys(step, stage.key() + ": ", List.of("on", "options"), List.of("files"));
      Map<String, String> options = texts(step.get("options"), "options");
      if (step.has("files")) {
        JsonObject files = JsonFields.object(step.get("files"), "files");
        options.replaceAll((key, text) -> relocated(folder, key, text, files, doubts));
      }
      analysis =
          analysis
              .with(stage, options)
              .switched(stage, stage == Stage.OPEN || JsonFields.flag(step, "on"));
    }
    return new AnalysisFile(
        analysis.withFigure(
            JsonFields.array(root.get("panels"), "panels").stream()
                .map(name -> JsonFields.text(name, "panels"))
                .toList(),
            texts(root.get("figure"), "figure")),
        doubts);
  }

  /** An option's text, with the file that it names or those that it lists as they are found now. */
  private static String relocated(
      File folder, String key, String text, JsonObject files, List<String> doubts) {
    BinaryOperator<String> found =
        (name, old) ->
            files.has(name) ? locate(folder, old, texts(files.get(name), name), doubts) : old;
    if (files.keySet().stream().noneMatch(name -> name.startsWith(key + " "))) {
      return found.apply(key, text);
    }
    List<String> entries = Option.entries(text);
    return IntStream.range(0, entries.size())
        .mapToObj(i -> found.apply(SourceFile.entry(key, i), entries.get(i)))
        .collect(Collectors.joining("; "));
  }

  private static String locate(
      File folder, String old, Map<String, String> entry, List<String> doubts) {
    List<File> found =
        Stream.concat(
                Stream.ofNullable(entry.get("relative")).map(name -> new File(folder, name)),
                Stream.of(new File(old)))
            .filter(File::exists)
            .map(file -> file.toPath().normalize().toFile())
            .toList();
    Optional<File> same =
        found.stream()
            .filter(file -> SourceFile.digest(file).equals(entry.get("sha256")))
            .findFirst();
    if (same.isEmpty()) {
      doubts.add(
          found.isEmpty()
              ? old + " is missing. Choose it again in its step."
              : SourceFile.withParts(found.get(0), found.get(0).getPath())
                  + " has changed since the analysis was saved, so the results may differ.");
    }
    return same.or(() -> found.stream().findFirst()).map(Option::format).orElse(old);
  }

  private static Map<String, String> texts(JsonElement element, String field) {
    Map<String, String> texts = new LinkedHashMap<>();
    JsonFields.object(element, field)
        .asMap()
        .forEach((key, value) -> texts.put(key, JsonFields.text(value, key)));
    return texts;
  }
}
