package pumpprobe.deconvolution.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.Slice;

/**
 * The standard errors of a joint fit. They have three parts: the posterior errors of the kinetics
 * times the spectra, those of the spectra times the kinetics, and components too weak to be
 * detected. Posterior errors include the bias that smoothing is expected to cause.
 *
 * <p>The first two take each component by itself. Components can also err together, so the residual
 * is sent through the last alternation with its delays' signs flipped at random, and the errors are
 * raised wherever that moves the response more than they allow.
 */
final class JointErrors {
  private static final int MOST_SAMPLES = 96;
  private static final int REPLICAS = 3;

  /** About this share of a posterior variance is bias, and the rest noise. */
  private static final double BIAS_SHARE = 1.0 / 6;

  /**
   * Undetected components hold about this many times a typical component's noise, in simulations.
   */
  private static final double UNDETECTED = 6;

  /** They grow with this power of the shared noise's variance, also in simulations. */
  private static final double HIDING_POWER = 0.6;

  private final JointData data;
  private final HalfStep spectra;
  private final HalfStep kinetics;
  private final double[][] kineticVariances;
  private final double[][] spectralVariances;
  private final double[][] squaredKinetics;
  private final double[] undetectedLines;
  private final double[] undetectedDelays;
  private final double[] lineFactors;
  private final double[] delayFactors;

  /**
   * The errors at the output delays.
   *
   * @param bySize the fit as orthogonal components, largest first
   */
  JointErrors(
      JointData data, HalfStep spectra, HalfStep kinetics, Components bySize, Progress progress) {
    this.data = data;
    this.spectra = spectra;
    this.kinetics = kinetics;
    kineticVariances =
        kinetics.priors().stream()
            .map(
                prior ->
                    data.betweenNodes(
                        Vectors.scaled(prior.noiseVariance(), prior.posterior().variances())))
            .toArray(double[][]::new);
    double[][] samples = noiseSamples();
    spectralVariances =
        Parallel.rows(
            spectra.fit().rank(), k -> spectralVariance(spectra.priors().get(k), samples));
    squaredKinetics =
        Stream.of(data.atOutput(spectra.fit().kinetics()))
            .map(v -> Vectors.product(v, v))
            .toArray(double[][]::new);

    // The weakest components show where the next ones are likely to lie.
    Components weakest =
        bySize.select(IntStream.range(Math.max(0, bySize.rank() - 2), bySize.rank()).toArray());
    undetectedLines =
        envelope(
            Stream.of(weakest.spectra()).map(data::standardized),
            data.standardized(Vectors.of(data.model.lines, i -> 1)));
    double[] typical =
        Gaps.runningMean(
            Gaps.filled(Arrays.stream(data.nodeScales).map(s -> s > 0 ? s : Double.NaN).toArray()),
            2);
    double energy =
        UNDETECTED
            * (medianOf(spectra, prior -> prior.posterior().parameters())
                + medianOf(kinetics, prior -> prior.posterior().parameters()))
            * medianOf(kinetics, Smoother.Prior::noiseVariance)
            // Their spectra are smooth, so they can also hide under the noise that channels share.
            * Math.pow(data.precision.largestVariance(data.typicalDelay), HIDING_POWER);
    undetectedDelays =
        data.betweenNodes(
            Vectors.scaled(
                energy,
                envelope(
                    Stream.of(weakest.kinetics()).map(v -> Vectors.product(v, data.nodeScales)),
                    typical)));

    lineFactors = new double[data.model.lines];
    delayFactors = new double[undetectedDelays.length];
    calibrate(progress);
  }

  private static double medianOf(HalfStep step, ToDoubleFunction<Smoother.Prior> property) {
    return Robust.median(step.priors().stream().mapToDouble(property).toArray());
  }

  /**
   * Where vectors have their energy, smoothed and adding up to 1, then divided by squared units.
   */
  private static double[] envelope(Stream<double[]> vectors, double[] units) {
    double[][] shares =
        vectors
            .map(
                v -> Vectors.scaled(1 / Math.max(1e-300, Vectors.dot(v, v)), Vectors.product(v, v)))
            .toArray(double[][]::new);
    double[] smooth =
        smoothed(Dense.combine(Vectors.of(shares.length, k -> 1.0 / shares.length), shares), 40);
    return Vectors.of(smooth.length, i -> Math.max(0, smooth[i]) / (units[i] * units[i]));
  }

  private static double[] smoothed(double[] values, int stretches) {
    int reach = 1 + values.length / stretches;
    return Gaps.runningMean(Gaps.runningMean(values, reach), reach);
  }

  /** Spectra of real noise, which carry its correlation across channels whatever form that has. */
  private double[][] noiseSamples() {
    int width = data.pixels[0].length;
    int stride = Math.max(1, width / (2 * MOST_SAMPLES));
    List<double[]> samples =
        IntStream.range(0, width / stride).mapToObj(i -> data.noise.sample(i * stride)).toList();
    int most = samples.stream().mapToInt(sample -> Gaps.present(sample).length).max().orElse(0);
    return samples.stream()
        .filter(sample -> Gaps.present(sample).length > 0.7 * most)
        .map(Gaps::filled)
        .toArray(double[][]::new);
  }

