package pumpprobe.fiji.workspace;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;

/** Shows a drawing at whatever size it is given, or else a line of text. */
@SuppressWarnings("serial") // Never serialized.
class DrawingPanel extends JPanel {
  private transient @Nullable Drawing drawing;
  private String absence = "";

  DrawingPanel(String name) {
    setName(name);
    setBackground(Color.WHITE);
    setMinimumSize(new Dimension(180, 120));
  }

  final void show(Drawing other) {
    drawing = other;
    repaint();
  }

  /** Says why there is nothing to see. */
  final void clear(String why) {
    drawing = null;
    absence = why;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D pen = (Graphics2D) graphics.create();
    if (drawing != null) {
      drawing.onWhite(pen, getWidth(), getHeight(), Widgets.EM);
    } else {
      pen.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      pen.setColor(Widgets.QUIET);
      pen.setFont(Widgets.FONT);
      pen.drawString(
          absence,
          Math.max(8, (getWidth() - pen.getFontMetrics().stringWidth(absence)) / 2),
          getHeight() / 2);
    }
    pen.dispose();
  }
}
