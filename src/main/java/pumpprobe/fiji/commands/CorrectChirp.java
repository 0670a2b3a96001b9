package pumpprobe.fiji.commands;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.preparation.Regridding;
import pumpprobe.spectra.Progress;

/** The command Correct Chirp. */
@Plugin(
    type = Command.class,
    label = "Correct Chirp",
    description =
        "Interpolates each channel to delays from its own time zero, for export. Deconvolution does"
            + " not need this.",
    visible = false,
    headless = true)
public final class CorrectChirp extends MapCommand {
  @Override
  void execute(Progress progress) {
    setResult(Regridding.correctChirp(map()), titled("dechirped"));
  }
}
