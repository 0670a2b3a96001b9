package pumpprobe.measurement;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * Finds the delays at which the laser failed: most channels leave their course there, and at no
 * delay beside it. Nothing that a pulse has blurred over several steps can do that.
 */
final class BadDelays {
  /** How far a bad delay stands out, in distances from the median delay to the ninth decile. */
  private static final double OUTSTANDING = 14;

  /** Without it, its neighbours are at the noise, or keep at most this share of its square. */
  private static final double LEFT_OVER = 0.005;

  private static final int REACH = 2;
  private static final int NEARBY = 10;
  private static final int FEWEST_LINES = 4;
  private static final int FEWEST_DELAYS = 30;
  private static final int SAMPLED_LINES = 48;

  private final double[][] lines;
  private final double[] noise;
  private final double[][] weights;

  private BadDelays(double[][] lines, double[] noise, double[] delaysFs) {
    this.lines = lines;
    this.noise = noise;
    weights = Dense.of(delaysFs.length, x -> weights(delaysFs, x));
  }

  /** The bad columns of lines with this noise. */
  static int[] of(double[][] lines, double[] noise, double[] delaysFs) {
    int stride = 1 + lines.length / SAMPLED_LINES;
    int[] sample =
        IntStream.range(0, lines.length).filter(i -> i % stride == 0 && noise[i] > 0).toArray();
    return sample.length < FEWEST_LINES || delaysFs.length < FEWEST_DELAYS
        ? new int[0]
        : new BadDelays(
                Dense.of(sample.length, i -> lines[sample[i]]),
                Vectors.select(noise, sample),
                delaysFs)
            .find();
  }

  /** A pixel less the cubic through its neighbours; NaN at the ends and where the step jumps. */
  private static double[] weights(double[] t, int x) {
    double[] weights = {0, 0, Double.NaN, 0, 0};
    if (x < REACH || x + REACH >= t.length) {
      return weights;
    }
    for (int j = -REACH; j <= REACH; j++) {
      double product = -1;
      for (int k = -REACH; k <= REACH; k++) {
        product *= k == j || k == 0 ? 1 : (t[x] - t[x + k]) / (t[x + j] - t[x + k]);
      }
      weights[j + REACH] = j == 0 ? 1 : product;
    }
    weights[REACH] =
        t[x + REACH] - t[x - REACH] > 10 * Math.min(t[x + 1] - t[x], t[x] - t[x - 1])
            ? Double.NaN
            : 1;
    return weights;
  }

  private double miss(int line, int x) {
    if (Double.isNaN(weights[x][REACH])) {
      return Double.NaN;
    }
    double sum = 0;
    for (int j = -REACH; j <= REACH; j++) {
      sum += weights[x][j + REACH] * lines[line][x + j];
    }
    return sum;
  }

  /** The median line's squared miss over its variance. */
  private double score(int x, IntToDoubleFunction miss) {
    return Robust.median(
            Vectors.of(lines.length, i -> Math.pow(miss.applyAsDouble(i) / noise[i], 2)))
        / Vectors.dot(weights[x], weights[x]);
  }

  private int[] find() {
    double[] scores = Vectors.of(weights.length, x -> score(x, i -> miss(i, x)));
    double usual = Robust.median(scores);
    double limit = Math.max(3, usual + OUTSTANDING * (Robust.quantile(scores, 0.9) - usual));
    return IntStream.range(0, scores.length)
        .filter(x -> scores[x] > limit && scores[x] == Robust.peak(Robust.window(scores, x, REACH)))
        .filter(x -> isAlone(x, Math.max(limit, LEFT_OVER * scores[x])) && hasOtherSignal(x))
        .filter(x -> !isStep(x) && standsOutNearby(scores, x))
        .toArray();
  }

  private boolean isAlone(int x, double limit) {
    return IntStream.rangeClosed(x - REACH, x + REACH)
        .filter(other -> other != x)
        .allMatch(
            other ->
                score(other, i -> miss(i, other) - weights[other][x - other + REACH] * miss(i, x))
                    < limit);
  }

  /**
   * After a failed shot the traces return to their course, and after a rise within one step they do
   * not.
   */
  private boolean isStep(int x) {
    double across = score(x, i -> lines[i][x + 1] - lines[i][x - 1]);
    // A slope that the steps resolve goes on beyond the neighbours.
    return 4 * across > score(x, i -> miss(i, x))
        && 2 * across > score(x, i -> lines[i][x + 2] - lines[i][x - 2]);
  }

  /** Counting noise is far above its usual size where the signal is high. */
  private static boolean standsOutNearby(double[] scores, int x) {
    return !(scores[x]
        < OUTSTANDING
            * Robust.median(
                IntStream.rangeClosed(
                        Math.max(0, x - NEARBY), Math.min(scores.length - 1, x + NEARBY))
                    .filter(other -> Math.abs(other - x) > REACH)
                    .mapToDouble(other -> scores[other])
                    .toArray()));
  }

  /** Under coarse steps, one delay may hold all that a solvent gives. */
  private boolean hasOtherSignal(int x) {
    return IntStream.range(0, lines.length)
        .anyMatch(
            i ->
                Robust.range(Vectors.of(weights.length, k -> k == x ? Double.NaN : lines[i][k]))
                    > 12 * noise[i]);
  }
}
