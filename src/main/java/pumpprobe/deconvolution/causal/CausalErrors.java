package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;

/**
 * The standard errors of a causal response. They add up the noise in the amplitudes, the errors of
 * the lifetimes, of time zero and of the width, those of the free kinetics, the pump's drift, and
 * the {@link ModelDoubt}.
 */
final class CausalErrors {
  /** About this share of a posterior variance is bias that the other errors already hold. */
  private static final double BIAS_SHARE = 0.25;

  /**
   * What is not restored for an uncertain width is nearly two standard errors: its square's share.
   */
  private static final double WITHHELD = 0.3;

  /**
   * The error that a fitted IRF causes is overstated where it is small, and understated where it is
   * large and no longer linear. It is scaled from the first of these factors to the second as it
   * grows to the third's share of the peak (set on simulations).
   */
  private static final double[] FITTED_IRF = {0.3, 1.5, 0.03};

  private static final int MOST_PATTERNS = 6;

  private final PlaneSolution solution;
  private final SharpTerms sharp;
  private final ModelDoubt doubt;
  private final double[][] freeVariances;
  private final double[][] response;
  private final double caution;

  CausalErrors(
      PlaneSolution solution,
      SharpTerms sharp,
      double[][] response,
      double[] delaysFs,
      String remembered) {
    this.solution = solution;
    this.sharp = sharp;
    this.response = response;

    ChannelFit fit = solution.fit();
    doubt =
        new ModelDoubt(
            solution.rise(),
            fit,
            fit.set().residuals(solution.refit()),
            solution.artefact(),
            delaysFs,
            remembered);
    Axis nodes = fit.free().spline().nodes();
    freeVariances =
        fit.free().components().stream()
            .map(
                component ->
                    Arrays.stream(delaysFs)
                        .map(t -> Gaps.at(component.variance(), nodes.indexOf(t)))
                        .toArray())
            .toArray(double[][]::new);
    caution =
        StoredCalibration.hasRivals(remembered)
            ? caution(Axis.of(delaysFs), fit.terms().sigmaFs() * Units.FWHM_PER_SIGMA)
            : 1;
  }

  private double caution(Axis delays, double fwhm) {
    int[] early =
        delays.indicesBetween(
            fwhm / 2,
            Math.max(
                1.5 * fwhm,
                delays.get(Math.min(delays.size() - 1, delays.interval(fwhm / 2) + 1))));
    int[] later = delays.indicesBetween(fwhm / 2, Double.POSITIVE_INFINITY);
    int stride = 1 + response.length / 32;
    double size =
        Math.sqrt(
            Robust.mean(
                Vectors.of(
                    response.length / stride,
                    i -> Robust.mean(Vectors.select(instrumentVariance(i * stride), early)))));
    double peak =
        Robust.quantile(
            Vectors.of(response.length, i -> Robust.peak(Vectors.select(response[i], later))),
            0.98);
    double share = size < FITTED_IRF[2] * peak ? size / (FITTED_IRF[2] * peak) : 1;
    return Math.pow(FITTED_IRF[0] + share * (FITTED_IRF[1] - FITTED_IRF[0]), 2);
  }

  /** The errors of time zero and width already allow for the rivals' other values of them. */
  private double[] instrumentVariance(int line) {
    double[] variance = new double[response[0].length];
    for (int mode = 0; mode <= PlaneSolution.WIDTH_MODE; mode++) {
      addSquare(variance, 1, Dense.combine(modeWeights(line, mode), sharp.rows()));
    }
    double[] rivalry = doubt.rivalry(line);
    return Vectors.of(variance.length, x -> Math.max(variance[x], rivalry[x]));
  }

  /** The weights of the sharp terms' rows for one standard error along a mode of the parameters. */
  private double[] modeWeights(int line, int mode) {
    double[] change = solution.modes()[mode];
    return sharp.change(
        solution.spectra().amplitudes()[line],
        change,
        solution.followed().get(line)[mode],
        change[0] * solution.fit().set().bands().get(line).zeroShape()[0]);
  }

