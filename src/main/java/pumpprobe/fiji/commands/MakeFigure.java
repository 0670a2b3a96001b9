package pumpprobe.fiji.commands;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.Colours;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.view.Footprints;
import pumpprobe.fiji.view.MapFigure;
import pumpprobe.fiji.view.Scale;
import pumpprobe.internal.Check;
import pumpprobe.internal.Gaps;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** The command Pump-Probe Figure. */
@Plugin(
    type = Command.class,
    label = "Pump-Probe Figure",
    description =
        "Draws the map with true axes, a colour bar and its overlay, at the size of a printed"
            + " figure.",
    headless = true)
public final class MakeFigure extends PlaneCommand {
  @Parameter(
      label = "Delay scale",
      description = "Linear, or linear and then logarithmic; auto follows the delay steps.",
      choices = {"auto", "linear", "linlog"},
      required = false,
      persist = false)
  private String scale = AUTO;

  @Parameter(
      label = "Linear until (fs)",
      description = "Where the logarithmic part begins. Empty: where the steps grow.",
      required = false,
      persist = false)
  private @Nullable Double linearUntil;

  @Parameter(
      label = "Delay from (fs)",
      description = "The left end. Empty: where the pixels begin.",
      required = false,
      persist = false)
  private @Nullable Double delayFrom;

  @Parameter(
      label = "Delay to (fs)",
      description = "The right end.",
      required = false,
      persist = false)
  private @Nullable Double delayTo;

  @Parameter(
      label = "Colour limit",
      description = "The value at the end of the colour scale. Empty: the signal's size.",
      required = false,
      persist = false)
  private @Nullable Double limit;

  @Parameter(
      label = "Colour bar label",
      description = "Such as the signal with its unit. Empty: the kind of signal.",
      required = false,
      persist = false)
  private @Nullable String label;

  @Parameter(label = "Title", description = "A heading.", required = false, persist = false)
  private @Nullable String title;

  @Parameter(
      label = "Draw overlay",
      description = "Draws the image's overlay, with a legend.",
      required = false,
      persist = false)
  private Boolean overlay = true;

  @Parameter(
      label = "Width (pixels)",
      description = "At 300 dots an inch, 2100 is a page's width.",
      required = false,
      persist = false)
  private Integer width = 2100;

  @Parameter(
      label = "Height (pixels)",
      description = "The figure's height.",
      required = false,
      persist = false)
  private Integer height = 1400;

  @Parameter(
      label = "Save as (.png)",
      description = "Where to write the figure.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File path;

  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    Plane plane = plane(map);
    Axis delays = map.delaysFs();
    int firstFilled =
        IntStream.range(0, map.width())
            .filter(x -> Gaps.present(plane.column(x)).length > 0)
            .findFirst()
            .orElse(0);
    // A response's empty delays before time zero are left out, but its pulse overlap is shown.
    Footprints columns = new Footprints(delays);
    double first = Math.max(columns.start(0), Math.min(0, columns.start(firstFilled)));
    double from = Objects.requireNonNullElse(delayFrom, first);
    double to = Objects.requireNonNullElse(delayTo, columns.end(map.width() - 1));
    Check.ordered("delay_from", from, "delay_to", to);
    refuse(linearUntil != null && scale.equals("linear"), "linear_until", "with scale=linear");
    double automatic = Scale.automaticBreak(delays);
    double until =
        scale.equals("linear")
            ? Double.POSITIVE_INFINITY
            : linearUntil != null
                ? Check.positive("linear_until", linearUntil)
                : scale.equals("linlog") && Double.isInfinite(automatic)
                    ? Math.pow(
                        10, Math.floor(Math.log10(Math.max(Math.abs(to), Math.abs(from)) / 2)))
                    : automatic;
    BufferedImage picture =
        new MapFigure(
                map,
                plane,
                new Scale(from, to, until),
                limit == null ? Colours.limit(plane) : Check.positive("limit", limit),
                Objects.requireNonNullElse(label, valueTitle(map)),
                Objects.requireNonNullElse(title, ""))
            .draw(
                Check.between("width", width, 400, 7000),
                Check.between("height", height, 300, 7000),
                overlay ? image().getOverlay() : null);
    if (path != null) {
      ImageFiles.savePng(picture, path.toPath());
    }
    setResult(new ImagePlus(titled("figure"), picture));
  }
}
