package pumpprobe.fiji.workspace;

import ij.ImagePlus;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.ImageFiles;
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
    Analysis whole = pipeline.analysis();
    try {
      ImagePlus image = whole.image();
      if (image != null) {
        // An image may exist nowhere else.
        File copy = new File(file.getPath().replaceFirst("(?i)\\.json$", " source.tif"));
        if (copy.exists() && !prompts.mayReplace(copy)) {
          return false;
        }
        ImageFiles.saveTiff(image, copy.toPath());
        whole = whole.with(Stage.OPEN, Map.of("path", Option.format(copy)));
      }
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

  /** The files as they were when the results were made, or else as they are. */
  private List<SourceFile> files(Analysis analysis) {
    return Stream.of(Stage.values())
        .flatMap(
            stage -> {
              Outcome outcome = pipeline.outcome(stage);
              return ((outcome != null && !outcome.files.isEmpty())
                      ? outcome.files
                      : SourceFile.of(
                          stage, pipeline.runner.options(stage.command), analysis.optionsOf(stage)))
                  .stream();
            })
        .toList();
  }
}
