package pumpprobe.fiji.workspace;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.Option;

/**
 * Keeps the results in line with the analysis. A result is dropped the moment that anything it
 * hangs on changes, so none that is shown is stale. Missing ones are then made, one at a time.
 */
final class Pipeline {
  /** Where a step stands. */
  enum State {
    OFF,
    WAITING,
    RUNNING,
    CANCELLED,
    BLOCKED,
    ENDED
  }

  private record Running(Stage stage, List<Object> lineage, @Nullable Outcome source, Job job) {}

  final Runner runner;
  private final Predicate<File> mayReplace;
  private final Map<Stage, Outcome> outcomes = new EnumMap<>(Stage.class);
  private final List<Runnable> listeners = new ArrayList<>();
  private final Set<File> written = new HashSet<>();
  private Analysis analysis = Analysis.NONE;
  private @Nullable Running running;
  private boolean paused;
  private boolean asking;
  private String notice = "";
  private int rereads;
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  /**
   * @param mayReplace asks the user about a file that a step would overwrite
   */
  Pipeline(Runner runner, Predicate<File> mayReplace) {
    this.runner = runner;
    this.mayReplace = mayReplace;
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  Analysis analysis() {
    return analysis;
  }

  @Nullable Outcome outcome(Stage stage) {
    return outcomes.get(stage);
  }

  /** The runs that succeeded, in order. */
  List<Outcome> results() {
    return outcomes.values().stream().filter(outcome -> outcome.failure == null).toList();
  }

  /** The last run so far that prepared the map. */
  @Nullable Outcome prepared() {
    return results().stream()
        .filter(outcome -> outcome.stage.prepares())
        .reduce((first, second) -> second)
        .orElse(null);
  }

  State state(Stage stage) {
    if (!analysis.on().contains(stage)) {
      return State.OFF;
    }
    if (outcomes.containsKey(stage)) {
      return State.ENDED;
    }
    if (running != null && running.stage == stage) {
      return State.RUNNING;
    }
    for (Stage above = analysis.parent(stage); above != null; above = analysis.parent(above)) {
      Outcome outcome = outcomes.get(above);
      if (outcome != null && outcome.passedOn() == null) {
        return State.BLOCKED;
      }
    }
    return paused ? State.CANCELLED : State.WAITING;
  }

  boolean any(State state) {
    return Stream.of(Stage.values()).anyMatch(stage -> state(stage) == state);
  }

  boolean isBusy() {
    return running != null;
  }

  /** How far the running step has come. */
  double fraction() {
    return running == null ? 0 : running.job.fraction();
  }

  /** Starts afresh. */
  void replace(Analysis other) {
    stop();
    outcomes.clear();
    written.clear();
    waiting.clear();
    change(other);
  }

  /** Redoes what a change touches, and whatever read a file that has changed since. */
  void change(Analysis other) {
    analysis = other;
    paused = false;
    notice = "";
    dropChanged();
    advance();
  }

  /** Redoes whatever read a file that has changed since. */
  void recheck() {
    if (dropChanged()) {
      advance();
    }
  }

  private boolean dropChanged() {
    List<SourceFile> changed =
        outcomes.values().stream()
            .flatMap(outcome -> outcome.files.stream())
            .filter(SourceFile::hasChanged)
            .toList();
    changed.forEach(
        file -> {
          outcomes.remove(file.stage());
          rereads++;
          notice =
              SourceFile.withParts(file.file(), file.file().getName())
                  + " had changed, and is read again. ";
        });
    return !changed.isEmpty();
  }

  /** How often a file was found to have changed. */
  int rereads() {
    return rereads;
  }

  /** What the user did not ask for, and should know. */
  String notice() {
    return notice;
  }

  /** Does something as soon as the results are those of the present settings and files. */
  void whenSettled(Runnable action) {
    waiting.add(action);
    dropChanged();
    advance();
  }

  /** Like {@link #change}, and tries the failed steps again. */
  void retry(Analysis other) {
    outcomes.values().removeIf(outcome -> outcome.passedOn() == null);
    change(other);
  }

  void cancel() {
    stop();
    paused = true;
    advance();
  }

  private void stop() {
    if (running != null) {
      running.job.cancel();
      running = null;
    }
  }

  private @Nullable Outcome input(Stage stage) {
    Outcome parent = outcomes.get(analysis.parent(stage));
    return parent == null ? null : parent.passedOn();
  }

  private boolean holds(Stage stage, List<Object> lineage, @Nullable Outcome source) {
    return lineage.equals(analysis.lineage(stage)) && Objects.equals(source, input(stage));
  }

  private void advance() {
    for (Outcome outcome : List.copyOf(outcomes.values())) {
      if (!holds(outcome.stage, outcome.lineage, outcome.source)) {
        outcomes.remove(outcome.stage);
      }
    }
    if (running != null && !holds(running.stage, running.lineage, running.source)) {
      stop();
    }
    if (running == null && !asking) {
      Stream.of(Stage.values())
          .filter(stage -> state(stage) == State.WAITING)
          .findFirst()
          .ifPresent(this::start);
    }
    listeners.forEach(Runnable::run);
    while (running == null && !asking && !waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  private void start(Stage stage) {
    keepFiles(stage);
    Analysis asked = analysis;
    Outcome source = input(stage);
    Consumer<Outcome> done =
        outcome -> {
          running = null;
          outcomes.put(stage, outcome);
          advance();
        };
    Consumer<String> failed = cause -> done.accept(Outcome.failed(asked, stage, source, cause));

    running =
        new Running(
            stage,
            asked.lineage(stage),
            source,
            Job.start(
                runner,
                progress -> Outcome.run(runner, asked, stage, source, progress),
                done,
                failed));
  }

  /** Takes from a step the files that it would write and that the user wants to keep. */
  private void keepFiles(Stage stage) {
    asking = true;
    try {
      for (Option option : runner.options(stage.command).own()) {
        String path = analysis.optionsOf(stage).get(option.key());
        if (path != null && option.hasStyle("save")) {
          File file = new File(path).getAbsoluteFile();
          if (file.exists() && !written.contains(file) && !mayReplace.test(file)) {
            analysis = analysis.with(stage, Map.of(option.key(), ""));
          } else {
            written.add(file);
          }
        }
      }
    } finally {
      asking = false;
    }
  }
}
