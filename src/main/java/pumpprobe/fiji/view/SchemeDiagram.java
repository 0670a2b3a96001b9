package pumpprobe.fiji.view;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Letters;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeText;
import pumpprobe.scheme.Step;

/** A kinetic scheme as boxes and arrows: the pumped species on top, the ground state below. */
public final class SchemeDiagram implements Drawing {
  /** Lengths are in units of the font's size. */
  private static final double ROW = 6.2;

  private static final double COLUMN = 11;
  private static final double BOX_HEIGHT = 2;
  private static final double HEAD = 0.7;
  private static final int PIXELS_A_UNIT = 14;

  private final Scheme scheme;
  private final IntPredicate unknown;
  private final Map<String, Point2D> places = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final double width;
  private final double ground;

  /**
   * Lays the species out.
   *
   * @param unknown the steps, from 0, whose values a fit could not identify
   */
  public SchemeDiagram(Scheme scheme, IntPredicate unknown) {
    this.scheme = scheme;
    this.unknown = unknown;
    // A species lies below all that feed it for good. Those in equilibrium lie side by side.
    Map<String, Integer> rows = new LinkedHashMap<>();
    scheme.species().forEach(name -> rows.put(name, 0));
    for (int pass = 0; pass < rows.size(); pass++) {
      for (Step step : scheme.steps()) {
        String to = step.to();
        if (to != null) {
          rows.merge(
              to,
              requireNonNull(rows.get(step.from()))
                  + (scheme.reachedFrom(to).contains(step.from()) ? 0 : 1),
              Math::max);
        }
      }
    }
    // Each has a column of its own, so that its loss can run straight down.
    List<String> order =
        rows.keySet().stream()
            .sorted(Comparator.comparing(name -> requireNonNull(rows.get(name))))
            .toList();
    int lowest = Collections.max(rows.values());
    boolean lossless =
        scheme.steps().stream()
            .filter(step -> step.to() == null)
            .allMatch(step -> requireNonNull(rows.get(step.from())) == lowest);
    int columns = 1;
    for (String name : order) {
      List<String> beside =
          order.stream()
              .filter(other -> requireNonNull(rows.get(other)).equals(rows.get(name)))
              .toList();
      double column =
          lossless
              ? beside.indexOf(name) - (beside.size() - 1) / 2.0
              : order.indexOf(name) - (order.size() - 1) / 2.0;
      columns = Math.max(columns, lossless ? beside.size() : order.size());
      places.put(
          name, new Point2D.Double(column * COLUMN, 3.2 + ROW * requireNonNull(rows.get(name))));
    }
    if (scheme.steps().stream().anyMatch(step -> step.fixed() || step.tiedTo() > 0)) {
      notes.add("* fixed or tied");
    }
    if (IntStream.range(0, scheme.steps().size()).anyMatch(unknown)) {
      notes.add("? not identifiable");
    }
    scheme.rules().forEach(rule -> notes.add("Spectrum: " + SchemeText.textOf(rule)));
    width =
        Math.max(
            COLUMN * columns + 5,
            2 + 0.6 * notes.stream().mapToInt(String::length).max().orElse(0));
    ground = 3.2 + ROW * (lowest + 1);
  }

  private double height() {
    return ground + 2.4 + 1.4 * notes.size();
  }

  /** The diagram as an image. */
  public ImagePlus image(String title) {
    return new Page(
            this, (int) (PIXELS_A_UNIT * width), (int) (PIXELS_A_UNIT * height()), PIXELS_A_UNIT)
        .image(title);
  }

  /** Draws into the middle of an area, with a smaller font if it would not fit. */
  @Override
  public void draw(Graphics2D target, Rectangle2D area, double fontSize) {
    double unit =
        Math.min(fontSize, Math.min(area.getWidth() / width, area.getHeight() / height()));
    Graphics2D graphics = (Graphics2D) target.create();
    graphics.translate(area.getCenterX(), area.getCenterY() - unit * height() / 2);

    graphics.setStroke(new BasicStroke((float) (unit / 10)));
    Pen pen = new Pen(graphics, unit);
    graphics.setColor(Color.BLACK);
    graphics.draw(
        new Line2D.Double(
            unit * (1.5 - width / 2), unit * ground, unit * (width / 2 - 1.5), unit * ground));
    pen.text("ground state", 0, ground + 1, Color.BLACK);
    for (int k = 0; k < notes.size(); k++) {
      pen.text(notes.get(k), 0, ground + 2.6 + 1.4 * k, Color.DARK_GRAY);
    }
    List<Runnable> labels = scheme.steps().stream().map(step -> pen.arrow(step)).toList();
    labels.forEach(Runnable::run);
    scheme.species().forEach(pen::box);
    graphics.dispose();
  }

  private final class Pen {
    private final Graphics2D graphics;
    private final double unit;

