package pumpprobe.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;

/**
 * What noise alone does to a fit of bands. Laser noise is shared by the channels and is partly
 * slow, so this is read from sums over a few delays of the whitened residual.
 *
 * @param mean the χ² that a needless term gains on average
 * @param spread the standard deviation of that
 * @param shared patterns over the bands, each as large as the noise that they share
 * @param quietPrice what an amplitude in every band must gain with those patterns taken out
 */
record Chance(double mean, double spread, double[][] shared, double quietPrice) {
  private static final int BLOCK = 4;

  /** A term must gain this many standard deviations more than chance. */
  private static final double MARGIN = 3.5;

  static Chance of(BandSet set, Terms terms) {
    double[][] residuals = set.whitenedResiduals(terms);
    int[] used =
        IntStream.range(0, set.delaysFs().length)
            .filter(x -> Stream.of(residuals).anyMatch(r -> r[x] != 0))
            .toArray();
    int block = used.length < 100 ? BLOCK / 2 : BLOCK;
    int blocks = Math.max(1, used.length / block);
    double[][] sums =
        Dense.of(
            residuals.length,
            b -> {
              double[] sum = new double[blocks];
              for (int i = 0; i < Math.min(used.length, blocks * block); i++) {
                sum[i / block] += residuals[b][used[i]];
              }
              return Vectors.scaled(1 / Math.sqrt(set.series().get(b).columns().length), sum);
            });
    Eigen eigen = Eigen.of(Products.gram(sums));
    double[] values = eigen.values();
    int n = values.length;
    double trace = Arrays.stream(values).sum();
    // A fit has taken a part of the slow noise with it.
    double scale = 1 / Math.max(0.5, 1 - (double) new RiseModel(set, terms).size() / blocks / 1.5);
    double squares =
        Math.max(n, scale * scale * (Vectors.dot(values, values) - trace * trace / blocks));
    double edge = Math.pow(1 + Math.sqrt((double) n / blocks), 2) * Math.min(1, trace / n);
    int rest =
        (int) Arrays.stream(values).filter(value -> value <= edge || scale * value <= 1).count();
    double[] quiet = Vectors.scaled(scale, Arrays.copyOf(values, rest));
    return new Chance(
        Math.max(n, scale * trace),
        Math.sqrt(2 * squares),
        Dense.of(
            n - rest,
            k ->
                Vectors.scaled(Math.sqrt(scale * values[rest + k] - 1), eigen.vectors()[rest + k])),
        Arrays.stream(quiet).sum() + MARGIN * Math.sqrt(2 * Vectors.dot(quiet, quiet)));
  }

  /** Whitened residuals less their parts along the shared patterns; a zero stays one. */
  double[][] quiet(double[][] residuals) {
    double[][] quiet = Dense.copy(residuals);
    for (double[] pattern : shared) {
      double[] along =
          Vectors.scaled(-1 / Vectors.dot(pattern, pattern), Dense.combine(pattern, residuals));
      for (int b = 0; b < quiet.length; b++) {
        for (int x = 0; x < along.length; x++) {
          quiet[b][x] += residuals[b][x] == 0 ? 0 : pattern[b] * along[x];
        }
      }
    }
    return quiet;
  }

  /** What one more amplitude in every band must gain. */
  double termPrice() {
    return mean + margin();
  }

  double margin() {
    return MARGIN * spread;
  }

  /** What one more shared parameter must gain: three standard errors. */
  double parameterPrice() {
    return 9 * spread * spread / 2 / mean;
  }
}
