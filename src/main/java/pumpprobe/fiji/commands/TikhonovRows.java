package pumpprobe.fiji.commands;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.spectra.Progress;

/** The command Tikhonov Rows. */
@Plugin(
    type = Command.class,
    label = "Tikhonov Rows",
    description =
        "The paper's second stage: deconvolves each kinetic trace. Or deconvolves any image's"
            + " rows.",
    visible = false,
    headless = true)
public final class TikhonovRows extends TikhonovCommand {
  @Parameter(
      label = "Start (fs after time zero)",
      description = "The first delay that is fitted. Empty: 1.5 times fwhm.",
      required = false,
      persist = false)
  private @Nullable Double start;

  @Override
  void execute(Progress progress) {
    execute(
        true, map -> deconvolution(map.metadata(), start).rows(map, tuning(), progress), progress);
  }
}
