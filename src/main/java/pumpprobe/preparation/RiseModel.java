package pumpprobe.preparation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;

/**
 * The signal around time zero under a Gaussian IRF: a baseline, a step with a slope and a
 * curvature, and a coherent artefact made of the Gaussian and its first two derivatives. All
 * amplitudes are linear.
 */
final class RiseModel {
  /**
   * Each choice of artefact terms, as bits. A free Gaussian can pose as a shift, so none is
   * assumed.
   */
  static final int VARIANTS = 8;

  private static final int PER_SIGMA = 64;
  private static final int REACH = 8;
  private static final double[] GAUSSIAN =
      Vectors.of(
          2 * REACH * PER_SIGMA + 1,
          i ->
              Math.exp(-0.5 * Math.pow((double) i / PER_SIGMA - REACH, 2))
                  / Math.sqrt(2 * Math.PI));
  private static final double[] STEP =
      Vectors.of(
          GAUSSIAN.length, i -> Erf.erfc((REACH - (double) i / PER_SIGMA) / Math.sqrt(2)) / 2);

  /** The baseline, and the three terms of a sample's signal. */
  private final int steady;

  RiseModel(boolean solvent) {
    steady = solvent ? 1 : 4;
  }

  int parameters(int variant) {
    return steady + Integer.bitCount(variant);
  }

  /** The squared residual of each variant, for one time zero and width. */
  double[] misfits(double[] delays, double[] values, double zero, double sigma) {
    int size = steady + 3;
    double[][] gram = new double[size + 1][size + 1];
    double[] row = new double[size + 1];
    for (int i = 0; i < delays.length; i++) {
      double u = (delays[i] - zero) / sigma;
      double gaussian = Gaps.at(GAUSSIAN, (u + REACH) * PER_SIGMA);
      double step = Gaps.at(STEP, (u + REACH) * PER_SIGMA);
      row[0] = 1;
      if (steady > 1) {
        row[1] = step;
        row[2] = u * step + gaussian;
        row[3] = (u * u + 1) * step + u * gaussian;
      }
      row[steady] = gaussian;
      row[steady + 1] = u * gaussian;
      row[steady + 2] = (u * u - 1) * gaussian;
      row[size] = values[i];
      for (int j = 0; j <= size; j++) {
        Vectors.add(gram[j], row[j], row);
      }
    }
    double[] scales = Vectors.of(size + 1, j -> gram[j][j]);
    IntStream.range(0, steady).forEach(j -> eliminate(gram, j, scales[j]));
    return Vectors.of(
        VARIANTS,
        variant -> {
          double[][] rest =
              Dense.of(4, j -> Arrays.copyOfRange(gram[steady + j], steady, size + 1));
          IntStream.range(0, 3)
              .filter(j -> (variant >> j & 1) == 1)
              .forEach(j -> eliminate(rest, j, Math.max(1e4, scales[steady + j])));
          return Math.max(1e-12 * scales[size], rest[3][3]) + Double.MIN_NORMAL;
        });
  }

  /** Takes one term out of the later ones, unless too little of it is left to be fitted. */
  private static void eliminate(double[][] gram, int term, double scale) {
    for (int j = term + 1; j < gram.length && gram[term][term] > 1e-8 * scale; j++) {
      Vectors.add(gram[j], -gram[j][term] / gram[term][term], gram[term]);
    }
  }
}
