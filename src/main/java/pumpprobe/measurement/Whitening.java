package pumpprobe.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Takes the correlations of an {@link ErrorModel} out of values at [delay][line]: across channels,
 * then along delay. It is prepared once for a set of pixels, and the others come out as zeros.
 */
public final class Whitening {
  /** Stored patterns may leave a pixel no error of its own; it keeps this share of the whole. */
  private static final double LEAST_OWN_SHARE = 0.1;

  private final double[][] inverseSd;
  private final DelayCorrelation near;
  private final DelayCorrelation alongDelay;
  private final List<Across> across;

  /** What one delay's values need to be multiplied by (I + L Lᵀ) to the power −1/2. */
  private record Across(int[] present, int[] places, double[][] loadings, double[][] shrink) {}

  /** Prepares for the pixels that are not NaN here. */
  public Whitening(ErrorModel errors, double[][] pixels) {
    double[][] sd =
        Parallel.rows(
            errors.lines(),
            i -> {
              double[] own = errors.own(i);
              double[] total = errors.patterns().isEmpty() ? own : errors.total(i);
              return Vectors.of(own.length, x -> Math.max(own[x], LEAST_OWN_SHARE * total[x]));
            });
    inverseSd =
        Parallel.rows(
            pixels.length,
            x ->
                Vectors.of(
                    sd.length,
                    i -> Double.isNaN(pixels[x][i]) || !(sd[i][x] > 0) ? 0 : 1 / sd[i][x]));
    near = ErrorBins.fading(errors.correlationChannels());
    alongDelay = errors.alongDelay();
    boolean linked = !errors.factors().isEmpty() || !errors.patterns().isEmpty() || !near.isWhite();
    across = Parallel.map(linked ? pixels.length : 0, Progress.NONE, x -> across(errors, x));
  }

  private Across across(ErrorModel errors, int x) {
    double[] weights = inverseSd[x];
    int[] present = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    // The quadratures are set apart, so that the end of one is no neighbour of the other's start.
    int[] places =
        Arrays.stream(present).map(i -> i + i / errors.height() * errors.height()).toArray();
    double[][] loadings =
        Stream.concat(
                errors.factors().stream()
                    .map(f -> Vectors.scaled(Math.sqrt(f.variance()[x]), f.pattern())),
                errors.patterns().stream()
                    .map(
                        p -> Vectors.scaled(p.amplitude()[x], Vectors.product(p.shape(), weights))))
            .map(loading -> Gaps.zeroed(Vectors.select(loading, present)))
            .toArray(double[][]::new);
    Stream.of(loadings).forEach(loading -> near.whiten(loading, places));
    return new Across(
        present,
        places,
        loadings,
        Eigen.of(Dense.timesTransposed(loadings, loadings))
            .apply(s -> -1 / (1 + s + Math.sqrt(1 + s))));
  }

  /** Whether a pixel counts. */
  public boolean has(int delay, int line) {
    return inverseSd[delay][line] > 0;
  }

  /** How many delays beyond its own a value reaches. */
  public int reach() {
    return alongDelay.isWhite() ? 0 : DelayCorrelation.ORDER;
  }

  /** Whitens the values of consecutive delays, before which all are zero. */
  public double[][] apply(double[][] values, int first) {
    double[][] white = Dense.of(values.length, x -> acrossChannels(values[x], first + x));
    for (int line = 0; !alongDelay.isWhite() && line < inverseSd[0].length; line++) {
      int from = Math.max(0, first - reach());
      int[] present = new int[first + values.length - from];
      double[] series = new double[present.length];
      int count = 0;
      for (int x = from; x < first + values.length; x++) {
        if (has(x, line)) {
          series[count] = x < first ? 0 : white[x - first][line];
          present[count++] = x;
        }
      }
      alongDelay.whiten(series, present, count);
      for (int k = 0; k < count; k++) {
        if (present[k] >= first) {
          white[present[k] - first][line] = series[k];
        }
      }
    }
    return white;
  }

  private double[] acrossChannels(double[] values, int x) {
    double[] weights = inverseSd[x];
    double[] white = new double[weights.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = weights[i] > 0 ? values[i] * weights[i] : 0;
    }
    if (!across.isEmpty()) {
      Across at = across.get(x);
      double[] some = Vectors.select(white, at.present);
      near.whiten(some, at.places);
      Vectors.addCombination(
          some, Dense.times(at.shrink, Dense.times(at.loadings, some)), at.loadings);
      for (int i = 0; i < some.length; i++) {
        white[at.present[i]] = some[i];
      }
    }
    return white;
  }
}
