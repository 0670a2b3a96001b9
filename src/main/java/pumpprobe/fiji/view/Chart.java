package pumpprobe.fiji.view;

import ij.gui.Plot;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Table;

/**
 * Builds an ImageJ plot of curves with error bands, leaving room for the legend beside the data.
 */
public final class Chart {
  private record Curve(
      String name, double[] x, double[] y, double @Nullable [] error, String shape) {}

  private static final double LEAST_LOG_RANGE = 400;

  private final String title;
  private final String horizontalTitle;
  private final String verticalTitle;
  private final List<Curve> curves = new ArrayList<>();
  private boolean paired;
  private boolean logX;
  private boolean logY;
  private int width = 620;
  private int height = 340;

  /** An empty chart. */
  public Chart(String title, String horizontalTitle, String verticalTitle) {
    this.title = title;
    this.horizontalTitle = horizontalTitle;
    this.verticalTitle = verticalTitle;
  }

  /** A chart along delay, which is logarithmic if the delays are. */
  public static Chart alongDelay(String title, Axis delaysFs, String verticalTitle) {
    Chart chart = new Chart(title, "Delay (fs)", verticalTitle);
    chart.logX = Double.isFinite(Scale.automaticBreak(delaysFs));
    return chart;
  }

  /** Makes axes logarithmic; values at or below zero are then left out. */
  public Chart logarithmic(boolean horizontal, boolean vertical) {
    logX = horizontal;
    logY = vertical;
    return this;
  }

  /** Sets the size of the frame, in pixels. */
  public Chart size(int frameWidth, int frameHeight) {
    width = frameWidth;
    height = frameHeight;
    return this;
  }

  /** Adds a line, with a 95% band if standard errors are given. It spans no gap in x. */
  public Chart line(String name, double[] x, double[] y, double @Nullable [] standardErrors) {
    curves.add(new Curve(name, x, y, standardErrors, "line"));
    return this;
  }

  /** Adds points, and a line of the same colour that was fitted to them. */
  public Chart fitted(String name, double[] x, double[] measured, double[] fit) {
    curves.add(new Curve(name, x, fit, null, "line"));
    curves.add(new Curve("", x, measured, null, "circle"));
    paired = true;
    return this;
  }

  /** Adds points. */
  public Chart points(String name, double[] x, double[] y) {
    curves.add(new Curve(name, x, y, null, "circle"));
    return this;
  }

  /** Adds sticks that rise from zero. Their ends are marked, so that one of no height shows too. */
  public Chart sticks(String name, double[] x, double[] heights) {
    curves.add(
        new Curve(
            name,
            Vectors.of(3 * x.length, i -> x[i / 3]),
            Vectors.of(
                3 * x.length, i -> i % 3 == 0 ? 0 : i % 3 == 1 ? heights[i / 3] : Double.NaN),
            null,
            "connected circle"));
    return this;
  }

  /** Adds a line for each of a table's columns whose name starts so, over its first column. */
  public Chart columns(Table table, String prefix, UnaryOperator<String> legend) {
    double[] x = table.numbers(table.names().get(0));
    table.names().stream()
        .skip(1)
        .filter(name -> name.startsWith(prefix))
        .forEach(
            name ->
                line(
                    legend.apply(name),
                    x,
                    table.numbers(name),
                    table.names().contains("se_" + name) ? table.numbers("se_" + name) : null));
    return this;
  }

  /** The plot. */
  public Plot plot() {
    Plot plot = new Plot(title, horizontalTitle, verticalTitle);
    plot.setFrameSize(width, height);
    plot.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    plot.setAxisLabelFont(Font.PLAIN, 14);
    plot.setAxisXLog(logX);
    plot.setAxisYLog(logY);
    List<Curve> shown = curves.stream().map(Chart::brokenAtGaps).map(this::visible).toList();
    StringJoiner legend = new StringJoiner("\n");
    for (int i = 0; i < shown.size(); i++) {
      addBands(plot, shown.get(i), Colours.series(i), legend);
    }
    for (int i = 0; i < shown.size(); i++) {
      plot.setColor(Colours.series(paired ? i / 2 : i));
      plot.setLineWidth(shown.get(i).shape.equals("line") ? 2 : 1);
      plot.add(shown.get(i).shape, shown.get(i).x, shown.get(i).y);
      legend.add(shown.get(i).name);
      addLonePoints(plot, shown.get(i), legend);
    }
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    int longest = shown.stream().mapToInt(curve -> curve.name.length()).max().orElse(0);
    boolean listed = longest > 0 && shown.size() <= 16;
    if (listed) {
      plot.setLegend(legend.toString(), Plot.TOP_RIGHT);
    }
    double room = listed ? (60 + 8.0 * longest) / width : 0;
    double[] horizontal =
        limits(
            shown.stream()
                .flatMapToDouble(
                    curve ->
                        IntStream.range(0, curve.x.length)
                            .filter(i -> !Double.isNaN(curve.y[i]))
                            .mapToDouble(i -> curve.x[i])),
            logX,
            0.02,
            0.02 + room / (1 - Math.min(0.6, room)));
    double[] vertical =
        limits(shown.stream().flatMapToDouble(curve -> Arrays.stream(curve.y)), logY, 0.08, 0.08);
    if (logY) {
      // Over a shorter range ImageJ labels multiples too, which run into the axis title.
      vertical[1] = Math.max(vertical[1], LEAST_LOG_RANGE * vertical[0]);
    }
    plot.setLimits(horizontal[0], horizontal[1], vertical[0], vertical[1]);
    return plot;
  }

