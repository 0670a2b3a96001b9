package pumpprobe.deconvolution.core;

import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.BandCholesky;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.HermitianBand;
import pumpprobe.tikhonov.Posterior;
import pumpprobe.tikhonov.Samples;

/**
 * What the pixels say about one spectrum or kinetic trace, as a quadratic form about its current
 * estimate. Working from there avoids the cancellation of large numbers at high signal-to-noise.
 *
 * @param precision the matrix M of the normal equations
 * @param current the estimate so far
 * @param gradient minus half the misfit's gradient there
 * @param noiseVariance by how much the noise along this component exceeds what M assumes
 */
public record NormalEquations(
    HermitianBand precision, double[] current, double[] gradient, double noiseVariance) {
  /** The best estimate under a penalty L, given the factorization of M + Lᵀ L. */
  public double[] estimate(BandedOperator penalty, BandCholesky factor) {
    double[] estimate =
        factor
            .solve(
                Samples.real(gradient)
                    .minus(penalty.applyAdjoint(penalty.apply(Samples.real(current)))))
            .re();
    Vectors.add(estimate, 1, current);
    return estimate;
  }

  /** Minus twice the log marginal likelihood, without the prior's own determinant. */
  public double deviance(BandedOperator penalty) {
    BandCholesky factor = precision.plus(1, penalty.gram()).factorize();
    if (factor == null) {
      return Double.NaN;
    }
    Samples estimate = Samples.real(estimate(penalty, factor));
    double[] step = estimate.minus(Samples.real(current)).re();
    double misfit =
        precision.quadraticForm(step)
            - 2 * Vectors.dot(gradient, step)
            + penalty.apply(estimate).squaredNorm();
    return misfit / noiseVariance + factor.logDeterminant();
  }

  /** The posterior under a penalty, in units of the noise variance. */
  public Posterior posterior(BandedOperator penalty) {
    return Posterior.of(precision, precision.plus(1, penalty.gram()).factorizeDamped());
  }
}
