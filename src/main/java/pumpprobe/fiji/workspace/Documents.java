package pumpprobe.fiji.workspace;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.ImageWindows;
import pumpprobe.fiji.options.Option;
import pumpprobe.spectra.PumpProbeException;

/** Opens data and analyses, saves an analysis, and asks before unsaved work is lost. */
final class Documents {
  private final Pipeline pipeline;
  private final Prompts prompts;
  private final Exports exports;
  private final Consumer<String> status;
  private Analysis saved = Analysis.NONE;
  private @Nullable File place;

  Documents(Pipeline pipeline, Prompts prompts, Exports exports, Consumer<String> status) {
    this.pipeline = pipeline;
    this.prompts = prompts;
    this.exports = exports;
    this.status = status;
  }

  boolean isUnsaved() {
    return pipeline.analysis().isWork() && !pipeline.analysis().equals(saved);
  }

  /** Whether the analysis may be dropped, which it is once it is saved. */
  boolean mayDrop() {
    prompts.finishTyping();
    String answer =
        isUnsaved()
            ? prompts.ask(
                "Save the analysis?",
                "The analysis of " + pipeline.analysis().name() + " has unsaved changes.",
                "Save",
                "Discard",
                "Cancel")
            : "Discard";
    return answer.equals("Discard") || (answer.equals("Save") && save());
  }

  void choose() {
    prompts.choose("Open data or a saved analysis", false).ifPresent(this::open);
  }

  void open(File file) {
    if (!mayDrop()) {
      return;
    }
    if (!AnalysisFile.isOne(file)) {
      start(Analysis.of(file.toPath()), null);
      return;
    }
    Job.start(
        pipeline.runner,
        progress -> AnalysisFile.read(file.toPath()),
        read -> {
          boolean wanted =
              read.doubts().isEmpty()
                  || prompts
                      .ask(
                          "A source has changed",
                          String.join("\n", read.doubts()),
                          "Open all the same",
                          "Cancel")
                      .startsWith("Open");
          if (wanted) {
            start(read.analysis(), file);
            saved = read.doubts().isEmpty() ? read.analysis() : Analysis.NONE;
            status.accept("Opened " + file);
          }
        },
        prompts::tell);
  }

  /** Puts other data under the steps. A crop, a mask or a dragged time zero may not suit them. */
  void exchange(String path) {
    Analysis old = pipeline.analysis();
    Outcome opened = pipeline.outcome(Stage.OPEN);
    if (path.isEmpty()) {
      return;
    }
    if (AnalysisFile.isOne(new File(path)) || !old.isWork()) {
      open(new File(path));
      return;
    }
    if (opened != null && opened.failure != null) {
      pipeline.change(old.with(Stage.OPEN, Map.of("path", path)));
      return;
    }
    String answer =
        prompts.ask(
            "Keep the settings?",
            "Shall all settings apply to "
                + new File(path).getName()
                + " too? That includes any crop, mask, time zero and unit that you set.",
            "Keep them",
            "Start afresh",
            "Cancel");
    if (!answer.equals("Cancel") && mayDrop()) {
      start(
          answer.equals("Keep them")
              ? old.with(Stage.OPEN, Map.of("path", path))
              : Analysis.of(new File(path).toPath()),
          null);
    }
  }

  void start(Analysis analysis, @Nullable File from) {
    place = from;
    saved = Analysis.NONE;
    pipeline.replace(analysis);
  }

  /** Tells whether the analysis was saved. */
  boolean save() {
    prompts.finishTyping();
    Optional<File> chosen =
        prompts.chooseToSave(
            "Save the analysis",
            Objects.requireNonNullElse(place, exports.proposed("analysis")),
            List.of("json"));
    if (chosen.isEmpty()) {
      return false;
    }
    File file = chosen.get();
    try {
      Map<File, ImagePlus> copies = new LinkedHashMap<>();
      Analysis whole = withFilesForImages(pipeline.analysis(), file, copies);
      if (!copies.keySet().stream().allMatch(copy -> !copy.exists() || prompts.mayReplace(copy))) {
        return false;
      }
      copies.forEach((copy, image) -> ImageFiles.saveTiff(image, copy.toPath()));
      AnalysisFile.save(file.toPath(), whole, files(whole));
    } catch (PumpProbeException e) {
      prompts.tell(String.valueOf(e.getMessage()));
      return false;
    }
    place = file;
    saved = pipeline.analysis();
    status.accept("Saved " + file);
    return true;
  }

  /**
   * The analysis with a TIFF beside its file in place of each open image, which may exist nowhere
   * else.
   *
   * @param copies gets the TIFFs to write
   */
  private static Analysis withFilesForImages(
      Analysis analysis, File file, Map<File, ImagePlus> copies) {
    BiFunction<String, ImagePlus, String> copy =
        (name, image) -> {
          File tiff = new File(file.getPath().replaceFirst("(?i)\\.json$", " " + name + ".tif"));
          copies.put(tiff, image);
          return Option.format(tiff);
        };
    ImagePlus source = analysis.image();
    Analysis whole =
        source == null
            ? analysis
            : analysis.with(Stage.OPEN, Map.of("path", copy.apply("source", source)));
    List<String> further = new ArrayList<>();
    for (String entry :
        Option.entries(analysis.optionsOf(Stage.GLOBAL_FIT).getOrDefault("with", ""))) {
      further.add(
          ImageWindows.find(entry)
              .map(image -> copy.apply("map " + (further.size() + 2), image))
              .orElse(entry));
    }
    return whole
        .with(Stage.GLOBAL_FIT, Map.of("with", String.join("; ", further)))
        .switched(Stage.GLOBAL_FIT, analysis.on().contains(Stage.GLOBAL_FIT));
  }

  /** The files as they were when the results were made, or else as they are. */
  private List<SourceFile> files(Analysis analysis) {
    List<SourceFile> all = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      Outcome outcome = pipeline.outcome(stage);
      Map<String, SourceFile> byOption = new LinkedHashMap<>();
      List<SourceFile> read = outcome == null ? List.of() : outcome.files;
      // The options differ from the run's where a TIFF has taken an image's place.
      if (outcome == null || read.isEmpty() || !outcome.options.equals(analysis.optionsOf(stage))) {
        SourceFile.of(stage, pipeline.runner.options(stage.command), analysis.optionsOf(stage))
            .forEach(now -> byOption.put(now.option(), now));
      }
      read.forEach(
          then ->
              byOption.merge(
                  then.option(), then, (now, same) -> now.file().equals(then.file()) ? then : now));
      all.addAll(byOption.values());
    }
    return all;
  }
}
