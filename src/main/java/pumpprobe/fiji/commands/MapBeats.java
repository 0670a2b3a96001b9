package pumpprobe.fiji.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.Chart;
import pumpprobe.kinetics.BeatMap;
import pumpprobe.spectra.Progress;

/** The command Beat Map. */
@Plugin(
    type = Command.class,
    label = "Beat Map",
    description =
        "Takes decays away and maps the amplitude and phase of what is left against beat"
            + " frequency. Lists the damped modes, as starting values for Global Fit.",
    visible = false,
    headless = true)
public final class MapBeats extends PlaneCommand {
  @Parameter(
      label = "Decays to remove",
      description = "How many exponentials are fitted and taken away, besides a constant.",
      required = false,
      persist = false)
  private Integer components = 2;

  @Parameter(
      label = "From (fs after time zero)",
      description = "The first delay. Empty: after pulse overlap.",
      required = false,
      persist = false)
  private @Nullable Double from;

  @Parameter(
      label = "To (fs after time zero)",
      description = "The last delay. Delays whose steps are too coarse are left out in any case.",
      required = false,
      persist = false)
  private @Nullable Double to;

  @Parameter(
      label = "Highest frequency (cm-1)",
      description = "Empty: what the finer steps resolve, up to 1000.",
      required = false,
      persist = false)
  private @Nullable Double highest;

  @Parameter(
      label = "Frequencies",
      description = "The number of frequencies.",
      required = false,
      persist = false)
  private Integer points = 400;

  @Parameter(
      label = "Save beat spectrum (.csv)",
      description = "Where to write the amplitude over all channels.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save modes (.csv)",
      description = "Where to write the damped modes that were found.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File modeTable;

  @Override
  void execute(Progress progress) {
    BeatMap beats =
        BeatMap.of(
            timedWindow(from, to, progress.part(0, 0.2)),
            components,
            highest,
            points,
            progress.part(0.2, 1));
    report().addAll(beats.report());
    addTable("Beat spectrum", beats.spectrum(), table);
    if (beats.modes().size() > 0 || modeTable != null) {
      addTable("Damped modes", beats.modes(), modeTable);
    }
    plots()
        .add(
            new Chart(
                    "Beat spectrum plot",
                    beats.amplitude().metadata().horizontalTitle(),
                    beats.amplitude().metadata().valueTitle().replace("Beat", "Rms beat"))
                .columns(beats.spectrum(), "amplitude", name -> "")
                .plot());
    addImage(beats.phase(), titled("beat phase"));
    setResult(beats.amplitude(), titled("beats"));
  }
}
