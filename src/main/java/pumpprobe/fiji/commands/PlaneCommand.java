package pumpprobe.fiji.commands;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.globalfit.Runs;
import pumpprobe.globalfit.Timing;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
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

  /** Names the plane on display, so that a recorded macro takes the same one. */
  @Override
  public Map<String, String> suggestions() {
    return Map.of(
        "channel",
        image().getChannel() == 2 ? "dispersive" : "absorptive",
        "slice",
        image().getStackSize() > image().getNChannels()
            ? String.valueOf(sliceIndex(null) + 1)
            : "");
  }

  final Plane plane(SpectralMap map) {
    return map.slice(sliceIndex(slice)).plane(channel.equals("dispersive"));
  }

  /** This command's plane of a map, which may be another than the image's. */
  final Runs.Source source(SpectralMap map) {
    return new Runs.Source(
        map,
        map.slices().size() == 1 && slice == null ? 0 : sliceIndex(slice),
        channel.equals("dispersive"));
  }

  /** A window of a signal, which gets a time zero first if it has none and no start is given. */
  final Window timedWindow(@Nullable Double from, @Nullable Double to, Progress progress) {
    return new Window(
        Timing.forWindow(source(map()), from, report(), progress),
        sliceIndex(slice),
        channel.equals("dispersive"),
        from,
        to);
  }

  final Window window(@Nullable Double from, @Nullable Double to) {
    return new Window(map(), sliceIndex(slice), channel.equals("dispersive"), from, to);
  }

  /** Each channel's first or last delay with a pixel, from its time zero; NaN if it has none. */
  static double[] ends(SpectralMap map, Plane plane, boolean last) {
    double[] zero = map.timeZeroFs();
    return Vectors.of(
        map.height(),
        y -> {
          int[] present = Gaps.present(plane.row(y));
          return present.length == 0
              ? Double.NaN
              : map.delaysFs().get(present[last ? present.length - 1 : 0]) - zero[y];
        });
  }

  /** The title of the map's values, with the part named where there are two. */
  final String valueTitle(SpectralMap map) {
    return map.metadata().valueTitle() + (map.isComplex() ? ", " + channel : "");
  }
}
