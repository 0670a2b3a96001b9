package pumpprobe.fiji.view;

import ij.gui.GUI;
import java.awt.Dialog;
import java.awt.Point;
import java.awt.Rectangle;
import javax.swing.ImageIcon;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Ranges;

/**
 * A plot whose content is replaced in place. Its window is none of ImageJ's, so it never becomes
 * the active image or appears in a recorded macro. Use it on the event thread.
 */
public final class LivePlot {
  /** The width that its window needs on the screen. */
  public static final int WIDTH = 570;

  static final int HEIGHT = 320;

  private final JLabel picture = new JLabel();
  private @Nullable JFrame window;

  /** A plot with no window yet. */
  public LivePlot() {}

  /** Shows a chart; the window opens at this place on the screen the first time. */
  public void show(Chart chart, Point place) {
    picture.setIcon(
        new ImageIcon(chart.drawing(Ranges.NONE, "").picture(WIDTH - 10, HEIGHT - 40, 13)));
    if (window == null || wasClosed()) {
      window = new JFrame(chart.title());
      window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
      window.setModalExclusionType(Dialog.ModalExclusionType.APPLICATION_EXCLUDE);
      window.setFocusableWindowState(false);
      window.setResizable(false);
      window.add(picture);
      window.pack();
      Rectangle screen = GUI.getMaxWindowBounds(place);
      window.setLocation(
          Math.max(screen.x, Math.min(place.x, screen.x + screen.width - window.getWidth())),
          Math.max(screen.y, Math.min(place.y, screen.y + screen.height - window.getHeight())));
      window.setVisible(true);
    }
  }

  /** Whether the user has closed the window. */
  public boolean wasClosed() {
    return window != null && !window.isDisplayable();
  }

  /** Closes the window if it is open. */
  public void close() {
    if (window != null) {
      window.dispose();
    }
    window = null;
  }
}
