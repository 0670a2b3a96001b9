package pumpprobe.globalfit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;

/**
 * The errors of a fit's parameters. The textbook ones are only a floor, since laser noise and
 * deconvolution make pixels err alike, and since every channel's free amplitudes are noisy too.
 *
 * @param covariance of what the fit moves; zero for a held parameter
 * @param blind directions along which the fit does not change
 * @param widening for each parameter, the rise of χ² at one standard error
 */
record Uncertainty(
    Hypothesis hypothesis,
    double[][] covariance,
    double[][] blind,
    double[] widening,
    Scatter scatter) {
  /** At most this share of the curvature is put down to the amplitudes' noise. */
  private static final double MOST_INCIDENTAL = 0.75;

  /** Beside an artefact, minima are curved and variances this much larger (set on simulations). */
  private static final double CURVED = 1.15;

  /** That nearly doubles for a lifetime whose logarithm has this error. */
  private static final double LOOSE = 0.14;

  static Uncertainty of(Fit fit, Fit.Found best) {
    Hypothesis hypothesis = best.hypothesis();
    List<Parameter> parameters = hypothesis.list();
    int n = parameters.size();
    int[] free = IntStream.range(0, n).filter(p -> parameters.get(p).isFree()).toArray();
    Scatter scatter = Scatter.of(fit, hypothesis);
    double[][] blind = Identifiability.blindDirections(fit, hypothesis);
    double[][] covariance = new double[n][n];
    double[] widening = new double[n];
    if (free.length == 0) {
      return new Uncertainty(hypothesis, covariance, blind, widening, scatter);
    }
    double[][] white = whitening(best, free, blind, scatter.variance());
    double[][] widen =
        Eigen.of(transformed(white, select(incidental(fit, hypothesis, scatter), free)))
            .apply(share -> 1 / (1 - Math.max(0, Math.min(MOST_INCIDENTAL, share))));

    // Lining channels up smooths their noise without making its slow part any less.
    double floor = scatter.variance() * (fit.isBanded() ? Math.min(1.4, scatter.longRun()) : 1);
    double[][] noise = Dense.of(free.length, i -> Vectors.of(free.length, j -> i == j ? floor : 0));
    for (double[][] scores : Scores.covariances(fit, hypothesis, free, scatter)) {
      double[][] excess = transformed(white, scores);
      Vectors.add(excess, -1, noise);
      Vectors.add(noise, 1, Eigen.of(excess).apply(value -> Math.max(0, value)));
    }
    double[][] back = Vectors.transposed(white);
    double[][] own = transformed(back, transformed(widen, noise));
    double[][] flatness = transformed(back, widen);
    double[][] inverse = Dense.times(back, white);
    double[] scales = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      double[] row = new double[n];
      for (int j = 0; j < free.length; j++) {
        row[free[j]] = inverse[i][j];
      }
      boolean lifetime = hypothesis.knobs().get(free[i]).kind() == Knob.Kind.LIFETIME;
      double curved =
          hypothesis.artefact() == 0
              ? 1
              : CURVED + (lifetime ? Math.min(1, own[i][i] / LOOSE / LOOSE) : 0);
      scales[i] =
          Math.sqrt(
              Math.max(
                  curved, StoredVariance.of(fit, hypothesis, row, scatter.memory()) / own[i][i]));
    }
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        covariance[free[i]][free[j]] = scales[i] * scales[j] * own[i][j];
      }
      widening[free[i]] = covariance[free[i]][free[i]] / flatness[i][i];
    }
    return new Uncertainty(hypothesis, covariance, blind, widening, scatter);
  }

  /**
   * T with T H Tᵀ = 1, for the curvature H with the bounds as a prior and blind directions held.
   */
  private static double[][] whitening(
      Fit.Found best, int[] free, double[][] blind, double variance) {
    double[][] curvature = select(best.state().curvature(), free);
    for (double[] direction : blind) {
      double[] along = Vectors.select(direction, free);
      double firm =
          IntStream.range(0, free.length)
                  .mapToDouble(i -> along[i] * along[i] * curvature[i][i])
                  .sum()
              + variance;
      IntStream.range(0, free.length)
          .forEach(i -> Vectors.add(curvature[i], firm * along[i], along));
    }
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = best.hypothesis().list().get(free[i]);
      // Bounds that the user set tightly must not pass for knowledge from the data.
      curvature[i][i] =
          Math.max(0, curvature[i][i])
              + 12
                  * variance
                  / Math.pow(
                      Math.max(parameter.high() - parameter.low(), 10 * parameter.stride()), 2);
    }
    double[] scales = Vectors.of(free.length, i -> 1 / Math.sqrt(curvature[i][i]));
    Eigen eigen =
        Eigen.of(
            Dense.of(
                free.length,
                i -> Vectors.scaled(scales[i], Vectors.product(curvature[i], scales))));
    return Dense.of(
        free.length,
        k ->
            Vectors.scaled(
                1 / Math.sqrt(Math.max(1e-14, eigen.values()[k])),
                Vectors.product(eigen.vectors()[k], scales)));
  }

  /**
   * The part of the curvature that comes from the amplitudes' noise, and tells nothing: what a draw
   * of that noise gives by itself.
   */
  private static double[][] incidental(Fit fit, Hypothesis hypothesis, Scatter scatter) {
    int n = hypothesis.knobs().size();
    double[][] sum = new double[n][n];
    fit.overLines(
            hypothesis,
            line -> {
              SplittableRandom random = new SplittableRandom(line.line().channel());
              double[] noise =
                  Vectors.of(line.line().values().length, i -> random.nextBoolean() ? 1 : -1);
              double[] draw =
                  Vectors.scaled(
                      Math.sqrt(scatter.variance()),
                      line.fit().equations().solve(Products.of(noise, line.fit().terms())));
              double[][] curvature = line.fit().sensitivity(draw).curvature();
              if (line.model().known() != null) {
                Vectors.add(
                    curvature, 1, line.fit().sensitivity(Vectors.scaled(-1, draw)).curvature());
                Vectors.add(
                    curvature, -2, line.fit().sensitivity(new double[draw.length]).curvature());
                return Dense.of(n, p -> Vectors.scaled(0.5, curvature[p]));
              }
              return curvature;
            })
        .forEach(curvature -> Vectors.add(sum, 1, curvature));
    return sum;
  }

  private static double[][] select(double[][] matrix, int[] indices) {
    return Dense.of(indices.length, i -> Vectors.select(matrix[indices[i]], indices));
  }

  /** A M Aᵀ, made exactly symmetric. */
  private static double[][] transformed(double[][] by, double[][] matrix) {
    double[][] product = Dense.times(Dense.times(by, matrix), Vectors.transposed(by));
    return Dense.of(
        by.length, i -> Vectors.of(by.length, j -> (product[i][j] + product[j][i]) / 2));
  }

  /** The same with each parameter's error times a factor. */
  Uncertainty scaled(double[] factors) {
    return new Uncertainty(
        hypothesis,
        Dense.of(
            factors.length,
            p -> Vectors.scaled(factors[p], Vectors.product(covariance[p], factors))),
        blind,
        widening,
        scatter);
  }

  /** The same with more covariance. */
  Uncertainty plus(double[][] more) {
    double[][] sum = Dense.copy(covariance);
    Vectors.add(sum, 1, more);
    return new Uncertainty(hypothesis, sum, blind, widening, scatter);
  }

  /** The standard error of what the fit moves for a parameter. */
  double error(Knob knob) {
    int at = hypothesis.knobs().indexOf(knob);
    return Math.sqrt(variance(Vectors.of(covariance.length, p -> p == at ? 1 : 0), 1));
  }

  /**
   * The variance of something with this gradient; infinite if a blind direction changes it.
   *
   * @param size a size of it, beside which rounding is small
   */
  double variance(double[] gradient, double size) {
    return Stream.of(blind)
            .anyMatch(direction -> Math.abs(Vectors.dot(direction, gradient)) > 1e-3 * size)
        ? Double.POSITIVE_INFINITY
        : Math.max(0, Vectors.dot(gradient, Dense.times(covariance, gradient)));
  }

  /** The standard errors of some functions of the parameters. */
  double[] errors(Function<Hypothesis, double[]> functions) {
    double[] values = functions.apply(hypothesis);
    double[][] slopes =
        hypothesis.knobs().stream()
            .map(
                knob -> {
                  double[] moved =
                      hypothesis.isFree(knob)
                          ? functions.apply(hypothesis.moved(knob, RunModel.NUDGE))
                          : values;
                  return Vectors.of(values.length, k -> (moved[k] - values[k]) / RunModel.NUDGE);
                })
            .toArray(double[][]::new);
    return Vectors.of(
        values.length,
        k ->
            Math.sqrt(
                variance(
                    Vectors.of(slopes.length, p -> slopes[p][k]), 1e-6 + Math.abs(values[k]))));
  }
}
