package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** What came of one run of a step. Two runs are never equal. */
final class Outcome {
  final Stage stage;
  final List<Object> lineage;
  final Map<String, String> options;

  /** The run whose map this one read. */
  final @Nullable Outcome source;

  final List<SourceFile> files;
  final List<Item> items;
  final List<String> report;
  final @Nullable SpectralMap fitted;
  final @Nullable String failure;

  private Outcome(
      Analysis analysis,
      Stage stage,
      @Nullable Outcome source,
      List<SourceFile> files,
      Runner.@Nullable Made made,
      @Nullable String failure) {
    this.stage = stage;
    this.source = source;
    this.files = files;
    this.failure = failure;
    lineage = analysis.lineage(stage);
    options = analysis.optionsOf(stage);
    items =
        made == null
            ? List.of()
            : Item.of(stage, made, source == null ? "" : source.image().getTitle());
    report = made == null ? List.of() : made.report();
    fitted = made == null ? null : made.fitted();
  }

  /** Runs a step, which takes as long as its command does. */
  static Outcome run(
      Runner runner, Analysis analysis, Stage stage, @Nullable Outcome source, Progress progress) {
    ImagePlus given = analysis.image();
    if (stage == Stage.OPEN && given != null) {
      List<String> report = new ArrayList<>(List.of("Opened the image " + given.getTitle()));
      MapImages.storedMetadata(given).ifPresent(facts -> report.addAll(facts.warnings()));
      return new Outcome(
          analysis,
          stage,
          null,
          List.of(),
          new Runner.Made(given, List.of(), List.of(), Map.of(), report, null),
          null);
    }
    OptionSet declared = runner.options(stage.command);
    List<SourceFile> files = SourceFile.of(stage, declared, analysis.optionsOf(stage));
    Runner.Made made =
        runner.run(
            stage.command,
            analysis.optionsOf(stage),
            source == null ? List.of() : List.of(source.image()),
            progress);
    return new Outcome(analysis, stage, source, files, made, null);
  }

  static Outcome failed(Analysis analysis, Stage stage, @Nullable Outcome source, String cause) {
    return new Outcome(analysis, stage, source, List.of(), null, cause);
  }

  /** Whether the later steps go on without it. They never do if it had options of the user's. */
  boolean isSkipped() {
    return failure != null && stage.isDispensable() && options.isEmpty();
  }

  /** The run that holds the map for the next step; null if there is none. */
  @Nullable Outcome passedOn() {
    return failure == null ? this : isSkipped() ? source : null;
  }

  /** The main image's item. */
  Item main() {
    return items.stream()
        .filter(item -> item.image() != null && item.fromLast() == 0)
        .findFirst()
        .orElseThrow();
  }

  ImagePlus image() {
    return requireNonNull(main().image());
  }

  List<String> warnings() {
    return report.stream().filter(line -> line.startsWith(Metadata.WARNING)).distinct().toList();
  }
}
