package pumpprobe.fiji.batch;

import java.nio.file.Path;
import java.util.List;
import pumpprobe.spectra.Progress;

/** What a batch does with each file. */
public interface Recipe {
  /** The options as one line. Results of other settings are made again. */
  String settings();

  /** All files that one input's results depend on, itself among them. */
  List<Path> sources(Path file);

  /** Writes an input's results, and returns the lines for its log. */
  List<String> run(Path file, ResultFiles results, Progress progress);

  /** A failure of {@link #run} in words for the user. */
  String describe(Throwable failure);
}
