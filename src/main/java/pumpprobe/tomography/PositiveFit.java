package pumpprobe.tomography;

import java.util.Arrays;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * The likeliest state without negative eigenvalues: the one nearest to the linear estimate in the
 * metric of its precision. The problem is convex, and solved by alternating directions (ADMM).
 */
final class PositiveFit {
  private static final int MOST_STEPS = 3000;
  private static final long MOST_WORK = 150_000_000;

  private final boolean populationsOnly;

  /** Coherences times these are orthonormal coordinates, in which clipping is a projection. */
  private final double[] roots;

  private final Eigen metric;
  private final double[][] byCoordinate;

  PositiveFit(Elements elements, double[][] precision) {
    int size = precision.length;
    populationsOnly = size < elements.count();
    roots = Vectors.of(size, e -> e < elements.size() ? 1 : Math.sqrt(2));
    metric =
        Eigen.of(
            Dense.of(
                size,
                i ->
                    Vectors.of(
                        size,
                        j -> (precision[i][j] + precision[j][i]) / (2 * roots[i] * roots[j]))));
    byCoordinate = Vectors.transposed(metric.vectors());
  }

  /** Whether a state has no eigenvalue below zero by more than rounding. */
  static boolean isPositive(Elements elements, double[] state) {
    return (state.length < elements.count()
            ? Arrays.stream(state).min().orElseThrow()
            : DensityMatrices.smallestEigenvalue(state))
        > -1e-12;
  }

  double[] nearest(double[] estimate) {
    int size = estimate.length;
    double[] target = Dense.combine(Vectors.product(estimate, roots), byCoordinate);
    double[] weights = metric.values();
    double[] positive = project(Vectors.product(estimate, roots));
    double[] dual = new double[size];
    double coupling =
        Math.exp(
            Arrays.stream(weights).map(w -> Math.log(Math.max(1e-3, w))).average().orElseThrow());
    for (int step = 1; step <= Math.min(MOST_STEPS, MOST_WORK / ((long) size * size)); step++) {
      double[] pull = positive.clone();
      Vectors.add(pull, -1, dual);
      double[] along = Dense.combine(pull, byCoordinate);
      for (int k = 0; k < size; k++) {
        along[k] = (weights[k] * target[k] + coupling * along[k]) / (weights[k] + coupling);
      }
      double[] free = Dense.combine(along, metric.vectors());
      Vectors.add(dual, 1, free);
      double[] previous = positive;
      positive = project(dual);
      Vectors.add(dual, -1, positive);
      double gap = distance(free, positive);
      double change = distance(previous, positive);
      if (Math.max(gap, change) < 1e-9) {
        break;
      }
      if (step % 10 == 0 && (gap > 5 * change || change > 5 * gap)) {
        double factor = gap > change ? 2 : 0.5;
        coupling *= factor;
        dual = Vectors.scaled(1 / factor, dual);
      }
    }
    return fromCoordinates(positive);
  }

  private double[] fromCoordinates(double[] coordinates) {
    return Vectors.of(roots.length, e -> coordinates[e] / roots[e]);
  }

  private double[] project(double[] coordinates) {
    return populationsOnly
        ? Arrays.stream(coordinates).map(p -> Math.max(0, p)).toArray()
        : Vectors.product(DensityMatrices.clipped(fromCoordinates(coordinates)), roots);
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(Samples.real(a).minus(Samples.real(b)).squaredNorm());
  }
}
