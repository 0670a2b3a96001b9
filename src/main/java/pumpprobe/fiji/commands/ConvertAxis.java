package pumpprobe.fiji.commands;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.preparation.Regridding;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralUnit;

/** The command Convert Spectral Axis. */
@Plugin(
    type = Command.class,
    label = "Convert Spectral Axis",
    description = "Gives the spectral axis another unit. The pixels keep their values.",
    visible = false,
    headless = true)
public final class ConvertAxis extends MapCommand {
  @Parameter(
      label = "New unit",
      description = "The unit to convert to.",
      choices = {"nm", "cm-1", "eV"},
      required = false,
      persist = false)
  private String unit = "cm-1";

  @Override
  void execute(Progress progress) {
    setResult(
        Regridding.convert(map(), Labelled.parse(SpectralUnit.class, "unit", unit)), titled(unit));
  }
}
