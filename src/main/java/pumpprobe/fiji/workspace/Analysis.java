package pumpprobe.fiji.workspace;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.Option;
import pumpprobe.spectra.SpectralMap;

/**
 * What the user has asked for. A step that is off keeps its options.
 *
 * @param image the map that stands in for a file, or null
 * @param options each step's, as a macro would give them
 * @param panels the names of the figure's panels; empty for the usual ones
 * @param figure the figure's options
 */
record Analysis(
    @Nullable ImagePlus image,
    Set<Stage> on,
    Map<Stage, Map<String, String>> options,
    List<String> panels,
    Map<String, String> figure) {
  /** Before anything is open. The figure is two columns of a journal wide. */
  static final Analysis NONE =
      new Analysis(null, Set.of(), Map.of(), List.of(), Map.of("width_mm", "180"));

  static Analysis of(Path file) {
    return NONE.with(Stage.OPEN, Map.of("path", Option.format(file.toAbsolutePath().toFile())));
  }

  static Analysis of(ImagePlus image) {
    return new Analysis(image, Set.of(Stage.OPEN), Map.of(), List.of(), NONE.figure);
  }

  Map<String, String> optionsOf(Stage stage) {
    return options.getOrDefault(stage, Map.of());
  }

  /** With a step on, and some of its options changed. An empty text restores the default. */
  Analysis with(Stage stage, Map<String, String> changes) {
    Map<Stage, Map<String, String>> all = new HashMap<>(options);
    all.put(stage, merged(optionsOf(stage), changes));
    all.values().removeIf(Map::isEmpty);
    boolean fromFile = all.getOrDefault(Stage.OPEN, Map.of()).containsKey("path");
    return new Analysis(fromFile ? null : image, on, all, panels, figure).switched(stage, true);
  }

  /** Without the options that a step had before it was switched off. */
  Analysis afresh(Stage stage) {
    return on.contains(stage)
        ? this
        : with(
            stage,
            optionsOf(stage).keySet().stream().collect(Collectors.toMap(key -> key, key -> "")));
  }

  Analysis switched(Stage stage, boolean wanted) {
    Set<Stage> stages =
        Stream.of(Stage.values())
            .filter(other -> other == stage ? wanted : on.contains(other))
            .collect(Collectors.toSet());
    return new Analysis(image, stages, options, panels, figure);
  }

  Analysis withFigure(List<String> chosen, Map<String, String> changes) {
    return new Analysis(image, on, options, List.copyOf(chosen), merged(figure, changes));
  }

  /** With the steps that suit a map switched on. */
  Analysis withDefaultChain(SpectralMap map) {
    Analysis all = this;
    for (Stage stage : Stage.values()) {
      all = stage.suits(map) ? all.switched(stage, true) : all;
    }
    return all;
  }

  private static Map<String, String> merged(Map<String, String> old, Map<String, String> changes) {
    Map<String, String> all = new TreeMap<>(old);
    all.putAll(changes);
    all.values().removeIf(String::isEmpty);
    return all;
  }

  /** The step whose map a step reads; null for the first. */
  @Nullable Stage parent(Stage stage) {
    return on.stream()
        .filter(
            other ->
                other.compareTo(stage) < 0
                    && (other.prepares()
                        || (other == Stage.DECONVOLVE && stage == Stage.TOMOGRAPHY)))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  /** All that a step's result hangs on, but for the content of files. */
  List<Object> lineage(Stage stage) {
    Stage parent = parent(stage);
    return Arrays.asList(
        parent == null ? image : lineage(parent), stage, on.contains(stage), optionsOf(stage));
  }

  /** Whether there is more to it than a file's name. */
  boolean isWork() {
    return on.size() > 1 || options.size() > 1 || optionsOf(Stage.OPEN).size() > 1;
  }

  /** The data file, if there is one. */
  Optional<File> file() {
    return Optional.ofNullable(optionsOf(Stage.OPEN).get("path")).map(File::new);
  }

  /** The name of the file or the image. */
  String name() {
    return image != null ? image.getTitle() : file().map(File::getName).orElse("");
  }
}
