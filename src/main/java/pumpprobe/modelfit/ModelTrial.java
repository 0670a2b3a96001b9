package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.ProfileCholesky;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** A hypothesis with the corrections that suit it best, and what they leave. */
final class ModelTrial {
  private static final int PARTS = 4;

  final Hypothesis hypothesis;
  final Prediction prediction;

  /** The variance of whitened noise, at the low frequencies that a model can fit. */
  final double noise;

  /** The factor of the corrections' normal matrix, in units of that variance. */
  final ProfileCholesky factor;

  final double[] coefficients;
  final Corrections.Sum corrections;

  /** The whitened residuals, of the map and of the linear absorption. */
  final double[][] residual;

  final double[] absorptionResidual;

  /** The map's χ², with the corrections' prior. */
  final double misfit;

  private final Design design;
  private final double[] precisions;

  /**
   * The whitened values without corrections; their whitened columns, delay by delay, and their
   * products.
   */
  private record Design(
      double[][] plain,
      List<int[]> terms,
      List<double[][]> rows,
      List<double[][]> byLine,
      double[][] gram) {}

  private ModelTrial(Hypothesis hypothesis, Prediction prediction, Design design, double noise) {
    this.hypothesis = hypothesis;
    this.prediction = prediction;
    this.design = design;
    this.noise = noise;
    Setup setup = hypothesis.setup;
    List<Corrections.Term> terms = hypothesis.corrections.terms();
    precisions =
        Vectors.of(terms.size(), k -> Math.pow(hypothesis.corrections.sd(terms.get(k)), -2));
    factor =
        new ProfileCholesky(
            Dense.of(
                terms.size(),
                k -> {
                  double[] row = Vectors.scaled(1 / noise, design.gram[k]);
                  row[k] += precisions[k];
                  return row;
                }));
    residual = Dense.copy(setup.data.white);
    Axis times = prediction.lattice.timesFs();
    Vectors.add(residual, -1, design.plain);
    coefficients = factor.solve(overlaps(residual));
    corrections =
        new Corrections.Sum(
            hypothesis.corrections.weights(
                coefficients, times, EnumSet.complementOf(EnumSet.of(Corrections.Role.TOTAL))),
            hypothesis.corrections.totals(coefficients, setup.data.timesFs));
    for (int x = 0; x < residual.length; x++) {
      int[] active = design.terms.get(x);
      Vectors.addCombination(
          residual[x],
          Vectors.of(active.length, k -> -coefficients[active[k]]),
          design.rows.get(x));
    }
    absorptionResidual = setup.absorption.residual(prediction.signal.absorption(), hypothesis);
    misfit =
        Stream.of(residual).mapToDouble(r -> Vectors.dot(r, r)).sum() / noise
            + Vectors.dot(Vectors.product(coefficients, coefficients), precisions);
  }

  private ModelTrial(ModelTrial estimate, ModelTrial errors) {
    hypothesis = estimate.hypothesis;
    prediction = estimate.prediction;
    design = estimate.design;
    noise = estimate.noise;
    coefficients = estimate.coefficients;
    corrections = estimate.corrections;
    residual = estimate.residual;
    absorptionResidual = estimate.absorptionResidual;
    misfit = estimate.misfit;
    factor = errors.factor;
    precisions = errors.precisions;
  }

  /** The same estimate, with the errors that these priors give. */
  ModelTrial withErrorsOf(Corrections other) {
    return new ModelTrial(this, with(other));
  }

  static ModelTrial of(Hypothesis hypothesis, Lattice lattice, double noise, Progress progress) {
    Prediction prediction = Prediction.of(hypothesis, lattice, Quadrature.Effort.FINE, progress);
    return new ModelTrial(hypothesis, prediction, design(prediction, progress), noise);
  }

  /** The same with other priors. */
  ModelTrial with(Hypothesis other) {
    return new ModelTrial(other, prediction, design, noise);
  }

  ModelTrial withNoise(double other) {
    return new ModelTrial(hypothesis, prediction, design, other);
  }

  /** The same with other widths of the priors of the same terms. */
  ModelTrial with(Corrections other) {
    return new ModelTrial(hypothesis.with(other), prediction, design, noise);
  }

  private static Design design(Prediction prediction, Progress progress) {
    Setup setup = prediction.hypothesis.setup;
    List<Corrections.Term> terms = prediction.hypothesis.corrections.terms();
    double[][] plain = prediction.plain();
    List<Prediction.Column> columns =
        Parallel.map(terms.size(), progress, k -> prediction.column(terms.get(k), plain));
    int delays = setup.data.values.length;
    List<int[]> active =
        IntStream.range(0, delays)
            .mapToObj(
                x ->
                    IntStream.range(0, terms.size())
                        .filter(
                            k ->
                                x >= columns.get(k).first()
                                    && x < columns.get(k).first() + columns.get(k).values().length)
                        .toArray())
            .toList();
    List<double[][]> rows =
        IntStream.range(0, delays)
            .mapToObj(
                x ->
                    Arrays.stream(active.get(x))
                        .mapToObj(columns::get)
                        .map(column -> column.values()[x - column.first()])
                        .toArray(double[][]::new))
            .toList();
    List<double[][]> byLine =
        Parallel.map(delays, Progress.NONE, x -> Vectors.transposed(rows.get(x)));
    double[][] gram = Dense.of(terms.size(), k -> new double[k + 1]);
    // Each part has rows of its own, so the sums do not depend on the threads.
    Parallel.loop(
        PARTS,
        progress,
        part -> {
          for (int x = 0; x < delays; x++) {
            int[] own = active.get(x);
            for (int k = 0; k < own.length; k++) {
              if (own[k] % PARTS == part) {
                double[] products = new double[k + 1];
                Vectors.addCombination(products, rows.get(x)[k], byLine.get(x));
                for (int j = 0; j <= k; j++) {
                  gram[own[k]][own[j]] += products[j];
                }
              }
            }
          }
        });
    return new Design(setup.data.whitening.apply(plain, 0), active, rows, byLine, gram);
  }

  /** The products of whitened values with the corrections' columns, over the noise's variance. */
  double[] overlaps(double[][] white) {
    double[] overlaps = new double[design.gram.length];
    for (int x = 0; x < white.length; x++) {
      double[] products = Dense.combine(white[x], design.byLine.get(x));
      int[] active = design.terms.get(x);
      for (int k = 0; k < active.length; k++) {
        overlaps[active[k]] += products[k] / noise;
      }
    }
    return overlaps;
  }

  /** How much of the squared length of some whitened values the corrections would take up. */
  double taken(double[][] white) {
    double[] half = factor.half(overlaps(white));
    return noise * Vectors.dot(half, half);
  }

  double absorptionMisfit() {
    return Vectors.dot(absorptionResidual, absorptionResidual);
  }

  /**
   * Minus twice the logarithm of the data's probability at these parameters, but for a constant.
   */
  double surprise() {
    return misfit + factor.logDeterminant() - Arrays.stream(precisions).map(Math::log).sum();
  }
}
