package pumpprobe.fiji.commands;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.spectra.Progress;

/** The command Tikhonov Columns. */
@Plugin(
    type = Command.class,
    label = "Tikhonov Columns",
    description =
        "The paper's first stage: divides each spectrum by the local oscillator and smooths it. Or"
            + " deconvolves any image's columns.",
    visible = false,
    headless = true)
public final class TikhonovColumns extends TikhonovCommand {
  @Override
  void execute(Progress progress) {
    execute(
        false,
        map -> Deconvolution.columns(map, probe(map.metadata()), tuning(), progress),
        progress);
  }
}
