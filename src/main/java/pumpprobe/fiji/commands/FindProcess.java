package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Ensemble;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.ProcessViews;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tomography.ProcessTomography;
import pumpprobe.tomography.Propagator;

/** The command Process Tomography. */
@Plugin(
    type = Command.class,
    label = "Process Tomography",
    description =
        "Finds the propagator and the rates of transfer and dephasing from the responses to several"
            + " pumps.",
    visible = false,
    headless = true)
public final class FindProcess extends PumpProbeCommand {
  /** The name {@code images} is taken by an output. */
  @Parameter(
      label = "Responses (titles)",
      description = "The titles of open responses to different pumps, separated by semicolons.",
      attrs = @Attr(name = "key", value = "images"),
      persist = false)
  private String imageTitles = "";

  @Parameter(
      label = "Model (dimer or a file)",
      description = "dimer, or the path of a JSON model of two or three sites.",
      required = false,
      persist = false)
  private String model = "dimer";

  @Parameter(
      label = "Temperature (K)",
      description = "Replaces the model's temperature.",
      required = false,
      persist = false)
  private @Nullable Double temperature;

  @Parameter(
      label = "Disorder (cm-1)",
      description =
          "Replaces the standard deviation of every site's energy; 0 is a single molecule.",
      required = false,
      persist = false)
  private @Nullable Double disorder;

  @Parameter(
      label = "Start (fs)",
      description =
          "A delay by which every pump is over; the propagator counts from there. Empty: the first"
              + " that all responses have after 1.5 times their FWHM.",
      required = false,
      persist = false)
  private @Nullable Double start;

  @Parameter(
      label = "Save propagator (.csv)",
      description = "Where to write the propagator and its errors, one row a delay.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save rates (.csv)",
      description = "Where to write the rates and beat frequencies with their errors.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File parameterTable;

  @Parameter(
      label = "Save directions (.csv)",
      description = "Where to write the directions that the pumps span, and those they do not.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File directionTable;

  @Override
  void execute(Progress progress) {
    List<String> titles = Option.entries(imageTitles);
    if (titles.stream().distinct().count() < titles.size()) {
      throw new PumpProbeException(
          "images: a title occurs twice. Give each pump's response a title of its own.");
    }
    Ensemble ensemble = new ModelChoice(model, temperature, disorder, null, 0).ensemble();
    questionUnit(ensemble.model());
    Propagator found =
        ProcessTomography.run(
            titles.stream().map(title -> MapCommand.openMap("images", title)).toList(),
            ensemble,
            start,
            progress);
    report().addAll(found.report());
    addTable("Propagator", found.toTable(), table);
    addTable("Rates", found.rateTable(), parameterTable);
    addTable("Pumped directions", found.directionTable(), directionTable);
    ProcessViews.charts(found).forEach(chart -> plots().add(chart.plot()));
  }
}
