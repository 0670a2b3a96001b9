package pumpprobe.fiji.batch;

import java.nio.file.Path;
import java.util.List;
import pumpprobe.globalfit.FitValue;
import pumpprobe.spectra.Progress;

/** What a batch does with each file. */
public interface Recipe {
  /** The options as one line. Results of other settings are made again. */
  String settings();

  /** All files that one input's results depend on, itself among them. */
  List<Path> sources(Path file);

  /**
   * What the summary says of one input.
   *
   * @param report the lines for its log
   * @param lifetimes those of a global fit, from the shortest
   */
  record Outcome(List<String> report, List<FitValue> lifetimes) {}

  /** Writes an input's results. */
  Outcome run(Path file, ResultFiles results, Progress progress);

  /** A failure of {@link #run} in words for the user. */
  String describe(Throwable failure);
}
