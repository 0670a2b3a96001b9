package pumpprobe.tikhonov;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import pumpprobe.internal.Check;
import pumpprobe.internal.LatticeMinimum;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** The rules for λ, applied to one right-hand side. Candidates are λ = 10^(k/20), by integer k. */
final class LambdaSearch {
  private static final int DECADE = 20;

  /** Below 1e-5 of A's size, rounding in the normal equations outweighs the penalty. */
  private static final int DECADES_BELOW = 5;

  private static final int DECADES_ABOVE = 4;
  private static final int CURVE_STEP = 4;

  private final Tikhonov problem;
  private final Samples b;
  private final Samples projected;
  private final int lowest;
  private final int highest;
  private final Map<Integer, Optional<Solution>> solutions = new HashMap<>();

  LambdaSearch(Tikhonov problem, Samples b) {
    this.problem = problem;
    this.b = b;
    projected = problem.operator().applyAdjoint(b);
    int centre = DECADE * (int) Math.ceil(Math.log10(Math.max(problem.scale(), 1e-100)) - 1e-9);
    lowest = centre - DECADES_BELOW * DECADE;
    highest = centre + DECADES_ABOVE * DECADE;
  }

  Solution choose(Selection selection, double noise) {
    int k =
        switch (selection) {
          case GCV ->
              LatticeMinimum.among(
                  this::gcv, decadesWorthTrying(), problem.operator().bandwidth() > 0 ? 1 : 0);
          case NCP -> LatticeMinimum.find(this::ncp, lowest, highest, DECADE / 4);
          case LCURVE ->
              LatticeMinimum.find(
                  i -> -curvature(i), lowest + CURVE_STEP, highest - CURVE_STEP, CURVE_STEP);
          case DISCREPANCY -> discrepancy(Check.notNegative("noise", noise));
          case FIXED -> throw new IllegalArgumentException("A fixed lambda needs no search.");
        };
    return at(k)
        .orElseThrow(
            () -> new PumpProbeException("The data do not determine a solution at any lambda."));
  }

  /** The minimum of GCV that lies downhill from a guess. */
  Solution nearestMinimum(double guess) {
    int start = (int) Math.round(DECADE * Math.log10(guess));
    return at(LatticeMinimum.near(this::gcv, start, lowest, highest, CURVE_STEP - 1, 1))
        .orElseGet(() -> choose(Selection.GCV, 0));
  }

  /**
   * The decades in which the minimum of GCV can lie. Above them the misfit alone exceeds the best
   * score. Below them the score has risen and the residual holds nothing more than noise; the stray
   * minima that GCV is known to have down there would only amplify it.
   */
  private int[] decadesWorthTrying() {
    int start = highest - DECADES_ABOVE * DECADE;
    double best = Double.POSITIVE_INFINITY;
    int top = start;
    for (; top <= highest && !(misfit(top) / b.size() > best); top += DECADE) {
      best = gcv(top) < best ? gcv(top) : best;
    }
    int bottom = start;
    while (bottom > lowest
        && (bottom > start - 2 * DECADE
            || !(gcv(bottom) > best && variance(bottom) > 0.97 * variance(bottom + DECADE)))) {
      bottom -= DECADE;
      best = gcv(bottom) < best ? gcv(bottom) : best;
    }
    int last = gcv(top - DECADE) <= best ? Math.min(top, highest) : top - DECADE;
    return IntStream.iterate(bottom, k -> k <= last, k -> k + DECADE).toArray();
  }

  private double variance(int k) {
    return misfit(k) / problem.residualFreedom(lambda(k));
  }

  Table curve() {
    int[] ks =
        IntStream.iterate(lowest, k -> k <= highest, k -> k + CURVE_STEP)
            .filter(k -> at(k).isPresent())
            .toArray();
    return new Table()
        .with("lambda", Arrays.stream(ks).mapToDouble(LambdaSearch::lambda).toArray())
        .with("gcv", Arrays.stream(ks).mapToDouble(this::gcv).toArray())
        .with("ncp", Arrays.stream(ks).mapToDouble(this::ncp).toArray())
        .with("residual_norm", Arrays.stream(ks).mapToDouble(k -> Math.sqrt(misfit(k))).toArray())
        .with("penalty_norm", Arrays.stream(ks).mapToDouble(this::penaltyNorm).toArray());
  }

  private static double lambda(int k) {
    return Math.pow(10, k / (double) DECADE);
  }

  private Optional<Solution> at(int k) {
    return solutions.computeIfAbsent(
        k, key -> Optional.ofNullable(problem.attempt(b, projected, lambda(key))));
  }

  private double misfit(int k) {
    return at(k).map(s -> s.residual().squaredNorm()).orElse(Double.NaN);
  }

  private double penaltyNorm(int k) {
    return at(k).map(Solution::penaltyNorm).orElse(Double.NaN);
  }

  private double gcv(int k) {
    double misfit = misfit(k);
    double freedom = problem.residualFreedom(lambda(k));
    // With next to no freedom left, the ratio is one rounding error over another.
    return freedom > 1e-7 * b.size() ? b.size() * misfit / (freedom * freedom) : Double.NaN;
  }

  private double ncp(int k) {
    return at(k)
        .map(s -> s.residual().parts().stream().mapToDouble(LambdaSearch::distanceFromWhite).sum())
        .orElse(Double.NaN);
  }

  /** How far the cumulative periodogram, without its mean, lies from a straight line. */
  private static double distanceFromWhite(double[] residual) {
    int padded = Math.max(4, Integer.highestOneBit(residual.length - 1) << 1);
    double[][] spectrum = {Arrays.copyOf(residual, padded), new double[padded]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    int count = padded / 2;
    double[] cumulative =
        Vectors.of(count, i -> Math.pow(spectrum[0][i + 1], 2) + Math.pow(spectrum[1][i + 1], 2));
    for (int i = 1; i < count; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    double total = cumulative[count - 1];
    double[] distance =
        Vectors.of(count, i -> total > 0 ? cumulative[i] / total - (i + 1.0) / count : 0);
    return Math.sqrt(Vectors.dot(distance, distance) / count);
  }

  /** The signed curvature of the circle through three neighbouring points of the L-curve. */
  private double curvature(int k) {
    double[] x = Vectors.of(3, i -> Math.log(misfit(k + (i - 1) * CURVE_STEP)) / 2);
    double[] y = Vectors.of(3, i -> Math.log(penaltyNorm(k + (i - 1) * CURVE_STEP)));
    double before = Math.hypot(x[1] - x[0], y[1] - y[0]);
    double after = Math.hypot(x[2] - x[1], y[2] - y[1]);
    double cross = (x[1] - x[0]) * (y[2] - y[1]) - (y[1] - y[0]) * (x[2] - x[1]);
    // Where the curve has all but stopped, its points differ by rounding alone.
    return Math.min(before, after) < 1e-3
        ? Double.NaN
        : 2 * cross / (before * after * Math.hypot(x[2] - x[0], y[2] - y[0]));
  }

  private int discrepancy(double noise) {
    double target = noise * noise * b.size() * b.parts().size();
    int low = lowest;
    while (low < highest && at(low).isEmpty()) {
      low += CURVE_STEP;
    }
    int high = highest + 1;
    while (high - low > 1) {
      int middle = Math.floorDiv(low + high, 2);
      if (misfit(middle) <= target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
