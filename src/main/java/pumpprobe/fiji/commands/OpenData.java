package pumpprobe.fiji.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.io.Opened;
import pumpprobe.spectra.Progress;

/** The command Open Pump-Probe Data. */
@Plugin(
    type = Command.class,
    label = "Open Pump-Probe Data",
    description =
        "Opens a map, telling the format from the file's content. The log says what was guessed.",
    visible = false,
    headless = true)
public final class OpenData extends OpeningCommand {
  @Parameter(
      label = "File",
      description = "The file to open, or a folder with a trace for each wavelength.",
      persist = false)
  private File path;

  @Parameter(
      label = "Dispersive file",
      description = "A second file with the dispersive part.",
      required = false,
      persist = false)
  private @Nullable File dispersive;

  @Override
  void execute(Progress progress) {
    Opened opened = ImageFiles.open(path.toPath(), options().dispersive(pathOf(dispersive)));
    report().addAll(opened.report());
    setResult(MapImages.toImage(withUnit(opened.map()), path.getName()));
  }
}
