package pumpprobe.fiji.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Ruler;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SpectralUnit;

/** A chart with its axes settled, ready to be drawn. */
final class ChartDrawing implements Drawing {
  private static final int MOST_KEYS = 16;

  /** Channels are judged in stretches of this many, and are dark if this much rougher than most. */
  private static final int STRETCH = 9;

  private static final double DARK = 20;

  private final List<Chart.Curve> curves;
  private final Frame frame;

  ChartDrawing(Chart chart, Ranges ranges, String heading) {
    curves = chart.curves();
    String along = chart.horizontalTitle();
    boolean spectral =
        Stream.of(SpectralUnit.values()).anyMatch(unit -> along.startsWith(unit.title()));
    Scale own =
        extent(
            curves.stream()
                .flatMapToDouble(
                    curve ->
                        IntStream.range(0, curve.x().length)
                            .filter(i -> !Double.isNaN(curve.y()[i]))
                            .mapToDouble(i -> curve.x()[i])),
            chart.linearUntil(),
            0.01);
    Scale x =
        along.matches("(Delay( after time zero)?|Time) \\(fs\\).*")
            ? ranges.delays(own)
            : spectral ? ranges.spectral(own) : own;
    Scale y = ranges.values(values(x, chart.isLogY(), spectral));
    List<Frame.Key> keys =
        curves.stream()
            .filter(curve -> !curve.name().isEmpty())
            .map(
                curve ->
                    new Frame.Key(
                        curve.name() + (isSwamped(curve, y) ? " (error off the scale)" : ""),
                        Colours.series(curve.colour()),
                        curve.isLine() ? Frame.Mark.LINE : Frame.Mark.POINT))
            .toList();
    frame =
        new Frame(
            heading,
            Ruler.of(along, x),
            new Ruler(
                chart.isLogY() ? chart.verticalTitle() : Ruler.withUnit(chart.verticalTitle()),
                y,
                1),
            keys.size() > MOST_KEYS ? List.of() : keys,
            null);
  }

  /** Whether a band would fill the plot's height nearly everywhere, and so show nothing. */
  private static boolean isSwamped(Chart.Curve curve, Scale y) {
    double[] error = curve.error();
    return error != null
        && !y.isLogarithmic()
        && IntStream.range(0, error.length)
                .filter(
                    i ->
                        curve.y()[i] - 1.96 * error[i] < y.from()
                            && curve.y()[i] + 1.96 * error[i] > y.to())
                .count()
            > 0.75 * error.length;
  }

  /** The vertical axis holds the curves, and their bands unless those would dwarf them. */
  private Scale values(Scale x, boolean logarithmic, boolean spectral) {
    List<int[]> counted =
        curves.stream()
            .map(
                curve ->
                    (spectral ? lit(curve) : IntStream.range(0, curve.x().length))
                        .filter(i -> curve.x()[i] >= x.from() && curve.x()[i] <= x.to())
                        .toArray())
            .toList();
    DoubleFunction<DoubleStream> edges =
        reach ->
            IntStream.range(0, curves.size())
                .boxed()
                .flatMapToDouble(
                    k -> {
                      double[] y = curves.get(k).y();
                      double[] error = curves.get(k).error();
                      return Arrays.stream(counted.get(k))
                          .mapToDouble(
                              i -> y[i] + ((reach == 0 || error == null) ? 0 : reach * error[i]));
                    });
    Scale lines = extent(edges.apply(0), logarithmic ? 0 : Double.POSITIVE_INFINITY, 0.07);
    if (logarithmic) {
      return lines;
    }
    DoubleSummaryStatistics bands =
        DoubleStream.concat(edges.apply(-2.1), edges.apply(2.1))
            .filter(Double::isFinite)
            .summaryStatistics();
    return Scale.linear(
        Math.max(lines.valueAt(-0.4), Math.min(lines.from(), bands.getMin())),
        Math.min(lines.valueAt(1.4), Math.max(lines.to(), bands.getMax())));
  }

  /**
   * A spectrum's points, less the stretches without probe light, whose noise would dwarf the rest.
   */
  private static IntStream lit(Chart.Curve curve) {
    double[] y = curve.y();
    int[] present = Gaps.present(y);
    if (present.length < 4 * STRETCH) {
      return Arrays.stream(present);
    }
    double[] jumps =
        Vectors.of(
            present.length - 2,
            k -> Math.abs(y[present[k]] - 2 * y[present[k + 1]] + y[present[k + 2]]));
    double[] rough =
        Vectors.of(
            (jumps.length - 1) / STRETCH + 1,
            b -> {
              // Sorting in place costs far less than a general quantile, and the cursor does this
              // at every move.
              int from = b * STRETCH;
              int to = Math.min(jumps.length, from + STRETCH);
              Arrays.sort(jumps, from, to);
              return (jumps[(from + to - 1) / 2] + jumps[(from + to) / 2]) / 2;
            });
    // A narrow band is rough too, but no rougher than the spectrum is high.
    double most =
        Math.max(
            DARK * Robust.median(rough),
            Robust.quantile(Vectors.of(present.length, k -> Math.abs(y[present[k]])), 0.75));
    IntPredicate dark = b -> b >= 0 && b < rough.length && rough[b] > most;
    return IntStream.range(0, present.length)
        .filter(
            k ->
                !(dark.test(k / STRETCH - 1)
                    || dark.test(k / STRETCH)
                    || dark.test(k / STRETCH + 1)))
        .map(k -> present[k]);
  }

