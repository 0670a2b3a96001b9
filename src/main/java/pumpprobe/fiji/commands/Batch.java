package pumpprobe.fiji.commands;

import ij.IJ;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.options.Forwards;
import pumpprobe.io.Folders;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/** The command Batch Pump-Probe. */
@Forwards(
    to = OpenData.class,
    keys = {"delay_file", "spectral_file", "rows", "spectral_unit", "delay_unit", "signal", "sort"})
@Forwards(to = SubtractBackground.class, keys = "before")
@Forwards(
    to = FindTimeZero.class,
    keys = {
      "time_zero_source:source",
      "time_zero_file:file",
      "time_zero_unit:unit",
      "coefficients",
      "order"
    })
@Forwards(
    to = CropAndBin.class,
    keys = {"delay_from", "delay_to", "spectral_from", "spectral_to", "delay_bin", "spectral_bin"})
@Forwards(
    to = Deconvolve.class,
    keys = {
      "method",
      "instrument",
      "fwhm",
      "carrier",
      "gdd",
      "start",
      "pulse",
      "pulse_unit",
      "flip",
      "local_oscillator",
      "penalty",
      "selection",
      "lambda",
      "noise",
      "strength",
      "weighted"
    })
@Forwards(
    to = ExcitonTomography.class,
    keys = {
      "tomography_method:method",
      "temperature",
      "disorder",
      "samples",
      "disorder_seed",
      "population",
      "late",
      "basis",
      "populations_only",
      "polarization",
      "physical",
      "echo"
    })
@Plugin(
    type = Command.class,
    label = "Batch Pump-Probe",
    description =
        "Takes every file of a folder through preparation, deconvolution and optional tomography."
            + " Run again, it resumes.",
    headless = true)
public final class Batch extends PumpProbeCommand {
  @Parameter(
      label = "Input folder",
      description = "The folder with the data files.",
      style = "directory",
      persist = false)
  private File input;

  @Parameter(
      label = "Output folder",
      description = "The folder for the results; it is made if needed.",
      style = "directory",
      persist = false)
  private File output;

  @Parameter(
      label = "Names",
      description = "Which files to take; * stands for any text and ? for one character.",
      required = false,
      persist = false)
  private String pattern = "*";

  @Parameter(
      label = "Tomography model",
      description = "dimer, fmo, or a JSON file. Empty: no tomography.",
      required = false,
      persist = false)
  private @Nullable String model;

  @Parameter(
      label = "Subtract background",
      description = "Runs Subtract Pump-Probe Background on each file.",
      required = false,
      persist = false)
  private Boolean background = false;

  @Parameter(
      label = "Find time zero",
      description = "Runs Find Time Zero on each file.",
      required = false,
      persist = false)
  private Boolean timeZero = false;

  @Parameter(
      label = "Shard (i/n)",
      description = "Takes every n-th file, from the i-th, with i from 1 to n.",
      required = false,
      persist = false)
  private @Nullable String shard;

  @Parameter(
      label = "Dispersive folder",
      description = "A folder with each file's dispersive part under the same name.",
      style = "directory",
      required = false,
      persist = false)
  private @Nullable File dispersive;

  @Parameter(
      label = "Copy of summary (.csv)",
      description =
          "Where to write the summary too; it always goes to summary.csv in the output folder.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(required = false, persist = false)
  private Map<String, String> forwarded = Map.of();

  @Override
  void execute(Progress progress) {
    BatchSteps steps = new BatchSteps(forwarded, model, background, timeZero, pathOf(dispersive));
    List<Path> files =
        Folders.list(input.toPath(), pattern).stream().filter(file -> !steps.uses(file)).toList();
    List<Path> mine = shardOf(files);
    BatchJournal journal =
        new BatchJournal(input.toPath(), output.toPath(), steps.settings(), steps::sources);
    List<String> failures = new ArrayList<>();
    int kept = 0;
    try {
      for (int i = 0; i < mine.size(); i++) {
        Path file = mine.get(i);
        if (journal.isDone(file)) {
          kept++;
        } else {
          IJ.showStatus(
              "Batch: "
                  + (i + 1)
                  + " of "
                  + mine.size()
                  + ", "
                  + file.getFileName()
                  + " (Esc cancels)");
          process(file, steps, journal, progress.step(i, mine.size()))
              .ifPresent(
                  message -> {
                    failures.add(String.valueOf(file.getFileName()));
                    IJ.log("Failed: " + message);
                  });
        }
      }
    } finally {
      addTable("Batch summary", journal.writeSummary(files), table);
    }
    report()
        .add(
            "Batch: "
                + (mine.size() - failures.size())
                + " of "
                + mine.size()
                + " files are done, "
                + kept
                + " of them in an earlier run.");
    if (!failures.isEmpty()) {
      throw new PumpProbeException(
          failures.size()
              + " of "
              + mine.size()
              + " files failed: "
              + String.join(", ", failures.subList(0, Math.min(20, failures.size())))
              + ". summary.csv in the output folder has the causes.");
    }
  }

  /** Processes one file, and gives the cause if that fails. */
  private static Optional<String> process(
      Path file, BatchSteps steps, BatchJournal journal, Progress progress) {
    Path stage = journal.begin(file);
    try {
      journal.finish(file, steps.run(file, stage, progress));
      return Optional.empty();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String cause = Failures.describe(e);
      journal.fail(file, cause);
      return Optional.of(
          cause.contains(String.valueOf(file.getFileName()))
              ? cause
              : file.getFileName() + ": " + cause);
    }
  }

  private List<Path> shardOf(List<Path> files) {
    Matcher parts =
        Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(Objects.requireNonNullElse(shard, "1/1"));
    if (!parts.matches()
        || Integer.parseInt(parts.group(1)) < 1
        || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new PumpProbeException(
          "shard must be i/n with i from 1 to n, such as 3/10, but is '" + shard + "'.");
    }
    return IntStream.range(0, files.size())
        .filter(i -> i % Integer.parseInt(parts.group(2)) + 1 == Integer.parseInt(parts.group(1)))
        .mapToObj(files::get)
        .toList();
  }
}
