package pumpprobe.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/**
 * One channel's trace at other delays, which count from its time zero. It invents nothing: a value
 * lies between its two neighbours unless they flank a smooth peak, and a gap in the delays that
 * opens before time zero is not bridged, since the signal may start anywhere in it.
 */
public final class Interpolation {
  private final double[] trace;
  private final int[] present;

  /** The cubic's weights of the present pixels; null for straight lines. */
  private final @Nullable BandedOperator weights;

  /** For each output, the fractional index among the present pixels; NaN where there is none. */
  private final double[] places;

  private final double[] times;

  /**
   * Prepares the outputs. They are NaN where the nearest pixel is missing, or more than half a step
   * beyond the ends.
   *
   * @param delaysFs the pixels' delays from time zero
   * @param cubic false for straight lines
   */
  public Interpolation(Axis delaysFs, double[] trace, Axis outputFs, boolean cubic) {
    this.trace = trace;
    present = Gaps.present(trace);
    times = Vectors.select(delaysFs.toArray(), present);
    if (present.length < 2) {
      places = Vectors.of(outputFs.size(), x -> Double.NaN);
      weights = null;
      return;
    }
    Axis nodes = Axis.of(times);
    places =
        Vectors.of(
            outputFs.size(),
            x -> {
              long nearest = Math.round(delaysFs.indexOf(outputFs.get(x)));
              return nearest < 0 || nearest >= trace.length || Double.isNaN(trace[(int) nearest])
                  ? Double.NaN
                  : place(nodes, outputFs.get(x));
            });
    weights =
        cubic
            ? new Spline(nodes).at(Arrays.stream(Gaps.zeroed(places)).map(nodes::valueAt).toArray())
            : null;
  }

  private double place(Axis nodes, double delay) {
    int left = nodes.interval(delay);
    double finer = Math.min(step(left - 1), step(left + 1));
    if (times[left] >= 0 || step(left) <= Spline.GAP * finer) {
      return Math.max(0, Math.min(times.length - 1, nodes.indexOf(delay)));
    }
    // A pixel stands for the delays up to half of the way to time zero.
    int nearest = nodes.nearest(delay);
    return IntStream.of(nearest, 2 * left + 1 - nearest)
        .filter(i -> Math.abs(delay - times[i]) <= Math.max(finer, Math.abs(times[i])) / 2)
        .asDoubleStream()
        .findFirst()
        .orElse(Double.NaN);
  }

  private double step(int interval) {
    return interval < 0 || interval + 1 >= times.length
        ? Double.POSITIVE_INFINITY
        : times[interval + 1] - times[interval];
  }

  /** The values. */
  public double[] values() {
    double[] y = Vectors.select(trace, present);
    double[] cubic = weights == null ? null : weights.apply(Samples.real(y)).re();
    return Vectors.of(
        places.length,
        x ->
            Double.isNaN(places[x])
                ? Double.NaN
                : cubic == null ? Gaps.at(y, places[x]) : limited(cubic[x], y, places[x]));
  }

  private double limited(double value, double[] y, double place) {
    int left = Math.min(y.length - 2, (int) place);
    double before = bend(y, left);
    double after = bend(y, left + 1);
    // A parabola rises this far above its chord. At a step the two bends disagree, and allow none.
    double room =
        before * after > 0
            ? Math.min(Math.abs(before), Math.abs(after)) * step(left) * step(left) / 8
            : 0;
    return Math.max(
        Math.min(y[left], y[left + 1]) - (before > 0 ? room : 0),
        Math.min(Math.max(y[left], y[left + 1]) + (before < 0 ? room : 0), value));
  }

  /** The second derivative at a pixel; at an end, that of the next. */
  private double bend(double[] y, int pixel) {
    int i = Math.max(1, Math.min(y.length - 2, pixel));
    return y.length < 3
        ? 0
        : 2
            * ((y[i + 1] - y[i]) / step(i) - (y[i] - y[i - 1]) / step(i - 1))
            / (step(i) + step(i - 1));
  }

  /** The values' standard errors, from those of pixels whose noise has this correlation. */
  public double[] errors(double[] pixelErrors, DelayCorrelation correlation) {
    double[] sd = Vectors.select(pixelErrors, present);
    double[] links = ErrorBins.correlations(correlation, 4);
    return Vectors.of(
        places.length,
        x -> {
          if (Double.isNaN(places[x])) {
            return Double.NaN;
          }
          int first =
              weights == null ? Math.min(sd.length - 2, (int) places[x]) : weights.firstColumn(x);
          double[] shares =
              weights == null
                  ? new double[] {first + 1 - places[x], places[x] - first}
                  : weights.run(x).re();
          double variance = 0;
          for (int i = 0; i < shares.length; i++) {
            for (int j = 0; j < shares.length; j++) {
              double share = shares[i] * shares[j];
              variance +=
                  share == 0 ? 0 : share * sd[first + i] * sd[first + j] * links[Math.abs(i - j)];
            }
          }
          return Math.sqrt(variance);
        });
  }
}
