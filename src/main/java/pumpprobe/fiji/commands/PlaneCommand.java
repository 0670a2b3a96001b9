package pumpprobe.fiji.commands;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/** A command that works on one channel of one slice. */
public abstract class PlaneCommand extends MapCommand {
  @Parameter(
      label = "Channel",
      description = "The part to use.",
      choices = {"absorptive", "dispersive"},
      required = false,
      persist = false)
  private String channel = "absorptive";

  @Parameter(
      label = "Slice",
      description = "The slice to use, from 1. Empty: the one on display.",
      required = false,
      persist = false)
  private @Nullable Integer slice;

  PlaneCommand() {}

  final Plane plane(SpectralMap map) {
    return map.slice(sliceIndex(slice)).plane(channel.equals("dispersive"));
  }

  final Window window(@Nullable Double from, @Nullable Double to) {
    return new Window(map(), sliceIndex(slice), channel.equals("dispersive"), from, to);
  }

  /** The title of the map's values, with the part named where there are two. */
  final String valueTitle(SpectralMap map) {
    return map.metadata().valueTitle() + (map.isComplex() ? ", " + channel : "");
  }
}
