package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.LatticeMinimum;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Posterior;
import pumpprobe.tikhonov.Samples;

/**
 * Chooses the smoothness prior of one spectrum or kinetic trace: differences whose strength varies
 * slowly along the axis, so that a beat that dies out, or a narrow line, is kept sharp while the
 * rest is smoothed hard. The strengths maximize the marginal likelihood.
 */
public final class Smoother {
  /** Beyond this ratio of penalty to data, rounding would swamp the data. */
  private static final double STRONGEST = 1e10;

  private static final double WEAKEST = 1e-12;
  private static final int USUAL_ORDER = 3;
  private static final int STEPS_A_DECADE = 5;
  private static final int ADAPTATIONS = 3;

  /** Strengths are pooled over about this many fitted parameters to either side. */
  private static final double POOLED_PARAMETERS = 2;

  /** For pooling, the whole axis counts as this many more parameters, so that no pool spans it. */
  private static final double NOMINAL_PARAMETERS = 10;

  /** A pseudo-count that holds a strength still where the data say nothing. */
  private static final double INERTIA = 0.05;

  private final NormalEquations equations;
  private final Roughness roughness;
  private final int order;
  private final BandedOperator differences;
  private final double[] weakest;
  private final double scale;
  private final double[] strengths;
  private final Prior prior;

  /**
   * The prior that was chosen.
   *
   * @param penalty the operator L, with its strengths
   * @param posterior in units of the noise variance
   * @param lambda the median strength, relative to the data's weight
   */
  public record Prior(
      BandedOperator penalty, Posterior posterior, double lambda, double noiseVariance) {
    /** The prior with its λ times a factor. */
    public Prior times(double factor, NormalEquations equations) {
      BandedOperator scaled = penalty.scaleRows(Vectors.of(penalty.rows(), i -> factor));
      return factor == 1
          ? this
          : new Prior(scaled, equations.posterior(scaled), factor * lambda, noiseVariance);
    }

    /** Whether the posterior holds damping that is no part of the prior. */
    public boolean isDamped() {
      return posterior.data().plus(1, penalty.gram()).factorize() == null;
    }

    /** Lᵀ L x. */
    public double[] force(double[] x) {
      return penalty.applyAdjoint(penalty.apply(Samples.real(x))).re();
    }

    /** (M + Lᵀ L)⁻¹ b. */
    public double[] solve(double[] b) {
      return posterior.factor().solve(Samples.real(b)).re();
    }
  }

  /**
   * Finds the best prior of one order.
   *
   * @param weakestRatios for each difference, the smallest ratio of its strength to the data's
   *     weight
   */
  public Smoother(
      NormalEquations equations,
      Roughness roughness,
      int order,
      IntToDoubleFunction weakestRatios) {
    this.equations = equations;
    this.roughness = roughness;
    this.order = order;

    differences = roughness.differences(order);
    scale = Math.max(1e-200, equations.precision().largestDiagonal());
    double[] weights = equations.precision().rowSums();
    weakest =
        Vectors.of(
            differences.rows(),
            i ->
                Math.max(
                    WEAKEST * scale,
                    weakestRatios.applyAsDouble(i)
                        * (weights[differences.firstColumn(i) + order / 2]
                            + Robust.peak(
                                Robust.window(weights, differences.firstColumn(i) + order, 25)))
                        / 2));
    strengths = differences.rows() == 0 ? new double[0] : bestStrengths();
    BandedOperator penalty = penalty(strengths);
    prior =
        new Prior(
            penalty,
            equations.posterior(penalty),
            strengths.length == 0 ? 0 : Math.sqrt(Robust.median(strengths) / scale),
            equations.noiseVariance());
  }

  /** A spectrum's prior: third differences, or the likeliest order that a walk from there finds. */
  public static Prior forSpectrum(
      NormalEquations equations, Roughness roughness, boolean anyOrder) {
    Smoother best = new Smoother(equations, roughness, USUAL_ORDER, i -> 0);
    for (int direction = -1;
        anyOrder && direction <= 1 && best.order == USUAL_ORDER;
        direction += 2) {
      for (int next = USUAL_ORDER + direction; roughness.offers(next); next += direction) {
        Smoother other = new Smoother(equations, roughness, next, i -> 0);
        if (!(other.likelihood() > best.likelihood())) {
          break;
        }
        best = other;
      }
    }
    return best.prior;
  }

  public Prior prior() {
    return prior;
  }