  /** What one standard error of the width does to a channel's response. */
  double[] widthEffect(int line) {
    return Dense.combine(modeWeights(line, PlaneSolution.WIDTH_MODE), sharp.rows());
  }

  private void addFree(double[] variance, ToDoubleFunction<double[]> amplitude) {
    List<FreeKinetics.Component> components = solution.fit().free().components();
    for (int m = 0; m < freeVariances.length; m++) {
      Vectors.add(
          variance,
          Math.pow(amplitude.applyAsDouble(components.get(m).spectrum()), 2),
          freeVariances[m]);
    }
  }

  private static void addSquare(double[] sum, double factor, double[] values) {
    Vectors.add(sum, factor, Vectors.product(values, values));
  }

  /** Σ (w · rows)² over weights w whose sum of outer products is given. */
  private double[] quadratic(double[][] covariance) {
    double[] variance = new double[response[0].length];
    for (int k = 0; k < covariance.length; k++) {
      Vectors.add(
          variance,
          1,
          Vectors.product(Dense.combine(covariance[k], sharp.rows()), sharp.rows()[k]));
    }
    return variance;
  }

  double[] standardErrors(int line) {
    double[] amplitudes = solution.spectra().amplitudes()[line];
    double[][] covariance = solution.spectra().covariance(line);
    double[][] half =
        Vectors.transposed(Dense.of(covariance.length, k -> sharp.weights(covariance[k])));
    double[] posterior = quadratic(Dense.of(half.length, k -> sharp.weights(half[k])));
    double[] drawn =
        quadratic(
            Products.gram(
                Vectors.transposed(
                    Dense.of(
                        NoiseReplicas.COUNT,
                        r -> sharp.weights(solution.replicas().get(r)[line])))));
    double[] variance = doubt.misfit(line);
    Vectors.add(variance, caution, instrumentVariance(line));
    for (int mode = PlaneSolution.WIDTH_MODE + 1; mode < solution.modes().length; mode++) {
      addSquare(variance, 1, Dense.combine(modeWeights(line, mode), sharp.rows()));
    }
    for (int x = 0; x < variance.length; x++) {
      variance[x] += Math.max((1 - BIAS_SHARE) * posterior[x], drawn[x] / NoiseReplicas.COUNT);
    }
    addFree(variance, spectrum -> spectrum[line]);
    addSquare(variance, 1, doubt.drift(line, amplitudes));
    addSquare(variance, WITHHELD, sharp.withheld(amplitudes));
    addSquare(variance, solution.drift() * solution.drift(), response[line]);
    return Arrays.stream(variance).map(v -> Math.sqrt(Math.max(0, v))).toArray();
  }

  /** The errors along the response's leading spectra, which all channels share. */
  List<ErrorModel.Pattern> shared() {
    int stride = 1 + response[0].length / 200;
    int[] columns = IntStream.range(0, response[0].length / stride).map(x -> x * stride).toArray();
    return Stream.of(
            Subspace.leading(
                    Dense.of(response.length, i -> Vectors.select(response[i], columns)),
                    MOST_PATTERNS,
                    2)
                .left())
        .map(
            shape ->
                new ErrorModel.Pattern(
                    shape, Arrays.stream(varianceAlong(shape)).map(Math::sqrt).toArray()))
        .toList();
  }

  private double[] varianceAlong(double[] shape) {
    double[] variance = new double[response[0].length];
    for (double[][] replica : solution.replicas()) {
      addSquare(variance, 1.0 / NoiseReplicas.COUNT, sharp.response(Dense.combine(shape, replica)));
    }
    for (int mode = 0; mode < solution.modes().length; mode++) {
      int at = mode;
      addSquare(
          variance,
          1,
          Dense.combine(
              Dense.combine(shape, Dense.of(shape.length, i -> modeWeights(i, at))), sharp.rows()));
    }
    addFree(variance, spectrum -> Vectors.dot(shape, spectrum));
    addSquare(variance, solution.drift() * solution.drift(), Dense.combine(shape, response));
    return variance;
  }
}
