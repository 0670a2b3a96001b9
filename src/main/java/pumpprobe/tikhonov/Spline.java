package pumpprobe.tikhonov;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/**
 * The smooth function through values at given nodes: a cubic between each two, with the slope at
 * each node from the parabola through it and its neighbours. A value depends on four nodes at most,
 * and parabolas are reproduced exactly. Beyond the ends the function goes on as a straight line.
 *
 * <p>A slope measured over a short step would carry the function far off across a wide one. So an
 * interval takes no slope from a neighbour that is more than {@link #GAP} times shorter, and
 * between two such neighbours it is a straight line.
 */
public final class Spline {
  /** Up to this ratio of steps, no node's weight in any value is much above 1. */
  public static final double GAP = 6;

  /** Positions this close to a node, in steps, are the node: rounded axes then stay even. */
  private static final double SNAP = 1e-6;

  private final double[] nodes;
  private final Axis axis;

  /** For each interval, the slope at its start and then at its end. */
  private final Slope[] slopes;

  /** The weights of three values from a first node on; the last is zero for a straight line. */
  private record Slope(int first, double a, double b, double c, double shortestStep) {}

  /** A spline on at least two nodes. */
  public Spline(Axis axis) {
    if (axis.size() < 2) {
      throw new PumpProbeException("Interpolation needs at least two points.");
    }
    this.axis = axis;
    nodes = axis.toArray();
    slopes = new Slope[2 * (nodes.length - 1)];
    Arrays.setAll(slopes, i -> slope(i / 2, i % 2));
  }

  /**
   * A spline for a function that is seen only through a blur. Its nodes are the positions, thinned
   * to a smallest step, and go on at the outermost steps until they span from {@code from} to
   * {@code to}.
   */
  public static Spline covering(Axis positions, double smallestStep, double from, double to) {
    Deque<Double> kept = new ArrayDeque<>();
    for (double position : positions.toArray()) {
      if (kept.isEmpty() || position - kept.getLast() >= smallestStep) {
        kept.add(position);
      }
    }
    if (kept.size() == 1) {
      kept.add(kept.getLast() + smallestStep);
    }
    Axis inner = Axis.of(kept.stream().mapToDouble(d -> d).toArray());
    double firstStep = inner.stepAt(inner.first());
    double lastStep = inner.stepAt(inner.last());
    for (int i = 1; kept.getFirst() > from + SNAP * firstStep; i++) {
      kept.addFirst(inner.first() - i * firstStep);
    }
    for (int i = 1; kept.getLast() < to - SNAP * lastStep; i++) {
      kept.addLast(inner.last() + i * lastStep);
    }
    return new Spline(Axis.of(kept.stream().mapToDouble(d -> d).toArray()));
  }

  public Axis nodes() {
    return axis;
  }

  /** The map from the nodes' values to the function's values at these positions. */
  public BandedOperator at(double[] positions) {
    return blurred(positions, Kernel.identity());
  }

  /**
   * The map from the nodes' values to the blurred function at these positions. The kernel is
   * integrated against the spline, so it may be much narrower than the distance between nodes.
   */
  public BandedOperator blurred(double[] positions, Kernel kernel) {
    double[] weightsRe = kernel.weights().re();
    double[] weightsIm = kernel.weights().im();
    int[] first = new int[positions.length];
    double[][] re = new double[positions.length][];
    double[][] im = new double[positions.length][];
    for (int i = 0; i < positions.length; i++) {
      double start = positions[i] + kernel.firstOffset();
      int interval = axis.interval(start);
      int low = Math.max(0, interval - 1);
      int lastInterval = axis.interval(positions[i] + kernel.lastOffset());
      int high = Math.min(nodes.length - 1, lastInterval + 2);
      double[] rowRe = new double[high - low + 1];
      double[] rowIm = weightsIm == null ? null : new double[rowRe.length];
      for (int j = 0; j < weightsRe.length; j++) {
        double x = start + j * kernel.step();
        while (interval < lastInterval && x >= nodes[interval + 1]) {
          interval++;
        }
        spread(x, interval, weightsRe[j], rowRe, low);
        if (weightsIm != null && rowIm != null) {
          spread(x, interval, weightsIm[j], rowIm, low);
        }
      }
      int begin = 0;
      int end = rowRe.length;
      while (begin < end - 1 && rowRe[begin] == 0 && (rowIm == null || rowIm[begin] == 0)) {
        begin++;
      }
      while (end - 1 > begin && rowRe[end - 1] == 0 && (rowIm == null || rowIm[end - 1] == 0)) {
        end--;
      }
      first[i] = low + begin;
      re[i] = Arrays.copyOfRange(rowRe, begin, end);
      if (rowIm != null) {
        im[i] = Arrays.copyOfRange(rowIm, begin, end);
      }
    }
    return new BandedOperator(nodes.length, first, re, weightsIm == null ? null : im);
  }

  /** Adds weight times each node's share in the value at x to a row that starts at node low. */
  private void spread(double x, int left, double weight, double[] row, int low) {
    double h = nodes[left + 1] - nodes[left];
    double t = (x - nodes[left]) / h;
    Slope nearer = slopes[2 * left + (t < 0.5 ? 0 : 1)];
    double snap = SNAP * nearer.shortestStep / h;
    if (t <= snap || t >= 1 - snap) {
      int node = t < 0.5 ? left : left + 1;
      row[node - low] += weight;
      if (t < -snap || t > 1 + snap) {
        addSlope(nearer, weight * (x - nodes[node]), row, low);
      }
      return;
    }
    double rise = t * t * (3 - 2 * t);
    row[left - low] += weight * (1 - rise);
    row[left + 1 - low] += weight * rise;
    addSlope(slopes[2 * left], weight * h * t * (1 - t) * (1 - t), row, low);
    addSlope(slopes[2 * left + 1], -weight * h * t * t * (1 - t), row, low);
  }

  private static void addSlope(Slope slope, double weight, double[] row, int low) {
    int start = slope.first - low;
    row[start] += weight * slope.a;
    row[start + 1] += weight * slope.b;
    if (slope.c != 0) {
      row[start + 2] += weight * slope.c;
    }
  }

  /** The slope at the start (0) or the end (1) of an interval. */
  private Slope slope(int left, int end) {
    double h = nodes[left + 1] - nodes[left];
    boolean before = left > 0 && h <= GAP * (nodes[left] - nodes[left - 1]);
    boolean after = left + 2 < nodes.length && h <= GAP * (nodes[left + 2] - nodes[left + 1]);
    if (!before && !after) {
      return new Slope(left, -1 / h, 1 / h, 0, h);
    }
    int first = before && (end == 0 || !after) ? left - 1 : left;
    double a = nodes[first] - nodes[left + end];
    double b = nodes[first + 1] - nodes[left + end];
    double c = nodes[first + 2] - nodes[left + end];
    return new Slope(
        first,
        -(b + c) / ((a - b) * (a - c)),
        -(a + c) / ((b - a) * (b - c)),
        -(a + b) / ((c - a) * (c - b)),
        Math.min(b - a, c - b));
  }
}
