package pumpprobe.fiji.view;

import ij.ImagePlus;
import ij.gui.Plot;
import java.util.Optional;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.figure.Ranges;

/** What any of the plugin's images or plots looks like in a figure. */
public final class Drawings {
  private Drawings() {}

  /** The drawing of a plot or a picture that a command made; nothing for a map. */
  public static Optional<Drawing> of(ImagePlus image, Ranges ranges, String heading) {
    if (image.getProperty(Plot.PROPERTY_KEY) instanceof ChartPlot plot) {
      return Optional.of(plot.chart().drawing(ranges, heading));
    }
    return Page.of(image).map(Page::drawing);
  }

  /** Whether an image is a plot whose delays count from time zero. */
  public static boolean countsFromTimeZero(ImagePlus image) {
    return image.getProperty(Plot.PROPERTY_KEY) instanceof ChartPlot plot
        && plot.chart().countsFromTimeZero();
  }

  /** The chart behind a plot that a command made. */
  public static Chart chartOf(Plot plot) {
    return ((ChartPlot) plot).chart();
  }
}
