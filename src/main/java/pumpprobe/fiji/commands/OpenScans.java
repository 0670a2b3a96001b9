package pumpprobe.fiji.commands;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.io.Folders;
import pumpprobe.io.Opened;
import pumpprobe.preparation.Scans;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** The command Open Pump-Probe Scans. */
@Plugin(
    type = Command.class,
    label = "Open Pump-Probe Scans",
    description =
        "Opens repeated scans from a folder as the slices of one image, for Average Scans.",
    visible = false,
    headless = true)
public final class OpenScans extends OpeningCommand {
  @Parameter(
      label = "Folder",
      description = "The folder with the scans.",
      style = "directory",
      persist = false)
  private File folder;

  @Parameter(
      label = "Names",
      description = "Which files to take; * stands for any text and ? for one character.",
      required = false,
      persist = false)
  private String pattern = "*";

  @Override
  void execute(Progress progress) {
    List<Path> files = Folders.list(folder.toPath(), pattern);
    List<SpectralMap> scans = new ArrayList<>();
    for (Path file : files) {
      progress.report((double) scans.size() / files.size());
      Opened opened = ImageFiles.open(file, options());
      Limits.checkPixels((double) files.size() * opened.map().width() * opened.map().height());
      opened.report().stream().filter(line -> !report().contains(line)).forEach(report()::add);
      scans.add(withUnit(opened.map()));
    }
    setResult(
        Scans.stack(scans, files.stream().map(file -> String.valueOf(file.getFileName())).toList()),
        folder.getName() + " scans");
  }
}