    Pen(Graphics2D graphics, double unit) {
      this.graphics = graphics;
      this.unit = unit;
    }

    private double widthOf(String text) {
      return Letters.width(text, unit, graphics) / unit;
    }

    private Rectangle2D around(String text, double x, double y, double margin, double tall) {
      double wide = widthOf(text) + 2 * margin;
      return new Rectangle2D.Double(
          unit * (x - wide / 2), unit * (y - tall / 2), unit * wide, unit * tall);
    }

    private Rectangle2D boxOf(String name) {
      Point2D place = requireNonNull(places.get(name));
      return around(name, place.getX(), place.getY(), 1.2, BOX_HEIGHT);
    }

    void text(String text, double x, double y, Color colour) {
      graphics.setColor(colour);
      graphics.setFont(Letters.of(text, unit));
      graphics.drawString(
          text, (float) (unit * (x - widthOf(text) / 2)), (float) (unit * (y + 0.35)));
    }

    void box(String name) {
      Color colour = Colours.series(scheme.species().indexOf(name));
      Point2D place = requireNonNull(places.get(name));
      graphics.setColor(Color.WHITE);
      graphics.fill(boxOf(name));
      graphics.setColor(colour);
      graphics.draw(boxOf(name));
      text(name, place.getX(), place.getY(), Color.BLACK);
      double pumped = scheme.initial().get(0).getOrDefault(name, 0.0);
      if (pumped > 0) {
        text(
            "pumped: " + Format.rounded(pumped, 3),
            place.getX(),
            place.getY() - 1.9,
            Color.DARK_GRAY);
      }
    }

    /** Draws a step, and returns what draws its label over all arrows. */
    Runnable arrow(Step step) {
      String to = step.to();
      Point2D from = requireNonNull(places.get(step.from()));
      Point2D end =
          to == null ? new Point2D.Double(from.getX(), ground) : requireNonNull(places.get(to));
      double dx = end.getX() - from.getX();
      double dy = end.getY() - from.getY();
      double length = Math.hypot(dx, dy);
      boolean crosses =
          places.values().stream()
              .anyMatch(
                  other ->
                      !other.equals(from)
                          && !other.equals(end)
                          && new Line2D.Double(from, end).ptSegDist(other) < 1.5);
      double bend = crosses ? (dy == 0 ? 4.4 : 9) : dy == 0 ? 2 : 0;
      double midX = from.getX() + dx / 2 - bend * dy / length;
      double midY = from.getY() + dy / 2 + bend * dx / length;
      List<Point2D> path =
          IntStream.rangeClosed(0, 80)
              .mapToObj(
                  i -> {
                    double t = i / 80.0;
                    return (Point2D)
                        new Point2D.Double(
                            unit
                                * ((1 - t) * (1 - t) * from.getX()
                                    + 2 * t * (1 - t) * midX
                                    + t * t * end.getX()),
                            unit
                                * ((1 - t) * (1 - t) * from.getY()
                                    + 2 * t * (1 - t) * midY
                                    + t * t * end.getY()));
                  })
              .filter(point -> to == null || !boxOf(to).contains(point))
              .toList();
      stroke(path);
      String label =
          (unknown.test(scheme.steps().indexOf(step)) ? "?" : Times.format(step.lifetimeFs(), 3))
              + ((step.fixed() || step.tiedTo() > 0) ? "*" : "");
      double x = (from.getX() + end.getX()) / 4 + midX / 2;
      double y =
          to == null
              ? ground - ROW / 2 + 0.3
              : (from.getY() + end.getY()) / 4 + midY / 2 + (dy == 0 ? 0.8 * Math.signum(dx) : 0);
      return () -> {
        graphics.setColor(Color.WHITE);
        graphics.fill(around(label, x, y, 0.2, 1.3));
        text(label, x, y, Color.BLACK);
      };
    }

    private void stroke(List<Point2D> points) {
      if (points.size() < 2) {
        return;
      }
      Path2D line = new Path2D.Double();
      line.moveTo(points.get(0).getX(), points.get(0).getY());
      points.forEach(point -> line.lineTo(point.getX(), point.getY()));
      Point2D tip = points.get(points.size() - 1);
      Point2D before = points.get(points.size() - 2);
      double angle = Math.atan2(tip.getY() - before.getY(), tip.getX() - before.getX());
      Path2D head = new Path2D.Double();
      head.moveTo(tip.getX(), tip.getY());
      for (double side : new double[] {-0.4, 0.4}) {
        head.lineTo(
            tip.getX() - unit * HEAD * Math.cos(angle + side),
            tip.getY() - unit * HEAD * Math.sin(angle + side));
      }
      graphics.setColor(Color.DARK_GRAY);
      graphics.draw(line);
      graphics.fill(head);
    }
  }
}
