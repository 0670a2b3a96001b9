package pumpprobe.globalfit;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/**
 * Functions of delay, as cubic pieces between common nodes. Before the first node they are zero.
 *
 * @param values each function at the nodes
 * @param slopes their derivatives there
 */
record Curves(double[] nodes, double[][] values, double[][] slopes) {
  /** Where some delays lie among the nodes. It serves all curves that have these nodes. */
  static final class Places {
    private final int[] left;
    private final double[] share;

    /** The length of each delay's piece; 0 before the first node. */
    private final double[] length;

    private Places(double[] nodes, double[] delays, boolean extrapolated) {
      left = new int[delays.length];
      share = new double[delays.length];
      length = new double[delays.length];
      int at = 0;
      for (int i = 0; i < delays.length; i++) {
        while (at < nodes.length - 2 && nodes[at + 1] <= delays[i]) {
          at++;
        }
        while (at > 0 && nodes[at] > delays[i]) {
          at--;
        }
        left[i] = at;
        length[i] = extrapolated || delays[i] >= nodes[0] ? nodes[at + 1] - nodes[at] : 0;
        share[i] = length[i] > 0 ? (delays[i] - nodes[at]) / length[i] : 0;
      }
    }

    private double[] values(double[] value, double[] slope) {
      double[] out = new double[left.length];
      for (int i = 0; i < out.length; i++) {
        if (length[i] > 0) {
          int at = left[i];
          double t = share[i];
          double rest = 1 - t;
          out[i] =
              value[at]
                  + t
                      * (t * (3 - 2 * t) * (value[at + 1] - value[at])
                          + length[i] * rest * (rest * slope[at] - t * slope[at + 1]));
        }
      }
      return out;
    }

    private double[] slopes(double[] value, double[] slope) {
      double[] out = new double[left.length];
      for (int i = 0; i < out.length; i++) {
        if (length[i] > 0) {
          int at = left[i];
          double t = share[i];
          out[i] =
              6 * t * (1 - t) * (value[at + 1] - value[at]) / length[i]
                  + (1 - t) * (1 - 3 * t) * slope[at]
                  + t * (3 * t - 2) * slope[at + 1];
        }
      }
      return out;
    }
  }

  Places places(double[] delays) {
    return new Places(nodes, delays, false);
  }

  /** A weighted sum of the functions. */
  double[] at(Places places, double[] weights) {
    return places.values(Dense.combine(weights, values), Dense.combine(weights, slopes));
  }

  /** Its derivative by delay. */
  double[] slopeAt(Places places, double[] weights) {
    return places.slopes(Dense.combine(weights, values), Dense.combine(weights, slopes));
  }

  /** The same functions on other nodes. */
  Curves on(double[] other) {
    return on(other, places(other));
  }

  private Curves on(double[] other, Places places) {
    return new Curves(
        other,
        Dense.of(values.length, k -> places.values(values[k], slopes[k])),
        Dense.of(values.length, k -> places.slopes(values[k], slopes[k])));
  }

  /** The derivative by a parameter, from the curves that a small nudge of it gives. */
  Curves slopeTo(Curves nudged, double nudge) {
    Curves change = nudged.on(nodes, new Places(nudged.nodes, nodes, true));
    Vectors.add(change.values, -1, values);
    Vectors.add(change.slopes, -1, slopes);
    return new Curves(
        nodes,
        Dense.of(values.length, k -> Vectors.scaled(1 / nudge, change.values[k])),
        Dense.of(values.length, k -> Vectors.scaled(1 / nudge, change.slopes[k])));
  }
}
