package pumpprobe.fiji.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/**
 * The axes, legend, heading and colour bar around a plot or a map, laid out by JFreeChart.
 *
 * @param title a heading; may be empty
 * @param bar null for none
 */
public record Frame(String title, Ruler x, Ruler y, List<Key> legend, @Nullable Bar bar) {
  /** The room to the right, in letters, for the last label to reach into. */
  static final double RIGHT_MARGIN = 1.2;

  /** How an entry of the legend is marked. */
  public enum Mark {
    LINE,
    POINT,
    AREA
  }

  /** An entry of the legend. */
  public record Key(String name, Color colour, Mark mark) {
    /** Spells the name. */
    public Key {
      name = Letters.spelled(name);
    }
  }

  /** A colour bar. */
  public record Bar(Ruler ruler, DoubleFunction<Color> colours) {
    /** The colours from the bottom up. */
    public BufferedImage picture() {
      BufferedImage picture = new BufferedImage(8, 256, BufferedImage.TYPE_INT_RGB);
      for (int i = 0; i < 8 * 256; i++) {
        picture.setRGB(
            i % 8,
            255 - i / 8,
            colours.apply(ruler.scale().valueAt(Math.floorDiv(i, 8) / 255.0)).getRGB());
      }
      return picture;
    }
  }

  /** The area within the axes, and where values lie in it. */
  public record Box(Rectangle2D area, Scale horizontal, Scale vertical) {
    public double x(double value) {
      return area.getX() + horizontal.fraction(value) * area.getWidth();
    }

    public double y(double value) {
      return area.getMaxY() - vertical.fraction(value) * area.getHeight();
    }

    /** The inverse of {@link #x}, kept within the axis. */
    public double valueAtX(double x) {
      return horizontal.valueAt(Math.max(0, Math.min(1, (x - area.getX()) / area.getWidth())));
    }

    /** The inverse of {@link #y}, likewise. */
    public double valueAtY(double y) {
      return vertical.valueAt(Math.max(0, Math.min(1, (area.getMaxY() - y) / area.getHeight())));
    }
  }

  /** A line whose width is given in those of the axes. */
  public static BasicStroke stroke(double em, double width) {
    return new BasicStroke(
        (float) (width * Math.max(1, em / 16)), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  /** Draws the frame, and its content clipped to the axes. */
  public Box draw(Graphics2D pen, Rectangle2D area, double em, Consumer<Box> content) {
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    chart(pen, area, em).draw(pen, area, info);
    Box box = new Box(info.getPlotInfo().getDataArea(), x.scale(), y.scale());
    Rectangle2D inner = box.area;
    if (inner.getWidth() < 2 || inner.getHeight() < 2) {
      return box;
    }
    Shape clip = pen.getClip();
    pen.clip(inner);
    content.accept(box);
    double until = x.scale().linearUntil();
    if (x.scale().isBroken() && x.scale().from() < until) {
      pen.setColor(new Color(0, 0, 0, 90));
      pen.setStroke(stroke(em, 0.7));
      pen.draw(new Line2D.Double(box.x(until), inner.getY(), box.x(until), inner.getMaxY()));
    }
    pen.setClip(clip);
    Rectangle2D strip =
        new Rectangle2D.Double(inner.getMaxX() + 0.8 * em, inner.getY(), em, inner.getHeight());
    if (bar != null) {
      fill(pen, strip, bar.picture());
    }
    pen.setColor(Color.BLACK);
    pen.setStroke(stroke(em, 1));
    pen.draw(inner);
    if (bar != null) {
      pen.draw(strip);
    }
    return box;
  }

  /** Stretches a picture over an area. */
  public static void fill(Graphics2D pen, Rectangle2D area, BufferedImage picture) {
    int left = (int) Math.round(area.getX());
    int top = (int) Math.round(area.getY());
    pen.drawImage(
        picture,
        left,
        top,
        (int) Math.round(area.getMaxX()) - left,
        (int) Math.round(area.getMaxY()) - top,
        null);
  }

  private JFreeChart chart(Graphics2D pen, Rectangle2D area, double em) {
    double tall =
        area.getHeight() - em * (3.4 + (title.isEmpty() ? 0 : 1.5) + (legend.isEmpty() ? 0 : 1.5));
    XYPlot plot =
        new XYPlot(
            null,
            new RulerAxis(x, em, area.getWidth() - (bar == null ? 5 : 9) * em, pen),
            new RulerAxis(y, em, tall + 2 * em, pen),
            null);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setInsets(
        new RectangleInsets(0.6 * em, 0.2 * em, 0.2 * em, (bar == null ? RIGHT_MARGIN : 0.2) * em));
    plot.setAxisOffset(new RectangleInsets(0, 0, 0, bar == null ? 0 : 1.8 * em));
    if (bar != null) {
      RulerAxis values = new RulerAxis(bar.ruler, em, tall + 2 * em, pen);

      plot.setRangeAxis(1, values);
    }
    JFreeChart chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(null);
    if (!title.isEmpty()) {
      chart.setTitle(new TextTitle(title, Letters.of(title, em)));
    }
    if (!legend.isEmpty()) {
      LegendItemCollection items = new LegendItemCollection();
      legend.forEach(key -> items.add(item(key, em)));
      LegendTitle keys = new LegendTitle(() -> items);
      keys.setPosition(RectangleEdge.TOP);
      keys.setItemLabelPadding(new RectangleInsets(0, 0.25 * em, 0, 0.6 * em));
      keys.setMargin(0.2 * em, 0.7 * em, -0.3 * em, 0);
      chart.addSubtitle(keys);
    }
    return chart;
  }

  private static LegendItem item(Key key, double em) {
    Shape mark =
        switch (key.mark) {
          case LINE -> new Rectangle2D.Double(-0.6 * em, -0.07 * em, 1.2 * em, 0.14 * em);
          case POINT -> new Ellipse2D.Double(-0.2 * em, -0.2 * em, 0.4 * em, 0.4 * em);
          case AREA -> new Rectangle2D.Double(-0.6 * em, -0.35 * em, 1.2 * em, 0.7 * em);
        };
    LegendItem item = new LegendItem(key.name, null, null, null, mark, key.colour);
    item.setLabelFont(Letters.of(key.name, 0.9 * em));
    item.setLabelPaint(Color.BLACK);
    return item;
  }
}
