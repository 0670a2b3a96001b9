package pumpprobe.fiji.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.io.MapWriter;
import pumpprobe.io.array.NetCdf;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The command Save Pump-Probe Data. */
@Plugin(
    type = Command.class,
    label = "Save Pump-Probe Data",
    description =
        "Saves the map. TIFF holds everything, and netCDF all pixels and errors for xarray; the"
            + " other formats hold one channel of one slice, without standard errors.",
    visible = false,
    headless = true)
public final class SaveData extends MapCommand {
  @Parameter(
      label = "File (.tif, .nc, .csv, .ascii or .ufs)",
      description =
          "Where to save; the extension sets the format: .tif, .nc or .h5 (netCDF-4), .csv, .ascii"
              + " (Glotaran) or .ufs.",
      style = "save",
      persist = false)
  private File path;

  @Parameter(
      label = "Channel",
      description = "The part to save, for formats that hold one.",
      choices = {"absorptive", "dispersive"},
      required = false,
      persist = false)
  private String channel = "absorptive";

  @Parameter(
      label = "Slice",
      description =
          "The slice to save, from 1, for formats that hold one. Needed if there are several.",
      required = false,
      persist = false)
  private @Nullable Integer slice;

  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    if (ImageFiles.isTiffName(path.toPath())) {
      ImageFiles.saveTiff(image(), path.toPath());
      return;
    }
    if (NetCdf.takes(MapWriter.extension(path.toPath()))
        && slice == null
        && channel.equals("absorptive")) {
      MapWriter.saveNetCdf(path.toPath(), map);
      return;
    }
    if (map.metadata().has(Metadata.X_TITLE)) {
      throw new PumpProbeException(
          "The image's x axis is not delay, which these formats would call it. Save it as .tif or"
              + " .nc.");
    }
    if (slice == null && map.slices().size() > 1) {
      throw new PumpProbeException(
          "The image has "
              + map.slices().size()
              + " slices, but this format holds one. Give slice, or save as .tif.");
    }
    MapWriter.save(path.toPath(), map, slice == null ? 0 : slice - 1, channel.equals("dispersive"));
    if (map.isComplex()) {
      report()
          .add(
              "Saved the "
                  + channel
                  + " channel to "
                  + path.getName()
                  + "; the other needs a file of its own.");
    }
  }
}
