package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.Chart;
import pumpprobe.globalfit.LifetimeDensity;
import pumpprobe.spectra.Progress;

/** The command Lifetime Density. */
@Plugin(
    type = Command.class,
    label = "Lifetime Density",
    description =
        "Maps amplitude against lifetime and channel, with no number of components assumed, by"
            + " Tikhonov regularization through the IRF.",
    visible = false,
    headless = true)
public final class MapLifetimes extends RiseCommand {
  @Parameter(
      label = "Lambda",
      description =
          "The regularization; a larger one gives wider bands with less ringing. Empty: by"
              + " cross-validation.",
      required = false,
      persist = false)
  private @Nullable Double lambda;

  @Parameter(
      label = "Show residual",
      description = "Also makes an image of what the density does not explain.",
      required = false,
      persist = false)
  private Boolean showResidual = false;

  @Parameter(
      label = "Save profile (.csv)",
      description = "Where to write the amplitude over all channels against lifetime.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    LifetimeDensity density =
        LifetimeDensity.of(
            runs(List.of(), false, false, progress.part(0, 0.25)),
            artefact(),
            lambda,
            progress.part(0.25, 1));
    report().addAll(density.report());
    addTable("Lifetime profile", density.profile(), table);
    plots()
        .add(
            new Chart(
                    "Lifetime profile plot",
                    "Lifetime (fs)",
                    "Rms " + density.density().metadata().valueTitle().replace("Amp", "amp"))
                .logarithmic(true, false)
                .columns(density.profile(), "amplitude", name -> "")
                .plot());
    if (showResidual) {
      addImage(density.residual(), titled("density residual"));
    }
    setResult(density.density(), titled("lifetime density"));
  }
}
