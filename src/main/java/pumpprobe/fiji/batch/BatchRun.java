package pumpprobe.fiji.batch;

import ij.IJ;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** Takes files through a recipe, passing over those that an earlier run has done. */
public final class BatchRun {
  /** A file that changes this often in a row is still being measured, and is not waited for. */
  private static final int ATTEMPTS = 3;

  private static final int MOST_NAMES = 20;

  private final Recipe recipe;
  private final Journal journal;
  private final List<Path> failed = new ArrayList<>();
  private int kept;
  private int outdated;

  /** One run from a folder into another, which is made if needed. */
  public BatchRun(Path input, Path output, Recipe recipe) {
    this(input, output, recipe, BuildStamp.current());
  }

  BatchRun(Path input, Path output, Recipe recipe, String build) {
    this.recipe = recipe;
    journal = new Journal(input, output, recipe, build);
  }

  /**
   * Does a shard's files. One that fails does not stop the others; the failures are thrown last.
   *
   * @param summary gets the state of all files, even if the run is cancelled
   * @param report gets the lines for the log
   */
  public void run(
      List<Path> files,
      Shard shard,
      Progress progress,
      Consumer<Table> summary,
      Consumer<String> report) {
    List<Path> mine = shard.of(files);
    try {
      for (int i = 0; i < mine.size(); i++) {
        Path file = mine.get(i);
        if (journal.isDone(file)) {
          kept++;
        } else {
          outdated += journal.wasDoneByAnotherBuild(file) ? 1 : 0;
          IJ.showStatus(
              "Batch: "
                  + (i + 1)
                  + " of "
                  + mine.size()
                  + ", "
                  + file.getFileName()
                  + " (Esc cancels)");
          process(file, progress.step(i, mine.size()));
        }
      }
    } finally {
      summary.accept(journal.writeSummary(files));
    }
    conclude(mine, report);
  }

  private void process(Path file, Progress progress) {
    String cause =
        "The file, or one that it needs, kept changing while it was processed. Run the batch again"
            + " once it is whole.";
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String stamp = journal.stamp(file);
      ResultFiles results = journal.begin(file);
      try {
        Recipe.Outcome outcome = recipe.run(file, results, progress);
        if (stamp.equals(journal.stamp(file))) {
          journal.finish(file, stamp, outcome);
          return;
        }
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        // A file that was read half written may be whole by now.
        if (stamp.equals(journal.stamp(file))) {
          cause = recipe.describe(e);
          break;
        }
      }
    }
    journal.fail(file, cause);
    failed.add(file);
    String name = String.valueOf(file.getFileName());
    IJ.log("Failed: " + (cause.contains(name) ? cause : name + ": " + cause));
  }

  private void conclude(List<Path> mine, Consumer<String> report) {
    String ofAll = " of " + mine.size() + " files ";
    report.accept(
        "Batch: "
            + (mine.size() - failed.size())
            + ofAll
            + "are done, "
            + kept
            + " of them in an earlier run.");
    if (outdated > 0) {
      report.accept(outdated + ofAll + "were taken up again because the plugin has changed.");
    }
    List<Path> warned =
        mine.stream().filter(file -> !journal.entry(file).warnings().isEmpty()).toList();
    if (!warned.isEmpty()) {
      report.accept(
          Metadata.WARNING
              + " "
              + warned.size()
              + ofAll
              + "failed a check: "
              + names(warned)
              + ". The column warnings of summary.csv has the causes and remedies.");
    }
    if (!failed.isEmpty()) {
      throw new PumpProbeException(
          failed.size()
              + ofAll
              + "failed: "
              + names(failed)
              + ". summary.csv in the output folder has the causes.");
    }
  }

  private static String names(List<Path> files) {
    return files.stream()
        .limit(MOST_NAMES)
        .map(file -> String.valueOf(file.getFileName()))
        .collect(Collectors.joining(", "));
  }
}