  private double[] spectralVariance(Smoother.Prior prior, double[][] samples) {
    double[][] span =
        Stream.of(kinetics.fit().spectra()).map(data::standardized).toArray(double[][]::new);
    double[][] readout =
        Dense.of(span.length, k -> data.precision.decorrelate(span[k], data.typicalDelay));
    double[] posterior = Vectors.scaled(prior.noiseVariance(), prior.posterior().variances());
    double[] roots =
        Vectors.of(posterior.length, i -> Math.sqrt(prior.posterior().data().real(i, i)));
    double[] units = data.standardized(Vectors.of(posterior.length, i -> 1));
    double[] measured = Vectors.scaled(BIAS_SHARE, posterior);
    for (double[] sample : samples) {
      double[] error = data.standardized(prior.solve(Vectors.product(sample, roots)));
      // An error along the spectra themselves is already counted in the kinetics'.
      Vectors.add(error, -1, Dense.combine(Dense.times(readout, error), span));
      Vectors.add(
          measured,
          prior.noiseVariance() / samples.length,
          Vectors.of(error.length, i -> Math.pow(error[i] / units[i], 2)));
    }
    return Vectors.of(posterior.length, i -> Math.max(posterior[i], measured[i]));
  }

  private void calibrate(Progress progress) {
    double[][] residual = data.residual(kinetics.fit());
    double[][] scores = new double[lineFactors.length][delayFactors.length];
    for (int replica = 0; replica < REPLICAS; replica++) {
      double[][] pixels = Candidates.shuffled(residual, data.memory, replica);
      Progress part = progress.step(replica, REPLICAS);
      Components moved =
          new Components(spectra.absorb(pixels, part), spectra.fit().kinetics())
              .plus(new Components(kinetics.fit().spectra(), kinetics.absorb(pixels, part)));
      double[][] change = data.response(moved);
      Parallel.loop(
          scores.length,
          Progress.NONE,
          line -> {
            double[] allowed = separateVariances(line);
            Vectors.add(
                scores[line],
                1 / ((1 - BIAS_SHARE) * REPLICAS),
                Vectors.of(
                    allowed.length,
                    x ->
                        data.isReported(x)
                            ? change[line][x] * change[line][x] / allowed[x]
                            : Double.NaN));
          });
    }
    double[] byLine =
        Gaps.filled(smoothed(Vectors.of(scores.length, line -> Robust.mean(scores[line])), 16));
    double[] byDelay =
        Gaps.filled(
            smoothed(
                Vectors.of(
                    delayFactors.length,
                    x -> Robust.mean(Vectors.of(scores.length, line -> scores[line][x]))),
                12));
    double overall = Math.max(1e-9, Robust.mean(byLine));
    Arrays.setAll(lineFactors, line -> byLine[line] / overall);
    System.arraycopy(byDelay, 0, delayFactors, 0, byDelay.length);
  }

  private double[] separateVariances(int line) {
    double[][] basis = kinetics.fit().spectra();
    double[] variances =
        Dense.combine(
            Vectors.of(basis.length, k -> basis[k][line] * basis[k][line]), kineticVariances);
    Vectors.addCombination(
        variances,
        Vectors.of(spectralVariances.length, k -> spectralVariances[k][line]),
        squaredKinetics);
    return variances;
  }

  /** One line's standard errors along the output delays. */
  double[] standardErrors(int line) {
    double[] variances = separateVariances(line);
    return Vectors.of(
        variances.length,
        x ->
            Math.sqrt(
                variances[x] * Math.max(1, lineFactors[line] * delayFactors[x])
                    + undetectedLines[line] * undetectedDelays[x]));
  }

  /** The kinetics' errors, which all channels share, for a slice of this height. */
  SharedErrors shared(int[] rows, int height) {
    double[][] patterns =
        Stream.of(kinetics.fit().spectra())
            .map(
                spectrum -> {
                  Slice column =
                      new SliceTraces(
                              Dense.of(spectrum.length, i -> new double[] {spectrum[i]}),
                              null,
                              rows.length)
                          .spread(rows, height)
                          .toSlice("", (x, y) -> 1);
                  return Gaps.zeroed(
                      column.planes().stream()
                          .flatMapToDouble(plane -> Arrays.stream(plane.column(0)))
                          .toArray());
                })
            .toArray(double[][]::new);
    return new SharedErrors(
        patterns,
        Dense.of(
            patterns.length,
            k ->
                Vectors.of(
                    delayFactors.length,
                    x -> Math.sqrt(kineticVariances[k][x] * Math.max(1, delayFactors[x])))),
        Math.max(1, data.model.lines / medianOf(spectra, prior -> prior.posterior().parameters())));
  }
}
