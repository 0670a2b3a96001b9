package pumpprobe.fiji.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Something that draws itself at any size, on the screen or into a file. */
@FunctionalInterface
public interface Drawing {
  /**
   * Draws on white, within an area.
   *
   * @param em the font's size, in the area's units. A unit is a dot on the screen or in print
   */
  void draw(Graphics2D pen, Rectangle2D area, double em);

  /** The drawing as a picture. */
  default BufferedImage picture(int width, int height, double em) {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    onWhite(pen, width, height, em);
    pen.dispose();
    return picture;
  }

  /** Draws over a whole white page. */
  default void onWhite(Graphics2D pen, double width, double height, double em) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    Rectangle2D page = new Rectangle2D.Double(0, 0, width, height);
    pen.setColor(Color.WHITE);
    pen.fill(page);
    draw(pen, page, Math.rint(em));
  }
}
