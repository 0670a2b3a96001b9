package pumpprobe.fiji.commands;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Ruler;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.figure.Sheet;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.Drawings;
import pumpprobe.fiji.view.MapFigure;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** The command Pump-Probe Figure. */
@Plugin(
    type = Command.class,
    label = "Pump-Probe Figure",
    description =
        "Draws the active map or plot, alone or with others as lettered panels, at the size of a"
            + " printed figure.",
    visible = false,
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
      label = "Spectral from (image's unit)",
      description = "The lower end of every spectral axis.",
      required = false,
      persist = false)
  private @Nullable Double spectralFrom;

  @Parameter(
      label = "Spectral to (image's unit)",
      description = "The upper end.",
      required = false,
      persist = false)
  private @Nullable Double spectralTo;

  @Parameter(
      label = "Value from",
      description = "The lower end of a plot's vertical axis.",
      required = false,
      persist = false)
  private @Nullable Double valueFrom;

  @Parameter(label = "Value to", description = "The upper end.", required = false, persist = false)
  private @Nullable Double valueTo;

  @Parameter(
      label = "Further panels",
      description =
          "Titles or IDs of open maps and plots, separated by ;. They follow the active one.",
      required = false,
      persist = false)
  private String panels = "";

  @Parameter(
      label = "Columns",
      description = "Of the panels. Empty: two.",
      required = false,
      persist = false)
  private @Nullable Integer columns;

  @Parameter(
      label = "Width (mm)",
      description = "The printed width, in place of the pixels. A column is about 85.",
      required = false,
      persist = false)
  private @Nullable Double widthMm;

  @Parameter(
      label = "Height (mm)",
      description = "The printed height. Empty with a width in mm: what suits the panels.",
      required = false,
      persist = false)
  private @Nullable Double heightMm;

  @Parameter(
      label = "Font size (pt)",
      description = "Empty: 8 for panels or a size in mm, and otherwise in proportion to the size.",
      required = false,
      persist = false)
  private @Nullable Double fontSize;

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
      label = "Save as (.pdf, .svg or .png)",
      description = "Where to write the figure.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File path;

  /** Panels that are open in no window. */
  private final List<ImagePlus> given = new ArrayList<>();

  void addPanels(List<ImagePlus> images) {
    given.addAll(images);
  }

  @Override
  void execute(Progress progress) {
    if (path != null) {
      Page.checkName(path.toPath());
    }
    refuse(linearUntil != null && scale.equals("linear"), "linear_until", "with scale=linear");
    List<Drawing> drawings = new ArrayList<>(List.of(drawing(image(), true)));
    Option.entries(panels).forEach(name -> drawings.add(drawing(openImage("panels", name), false)));
    given.forEach(panel -> drawings.add(drawing(panel, false)));
    Check.between("the number of panels", drawings.size(), 1, 26);
    Page page =
        page(
            new Sheet(
                drawings,
                Math.min(
                    drawings.size(),
                    Check.between("columns", Objects.requireNonNullElse(columns, 2), 1, 6))));
    if (path != null) {
      page.save(path.toPath());
    }
    setResult(page.image(titled("figure")));
  }

  private Page page(Sheet sheet) {
    double wide =
        widthMm == null
            ? Check.between("width", width, 400, 7000)
            : Page.DOTS_A_MM * between("width_mm", widthMm, 30, 590);
    double suited =
        sheet.panels().size() == 1
            ? wide * 2 / 3
            : Math.min(7000, wide * sheet.rows() * 0.78 / sheet.columns());
    boolean unchanged = widthMm == null && (sheet.panels().size() == 1 || height != 1400);
    double tall =
        heightMm != null
            ? Page.DOTS_A_MM * between("height_mm", heightMm, 20, 590)
            : unchanged ? Check.between("height", height, 300, 7000) : suited;
    double cell = Math.min(wide / sheet.columns() / 14, tall / sheet.rows() / 10);
    double em =
        fontSize != null
            ? Page.DOTS_A_POINT * between("font_size", fontSize, 3, 72)
            : (widthMm != null || sheet.panels().size() > 1)
                ? Math.min(cell, 8 * Page.DOTS_A_POINT)
                : Math.min(wide / 48, tall / 32);
    if (em > cell) {
      throw new PumpProbeException(
          "font_size leaves no room for the data at this size. Use at most "
              + Format.rounded(Math.floor(10 * cell / Page.DOTS_A_POINT) / 10, 3)
              + " pt, or a larger figure.");
    }
    return new Page(sheet, (int) Math.round(wide), (int) Math.round(tall), em);
  }

  private static double between(String key, double value, int low, int high) {
    if (value < low || value > high) {
      throw new PumpProbeException(
          key + " must be from " + low + " to " + high + ", but is " + Format.brief(value) + ".");
    }
    return value;
  }

  private Ranges ranges(@Nullable Double forced) {
    Double until =
        scale.equals("linear")
            ? Double.valueOf(Double.POSITIVE_INFINITY)
            : linearUntil != null
                ? Double.valueOf(Check.positive("linear_until", linearUntil))
                : forced;
    return new Ranges(delayFrom, delayTo, until, spectralFrom, spectralTo, valueFrom, valueTo);
  }

  /** Where a further panel's delay 0 lies on the first one's axis, on which the ranges count. */
  private double zeroFs(ImagePlus panel, boolean first) {
    boolean shifted =
        Drawings.countsFromTimeZero(panel)
            || MapImages.storedMetadata(panel)
                .filter(facts -> facts.kind() == SignalKind.RESPONSE)
                .isPresent();
    return (shifted && !first && MapImages.storedMetadata(image()).isPresent())
        ? Robust.median(map().timeZeroFs())
        : 0;
  }

  /** The label, the limit and the heading are the first panel's. */
  private Drawing drawing(ImagePlus source, boolean first) {
    String heading = (first && title != null) ? title : "";
    Optional<Drawing> made =
        Drawings.of(source, ranges(null).after(zeroFs(source, first)), heading);
    if (made.isPresent()) {
      return made.get();
    }
    SpectralMap map = MapImages.toMap(source);
    MapFigure whole =
        first
            ? MapFigure.of(
                map, plane(map), Objects.requireNonNullElse(label, Ruler.withUnit(valueTitle(map))))
            : MapFigure.of(map);
    if (!first
        && map.metadata()
            .has(Metadata.X_TITLE)) { // Its horizontal axis holds lifetimes or frequencies.
      return whole.within(
          new Ranges(null, null, null, spectralFrom, spectralTo, null, null), null, "");
    }
    Scale delays = ranges(null).after(zeroFs(source, first)).delays(whole.delays());
    Double forced =
        (scale.equals("linlog") && Double.isInfinite(delays.linearUntil()))
            ? Double.valueOf(
                Math.pow(
                    10,
                    Math.floor(
                        Math.log10(Math.max(Math.abs(delays.to()), Math.abs(delays.from())) / 2))))
            : null;
    MapFigure figure =
        whole.within(
            ranges(forced).after(zeroFs(source, first)),
            (first && limit != null) ? Double.valueOf(Check.positive("limit", limit)) : null,
            heading);
    return overlay ? figure.withOverlayOf(source) : figure;
  }
}
