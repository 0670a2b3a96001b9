package pumpprobe.fiji.view;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/**
 * Follows the mouse over a map: the status bar shows the true coordinates, and two plots the
 * spectrum and the trace there. It ends when the map or one of the plots is closed, or the map is
 * edited.
 */
public final class Explorer extends MouseAdapter {
  private final ImagePlus image;
  private final SpectralMap map;
  private final @Nullable SpectralMap signal;
  private final @Nullable SpectralMap response;
  private final LivePlot spectrum = new LivePlot();
  private final LivePlot trace = new LivePlot();

  private Explorer(ImagePlus image, SpectralMap map, @Nullable SpectralMap partner) {
    this.image = image;
    this.map = map;
    boolean isResponse = map.metadata().kind() == SignalKind.RESPONSE;
    signal = isResponse ? partner : map;
    response = isResponse ? map : partner;
  }

  /** Starts exploring an image in a window, beside the signal or response that goes with it. */
  public static void open(ImagePlus image, SpectralMap map, @Nullable SpectralMap partner) {
    ImageCanvas canvas = image.getCanvas();
    if (canvas == null) {
      throw new PumpProbeException(
          "The explorer needs the image in a window. In batch mode, use Spectra and Traces.");
    }
    EventQueue.invokeLater(() -> start(new Explorer(image, map, partner), image, canvas));
  }

  private static void start(Explorer explorer, ImagePlus image, ImageCanvas canvas) {
    if (image.getWindow() == null) {
      return;
    }
    Stream.of(canvas.getMouseMotionListeners())
        .filter(Explorer.class::isInstance)
        .map(Explorer.class::cast)
        .forEach(Explorer::close);
    explorer.update(image.getWidth() / 2, image.getHeight() / 2);
    canvas.addMouseMotionListener(explorer);
    image
        .getWindow()
        .addWindowListener(
            new WindowAdapter() {
              @Override
              public void windowClosed(WindowEvent event) {
                explorer.close();
              }
            });
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    ImageCanvas canvas = image.getCanvas();
    if (canvas == null
        || spectrum.wasClosed()
        || trace.wasClosed()
        || image.getWidth() != map.width()
        || image.getHeight() != map.height()) {
      close();
    } else {
      update(
          Math.min(map.width() - 1, canvas.offScreenX(event.getX())),
          Math.min(map.height() - 1, canvas.offScreenY(event.getY())));
    }
  }

  private void update(int x, int y) {
    if (x < 0 || y < 0) {
      return;
    }
    int slice = (image.getCurrentSlice() - 1) / image.getNChannels();
    boolean dispersive = image.getChannel() == 2;
    if (slice >= map.slices().size()
        || !shows(image.getProcessor(), map.slice(slice).plane(dispersive), x, y)) {
      close();
      IJ.showStatus("The map has changed. Run Explore Pump-Probe again.");
      return;
    }
    double delay = map.delaysFs().get(x) - map.timeZeroFs()[y];
    Cuts cuts = new Cuts(signal, response, slice, dispersive);
    Point place = beside(image.getWindow().getBounds());
    spectrum.show(cuts.spectrum("Explorer: spectrum", delay), place);
    // On logarithmic delays, the trace zooms to the time scale under the mouse.
    trace.show(
        cuts.trace(
            "Explorer: trace",
            y,
            Math.max(4 * Math.abs(delay), 2 * Scale.automaticBreak(map.delaysFs()))),
        new Point(place.x, place.y + LivePlot.HEIGHT));
    IJ.showStatus(
        Times.format(map.delaysFs().get(x), 6)
            + (map.hasTimeZero() ? " (" + Format.rounded(delay, 4) + " after time zero), " : ", ")
            + Format.brief(map.spectral().get(y))
            + " "
            + map.metadata().unit().label()
            + ", value "
            + Format.rounded(map.slice(slice).plane(dispersive).get(x, y), 4));
  }

  /** Where two plots fit without covering a window: on its right, or else on its left. */
  private static Point beside(Rectangle window) {
    Rectangle screen = GUI.getMaxWindowBounds(window.getLocation());
    int right = window.x + window.width;
    return new Point(
        right + LivePlot.WIDTH <= screen.getMaxX() || window.x - screen.x < screen.getMaxX() - right
            ? right
            : window.x - LivePlot.WIDTH,
        Math.min(window.y, screen.y + screen.height - 2 * LivePlot.HEIGHT));
  }

  /** Whether the pixels still hold the plane's row and column through a point. */
  static boolean shows(ImageProcessor pixels, Plane plane, int x, int y) {
    BiPredicate<Integer, Integer> same =
        (column, row) ->
            Float.compare(pixels.getPixelValue(column, row), (float) plane.get(column, row)) == 0;
    return IntStream.range(0, plane.width()).allMatch(column -> same.test(column, y))
        && IntStream.range(0, plane.height()).allMatch(row -> same.test(x, row));
  }

  private void close() {
    if (image.getCanvas() != null) {
      image.getCanvas().removeMouseMotionListener(this);
    }
    spectrum.close();
    trace.close();
  }
}