  /** An axis that holds some values, with a margin at either end. */
  private static Scale extent(DoubleStream values, double linearUntil, double margin) {
    DoubleSummaryStatistics range =
        values
            .filter(value -> Double.isFinite(value) && (linearUntil > 0 || value > 0))
            .summaryStatistics();
    double low = range.getCount() == 0 ? 1 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double half = low == 0 ? 1 : Math.abs(low) / 2;
    Scale tight =
        high - low > 1e-9 * half
            ? new Scale(low, high, linearUntil)
            : new Scale(low - half, high + half, linearUntil);
    return new Scale(tight.valueAt(-margin), tight.valueAt(1 + margin), linearUntil);
  }

  @Override
  public void draw(Graphics2D pen, Rectangle2D area, double em) {
    frame.draw(
        pen,
        area,
        em,
        box -> {
          if (!box.vertical().isLogarithmic()) {
            pen.setColor(new Color(215, 215, 215));
            pen.setStroke(Frame.stroke(em, 0.8));
            pen.draw(
                new Line2D.Double(box.area().getX(), box.y(0), box.area().getMaxX(), box.y(0)));
          }
          curves.stream()
              .filter(
                  curve ->
                      curve.name().isEmpty()
                          || curves.size() > MOST_KEYS
                          || !isSwamped(curve, box.vertical()))
              .forEach(curve -> band(pen, box, curve));
          curves.stream()
              .filter(curve -> !curve.isLine())
              .forEach(curve -> points(pen, box, curve, em));
          curves.stream()
              .filter(curve -> !curve.shape().equals("circle"))
              .forEach(curve -> line(pen, box, curve, em));
        });
  }

  private static Color faded(Chart.Curve curve, int alpha) {
    Color colour = Colours.series(curve.colour());
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  /** A value's place, kept near enough to the box for every format to hold it. */
  private static double place(Frame.Box box, double value) {
    Rectangle2D area = box.area();
    return Math.max(
        area.getY() - 3 * area.getHeight(),
        Math.min(area.getMaxY() + 3 * area.getHeight(), box.y(value)));
  }

  /** The stretches of points that can be drawn, with the lowest and highest of each few dots. */
  private static List<int[]> stretches(Frame.Box box, Chart.Curve curve, double dots) {
    List<int[]> stretches = new ArrayList<>();
    IntStream.Builder open = IntStream.builder();
    double[] y = curve.y();
    double[] x =
        Vectors.of(
            y.length,
            i ->
                (Double.isFinite(y[i]) && (y[i] > 0 || !box.vertical().isLogarithmic()))
                    ? box.x(curve.x()[i])
                    : Double.NaN);
    for (int i = 0; i <= y.length; i++) {
      if (i == y.length || !(Math.abs(x[i]) < 1e6)) {
        stretches.add(open.build().toArray());
        open = IntStream.builder();
        continue;
      }
      int first = i;
      int low = i;
      int high = i;
      while (curve.shape().indexOf(' ') < 0
          && i + 1 < y.length
          && Math.abs(x[i + 1] - x[first]) < dots) {
        i++;
        low = y[i] < y[low] ? i : low;
        high = y[i] > y[high] ? i : high;
      }
      open.add(Math.min(low, high));
      if (low != high) {
        open.add(Math.max(low, high));
      }
    }
    return stretches.stream().filter(stretch -> stretch.length > 0).toList();
  }

  private static void band(Graphics2D pen, Frame.Box box, Chart.Curve curve) {
    double[] error = curve.error();
    if (error == null) {
      return;
    }
    Path2D path = new Path2D.Double();
    for (int[] all : stretches(box, curve, 2)) {
      int[] stretch = Arrays.stream(all).filter(i -> !Double.isNaN(error[i])).toArray();
      for (int k = 0; k < 2 * stretch.length; k++) {
        int i = stretch[k < stretch.length ? k : 2 * stretch.length - 1 - k];
        double edge = place(box, curve.y()[i] + (k < stretch.length ? 1.96 : -1.96) * error[i]);
        step(path, k == 0, box.x(curve.x()[i]), Double.isNaN(edge) ? box.area().getMaxY() : edge);
      }
    }
    pen.setColor(faded(curve, 55));
    pen.fill(path);
  }

  private static void step(Path2D path, boolean first, double x, double y) {
    if (first) {
      path.moveTo(x, y);
    } else {
      path.lineTo(x, y);
    }
  }

  private static void line(Graphics2D pen, Frame.Box box, Chart.Curve curve, double em) {
    Path2D path = new Path2D.Double();
    pen.setColor(Colours.series(curve.colour()));
    for (int[] stretch : stretches(box, curve, 2)) {
      for (int i : stretch) {
        step(path, i == stretch[0], box.x(curve.x()[i]), place(box, curve.y()[i]));
      }
      if (stretch.length == 1) {
        pen.fill(dot(box, curve, stretch[0], em / 6));
      }
    }
    pen.setStroke(Frame.stroke(em, 1.6));
    pen.draw(path);
  }

  private static Shape dot(Frame.Box box, Chart.Curve curve, int i, double radius) {
    return new Ellipse2D.Double(
        box.x(curve.x()[i]) - radius, place(box, curve.y()[i]) - radius, 2 * radius, 2 * radius);
  }

  private static void points(Graphics2D pen, Frame.Box box, Chart.Curve curve, double em) {
    boolean many = curve.x().length > 60;
    double radius = em / (many ? 8 : 5);
    pen.setColor(faded(curve, many ? 110 : 220));
    for (int[] stretch : stretches(box, curve, many ? 1.5 * radius : 0)) {
      for (int i : stretch) {
        pen.fill(dot(box, curve, i, radius));
      }
    }
  }
}