  /** A line over an axis gets a missing point in each gap, where ImageJ then draws nothing. */
  private static Curve brokenAtGaps(Curve curve) {
    double[] x = curve.x;
    if (!curve.shape.equals("line")
        || x.length < 3
        || !IntStream.range(1, x.length)
            .allMatch(i -> x[i] > x[i - 1] && Double.isFinite(x[i] - x[i - 1]))) {
      return curve;
    }
    Footprints samples = new Footprints(Axis.of(x));
    double[] places =
        IntStream.range(0, x.length)
            .boxed()
            .flatMapToDouble(
                i -> samples.hasGapAfter(i) ? DoubleStream.of(i, i + 0.5) : DoubleStream.of(i))
            .toArray();
    UnaryOperator<double[]> spread =
        values ->
            Arrays.stream(places).map(i -> i % 1 == 0 ? values[(int) i] : Double.NaN).toArray();
    return new Curve(
        curve.name,
        Arrays.stream(places).map(i -> Gaps.at(x, i)).toArray(),
        spread.apply(curve.y),
        curve.error == null ? null : spread.apply(curve.error),
        curve.shape);
  }

  /** A line would not show a point that has no neighbour. */
  private static void addLonePoints(Plot plot, Curve curve, StringJoiner legend) {
    IntPredicate drawn = i -> i >= 0 && i < curve.y.length && !Double.isNaN(curve.y[i]);
    int[] lone =
        IntStream.range(0, curve.y.length)
            .filter(i -> drawn.test(i) && !drawn.test(i - 1) && !drawn.test(i + 1))
            .toArray();
    if (curve.shape.equals("line") && lone.length > 0) {
      plot.add("circle", Vectors.select(curve.x, lone), Vectors.select(curve.y, lone));
      legend.add("");
    }
  }

  private Curve visible(Curve curve) {
    int[] kept = IntStream.range(0, curve.x.length).filter(i -> !logX || curve.x[i] > 0).toArray();
    UnaryOperator<double[]> select = values -> Vectors.select(values, kept);
    return new Curve(
        curve.name,
        select.apply(curve.x),
        Arrays.stream(select.apply(curve.y))
            .map(y -> Double.isFinite(y) && (!logY || y > 0) ? y : Double.NaN)
            .toArray(),
        curve.error == null ? null : select.apply(curve.error),
        curve.shape);
  }

  /** A band is drawn as its two edges, pale and without a legend entry. */
  private static void addBands(Plot plot, Curve curve, Color colour, StringJoiner legend) {
    double[] error = curve.error;
    for (int side = -1; error != null && side <= 1; side += 2) {
      double[] edge = curve.y.clone();
      Vectors.add(edge, 1.96 * side, error);
      plot.setColor(
          new Color(
              (colour.getRed() + 400) / 3 + 36,
              (colour.getGreen() + 400) / 3 + 36,
              (colour.getBlue() + 400) / 3 + 36));
      plot.add("line", curve.x, edge);
      legend.add("");
    }
  }

  private static double[] limits(DoubleStream values, boolean log, double below, double above) {
    java.util.DoubleSummaryStatistics range =
        values.map(v -> log ? Math.log10(v) : v).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double span =
        range.getCount() == 0 || range.getMax() == low
            ? Math.max(1e-12, Math.abs(low))
            : range.getMax() - low;
    return DoubleStream.of(low - below * span, low + (1 + above) * span)
        .map(v -> log ? Math.pow(10, v) : v)
        .toArray();
  }
}
