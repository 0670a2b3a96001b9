package pumpprobe.fiji.view;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Toolkit;
import org.jspecify.annotations.Nullable;

/** A plot window whose content is replaced in place. */
public final class LivePlot {
  private @Nullable PlotWindow window;

  /** A plot with no window yet. */
  public LivePlot() {}

  /** Shows a chart; the window opens at this place on the screen the first time. */
  public void show(Chart chart, Point place) {
    Plot plot = chart.size(460, 220).plot();
    if (window == null || window.isClosed()) {
      ImagePlus active = WindowManager.getCurrentImage();
      Dimension screen = Toolkit.getDefaultToolkit().getScreenSize();
      ImageWindow.setNextLocation(
          Math.max(0, Math.min(place.x, screen.width - 580)),
          Math.max(0, Math.min(place.y, screen.height - 370)));
      window = plot.show();
      if (active != null) {
        WindowManager.setCurrentWindow(active.getWindow());
      }
    } else {
      window.drawPlot(plot);
    }
  }

  /** Whether the user has closed the window. */
  public boolean wasClosed() {
    return window != null && window.isClosed();
  }

  /** Closes the window if it is open. */
  public void close() {
    if (window != null && !window.isClosed()) {
      window.close();
    }
    window = null;
  }
}
