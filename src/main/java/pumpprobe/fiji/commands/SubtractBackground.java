package pumpprobe.fiji.commands;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.preparation.Background;
import pumpprobe.preparation.Prepared;
import pumpprobe.spectra.Progress;

/** The command Subtract Pump-Probe Background. */
@Plugin(
    type = Command.class,
    label = "Subtract Pump-Probe Background",
    description = "Subtracts from each channel the mean of its pixels before time zero.",
    visible = false,
    headless = true)
public final class SubtractBackground extends MapCommand {
  @Parameter(
      label = "Background ends at (fs)",
      description =
          "The last delay of the background, from time zero if one is set. Empty: 2.5 IRF widths"
              + " before the onset.",
      required = false,
      persist = false)
  private @Nullable Double before;

  @Override
  void execute(Progress progress) {
    Prepared prepared = Background.subtract(map(), before);
    report().addAll(prepared.report());
    setResult(prepared.map(), titled("clean"));
  }
}
