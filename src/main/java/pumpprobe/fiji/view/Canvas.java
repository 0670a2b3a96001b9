package pumpprobe.fiji.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Format;

/** A white picture to draw axes and text on. Sizes follow from the height of its letters. */
final class Canvas {
  final BufferedImage picture;
  final Graphics2D pen;

  /** The height of a letter. */
  final double em;

  Canvas(int width, int height, double em) {
    this.em = em;
    picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, (int) Math.round(em)));
    stroke(Color.BLACK, 1);
  }

  /** Sets the colour, and the line width in units of the axes' own. */
  void stroke(Color colour, double width) {
    pen.setColor(colour);
    pen.setStroke(
        new BasicStroke(
            (float) (width * Math.max(1, em / 16)), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
  }

  double width(String text) {
    return pen.getFontMetrics().stringWidth(text);
  }

  /** Writes text centred on y, with its left end (0), middle (0.5) or right end (1) at x. */
  void text(String text, double x, double y, double anchor) {
    pen.drawString(text, (float) (x - anchor * width(text)), (float) (y + 0.36 * em));
  }

  /** Writes text upwards, centred on a point. */
  void verticalText(String text, double x, double y) {
    AffineTransform before = pen.getTransform();
    pen.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5);
    pen.setTransform(before);
  }

  void line(double x1, double y1, double x2, double y2) {
    pen.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  static String label(double value) {
    return Format.rounded(value, 7).replace("-", "−");
  }

  double widestLabel(double[] ticks) {
    return Arrays.stream(ticks).map(v -> width(label(v))).max().orElse(0);
  }

  /**
   * Ticks below a box; a label that would touch the one before it or leave the picture is left out.
   */
  void horizontalTicks(Rectangle2D box, Scale scale, int most, double unit, boolean labelled) {
    double free = 0;
    for (double value : scale.ticks(most)) {
      double x = box.getX() + scale.fraction(value) * box.getWidth();
      line(x, box.getMaxY(), x, box.getMaxY() + 0.35 * em);
      double half = width(label(value / unit)) / 2;
      if (labelled && x - half > free && x + half < picture.getWidth()) {
        text(label(value / unit), x, box.getMaxY() + 1.1 * em, 0.5);
        free = x + half + 0.4 * em;
      }
    }
    for (double value : scale.minorTicks()) {
      double x = box.getX() + scale.fraction(value) * box.getWidth();
      line(x, box.getMaxY(), x, box.getMaxY() + 0.18 * em);
    }
  }

  /** Labelled ticks on the left (−1) or right (1) of a box, with values rising upwards. */
  void verticalTicks(Rectangle2D box, Scale scale, double[] ticks, int side) {
    double x = side < 0 ? box.getX() : box.getMaxX();
    for (double value : ticks) {
      double y = box.getMaxY() - scale.fraction(value) * box.getHeight();
      line(x, y, x + side * 0.35 * em, y);
      text(label(value), x + side * 0.55 * em, y, side < 0 ? 1 : 0);
    }
  }

  /** The room that {@link #colourBar} needs to the right of a box. */
  double colourBarWidth(Scale values) {
    return 4.6 * em + widestLabel(values.ticks(6));
  }

  /** Draws the diverging scale, or its positive half, beside a box. */
  void colourBar(Rectangle2D box, Scale values, String title) {
    colourBar(box, values, title, value -> Colours.diverging(value / values.to()));
  }

  /** Draws any colour scale beside a box. */
  void colourBar(Rectangle2D box, Scale values, String title, DoubleFunction<Color> colours) {
    Rectangle2D bar =
        new Rectangle2D.Double(box.getMaxX() + 0.8 * em, box.getY(), em, box.getHeight());
    for (int y = (int) bar.getY(); y < bar.getMaxY(); y++) {
      pen.setColor(colours.apply(values.valueAt((bar.getMaxY() - y) / bar.getHeight())));
      pen.fillRect((int) bar.getX(), y, (int) Math.ceil(em), 1);
    }
    stroke(Color.BLACK, 1);
    pen.draw(bar);
    verticalTicks(bar, values, values.ticks(6), 1);
    verticalText(title, bar.getMaxX() + widestLabel(values.ticks(6)) + 1.6 * em, bar.getCenterY());
  }
}
