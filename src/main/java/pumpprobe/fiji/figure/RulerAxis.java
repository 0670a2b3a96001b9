package pumpprobe.fiji.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** A {@link Ruler} as JFreeChart's axis, which has none that is linear and then logarithmic. */
@SuppressWarnings("serial") // It lives for one drawing, and is never serialized.
final class RulerAxis extends NumberAxis {
  private final transient Ruler ruler;
  private final double em;

  RulerAxis(Ruler ruler, double em, double room, Graphics2D pen) {
    super(ruler.title());
    this.ruler = ruler;
    this.em = em;
    setRange(ruler.scale().from(), ruler.scale().to());
    setLabelFont(Letters.fitted(ruler.title(), em, room, pen));
    setTickLabelFont(Letters.of("", em));
    setLabelPaint(Color.BLACK);
    setTickLabelPaint(Color.BLACK);
    setTickMarkPaint(Color.BLACK);
    setTickMarkStroke(Frame.stroke(em, 1));
    setTickMarkOutsideLength((float) (0.35 * em));
    setMinorTickMarksVisible(true);
    setMinorTickMarkOutsideLength((float) (0.18 * em));
    setAxisLineVisible(false);
    setTickLabelInsets(new RectangleInsets(0.45 * em, 0.5 * em, 0.1 * em, 0.5 * em));
    setLabelInsets(new RectangleInsets(0.1 * em, 0.1 * em, 0.1 * em, 0.1 * em));
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    double fraction = ruler.scale().fraction(value);
    return RectangleEdge.isTopOrBottom(edge)
        ? area.getX() + fraction * area.getWidth()
        : area.getMaxY() - fraction * area.getHeight();
  }

  /** JFreeChart would draw an upright title as outlines, which nobody can edit or search. */
  @Override
  protected AxisState drawLabel(
      String label,
      Graphics2D pen,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge,
      AxisState state) {
    if (RectangleEdge.isTopOrBottom(edge)) {
      return super.drawLabel(label, pen, plotArea, dataArea, edge, state);
    }
    AffineTransform before = pen.getTransform();
    Font font = Letters.fitted(label, em, dataArea.getHeight() + 1.2 * em, pen);
    pen.setFont(font);
    pen.setColor(Color.BLACK);
    double size = font.getSize2D();
    pen.translate(
        state.getCursor() + (edge.equals(RectangleEdge.LEFT) ? -0.35 : 1) * size,
        dataArea.getCenterY() + Letters.width(label, size, pen) / 2);
    pen.rotate(-Math.PI / 2);
    pen.drawString(label, 0f, 0f);
    pen.setTransform(before);
    return state;
  }

  /** A label that would touch the one before it is left out; zero's never is. */
  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D pen, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    Scale scale = ruler.scale();
    double length = horizontal ? area.getWidth() : area.getHeight();
    // The vertical axis is measured before its length is known, so its labels must not hang on
    // that.
    double[] values =
        scale.ticks(
            horizontal
                ? (int) Math.max(3, Math.min(scale.isBroken() ? 10 : 8, length / (3.4 * em)))
                : 6);
    for (int most = 4; values.length < 2 && most < 9; most++) {
      values = scale.ticks(most);
    }
    TextAnchor anchor =
        horizontal
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    DoubleUnaryOperator half =
        value -> horizontal ? Letters.width(ruler.label(value), em, pen) / 2 + 0.2 * em : 0.55 * em;
    List<Double> labelled =
        new ArrayList<>(Arrays.stream(values).filter(value -> value == 0).boxed().toList());
    List<NumberTick> ticks = new ArrayList<>();
    for (double value : values) {
      boolean free =
          value == 0
              || labelled.stream()
                  .allMatch(
                      other ->
                          Math.abs(scale.fraction(value) - scale.fraction(other)) * length
                              > half.applyAsDouble(value) + half.applyAsDouble(other));
      boolean inside =
          !horizontal
              || (1 - scale.fraction(value)) * length + Frame.RIGHT_MARGIN * em
                  > half.applyAsDouble(value) - 0.2 * em;
      if (free && inside) {
        labelled.add(value);
      }
      ticks.add(
          new NumberTick(
              TickType.MAJOR,
              value,
              (free && inside) ? ruler.label(value) : "",
              anchor,
              anchor,
              0));
    }
    for (double value : scale.minorTicks()) {
      ticks.add(new NumberTick(TickType.MINOR, value, "", anchor, anchor, 0));
    }
    return ticks;
  }
}
