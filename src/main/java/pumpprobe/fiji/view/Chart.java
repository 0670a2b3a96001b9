package pumpprobe.fiji.view;

import ij.gui.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** Curves with error bands over one axis. */
public final class Chart {
  private static final String AFTER_ZERO = "Delay after time zero (fs)";

  /**
   * One curve.
   *
   * @param shape as ImageJ names it
   * @param colour its index in {@link Colours#series}
   */
  record Curve(
      String name, double[] x, double[] y, double @Nullable [] error, String shape, int colour) {
    boolean isLine() {
      return shape.equals("line");
    }
  }

  private final String title;
  private final String horizontalTitle;
  private final String verticalTitle;
  private final List<Curve> curves = new ArrayList<>();
  private int colours;
  private double linearUntil = Double.POSITIVE_INFINITY;
  private boolean logY;

  /** An empty chart. */
  public Chart(String title, String horizontalTitle, String verticalTitle) {
    this.title = title;
    this.horizontalTitle = horizontalTitle;
    this.verticalTitle = verticalTitle;
  }

  /** A chart along delay, which turns logarithmic where the delays do. */
  public static Chart alongDelay(String title, Axis delaysFs, String verticalTitle) {
    return new Chart(title, "Delay (fs)", verticalTitle)
        .linearUntil(Scale.automaticBreak(delaysFs));
  }

  /** The title of delays from which a map's time zero has been taken. */
  static String delayTitle(SpectralMap map) {
    return Robust.peak(map.timeZeroFs()) > 0 ? AFTER_ZERO : "Delay (fs)";
  }

  /** A chart along a map's delays, counted from its time zero. */
  static Chart afterTimeZero(String title, SpectralMap map, String verticalTitle) {
    return new Chart(title, delayTitle(map), verticalTitle)
        .linearUntil(Scale.automaticBreak(map.delaysFs()));
  }

  /** Whether its delays count from time zero, where those of its map do not. */
  boolean countsFromTimeZero() {
    return horizontalTitle().startsWith(AFTER_ZERO);
  }

  /** Makes the horizontal axis logarithmic beyond a value. */
  public Chart linearUntil(double value) {
    linearUntil = value;
    return this;
  }

  /** Makes the next curve take the colour with this index. */
  public Chart colour(int index) {
    colours = index;
    return this;
  }

  /** Makes axes logarithmic; values at or below zero are then left out. */
  public Chart logarithmic(boolean horizontal, boolean vertical) {
    linearUntil = horizontal ? 0 : Double.POSITIVE_INFINITY;
    logY = vertical;
    return this;
  }

  /** Adds a line, with a 95% band if standard errors are given. It spans no gap in x. */
  public Chart line(String name, double[] x, double[] y, double @Nullable [] standardErrors) {
    curves.add(new Curve(name, x, y, standardErrors, "line", colours++));
    return this;
  }

  /** Adds points, and a line of the same colour that was fitted to them. */
  public Chart fitted(String name, double[] x, double[] measured, double[] fit) {
    curves.add(new Curve(name, x, fit, null, "line", colours));
    curves.add(new Curve("", x, measured, null, "circle", colours++));
    return this;
  }

  /** Adds points. */
  public Chart points(String name, double[] x, double[] y) {
    curves.add(new Curve(name, x, y, null, "circle", colours++));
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
            "connected circle",
            colours++));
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

  /** The chart as ImageJ's own plot, whose values macros and scripts can read. */
  public Plot plot() {
    return new ChartPlot(this);
  }

  /** The chart for the screen or a file. */
  public Drawing drawing(Ranges ranges, String heading) {
    return new ChartDrawing(this, ranges, heading);
  }

  /** Its numbers: for each curve the place, the value and any standard error, padded with NaN. */
  public Table table() {
    int rows = curves.stream().mapToInt(curve -> curve.x.length).max().orElse(0);
    UnaryOperator<double[]> padded =
        values -> Vectors.of(rows, i -> i < values.length ? values[i] : Double.NaN);
    Table table = new Table();
    for (int k = 0; k < curves.size(); k++) {
      Curve curve = curves.get(k);
      // Points without a name are the data under the line before them.
      String name =
          (k + 1)
              + ": "
              + (!curve.name.isEmpty()
                  ? curve.name
                  : k == 0 ? verticalTitle : "data for " + curves.get(k - 1).name);
      if (k == 0 || !Arrays.equals(curve.x, curves.get(k - 1).x)) {
        table = table.with((k + 1) + ": " + horizontalTitle, padded.apply(curve.x));
      }
      table = table.with(name, padded.apply(curve.y));
      table =
          curve.error == null
              ? table
              : table.with(name + ", standard error", padded.apply(curve.error));
    }
    return table;
  }

  /** The title of its window. */
  public String title() {
    return title;
  }

  String horizontalTitle() {
    return horizontalTitle;
  }

  String verticalTitle() {
    return verticalTitle;
  }

  double linearUntil() {
    return linearUntil;
  }

  boolean isLogY() {
    return logY;
  }

  List<Curve> curves() {
    return curves.stream().map(Chart::brokenAtGaps).toList();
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
    if (IntStream.range(0, x.length).noneMatch(samples::hasGapAfter)) {
      return curve;
    }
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
        curve.shape,
        curve.colour);
  }
}
