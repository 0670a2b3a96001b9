package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;

/**
 * The covariance of the log lifetimes. The textbook one assumes independent pixels, which laser
 * noise and deconvolution both break, so it is raised to what the residuals show when each delay is
 * taken as one observation and near delays may be alike (Newey and West's sandwich).
 */
final class LifetimeErrors {
  /** The least correlation between a smoothed response's errors at neighbouring delays. */
  private static final double SMOOTHED_MEMORY = 0.85;

  /** Of a sum of decays' variance, about this share moves a lifetime (set on simulations). */
  private static final double OWN_SHARE = 0.6;

  private LifetimeErrors() {}

  static double[][] covariance(
      Window window, LifetimeFit fit, LifetimeFit.Step best, double noiseVariance) {
    int n = best.gradient().length;
    if (n == 0) {
      return new double[0][];
    }
    double[][] damped = Dense.copy(best.curvature());
    IntStream.range(0, n).forEach(k -> damped[k][k] += 1e-14 * best.misfit() + 1e-300);
    double[][] inverse = Dense.inverse(damped);
    double[][] scores = new double[n][window.map.width()];
    List<double[][]> influences =
        fit.overChannels(
            best.decays(),
            (y, channel) ->
                Dense.times(
                    inverse,
                    Dense.of(n, k -> Vectors.product(channel.slopes()[k], window.weights[y]))));
    List<double[]> residuals = fit.overChannels(best.decays(), (y, channel) -> channel.residual());
    for (int i = 0; i < residuals.size(); i++) {
      for (int k = 0; k < n; k++) {
        Vectors.add(scores[k], 1, Vectors.product(influences.get(i)[k], residuals.get(i)));
      }
    }
    double memory = memory(window, residuals);
    double[] scales =
        Vectors.of(
            n,
            k -> {
              double textbook = noiseVariance * inverse[k][k];
              double variance =
                  Math.max(
                      textbook,
                      Math.max(
                          correlatedSum(scores[k], memory),
                          fromResponseErrors(window, influences, k, memory)));
              return Math.sqrt(variance / inverse[k][k]);
            });
    return Dense.of(n, k -> Vectors.scaled(scales[k], Vectors.product(inverse[k], scales)));
  }

  /** The correlation of the residual between neighbouring delays. */
  static double memory(Window window, List<double[]> residuals) {
    double lagged = 0;
    double total = 0;
    for (int i = 0; i < residuals.size(); i++) {
      double[] residual = residuals.get(i);
      double[] weights = window.weights[window.rows[i]];
      for (int x = 1; x < residual.length; x++) {
        lagged += weights[x] * residual[x] * residual[x - 1];
        total += weights[x] * residual[x] * residual[x];
      }
    }
    return total > 0 ? Math.max(0, Math.min(0.98, lagged / total)) : 0;
  }

  /**
   * The variance of a sum whose terms have these sizes and a correlation that fades geometrically.
   */
  private static double correlatedSum(double[] terms, double memory) {
    double variance = 0;
    double past = 0;
    for (double term : terms) {
      variance += term * (term + 2 * past);
      past = memory * (past + term);
    }
    return variance;
  }

  /** A response's residual lacks the noise that smoothing absorbed; its standard errors have it. */
  private static double fromResponseErrors(
      Window window, List<double[][]> influences, int lifetime, double memory) {
    ErrorModel errors = window.measurement.storedErrors();
    boolean ofDecays = window.map.metadata().has(Measurement.CAUSAL);
    double stored = ofDecays ? window.measurement.linkedErrors().alongDelay().neighbours() : 0;
    double variance = 0;
    for (ErrorModel.Pattern shared : errors.patterns()) {
      double[] along =
          Dense.combine(
              Vectors.select(shared.shape(), window.rows),
              Dense.of(window.rows.length, i -> influences.get(i)[lifetime]));
      double[] terms = Vectors.product(along, Gaps.zeroed(shared.amplitude()));
      // A response that is itself a sum of decays errs in just the shape that moves a lifetime.
      variance +=
          ofDecays
              ? OWN_SHARE * correlatedSum(Arrays.stream(terms).map(Math::abs).toArray(), stored)
              : correlatedSum(terms, memory);
    }
    for (int i = 0;
        errors.linksChannels() && errors.patterns().isEmpty() && i < window.rows.length;
        i++) {
      // Without patterns, a response was smoothed pixel by pixel, and errs alike over several
      // channels.
      variance +=
          errors.correlationChannels()
              * correlatedSum(
                  Vectors.product(
                      influences.get(i)[lifetime], Gaps.zeroed(errors.total(window.rows[i]))),
                  Math.max(SMOOTHED_MEMORY, memory));
    }
    return variance;
  }
}
