package pumpprobe.fiji.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Panels in rows, lettered from a. The first takes the room that a short last row would leave. */
public record Sheet(List<Drawing> panels, int columns) implements Drawing {
  /** The number of rows. */
  public int rows() {
    return (panels.size() + columns - 1) / columns;
  }

  @Override
  public void draw(Graphics2D pen, Rectangle2D area, double em) {
    if (panels.size() == 1) {
      panels.get(0).draw(pen, area, em);
      return;
    }
    int spare = rows() * columns - panels.size();
    double width = area.getWidth() / columns;
    double height = area.getHeight() / rows();
    for (int k = 0; k < panels.size(); k++) {
      int cell = k == 0 ? 0 : k + spare;
      double x = area.getX() + cell % columns * width;
      double y = area.getY() + Math.floorDiv(cell, columns) * height;
      panels
          .get(k)
          .draw(
              pen,
              new Rectangle2D.Double(
                  x + 0.9 * em,
                  y + 0.3 * em,
                  (k == 0 ? spare + 1 : 1) * width - 0.9 * em,
                  height - 0.3 * em),
              em);
      pen.setColor(Color.BLACK);
      pen.setFont(Letters.of("", 1.4 * em));
      pen.drawString(
          String.valueOf((char) ('a' + k)), (float) (x + 0.15 * em), (float) (y + 1.3 * em));
    }
  }
}
