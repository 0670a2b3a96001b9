package pumpprobe.deconvolution.joint;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.NormalEquations;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.internal.ConjugateGradients;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.HermitianBand;

/**
 * One half of an alternation: all kinetics given the spectra, or all spectra given the kinetics.
 * Each component chooses its prior by itself; all are then solved together by generalized least
 * squares.
 */
final class HalfStep {
  private static final int MOST_STEPS = 30;

  /** Conjugate gradients stop when less than this much of χ² is left to gain. */
  private static final double TOLERANCE = 0.3;

  /** Measured noise along a component counts when it passes the model's by this factor. */
  private static final double NOTABLE_EXCESS = 1.3;

  private final JointData data;
  private final UnaryOperator<double[][]> toSignal;
  private final UnaryOperator<double[][]> fromSignal;
  private final double tolerance;
  private List<Smoother.Prior> priors = List.of();
  private Components fit;

  /** How much of χ² the last solution left to gain. */
  private double left;

  private HalfStep(
      JointData data,
      Components fit,
      UnaryOperator<double[][]> toSignal,
      UnaryOperator<double[][]> fromSignal,
      double tolerance) {
    this.data = data;
    this.fit = fit;
    this.toSignal = toSignal;
    this.fromSignal = fromSignal;
    this.tolerance = tolerance;
  }

  /**
   * Solves for the kinetics.
   *
   * @param order the order of the priors' differences
   * @param highestFrequency the fastest change that may be restored, in radians for each σ of the
   *     kernel
   */
  static HalfStep kinetics(
      JointData data,
      Components fit,
      int order,
      double noiseVariance,
      double strength,
      double highestFrequency,
      Progress progress) {
    BilinearModel model = data.model;
    double[][] coefficients = model.coefficients(fit.spectra());
    HalfStep step =
        new HalfStep(
            data,
            fit,
            x -> model.signal(coefficients, model.blurred(x)),
            pixels -> model.towardsKinetics(coefficients, pixels),
            TOLERANCE);
    double[][] gradient = step.gradient(data.residual(fit));
    step.priors =
        Parallel.map(
            fit.rank(),
            progress,
            k -> {
              double[] pattern = data.standardized(fit.spectra()[k]);
              double[] filter = data.precision.decorrelate(pattern, data.typicalDelay);
              double excess = data.noise.varianceAlong(filter) / Vectors.dot(filter, pattern);
              NormalEquations equations =
                  new NormalEquations(
                      KineticPrecision.of(data, fit.spectra()[k]),
                      fit.kinetics()[k],
                      gradient[k],
                      noiseVariance * (excess > NOTABLE_EXCESS ? excess : 1));
              return new Smoother(
                      equations,
                      data.alongDelay,
                      order,
                      i -> data.weakestPrior(i, order, highestFrequency))
                  .prior()
                  .times(strength, equations);
            });
    step.fit = new Components(fit.spectra(), step.solve(fit.kinetics(), gradient, progress));
    return step;
  }

  /**
   * Solves for the spectra. The priors are chosen as if the channels were independent, which errs
   * towards keeping whatever is as smooth as the shared noise.
   *
   * @param anyOrder whether each spectrum also chooses the order of its prior
   */
  static HalfStep spectra(
      JointData data,
      Components fit,
      boolean anyOrder,
      double noiseVariance,
      double strength,
      Progress progress) {
    BilinearModel model = data.model;
    double[][] blurred = model.blurred(fit.kinetics());
    // The preconditioner knows nothing of shared noise, and so understates what is left to gain.
    HalfStep step =
        new HalfStep(
            data,
            fit,
            x -> model.signal(model.coefficients(x), blurred),
            pixels -> model.towardsSpectra(blurred, pixels),
            TOLERANCE / Math.sqrt(data.precision.largestVariance(data.typicalDelay)));
    double[][] gradient = step.gradient(data.residual(fit));
    double[][] precisions = model.spectralPrecision(blurred, data.nodeWeights);
    step.priors =
        Parallel.map(
            fit.rank(),
            progress,
            k -> {
              HermitianBand precision = new HermitianBand(model.lines, 0, false);
              IntStream.range(0, model.lines).forEach(i -> precision.add(i, i, precisions[k][i]));
              NormalEquations equations =
                  new NormalEquations(precision, fit.spectra()[k], gradient[k], noiseVariance);
              return Smoother.forSpectrum(equations, data.alongSpectrum, anyOrder)
                  .times(strength, equations);
            });
    step.fit = new Components(step.solve(fit.spectra(), gradient, progress), fit.kinetics());
    return step;
  }

  /** The response afterwards, in the basis in which the components were solved. */
  Components fit() {
    return fit;
  }

  double left() {
    return left;
  }

  /** Each component's prior and posterior. */
  List<Smoother.Prior> priors() {
    return priors;
  }

  /**
   * How the solution would change if these pixels were added to the data; they lose that signal.
   */
  double[][] absorb(double[][] pixels, Progress progress) {
    double[][] gradient = gradient(pixels);
    double[][] change = solve(new double[gradient.length][gradient[0].length], gradient, progress);
    Vectors.add(pixels, -1, toSignal.apply(change));
    return change;
  }

  private double[][] gradient(double[][] residual) {
    return fromSignal.apply(data.precision.weigh(residual));
  }

  private double[][] solve(double[][] current, double[][] gradient, Progress progress) {
    double[][] x = Dense.copy(current);
    Vectors.add(gradient, -1, force(current));
    left =
        ConjugateGradients.improve(
            x,
            gradient,
            direction -> {
              progress.report(1);
              double[][] image = gradient(toSignal.apply(direction));
              Vectors.add(image, 1, force(direction));
              return image;
            },
            residual -> Parallel.rows(x.length, k -> priors.get(k).solve(residual[k])),
            tolerance,
            MOST_STEPS);
    return x;
  }

  private double[][] force(double[][] x) {
    return Dense.of(x.length, k -> priors.get(k).force(x[k]));
  }
}
