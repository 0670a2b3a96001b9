package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.fitting.Observed;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * The pixels that share their spectra: one channel of one map, or of all.
 *
 * @param channel its index in each of those maps
 * @param values the parts' pixels, one after the other
 * @param inverseSd their weights
 */
record FitLine(int channel, List<Part> parts, double[] values, double[] inverseSd)
    implements Observed {
  /**
   * The channel in one map.
   *
   * @param columns its pixels' indices on the delay axis
   * @param first where they start in the line
   */
  record Part(Run run, int[] columns, int first) {
    /** This part of something over the line, on the map's delay axis. */
    double[] spread(double[] overLine, double filler) {
      double[] trace = new double[run.map().width()];
      Arrays.fill(trace, filler);
      for (int i = 0; i < columns.length; i++) {
        trace[columns[i]] = overLine[first + i];
      }
      return trace;
    }
  }

  /** A number for each pixel of each map. */
  @FunctionalInterface
  interface Pixels {
    /** A channel's numbers, on the whole delay axis. */
    double[] trace(Run run, int channel);
  }

  /** The line of a channel in those maps where it has data and weight; it may be empty. */
  static FitLine of(List<Run> runs, int channel, Pixels values, Pixels inverseSd) {
    List<Part> parts = new ArrayList<>();
    DoubleStream.Builder all = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    int first = 0;
    for (Run run : runs) {
      if (Arrays.binarySearch(run.window().rows, channel) >= 0) {
        double[] trace = values.trace(run, channel);
        double[] weight = inverseSd.trace(run, channel);
        int[] columns =
            IntStream.range(0, trace.length)
                .filter(x -> !Double.isNaN(trace[x]) && weight[x] > 0)
                .toArray();
        for (int x : columns) {
          all.add(trace[x]);
          weights.add(weight[x]);
        }
        if (columns.length > 0) {
          parts.add(new Part(run, columns, first));
        }
        first += columns.length;
      }
    }
    return new FitLine(channel, parts, all.build().toArray(), weights.build().toArray());
  }

  @Override
  public double[] whiten(double[] overPixels) {
    return Vectors.product(overPixels, inverseSd);
  }

  double spectral() {
    return parts.get(0).run.map().spectral().get(channel);
  }

  /** How far the line varies, in units of its noise. */
  double strength() {
    double mean = Robust.mean(values);
    double[] varying = whiten(Vectors.of(values.length, i -> values[i] - mean));
    return Vectors.dot(varying, varying);
  }
}
