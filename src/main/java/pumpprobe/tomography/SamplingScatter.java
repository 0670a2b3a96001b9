package pumpprobe.tomography;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import pumpprobe.exciton.Ensemble;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;

/**
 * Tells an operator from the scatter of its random members. That scatter gives every direction of
 * the state a spectrum of its own, which a real sample does not show. A second draw reveals it.
 *
 * @param columns the operator's columns, blind to the directions whose spectra are mostly scatter
 * @param converged whether scatter adds little to every singular value
 */
record SamplingScatter(double[][] columns, boolean converged) {
  /** Scatter with this share of a direction's power raises its singular value by 5%. */
  private static final double NOTABLE = 0.1;

  private static final double DOMINANT = 0.5;

  /** As many other random members; empty for a quadrature or a single molecule. */
  static Optional<Ensemble> secondDraw(Ensemble ensemble) {
    boolean random =
        ensemble.size() > 1
            && IntStream.range(1, ensemble.size())
                .allMatch(m -> ensemble.weight(m) == ensemble.weight(0));
    // No option gives this seed, since they are all of 32 bits.
    return random
        ? Optional.of(Ensemble.sampled(ensemble.model(), ensemble.size(), 1L << 40))
        : Optional.empty();
  }

  /** Compares the columns from two draws. */
  static SamplingScatter of(double[][] columns, double[][] second) {
    double[][] difference = Dense.copy(second);
    Vectors.add(difference, -1, columns);
    if (Arrays.stream(difference).flatMapToDouble(Arrays::stream).allMatch(d -> d == 0)) {
      return new SamplingScatter(columns, true);
    }
    Svd svd = Svd.of(Vectors.transposed(columns));
    double[][] kept = Dense.copy(columns);
    boolean converged = true;
    for (int i = 0; i < svd.values().length; i++) {
      double[] direction = svd.right()[i];
      double[] scatter = Dense.combine(direction, difference);
      double value = svd.values()[i];
      double share = Vectors.dot(scatter, scatter) / (2 * value * value);
      converged &= !(share > NOTABLE);
      for (int e = 0; share > DOMINANT && e < kept.length; e++) {
        Vectors.add(kept[e], -value * direction[e], svd.left()[i]);
      }
    }
    return new SamplingScatter(kept, converged);
  }
}
