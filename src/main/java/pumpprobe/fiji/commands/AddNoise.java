package pumpprobe.fiji.commands;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Detection;
import pumpprobe.spectra.Progress;

/** The command Add Pump-Probe Noise. */
@Plugin(
    type = Command.class,
    label = "Add Pump-Probe Noise",
    description =
        "Adds the noise of Simulate Pump-Probe to a map, for many draws from one simulation.",
    visible = false,
    headless = true)
public final class AddNoise extends MapCommand {
  @Parameter(
      label = "Noise (share of peak)",
      description = "The noise amplitude's standard deviation over the signal's largest modulus.",
      required = false,
      persist = false)
  private Double noise = 0.01;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same noise.",
      required = false,
      persist = false)
  private Integer seed = 0;

  @Override
  void execute(Progress progress) {
    setResult(Detection.withNoise(map(), noise, seed), titled("noisy"));
  }
}
