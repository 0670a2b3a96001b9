package pumpprobe.fiji.view;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/**
 * Follows the mouse over a map: the status bar shows the true coordinates, and two plots the
 * spectrum and the trace there. It ends when the map or one of the plots is closed.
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
          "The explorer needs the image in a window. Without a display or in batch mode, use"
              + " Spectra and Traces.");
    }
    Stream.of(canvas.getMouseMotionListeners())
        .filter(Explorer.class::isInstance)
        .map(Explorer.class::cast)
        .forEach(Explorer::close);
    Explorer explorer = new Explorer(image, map, partner);
    explorer.update(map.width() / 2, map.height() / 2);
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
    double delay = map.delaysFs().get(x) - map.timeZeroFs()[y];
    Cuts cuts = new Cuts(signal, response, slice, dispersive);
    Rectangle beside = image.getWindow().getBounds();
    spectrum.show(
        cuts.spectrum("Explorer: spectrum", delay),
        new Point(beside.x + beside.width + 5, beside.y));
    // On logarithmic delays, the trace zooms to the time scale under the mouse.
    trace.show(
        cuts.trace(
            "Explorer: trace",
            y,
            Math.max(4 * Math.abs(delay), 2 * Scale.automaticBreak(map.delaysFs()))),
        new Point(beside.x + beside.width + 5, beside.y + 370));
    IJ.showStatus(
        Format.brief(map.delaysFs().get(x))
            + " fs"
            + (map.hasTimeZero() ? " (" + Format.rounded(delay, 4) + " after time zero), " : ", ")
            + Format.brief(map.spectral().get(y))
            + " "
            + map.metadata().unit().label()
            + ", value "
            + Format.rounded(map.slice(slice).plane(dispersive).get(x, y), 4));
  }

  private void close() {
    if (image.getCanvas() != null) {
      image.getCanvas().removeMouseMotionListener(this);
    }
    spectrum.close();
    trace.close();
  }
}