  private double[] bestStrengths() {
    double[] uniform = Vectors.of(differences.rows(), i -> scale);
    int lowest =
        (int) Math.floor(Math.log10(Arrays.stream(weakest).min().orElseThrow() / scale) / 2)
            * 2
            * STEPS_A_DECADE;
    double[] found =
        multiple(
            uniform,
            LatticeMinimum.find(
                k -> deviance(multiple(uniform, k)),
                lowest,
                10 * STEPS_A_DECADE,
                2 * STEPS_A_DECADE));
    for (int round = 0; round < ADAPTATIONS; round++) {
      found = adapted(found);
    }
    double[] shape = found;
    return multiple(
        shape,
        LatticeMinimum.near(
            k -> deviance(multiple(shape, k)), 0, -3 * STEPS_A_DECADE, 3 * STEPS_A_DECADE, 2));
  }

  private double[] multiple(double[] values, int steps) {
    double factor = Math.pow(10, steps / (double) STEPS_A_DECADE);
    return Vectors.of(
        values.length, i -> Math.min(STRONGEST * scale, Math.max(weakest[i], factor * values[i])));
  }

  private BandedOperator penalty(double[] values) {
    return differences.scaleRows(Vectors.of(values.length, i -> Math.sqrt(values[i])));
  }

  private double deviance(double[] values) {
    return equations.deviance(penalty(values)) - Arrays.stream(values).map(Math::log).sum();
  }

  /**
   * Twice the log marginal likelihood, comparable between orders. A higher order leaves more
   * polynomials free; each is charged for as the first difference that it takes to describe it.
   */
  private double likelihood() {
    Samples estimate =
        Samples.real(equations.estimate(prior.penalty(), prior.posterior().factor()));
    double sum = logLeadingEntries(differences) - deviance(strengths);
    for (int lower = Roughness.LOWEST_ORDER; lower < order; lower++) {
      BandedOperator openings = roughness.openings(lower);
      double[] values = openings.apply(estimate).re();
      double[] variances = prior.posterior().variancesOf(openings);
      sum +=
          logLeadingEntries(openings)
              - IntStream.range(0, values.length)
                  .mapToDouble(
                      i ->
                          1
                              + Math.log(
                                  values[i] * values[i] / equations.noiseVariance()
                                      + Math.abs(variances[i])))
                  .sum();
    }
    return sum;
  }

  private static double logLeadingEntries(BandedOperator operator) {
    return IntStream.range(0, operator.rows())
        .mapToObj(i -> operator.run(i).re())
        .mapToDouble(row -> 2 * Math.log(Math.abs(row[row.length - 1])))
        .sum();
  }

  /**
   * One fixed-point step, after MacKay: at the optimum, the roughness in any stretch equals the
   * number of parameters that the data determine there.
   */
  private double[] adapted(double[] values) {
    BandedOperator penalty = penalty(values);
    Posterior posterior = equations.posterior(penalty);
    double[] rough =
        penalty.apply(Samples.real(equations.estimate(penalty, posterior.factor()))).re();
    double[] determined =
        Arrays.stream(posterior.variancesOf(penalty))
            .map(variance -> Math.max(0, Math.min(1, 1 - variance)))
            .toArray();
    double[] decay =
        Vectors.of(
            values.length,
            i ->
                Math.exp(
                    -(determined[i] + NOMINAL_PARAMETERS / values.length) / POOLED_PARAMETERS));
    double[] found =
        pooled(
            pooled(
                Vectors.of(
                    values.length,
                    i ->
                        rough[i] * rough[i] / equations.noiseVariance() + INERTIA * (1 - decay[i])),
                decay),
            decay);
    double[] expected =
        pooled(
            pooled(Vectors.of(values.length, i -> determined[i] + INERTIA * (1 - decay[i])), decay),
            decay);
    return multiple(Vectors.of(values.length, i -> values[i] * expected[i] / found[i]), 0);
  }

  /** Sums that fade with distance on both sides. */
  private static double[] pooled(double[] values, double[] decay) {
    double[] sums = new double[values.length];
    double running = 0;
    for (int i = 0; i < values.length; i++) {
      running = decay[i] * running + values[i];
      sums[i] = running;
    }
    running = 0;
    for (int i = values.length - 1; i >= 0; i--) {
      sums[i] += decay[i] * running;
      running = decay[i] * running + values[i];
    }
    return sums;
  }
}
