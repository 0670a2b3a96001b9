package pumpprobe.measurement;

import java.util.Arrays;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;

/**
 * How the noise of neighbouring delays goes together, as it does in interpolated or smoothed data:
 * an autoregression over the pixels' indices, the same in all channels.
 */
public final class DelayCorrelation {
  /** Noise that is independent from one delay to the next. */
  public static final DelayCorrelation WHITE = new DelayCorrelation(new double[] {1});

  /** Enough to follow a boxcar or a Gaussian over about five delays. */
  static final int ORDER = 5;

  /** With fewer pixels only the correlation of direct neighbours can be measured. */
  private static final int PIXELS_FOR_FULL_ORDER = 2000;

  /** A correlation below this changes the errors by less than a tenth. */
  private static final double NEGLIGIBLE = 0.1;

  /**
   * This share of white noise is assumed on top. Smoothed noise has next to no power at high
   * frequencies, where whitening would otherwise magnify every flaw of a model.
   */
  private static final double WHITE_SHARE = 0.03;

  private static final int MOST_SHARED = 6;
  private static final int MOST_LINES = 128;
  private static final double CLIP = 4;

  private final double[] correlations;

  /** For each order, the weights of the pixel and of its predecessors in the whitened value. */
  private final double[][] filters;

  private DelayCorrelation(double[] correlations) {
    this.correlations = correlations;
    filters = new double[correlations.length][];
    filters[0] = new double[] {1};
    double[] weights = new double[0];
    double variance = 1;
    // Levinson and Durbin's recursion.
    for (int order = 1; order < filters.length; order++) {
      double unexplained = correlations[order];
      for (int k = 1; k < order; k++) {
        unexplained -= weights[k - 1] * correlations[order - k];
      }
      double reflection = Math.max(-0.97, Math.min(0.97, unexplained / variance));
      double[] lower = weights;
      int last = order - 1;
      double[] next =
          Vectors.of(
              order, k -> k == last ? reflection : lower[k] - reflection * lower[last - 1 - k]);
      weights = next;
      variance *= 1 - reflection * reflection;
      filters[order] =
          Vectors.scaled(
              1 / Math.sqrt(variance), Vectors.of(order + 1, k -> k == 0 ? 1 : -next[k - 1]));
    }
  }

  /** The noise with these correlations at distances of 1, 2, … delays. */
  public static DelayCorrelation of(double... correlations) {
    return new DelayCorrelation(
        Vectors.of(correlations.length + 1, k -> k == 0 ? 1 : correlations[k - 1]));
  }

  /**
   * Measures the correlation in what a fit has left. Whatever many channels share is taken out
   * first, since signal that the fit has missed would pass for correlated noise.
   *
   * @param residuals lines in units of their noise, with NaN for missing pixels
   * @param fittedTerms how many smooth terms the fit has taken out of each line
   */
  public static DelayCorrelation estimate(double[][] residuals, double fittedTerms) {
    int count = Math.min(MOST_LINES, residuals.length);
    double[][] lines = Dense.of(count, i -> residuals[i * residuals.length / count].clone());
    int shared = removeShared(lines);
    double[] sums = new double[ORDER + 1];
    double[] pairs = new double[ORDER + 1];
    for (double[] line : lines) {
      Arrays.setAll(line, x -> Math.max(-CLIP, Math.min(CLIP, line[x])));
      for (int lag = 0; lag <= ORDER; lag++) {
        for (int x = lag; x < line.length; x++) {
          double product = line[x] * line[x - lag];
          if (!Double.isNaN(product)) {
            sums[lag] += product;
            pairs[lag]++;
          }
        }
      }
    }
    if (!(sums[0] > 0) || pairs[ORDER] == 0) {
      return WHITE;
    }
    double[] measured =
        Vectors.of(pairs[0] < PIXELS_FOR_FULL_ORDER ? 2 : ORDER + 1, k -> sums[k] / pairs[k]);
    DelayCorrelation found =
        restored(measured, Math.min(0.25, (fittedTerms + shared / 2.0) * count / pairs[0]));
    return found.neighbours() > NEGLIGIBLE + 2 / Math.sqrt(pairs[1]) ? found : WHITE;
  }

