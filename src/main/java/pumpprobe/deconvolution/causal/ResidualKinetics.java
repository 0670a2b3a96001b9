package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Smoothing;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Differences;
import pumpprobe.measurement.Series;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * Finds the kinetics that a residual still holds. They count if they stand above the same for a
 * residual whose delays have had their signs flipped at random, which keeps whatever noise the
 * channels share and scrambles any signal.
 */
final class ResidualKinetics {
  /** A component must pass the largest chance one by this factor. */
  private static final double MARGIN = 1.25;

  private static final int MOST_BINS = 64;
  private static final int MOST_SHARED = 6;

  private final ChannelFit fit;
  private final Axis nodes;
  private final double fromFs;

  /**
   * One component's signal on the nodes, in units of its noise.
   *
   * @param weights by how much a constant signal of 1 would show at each node
   */
  record Trace(double[] values, double[] weights, double noiseVariance) {}

  private ResidualKinetics(ChannelFit fit, Axis nodes, double fromFs) {
    this.fit = fit;
    this.nodes = nodes;
    this.fromFs = fromFs;
  }

  /** At most this many components, from the pixels after a delay. */
  static List<Trace> find(ChannelFit fit, Axis nodes, double fromFs, int most) {
    return most <= 0 || nodes.size() < 20
        ? List.of()
        : new ResidualKinetics(fit, nodes, fromFs).find(most);
  }

  private List<Trace> find(int most) {
    double[][] white = fit.whitenedResiduals();
    double[][] residuals = fit.set().residuals(fit.fitted());
    Random random = Seeds.random(0);
    double[] signs = Vectors.of(white[0].length, x -> random.nextBoolean() ? 1 : -1);
    int bins = Math.min(MOST_BINS, white.length);
    List<double[][]> binned =
        Parallel.map(
            bins,
            Progress.NONE,
            bin -> {
              int from = bin * white.length / bins;
              int to = (bin + 1) * white.length / bins;
              double[][] sums = new double[4][nodes.size()];
              for (int i = from; i < to; i++) {
                Vectors.add(
                    sums, 1 / Math.sqrt(to - from), onNodes(i, white[i], signs, residuals[i]));
              }
              return sums;
            });
    IntFunction<double[][]> part = k -> Dense.of(bins, bin -> binned.get(bin)[k]);
    double[][] damping = damping(part.apply(1));
    double[][] spectra =
        Dense.times(
            spectra(Dense.times(damping, part.apply(0)), Dense.times(damping, part.apply(1)), most),
            damping);
    double[] weights =
        Dense.combine(
            Vectors.of(bins, bin -> 1 / Math.max(1e-100, bins * Robust.peak(binned.get(bin)[3]))),
            part.apply(3));
    return Stream.of(spectra)
        .map(
            spectrum ->
                new Trace(
                    Dense.combine(spectrum, part.apply(2)),
                    weights,
                    noiseVariance(spectrum, white) * fit.noise().correlation().longRunVariance()))
        .toList();
  }

  /**
   * One line shared out among the nodes in units of its noise: whitened, whitened with flipped
   * signs, as it is, and a constant 1.
   */
  private double[][] onNodes(int line, double[] white, double[] signs, double[] residual) {
    Series series = fit.set().series().get(line);
    double[] offsets = fit.set().offsets(line, fit.terms());
    double[][] sums = new double[4][nodes.size()];
    double[] counts = new double[nodes.size()];
    int left = 0;
    for (int i = 0; i < series.columns().length; i++) {
      int x = series.columns()[i];
      while (left + 2 < counts.length && nodes.get(left + 1) <= offsets[x]) {
        left++;
      }
      double right = (offsets[x] - nodes.get(left)) / (nodes.get(left + 1) - nodes.get(left));
      for (int j = left; offsets[x] >= fromFs && j <= left + 1; j++) {
        double share = j == left ? 1 - right : right;
        counts[j] += share;
        sums[0][j] += share * white[x];
        sums[1][j] += share * white[x] * signs[x];
        sums[2][j] += share * residual[x] * series.inverseSd()[i];
        sums[3][j] += share * series.inverseSd()[i];
      }
    }
    double[] scales = Vectors.of(counts.length, j -> 1 / Math.sqrt(Math.max(1, counts[j])));
    return Dense.of(4, k -> Vectors.product(sums[k], scales));
  }

  /** The map across bins that brings the few loudest patterns of the noise down to the rest. */
  private static double[][] damping(double[][] noise) {
    double[][] damping = Dense.identity(noise.length);
    Svd svd = Subspace.leading(noise, Math.min(MOST_SHARED, noise.length / 4) + 1, 3);
    int last = svd.values().length - 1;
    for (int k = 0; k < last; k++) {
      for (int bin = 0; bin < damping.length; bin++) {
        Vectors.add(
            damping[bin],
            (svd.values()[last] / svd.values()[k] - 1) * svd.left()[k][bin],
            svd.left()[k]);
      }
    }
    return damping;
  }

  /** The spectra that stand above chance, under the smoothing that shows the first one best. */
  private static double[][] spectra(double[][] matrix, double[][] scrambled, int most) {
    double[][] best = new double[0][];
    double bestRatio = 0;
    for (int[] reach : new int[][] {{0, 1}, {matrix.length / 30, matrix[0].length / 40 + 2}}) {
      Svd svd = Subspace.leading(Smoothing.ofMatrix(matrix, reach[0], reach[1]), most + 2, 3);
      double[] chance =
          Subspace.leading(Smoothing.ofMatrix(scrambled, reach[0], reach[1]), 3, 3).values();
      if (svd.values().length > 0 && chance.length > 0 && svd.values()[0] / chance[0] > bestRatio) {
        bestRatio = svd.values()[0] / chance[0];
        best =
            Arrays.copyOf(
                svd.left(),
                (int)
                    Math.min(
                        most,
                        Arrays.stream(svd.values())
                            .filter(value -> value > MARGIN * chance[0])
                            .count()));
      }
    }
    return best;
  }

  /** The noise along a spectrum, from differences along delay, in which signal hardly shows. */
  private double noiseVariance(double[] spectrum, double[][] white) {
    double[] sum = new double[white[0].length];
    for (int bin = 0; bin < spectrum.length; bin++) {
      int from = bin * white.length / spectrum.length;
      int to = (bin + 1) * white.length / spectrum.length;
      for (int i = from; i < to; i++) {
        Vectors.add(sum, spectrum[bin] / Math.sqrt(to - from), Gaps.zeroed(white[i]));
      }
    }
    double level = Differences.of(new double[][] {sum}, Axis.linear(0, 1, sum.length)).levels()[0];
    double least = 0.25 * Vectors.dot(spectrum, spectrum) / Math.max(1, white.length);
    return level * level > least ? level * level : least;
  }
}
