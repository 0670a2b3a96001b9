package pumpprobe.tomography;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * One delay's state at trace 1, in the basis asked for.
 *
 * @param state the fitted unknowns
 * @param errors their standard errors
 * @param total the total population on the response's scale
 * @param residual the residual's length over the signal's
 * @param constrained whether the linear estimate was replaced by a physical one
 */
record DelayState(
    double[] state, double[] errors, double total, double residual, boolean constrained) {
  /**
   * Normalizes an estimate and its covariance, and turns them to the sites if excitons are given.
   */
  static DelayState of(
      Elements elements,
      boolean echo,
      double[] estimate,
      double[][] covariance,
      double @Nullable [][] excitons,
      double scale,
      double residual,
      boolean constrained) {

    int count = Math.min(estimate.length, elements.count());
    Function<double[], Samples> split =
        x ->
            new Samples(
                Arrays.copyOf(x, count), echo ? Arrays.copyOfRange(x, count, 2 * count) : null);
    Function<Samples, Complex> trace =
        x -> new Complex(elements.trace(x.re()), elements.trace(x.imOrZero()));
    Complex total = trace.apply(split.apply(estimate));
    Complex inverse = echo || total.getReal() > 0 ? total.reciprocal() : Complex.NaN;
    Samples state = split.apply(estimate).times(inverse.getReal(), inverse.getImaginary());
    Function<Samples, double[]> finish =
        x -> {
          Samples turned =
              excitons == null ? x : x.map(part -> DensityMatrices.onSites(part, excitons));
          return Vectors.of(estimate.length, e -> turned.parts().get(e / count)[e % count]);
        };
    UnaryOperator<double[]> derivative =
        change -> {
          Samples moved = split.apply(change);
          Complex gained = trace.apply(moved);
          return finish.apply(
              moved
                  .minus(state.times(gained.getReal(), gained.getImaginary()))
                  .times(inverse.getReal(), inverse.getImaginary()));
        };
    double[][] half =
        Vectors.transposed(Dense.of(estimate.length, e -> derivative.apply(covariance[e])));
    return new DelayState(
        finish.apply(state),
        Vectors.of(estimate.length, e -> Math.sqrt(Math.max(0, derivative.apply(half[e])[e]))),
        scale * total.abs(),
        residual,
        constrained);
  }

  /** The same with these variances added to its errors'. */
  DelayState widened(double[] variances) {
    return new DelayState(
        state,
        Vectors.of(errors.length, e -> Math.sqrt(errors[e] * errors[e] + variances[e])),
        total,
        residual,
        constrained);
  }
}
