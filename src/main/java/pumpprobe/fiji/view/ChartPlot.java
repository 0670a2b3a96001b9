package pumpprobe.fiji.view;

import ij.gui.Plot;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Vectors;

/**
 * A chart as ImageJ's plot. That has no axis of two parts, so growing delays get a logarithmic one.
 */
final class ChartPlot extends Plot {
  private static final double LEAST_LOG_RANGE = 400;
  private static final int WIDTH = 620;
  private static final int HEIGHT = 340;

  private final Chart chart;
  private final boolean logX;
  private final boolean logY;

  Chart chart() {
    return chart;
  }

  ChartPlot(Chart chart) {
    super(chart.title(), chart.horizontalTitle(), chart.verticalTitle());
    this.chart = chart;
    logX = Double.isFinite(chart.linearUntil());
    logY = chart.isLogY();
    setFrameSize(WIDTH, HEIGHT);
    setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    setAxisLabelFont(Font.PLAIN, 14);
    setAxisXLog(logX);
    setAxisYLog(logY);
    List<Chart.Curve> shown = chart.curves().stream().map(this::visible).toList();
    StringJoiner legend = new StringJoiner("\n");
    for (int i = 0; i < shown.size(); i++) {
      addBands(shown.get(i), Colours.series(shown.get(i).colour()), legend);
    }
    for (int i = 0; i < shown.size(); i++) {
      setColor(Colours.series(shown.get(i).colour()));
      setLineWidth(shown.get(i).shape().equals("line") ? 2 : 1);
      add(shown.get(i).shape(), shown.get(i).x(), shown.get(i).y());
      legend.add(shown.get(i).name());
      addLonePoints(shown.get(i), legend);
    }
    setColor(Color.BLACK);
    setLineWidth(1);
    int longest = shown.stream().mapToInt(curve -> curve.name().length()).max().orElse(0);
    boolean listed = longest > 0 && shown.size() <= 16;
    if (listed) {
      setLegend(legend.toString(), Plot.TOP_RIGHT);
    }
    double room = listed ? (60 + 8.0 * longest) / WIDTH : 0;
    double[] horizontal =
        limits(
            shown.stream()
                .flatMapToDouble(
                    curve ->
                        IntStream.range(0, curve.x().length)
                            .filter(i -> !Double.isNaN(curve.y()[i]))
                            .mapToDouble(i -> curve.x()[i])),
            logX,
            0.02,
            0.02 + room / (1 - Math.min(0.6, room)));
    double[] vertical =
        limits(shown.stream().flatMapToDouble(curve -> Arrays.stream(curve.y())), logY, 0.08, 0.08);
    if (logY) {
      // Over a shorter range ImageJ labels multiples too, which run into the axis title.
      vertical[1] = Math.max(vertical[1], LEAST_LOG_RANGE * vertical[0]);
    }
    setLimits(horizontal[0], horizontal[1], vertical[0], vertical[1]);
  }

  /** A line would not show a point that has no neighbour. */
  private void addLonePoints(Chart.Curve curve, StringJoiner legend) {
    IntPredicate drawn = i -> i >= 0 && i < curve.y().length && !Double.isNaN(curve.y()[i]);
    int[] lone =
        IntStream.range(0, curve.y().length)
            .filter(i -> drawn.test(i) && !drawn.test(i - 1) && !drawn.test(i + 1))
            .toArray();
    if (curve.shape().equals("line") && lone.length > 0) {
      add("circle", Vectors.select(curve.x(), lone), Vectors.select(curve.y(), lone));
      legend.add("");
    }
  }

  private Chart.Curve visible(Chart.Curve curve) {
    int[] kept =
        IntStream.range(0, curve.x().length).filter(i -> !logX || curve.x()[i] > 0).toArray();
    UnaryOperator<double[]> select = values -> Vectors.select(values, kept);
    return new Chart.Curve(
        curve.name(),
        select.apply(curve.x()),
        Arrays.stream(select.apply(curve.y()))
            .map(y -> Double.isFinite(y) && (!logY || y > 0) ? y : Double.NaN)
            .toArray(),
        curve.error() == null ? null : select.apply(curve.error()),
        curve.shape(),
        curve.colour());
  }

  /** A band is drawn as its two edges, pale and without a legend entry. */
  private void addBands(Chart.Curve curve, Color colour, StringJoiner legend) {
    double[] error = curve.error();
    for (int side = -1; error != null && side <= 1; side += 2) {
      double[] edge = curve.y().clone();
      Vectors.add(edge, 1.96 * side, error);
      setColor(
          new Color(
              (colour.getRed() + 400) / 3 + 36,
              (colour.getGreen() + 400) / 3 + 36,
              (colour.getBlue() + 400) / 3 + 36));
      add("line", curve.x(), edge);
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