  private static int removeShared(double[][] lines) {
    int rank = Math.min(MOST_SHARED, Math.min(lines.length / 5, 1 + lines[0].length / 30));
    if (rank == 0) {
      return 0;
    }
    Svd svd = Subspace.leading(lines, rank, 2);
    for (int i = 0; i < lines.length; i++) {
      for (int k = 0; k < svd.values().length; k++) {
        Vectors.add(lines[i], -svd.values()[k] * svd.left()[k][i], svd.right()[k]);
      }
    }
    return svd.values().length;
  }

  /** A fit takes the slowest share of the noise with it. That is put back from the model itself. */
  private static DelayCorrelation restored(double[] measured, double share) {
    DelayCorrelation model = WHITE;
    double variance = measured[0];
    for (int pass = 0; pass < 6; pass++) {
      double[] covariances = measured.clone();
      int points = 4;
      for (int i = 0; i < points; i++) {
        double frequency = Math.PI * share * (i + 0.5) / points;
        double power = variance * model.power(frequency) * share / points;
        Vectors.add(covariances, power, Vectors.of(measured.length, k -> Math.cos(k * frequency)));
      }
      variance = covariances[0];
      model =
          new DelayCorrelation(
              Vectors.of(
                  measured.length,
                  k -> k == 0 ? 1 : (1 - WHITE_SHARE) * covariances[k] / covariances[0]));
    }
    return model;
  }

  /** The noise's power at a frequency in radians a delay, over that of white noise of its size. */
  public double power(double frequency) {
    double[] filter = filters[filters.length - 1];
    double re = 0;
    double im = 0;
    for (int k = 0; k < filter.length; k++) {
      re += filter[k] * Math.cos(k * frequency);
      im += filter[k] * Math.sin(k * frequency);
    }
    return 1 / (re * re + im * im);
  }

  /** By how much the variance of a long mean exceeds that under white noise of the same size. */
  public double longRunVariance() {
    return power(0);
  }

  public boolean isWhite() {
    return correlations.length == 1;
  }

  /** The correlation of two neighbouring delays. */
  public double neighbours() {
    return isWhite() ? 0 : correlations[1];
  }

  /**
   * Turns noise of unit variance into white noise, in place.
   *
   * @param values a line's pixels that are present, in units of their noise
   * @param columns the index of each on the delay axis, ascending
   */
  public void whiten(double[] values, int[] columns) {
    whiten(values, columns, values.length);
  }

  /** The same for the first so many values. */
  void whiten(double[] values, int[] columns, int count) {
    int most = filters.length - 1;
    double[] whole = filters[most];
    for (int i = count - 1; most > 0 && i > 0; i--) {
      if (most == ORDER && i >= ORDER && columns[i] - columns[i - ORDER] == ORDER) {
        // Nearly all pixels come here, and a loop this short would cost more than its sum.
        values[i] =
            (whole[0] * values[i] + whole[1] * values[i - 1] + whole[2] * values[i - 2])
                + (whole[3] * values[i - 3] + whole[4] * values[i - 4] + whole[5] * values[i - 5]);
        continue;
      }
      int order = Math.min(most, i);
      while (order > 0 && columns[i] - columns[i - order] != order) {
        order--;
      }
      int gap = columns[i] - columns[i - 1];
      if (order > 0) {
        double[] filter = filters[order];
        double sum = 0;
        for (int k = 0; k <= order; k++) {
          sum += filter[k] * values[i - k];
        }
        values[i] = sum;
      } else if (gap <= most) {
        double link = Math.max(0, Math.min(0.97, correlations[gap]));
        values[i] = (values[i] - link * values[i - 1]) / Math.sqrt(1 - link * link);
      }
    }
  }
}
