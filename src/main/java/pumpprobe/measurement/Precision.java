package pumpprobe.measurement;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * The inverse of a {@link ErrorModel}'s covariance, applied delay by delay through Woodbury's
 * identity. Missing pixels have no weight.
 */
public final class Precision {
  private final double[][] inverseSd;
  private final List<ErrorModel.Factor> factors;
  private final double[][] patterns;
  private final double[][] loadings;

  /** For each delay, the posterior covariance of the shared fluctuations. */
  private final List<double[][]> sharedCovariance;

  /**
   * The precision of these traces under the model.
   *
   * @param heedShared false takes the channels as independent
   */
  public Precision(ErrorModel noise, double[][] traces, boolean heedShared) {
    inverseSd =
        Dense.of(
            traces.length,
            i ->
                Vectors.of(
                    traces[i].length, x -> Double.isNaN(traces[i][x]) ? 0 : 1 / noise.own(i)[x]));
    factors = heedShared ? noise.factors() : List.of();
    patterns = Dense.of(factors.size(), j -> factors.get(j).pattern());
    loadings = factors.isEmpty() ? patterns : Vectors.transposed(patterns);
    sharedCovariance =
        Parallel.map(
            factors.isEmpty() ? 0 : traces[0].length,
            Progress.NONE,
            x -> {
              double[] present = Vectors.of(traces.length, i -> inverseSd[i][x] > 0 ? 1 : 0);
              double[][] gram =
                  Dense.timesTransposed(
                      Dense.of(patterns.length, j -> Vectors.product(patterns[j], present)),
                      patterns);
              for (int j = 0; j < gram.length; j++) {
                gram[j][j] += 1 / factors.get(j).variance()[x];
              }
              return Dense.inverse(gram);
            });
  }

  /** 1/σ along a trace, zero at missing pixels. Not to be changed. */
  public double[] inverseSd(int trace) {
    return inverseSd[trace];
  }

  /** Residuals over σ², as if the channels were independent. */
  public double[][] weighIndependently(double[][] residuals) {
    return Parallel.rows(
        residuals.length,
        i -> Vectors.product(Vectors.product(residuals[i], inverseSd[i]), inverseSd[i]));
  }

  /** Residuals times the inverse covariance. */
  public double[][] weigh(double[][] residuals) {
    double[][] own = ownPart(residuals);
    return Parallel.rows(own.length, i -> Vectors.product(own[i], inverseSd[i]));
  }

  /** Residuals in units of σ, less the best estimate of the shared fluctuations. */
  public double[][] ownPart(double[][] residuals) {
    return without(residuals, variance -> 1);
  }

  /** Values in units of σ, with the shared patterns scaled down until the noise is white. */
  public double[][] whitened(double[][] values) {
    return without(
        values, variance -> (1 - 1 / Math.sqrt(1 + variance)) * (1 + variance) / variance);
  }

  /** The largest variance of the noise along any pattern at one delay, in units of σ². */
  public double largestVariance(int delay) {
    return 1 + factors.stream().mapToDouble(factor -> factor.variance()[delay]).max().orElse(0);
  }

  private double[][] without(double[][] values, DoubleUnaryOperator share) {
    double[][] standard =
        Parallel.rows(values.length, i -> Vectors.product(values[i], inverseSd[i]));
    if (patterns.length > 0) {
      double[][] scores = Vectors.transposed(Subspace.combineRows(patterns, standard));
      double[][] shared =
          Vectors.transposed(
              Dense.of(
                  scores.length,
                  x ->
                      Vectors.product(
                          Dense.times(sharedCovariance.get(x), scores[x]),
                          Vectors.of(
                              patterns.length,
                              j -> share.applyAsDouble(factors.get(j).variance()[x])))));
      Parallel.loop(
          standard.length,
          Progress.NONE,
          i -> Vectors.addCombination(standard[i], Vectors.scaled(-1, loadings[i]), shared));
    }
    return standard;
  }

  /** A pattern over the traces, in units of σ, times the inverse correlation at one delay. */
  public double[] decorrelate(double[] pattern, int delay) {
    return power(pattern, delay, -1);
  }

  /** The shared fluctuations' patterns over the traces. Not to be changed. */
  public double[][] sharedPatterns() {
    return patterns;
  }

  /** The covariance that the shared fluctuations keep once a delay's pixels are known. */
  public double[][] sharedCovariance(int delay) {
    return sharedCovariance.get(delay);
  }

  /** A pattern over the traces times the inverse square root of the correlation at one delay. */
  public double[] whiten(double[] pattern, int delay) {
    return power(pattern, delay, -0.5);
  }

  private double[] power(double[] pattern, int delay, double exponent) {
    double[] result = pattern.clone();
    for (ErrorModel.Factor factor : factors) {
      Vectors.add(
          result,
          (Math.pow(1 + factor.variance()[delay], exponent) - 1)
              * Vectors.dot(pattern, factor.pattern()),
          factor.pattern());
    }
    return result;
  }
}
