package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The panels of the figure.
 *
 * @param offered the prepared map and every drawing of the later steps
 */
record Panels(List<Item> offered, List<Item> chosen) {
  static final String COMMAND = "MakeFigure";

  /** What is shown until the user chooses: of each row, the first that exists. */
  private static final List<List<String>> USUAL =
      List.of(
          List.of(Item.SIGNAL),
          List.of(
              "Global fit: Traces with their fit",
              "Exciton model fit: Traces and fit",
              "Deconvolve: Response"),
          List.of(
              "Global fit: Species-associated spectra",
              "Global fit: Decay-associated spectra",
              "Exciton model fit: Spectra and fit"),
          List.of(
              "Exciton model fit: Populations and coherences",
              "Tomography: Populations and coherences"));

  static Panels of(Pipeline pipeline) {
    List<Item> offered =
        Stream.concat(
                Stream.ofNullable(pipeline.prepared()).map(Outcome::main),
                pipeline.results().stream()
                    .filter(outcome -> !outcome.stage.prepares())
                    .flatMap(outcome -> outcome.items.stream()))
            .filter(item -> item.drawing() != null)
            .toList();
    Analysis analysis = pipeline.analysis();
    boolean sequential =
        analysis
            .optionsOf(Stage.GLOBAL_FIT)
            .getOrDefault("scheme", "")
            .equalsIgnoreCase("sequential");
    Stream<List<String>> wanted =
        analysis.panels().isEmpty()
            ? USUAL.stream()
                .map(
                    row ->
                        row.stream()
                            .map(id -> sequential ? id.replace("Decay-", "Evolution-") : id)
                            .toList())
            : analysis.panels().stream().map(List::of);
    return new Panels(
        offered,
        wanted
            .flatMap(
                row ->
                    row.stream()
                        .flatMap(id -> offered.stream().filter(item -> item.id().equals(id)))
                        .limit(1))
            .toList());
  }

  /**
   * The panels that were chosen, or else the steps that would give the usual ones, that are not
   * there.
   */
  String missing(Pipeline pipeline) {
    List<String> wanted = pipeline.analysis().panels();
    return (wanted.isEmpty()
            ? Stream.of(Stage.values())
                .filter(
                    stage ->
                        (stage.prepares()
                                || stage == Stage.GLOBAL_FIT
                                || stage.compareTo(Stage.MODEL_FIT) >= 0)
                            && pipeline.state(stage) != Pipeline.State.OFF)
                .filter(
                    stage ->
                        Optional.ofNullable(pipeline.outcome(stage))
                            .map(Outcome::passedOn)
                            .isEmpty())
                .map(stage -> stage.title)
            : wanted.stream().filter(id -> chosen.stream().noneMatch(item -> item.id().equals(id))))
        .collect(Collectors.joining(", "));
  }

  static List<ImagePlus> images(List<Item> items) {
    return items.stream().map(item -> requireNonNull(item.image())).toList();
  }
}
