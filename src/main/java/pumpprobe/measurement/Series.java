package pumpprobe.measurement;

import java.util.Arrays;
import pumpprobe.fitting.Observed;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;

/**
 * The pixels that one channel or band has, with their noise.
 *
 * @param columns their indices on the delay axis, ascending
 * @param values the pixels
 * @param inverseSd one over the noise of each
 * @param correlation how the noise goes together along delay
 */
public record Series(
    int[] columns, double[] values, double[] inverseSd, DelayCorrelation correlation)
    implements Observed {
  /** The pixels of a trace that are not NaN, with the noise at every delay. */
  public static Series of(double[] trace, double[] sd, DelayCorrelation correlation) {
    int[] columns = Gaps.present(trace);
    return new Series(
        columns,
        Vectors.select(trace, columns),
        Vectors.of(columns.length, i -> 1 / sd[columns[i]]),
        correlation);
  }

  @Override
  public double[] whiten(double[] overPixels) {
    double[] white = Vectors.product(overPixels, inverseSd);
    correlation.whiten(white, columns);
    return white;
  }

  /** Values over the pixels, placed on the whole delay axis with a filler between. */
  public double[] spread(double[] overPixels, int width, double filler) {
    double[] trace = new double[width];
    Arrays.fill(trace, filler);
    for (int i = 0; i < columns.length; i++) {
      trace[columns[i]] = overPixels[i];
    }
    return trace;
  }
}
