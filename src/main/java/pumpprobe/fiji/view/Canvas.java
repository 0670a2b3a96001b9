package pumpprobe.fiji.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Letters;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.figure.Ruler;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;

/**
 * Draws axes and text by hand, for figures that are no single plot. Sizes follow from its letters.
 */
final class Canvas {
  final Graphics2D pen;

  /** The height of a letter. */
  final double em;

  Canvas(Graphics2D pen, double em) {
    this.em = em;
    this.pen = pen;
    stroke(Color.BLACK, 1);
  }

  /** A figure with a layout of its own size, which is scaled as a whole to fit any other. */
  static Page page(int width, int height, double em, Consumer<Canvas> figure) {
    Drawing scaled =
        (pen, area, any) -> {
          double scale = Math.min(area.getWidth() / width, area.getHeight() / height);
          AffineTransform before = pen.getTransform();
          pen.translate(
              area.getCenterX() - scale * width / 2, area.getCenterY() - scale * height / 2);
          pen.scale(scale, scale);
          figure.accept(new Canvas(pen, em));
          pen.setTransform(before);
        };
    return new Page(scaled, width, height, em);
  }

  /** Sets the colour, and the line width in units of the axes' own. */
  void stroke(Color colour, double width) {
    pen.setColor(colour);
    pen.setStroke(Frame.stroke(em, width));
  }

  double width(String text) {
    return Letters.width(text, em, pen);
  }

  /** Writes text centred on y, with its left end (0), middle (0.5) or right end (1) at x. */
  void text(String text, double x, double y, double anchor) {
    pen.setFont(Letters.of(Letters.spelled(text), em));
    pen.drawString(
        Letters.spelled(text), (float) (x - anchor * width(text)), (float) (y + 0.36 * em));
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

  private static String label(double value) {
    return Letters.label(value);
  }

  double widestLabel(double[] ticks) {
    return Arrays.stream(ticks).map(v -> width(label(v))).max().orElse(0);
  }

  /** Ticks below a box; a label that would touch the one before it is left out. */
  void horizontalTicks(Rectangle2D box, Scale scale, int most, double unit, boolean labelled) {
    double free = 0;
    for (double value : scale.ticks(most)) {
      double x = box.getX() + scale.fraction(value) * box.getWidth();
      line(x, box.getMaxY(), x, box.getMaxY() + 0.35 * em);
      double half = width(label(value / unit)) / 2;
      if (labelled && x - half > free) {
        text(label(value / unit), x, box.getMaxY() + 1.1 * em, 0.5);
        free = x + half + 0.4 * em;
      }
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

  /** Draws the diverging scale, or its positive half, beside a box. */
  void colourBar(Rectangle2D box, Scale values, String title) {
    colourBar(box, values, title, value -> Colours.diverging(value / values.to()));
  }

  /** Draws any colour scale beside a box. */
  void colourBar(Rectangle2D box, Scale values, String title, DoubleFunction<Color> colours) {
    Rectangle2D bar =
        new Rectangle2D.Double(box.getMaxX() + 0.8 * em, box.getY(), em, box.getHeight());
    Frame.fill(pen, bar, new Frame.Bar(new Ruler(title, values, 1), colours).picture());
    stroke(Color.BLACK, 1);
    pen.draw(bar);
    verticalTicks(bar, values, values.ticks(6), 1);
    verticalText(title, bar.getMaxX() + widestLabel(values.ticks(6)) + 1.6 * em, bar.getCenterY());
  }
}
