package pumpprobe.fiji.commands;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.batch.BatchRun;
import pumpprobe.fiji.batch.Shard;
import pumpprobe.fiji.options.Forwards;
import pumpprobe.io.Folders;
import pumpprobe.spectra.Progress;

/** The command Batch Pump-Probe. */
@Forwards(
    to = OpenData.class,
    keys = {
      "delay_file",
      "spectral_file",
      "rows",
      "spectral_unit",
      "delay_unit",
      "signal",
      "signal_unit",
      "sort",
      "delay_step",
      "array",
      "delay_array",
      "spectral_array",
      "index"
    })
@Forwards(to = SubtractBackground.class, keys = "before")
@Forwards(
    to = FindTimeZero.class,
    keys = {
      "time_zero_source:source",
      "time_zero_file:file",
      "time_zero_unit:unit",
      "coefficients",
      "order",
      "irf_shape",
      "per_channel"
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
      "artefact",
      "fwhm_error",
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
      "time_zero_error",
      "basis",
      "populations_only",
      "polarization",
      "physical",
      "echo"
    })
@Forwards(
    to = FitDecays.class,
    keys = {
      "components",
      "lifetimes",
      "offset",
      "scheme",
      "oscillations",
      "dampings",
      "fixed",
      "bounds",
      "fit_from:from",
      "fit_to:to",
      "weighting",
      "weights",
      "pump_intensity",
      "back_sweep"
    })
@Plugin(
    type = Command.class,
    label = "Batch Pump-Probe",
    description =
        "Takes every file of a folder through preparation, deconvolution, and optionally a global"
            + " fit or tomography. Run again, it resumes.",
    visible = false,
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
      label = "Global fit",
      description =
          "Runs Global Fit on each signal, and puts the lifetimes into the summary. Any of its"
              + " options does so too.",
      required = false,
      persist = false)
  private Boolean globalFit = false;

  @Parameter(
      label = "Deconvolve",
      description = "Makes each file's response. Without it, only the global fit is made.",
      required = false,
      persist = false)
  private Boolean deconvolve = true;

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
    BatchSteps steps =
        new BatchSteps(
            forwarded,
            model,
            new BatchSteps.Switches(background, timeZero, globalFit, deconvolve),
            pathOf(dispersive));
    List<Path> files =
        Folders.list(input.toPath(), pattern).stream().filter(file -> !steps.uses(file)).toList();
    Shard share = Shard.parse(Objects.requireNonNullElse(shard, "1/1"));
    new BatchRun(input.toPath(), output.toPath(), steps)
        .run(
            files,
            share,
            progress,
            summary -> addTable("Batch summary", summary, table),
            report()::add);
  }
}
