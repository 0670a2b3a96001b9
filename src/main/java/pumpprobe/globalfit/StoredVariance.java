package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;

/** A response's residual lacks the noise that smoothing absorbed; its standard errors have it. */
final class StoredVariance {
  /** The least correlation between a smoothed response's errors at neighbouring delays. */
  private static final double SMOOTHED_MEMORY = 0.85;

  /** Of a sum of decays' variance, about this share moves a lifetime (set on simulations). */
  private static final double OWN_SHARE = 0.6;

  private StoredVariance() {}

  /**
   * The variance that the maps' stored errors give a parameter.
   *
   * @param inverse its row of the inverse curvature, over all parameters
   */
  static double of(Fit fit, Hypothesis hypothesis, double[] inverse, double memory) {
    List<Run> runs =
        fit.runs.list.stream()
            .filter(run -> !run.rise() && run.window().measurement.storedErrors().linksChannels())
            .toList();
    if (runs.isEmpty()) {
      return 0;
    }
    List<double[][]> influences =
        fit.spread(
            fit.overLines(
                hypothesis,
                line ->
                    line.line()
                        .whiten(
                            Dense.combine(
                                inverse,
                                Dense.of(inverse.length, line.fit().sensitivity()::slope)))),
            0);
    return runs.stream()
        .mapToDouble(run -> of(run.window(), influences.get(run.index()), memory))
        .sum();
  }

  private static double of(DelayWindow window, double[][] influences, double memory) {
    ErrorModel errors = window.measurement.storedErrors();
    boolean ofDecays = window.map.metadata().has(Measurement.CAUSAL);
    double stored = ofDecays ? window.measurement.linkedErrors().alongDelay().neighbours() : 0;
    double variance = 0;
    for (ErrorModel.Pattern shared : errors.patterns()) {
      double[] along =
          Dense.combine(
              Vectors.select(shared.shape(), window.rows),
              Dense.of(window.rows.length, i -> influences[window.rows[i]]));
      double[] terms = Vectors.product(along, Gaps.zeroed(shared.amplitude()));
      // A response that is itself a sum of decays errs in just the shape that moves a lifetime.
      variance +=
          ofDecays
              ? OWN_SHARE * correlatedSum(Arrays.stream(terms).map(Math::abs).toArray(), stored)
              : correlatedSum(terms, memory);
    }
    for (int y : errors.patterns().isEmpty() ? window.rows : new int[0]) {
      // Without patterns, a response was smoothed pixel by pixel, and errs alike over several
      // channels.
      variance +=
          errors.correlationChannels()
              * correlatedSum(
                  Vectors.product(influences[y], Gaps.zeroed(errors.total(y))),
                  Math.max(SMOOTHED_MEMORY, memory));
    }
    return variance;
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
}
