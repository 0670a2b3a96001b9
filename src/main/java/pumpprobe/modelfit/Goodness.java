package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;

/**
 * The test of whether a whitened residual is noise. A wrong model leaves what is smooth along both
 * axes, so the power in the lowest cosines of both is set against what the three other blocks of
 * cosines predict for it: (rough in delay) × (rough in spectrum) / (rough in both). That ratio is 1
 * for noise with any correlation along either axis, also where whitening has missed some. The
 * slowest cosines along delay are tested by themselves, since a detector's fixed pattern lies
 * there.
 *
 * @param noise the variance that noise has in the smooth block
 * @param steadyNoise that in its slowest cosines, which a fixed pattern raises
 * @param isRippled whether the residual is far rougher along the spectrum than its noise, which
 *     blunts the test
 * @param excess the χ² of the smooth block, less its degrees of freedom
 * @param spread the standard deviation of that excess for a right model
 * @param z the larger of the two tests' statistics, each standard normal for a right model
 * @param smooth at [delay][cosine], the residual's spectrally smooth part
 */
record Goodness(
    double noise,
    double steadyNoise,
    boolean isRippled,
    double excess,
    double spread,
    double z,
    double[][] smooth) {
  /** A right model passes this in one case of a thousand. */
  static final double LIMIT = 3.29;

  /** Noise that neighbouring channels share does not raise the variance this much. */
  private static final double RIPPLED = 6;

  /**
   * No pixel counts as better than this share of the signal, which the model's sums are good to.
   */
  private static final double ACCURACY = 2e-3;

  private static final double SMOOTH_SHARE = 0.4;
  private static final int SLOWEST = 8;

  /**
   * A response's stored errors are good to about this factor in variance, and twice the scatter.
   */
  private static final double ROUGHNESS = 1.1;

  /** The cosines of a map's bins, which serve every residual. */
  static final class Test {
    private final double[][] spectral;
    private final double[][] temporal;
    private final int split;

    /** The variance below which the model's own sums, and not the noise, make the residual. */
    private final double floor;

    /**
     * Random noise in the slowest, the other slow, and the fast cosines of the smooth spectra. What
     * a fit takes of each is what it has used of that block's degrees of freedom.
     */
    private final List<double[][]> probes;

    /** Whether the map is a response, whose rough part is gone and whose errors stand as stored. */
    private final boolean smoothed;

    Test(FitData data) {
      int channels = data.centres.length;
      int parts = data.lines() / channels;
      double[][] cosines = cosines(channels, (int) Math.round(SMOOTH_SHARE * channels));
      spectral =
          Dense.of(
              data.lines(),
              i ->
                  Vectors.of(
                      parts * cosines.length,
                      k -> k % parts == i / channels ? cosines[k / parts][i % channels] : 0));
      temporal = cosines(data.values.length, (int) Math.round(SMOOTH_SHARE * data.values.length));
      smoothed = data.isResponse();
      split = Math.min(SLOWEST, temporal.length / 2);
      floor = ACCURACY * ACCURACY * data.power() / data.values.length / data.lines();
      Random random = Seeds.random(0);
      double[][] white =
          Dense.of(
              data.values.length,
              x -> Vectors.of(spectral[0].length, k -> random.nextBoolean() ? 1 : -1));
      double[][] slow = Dense.times(temporal, white);
      double[][] slowest =
          Dense.times(
              Vectors.transposed(Arrays.copyOf(temporal, split)), Arrays.copyOf(slow, split));
      double[][] rest = Dense.times(Vectors.transposed(temporal), slow);
      Vectors.add(white, -1, rest);
      Vectors.add(rest, -1, slowest);
      probes =
          Stream.of(slowest, rest, white)
              .map(block -> Dense.timesTransposed(block, spectral))
              .toList();
    }

    private static double[][] cosines(int length, int count) {
      return Dense.of(
          count,
          k ->
              Vectors.of(
                  length,
                  i ->
                      Math.sqrt((k == 0 ? 1.0 : 2.0) / length)
                          * Math.cos(Math.PI * k * (i + 0.5) / length)));
    }

    private static double power(double[][] rows, int from, int to) {
      return Math.max(
          1e-300, Arrays.stream(rows, from, to).mapToDouble(row -> Vectors.dot(row, row)).sum());
    }

    /** The spectrally smooth residual's χ² beyond that of noise, from a delay on. */
    double excessFrom(ModelTrial trial, int first) {
      double[][] smooth = Dense.times(trial.residual, spectral);
      return power(smooth, first, smooth.length) / trial.noise
          - (smooth.length - first) * spectral[0].length;
    }

    Goodness of(ModelTrial trial) {
      double[][] residual = trial.residual;
      double[][] smooth = Dense.times(residual, spectral);
      double[][] slow = Dense.times(temporal, residual);
      double[][] both = Dense.times(slow, spectral);
      int low = both.length;
      int shapes = both[0].length;
      double chi = power(both, 0, low);
      double[] used = probes.stream().mapToDouble(trial::taken).toArray();
      double parameters = trial.hypothesis.knobs().size() / 2.0;
      double freedom = Math.max(low * shapes / 4.0, low * shapes - used[0] - used[1] - parameters);
      if (smoothed) {
        double expected = ROUGHNESS * freedom;
        return new Goodness(
            1,
            1,
            false,
            chi - expected,
            Math.sqrt(8 * expected),
            Math.log(chi / expected) / Math.sqrt(8 / expected),
            smooth);
      }
      double fast = Math.max(1e-300, power(smooth, 0, smooth.length) - chi);
      double neither =
          Math.max(1e-300, power(residual, 0, residual.length) - power(slow, 0, low) - fast);
      double others = spectral.length - shapes;
      double shared = 2.0 / (residual.length - low) * (1.0 / shapes + 1 / others);
      double fastCount = (residual.length - low) * (double) shapes;
      double gain = fast / neither * fastCount / Math.max(fastCount / 4, fastCount - used[2]);
      double z = Double.NEGATIVE_INFINITY;
      double expected = 0;
      double steady = 0;
      double variance = 0;
      for (int[] block : new int[][] {{0, split}, {split, low}}) {
        double count = (block[1] - block[0]) * (double) shapes;
        double left = Math.max(count / 4, count - (block[0] == 0 ? used[0] + parameters : used[1]));
        double found = power(both, block[0], block[1]);
        double noise = Math.max(floor, (power(slow, block[0], block[1]) - found) * gain / count);
        double own = 2 / left + 2 / (others * (block[1] - block[0]));
        z = Math.max(z, Math.log(found / noise / left) / Math.sqrt(own + shared));
        expected += noise * left;
        steady = block[0] == 0 ? noise : steady;
        variance += left * left * own;
      }
      double noise = Math.max(1e-12, expected / freedom);
      return new Goodness(
          noise,
          steady,
          noise > RIPPLED * Math.max(1, floor),
          chi / noise - freedom,
          Math.sqrt(variance + freedom * freedom * shared),
          z,
          smooth);
    }
  }

  boolean fails() {
    return z > LIMIT;
  }

  /** The chance that a right model gives a statistic this large. */
  double chance() {
    return 1 - Math.pow(1 - Erf.erfc(z / Math.sqrt(2)) / 2, 2);
  }

  /** The excess that chance cannot explain. */
  double sureExcess() {
    return Math.max(0, excess - 2 * spread);
  }
}
