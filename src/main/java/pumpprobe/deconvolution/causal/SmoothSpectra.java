package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.deconvolution.core.NormalEquations;
import pumpprobe.deconvolution.core.Roughness;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.BandCholesky;
import pumpprobe.tikhonov.HermitianBand;
import pumpprobe.tikhonov.Samples;

/**
 * Ties the amplitudes of neighbouring channels together. They are first turned to combinations
 * whose errors are independent and that part the rough from the smooth. Each combination chooses a
 * smoothness prior along the spectrum, and all are solved together in one band matrix.
 */
final class SmoothSpectra {
  private final int lines;
  private final int size;

  /** The amplitudes of each combination, at [combination][term]. */
  private final double[][] combinations;

  private final List<Smoother.Prior> priors;
  private final BandCholesky factor;
  private final HermitianBand covariance;
  private final double[][] amplitudes;

  /**
   * Smooths amplitudes.
   *
   * @param spectral the channels' spectral values
   * @param precisions each channel's precision matrix
   * @param own each channel's own least-squares amplitudes
   */
  SmoothSpectra(Axis spectral, List<double[][]> precisions, double[][] own, double strength) {
    lines = own.length;
    size = own[0].length;
    double[] scales =
        Vectors.of(
            lines,
            i -> Math.exp(Robust.mean(Vectors.of(size, k -> Math.log(precisions.get(i)[k][k])))));
    double[][] typical = new double[size][size];
    IntStream.range(0, lines)
        .forEach(i -> Vectors.add(typical, 1 / (lines * scales[i]), precisions.get(i)));
    double[][] whitening = whitening(typical);
    double[][] whitened = Dense.timesTransposed(own, Dense.times(whitening, typical));
    double[][] turn = Eigen.of(roughness(whitened, scales)).vectors();
    combinations = Dense.times(turn, whitening);
    double[][] values = Dense.timesTransposed(whitened, turn);
    List<double[][]> turned =
        Parallel.map(
            lines,
            Progress.NONE,
            i -> Dense.timesTransposed(Dense.times(combinations, precisions.get(i)), combinations));
    List<double[][]> spreads =
        Parallel.map(lines, Progress.NONE, i -> new GramFactor(turned.get(i)).inverse());
    Roughness roughness = new Roughness(spectral, 1);
    priors =
        Parallel.map(
            size,
            Progress.NONE,
            k -> {
              HermitianBand precision = new HermitianBand(lines, 0, false);
              IntStream.range(0, lines).forEach(i -> precision.add(i, i, 1 / spreads.get(i)[k][k]));
              NormalEquations equations =
                  new NormalEquations(
                      precision, Vectors.of(lines, i -> values[i][k]), new double[lines], 1);
              return Smoother.forSpectrum(equations, roughness, false).times(strength, equations);
            });
    factor = system(turned).factorizeDamped();
    covariance = factor.inverseBand();
    amplitudes = solve(Dense.of(lines, i -> Dense.times(precisions.get(i), own[i])));
  }

  /** Rows W with W G Wᵀ = 1. */
  private static double[][] whitening(double[][] precision) {
    int n = precision.length;
    double[] units = Vectors.of(n, k -> 1 / Math.sqrt(precision[k][k]));
    Eigen eigen =
        Eigen.of(Dense.of(n, k -> Vectors.scaled(units[k], Vectors.product(precision[k], units))));
    return Dense.of(
        n,
        k ->
            Vectors.scaled(
                1 / Math.sqrt(Math.max(1e-14, eigen.values()[k])),
                Vectors.product(eigen.vectors()[k], units)));
  }

  /** The covariance of second differences across channels, near and far, in units of the noise. */
  private double[][] roughness(double[][] values, double[] scales) {
    double[][] sum = new double[size][size];
    for (int reach : new int[] {0, 1 + lines / 50}) {
      double[][] means =
          Vectors.transposed(
              Stream.of(Vectors.transposed(values))
                  .map(v -> Gaps.runningMean(v, reach))
                  .toArray(double[][]::new));
      double[] noise = Gaps.runningMean(Vectors.of(lines, i -> 1 / scales[i]), reach);
      int lag = 2 * reach + 1;
      for (int i = lag; i + lag < lines; i++) {
        double[] bend = Vectors.scaled(-2, means[i]);
        Vectors.add(bend, 1, means[i - lag], 1, means[i + lag]);
        double weight = lag / (noise[i - lag] + 4 * noise[i] + noise[i + lag]);
        for (int k = 0; k < size; k++) {
          Vectors.add(sum[k], weight * bend[k], bend);
        }
      }
    }
    return sum;
  }

  private HermitianBand system(List<double[][]> precisions) {
    int reach = priors.stream().mapToInt(prior -> prior.penalty().bandwidth()).max().orElse(0);
    HermitianBand system = new HermitianBand(lines * size, Math.max(size - 1, reach * size), false);
    for (int k = 0; k < size; k++) {
      HermitianBand penalty = priors.get(k).penalty().gram();
      for (int i = 0; i < lines; i++) {
        for (int other = k; other < size; other++) {
          system.add(i * size + k, i * size + other, precisions.get(i)[k][other]);
        }
        for (int j = i; j <= Math.min(lines - 1, i + penalty.bandwidth()); j++) {
          system.add(i * size + k, j * size + k, penalty.real(i, j));
        }
      }
    }
    return system;
  }

  /** The amplitudes for these products of each channel's terms with its pixels. */
  double[][] solve(double[][] products) {
    double[] right = new double[lines * size];
    for (int i = 0; i < lines; i++) {
      System.arraycopy(Products.of(products[i], combinations), 0, right, i * size, size);
    }
    double[] solution = factor.solve(Samples.real(right)).re();
    return Dense.of(
        lines,
        i -> Dense.combine(Arrays.copyOfRange(solution, i * size, (i + 1) * size), combinations));
  }

  /** The smoothed amplitudes at [channel][term]. */
  double[][] amplitudes() {
    return amplitudes;
  }

  /** The posterior covariance of a channel's amplitudes, which includes the bias of smoothing. */
  double[][] covariance(int line) {
    double[][] block =
        Dense.of(
            size, j -> Vectors.of(size, k -> covariance.real(line * size + j, line * size + k)));
    return Dense.times(Vectors.transposed(combinations), Dense.times(block, combinations));
  }

  /** Each combination's λ, the roughest first. */
  List<Strengths.Entry> strengths() {
    return IntStream.range(0, size)
        .mapToObj(
            k -> {
              Smoother.Prior prior = priors.get(size - 1 - k);
              return new Strengths.Entry(
                  "spectrum", k + 1, prior.lambda(), prior.posterior().parameters(), Double.NaN);
            })
        .toList();
  }

  /** Over how many channels the errors of smoothing are alike. */
  double correlationChannels() {
    return Math.max(
        1,
        lines
            / Robust.median(
                priors.stream().mapToDouble(prior -> prior.posterior().parameters()).toArray()));
  }
}
