package pumpprobe.deconvolution.joint;

import java.util.Arrays;
import java.util.Random;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Smoothing;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;

/** Proposes components for the joint fit: what stands above the noise in the data or a residual. */
final class Candidates {
  /** A weak component must pass the largest chance one by this factor. */
  private static final double MARGIN = 1.1;

  private Candidates() {}

  /** The lines moved onto the nodes, in units of their noise; gaps are bridged or left at zero. */
  private static double[][] onNodes(JointData data, double[][] weighted, boolean bridge) {
    return Parallel.rows(
        weighted.length,
        i -> {
          double[] sums = data.model.resampling(i).toNodes(weighted[i]);
          double[] usual =
              Vectors.of(sums.length, j -> Math.pow(data.lineScales[i] * data.nodeScales[j], 2));
          if (!bridge) {
            return Vectors.of(
                sums.length,
                j ->
                    usual[j] > 0
                        ? sums[j] / Math.sqrt(Math.max(usual[j], data.nodeWeights[i][j]))
                        : 0);
          }
          double[] means =
              Gaps.filled(
                  Vectors.of(
                      sums.length,
                      j ->
                          data.nodeWeights[i][j] > 0.3 * usual[j]
                                  && data.nodeScales[j]
                                      > 0.3 * data.nodeScales[Math.min(j + 1, sums.length - 1)]
                              ? sums[j] / data.nodeWeights[i][j]
                              : Double.NaN));
          return Vectors.of(sums.length, j -> means[j] * Math.sqrt(usual[j]));
        });
  }

  /** The singular vectors of the data above the edge of the noise's; at least one. */
  static Components initial(JointData data, int most) {
    double[][] matrix = onNodes(data, data.precision.weighIndependently(data.pixels), true);
    double[][] white = data.precision.whitened(data.pixels);
    boolean shared = data.precision.sharedPatterns().length > 0;
    Svd svd =
        Subspace.leading(
            shared
                ? onNodes(
                    data,
                    Dense.of(
                        white.length, i -> Vectors.product(white[i], data.precision.inverseSd(i))),
                    true)
                : matrix,
            most,
            2);
    double edge =
        1.05
            * (Math.sqrt(matrix.length)
                + Math.sqrt((double) Arrays.stream(data.nodeScales).filter(s -> s > 0).count()));
    int rank =
        (int)
            Math.max(
                Math.min(1, svd.values().length),
                Arrays.stream(svd.values()).filter(value -> value > edge).count());
    // Whitening has bent the spectra, so they are taken from the data as they are.
    double[][] spectra =
        Dense.of(
            rank, k -> Vectors.scaled(1 / svd.values()[k], Dense.times(matrix, svd.right()[k])));
    return components(data, new Svd(svd.values(), spectra, svd.right()), rank);
  }

  /**
   * Weak components that show only once the residual is smoothed. They count if they stand above
   * the same for a residual whose delays have had their signs flipped at random.
   */
  static Components fromResidual(JointData data, double[][] residual, int most) {
    double[][] matrix = onNodes(data, data.precision.weigh(residual), false);
    double[][] shuffled = shuffled(matrix, data.memory, 0);
    Components best = new Components(new double[0][], new double[0][]);
    double bestRatio = 0;
    for (int[] reach :
        new int[][] {
          {0, 0},
          {data.model.height / 60 + 1, 1},
          {data.model.height / 30 + 1, matrix[0].length / 30 + 2}
        }) {
      Svd svd = Subspace.leading(Smoothing.ofMatrix(matrix, reach[0], reach[1]), most + 2, 3);
      double[] chance =
          Subspace.leading(Smoothing.ofMatrix(shuffled, reach[0], reach[1]), 3, 3).values();
      if (svd.values().length > 0 && chance.length > 0 && svd.values()[0] / chance[0] > bestRatio) {
        bestRatio = svd.values()[0] / chance[0];
        best =
            components(
                data,
                svd,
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

  /**
   * Each run of columns times a random sign, which keeps the noise as it is and scrambles any
   * signal.
   */
  static double[][] shuffled(double[][] matrix, int run, int seed) {
    Random random = Seeds.random(seed);
    double[] signs = Vectors.of(matrix[0].length, j -> random.nextBoolean() ? 1 : -1);
    Arrays.setAll(signs, j -> signs[j - j % run]);
    return Dense.of(matrix.length, i -> Vectors.product(matrix[i], signs));
  }

  private static Components components(JointData data, Svd svd, int rank) {
    double floor =
        0.05 * Robust.median(Arrays.stream(data.nodeScales).filter(s -> s > 0).toArray());
    return new Components(
        Dense.of(
            rank,
            k ->
                Vectors.of(
                    data.model.lines,
                    i -> svd.left()[k][i] / (data.lineScales[i] * data.gains[i]))),
        Dense.of(
            rank,
            k ->
                Gaps.filled(
                    Vectors.of(
                        data.nodeScales.length,
                        j ->
                            data.nodeScales[j] > floor
                                ? svd.values()[k] * svd.right()[k][j] / data.nodeScales[j]
                                : Double.NaN))));
  }
}
