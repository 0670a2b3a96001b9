package pumpprobe.deconvolution.joint;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;

/**
 * A response Σ_k u_k v_k.
 *
 * @param spectra the u_k
 * @param kinetics the v_k
 */
record Components(double[][] spectra, double[][] kinetics) {
  int rank() {
    return spectra.length;
  }

  Components swapped() {
    return new Components(kinetics, spectra);
  }

  Components plus(Components more) {
    return new Components(
        Stream.concat(Stream.of(spectra), Stream.of(more.spectra)).toArray(double[][]::new),
        Stream.concat(Stream.of(kinetics), Stream.of(more.kinetics)).toArray(double[][]::new));
  }

  Components select(int[] kept) {
    return new Components(
        Dense.of(kept.length, k -> spectra[kept[k]]),
        Dense.of(kept.length, k -> kinetics[kept[k]]));
  }

  /**
   * The same response in the basis in which the kinetics' problems come apart: the spectra are
   * orthonormal in one metric, and the kinetics are orthogonal in another, largest first.
   *
   * @param spectralRoot a linear map under which the spectra's metric is the plain one
   * @param kineticRoot the same for the kinetics
   */
  Components decoupled(UnaryOperator<double[]> spectralRoot, UnaryOperator<double[]> kineticRoot) {
    double[][] images = Parallel.rows(rank(), k -> spectralRoot.apply(spectra[k]));
    double[] norms =
        Vectors.of(rank(), k -> Math.max(1e-150, Math.sqrt(Vectors.dot(images[k], images[k]))));
    Svd first =
        Svd.of(Vectors.transposed(Dense.of(rank(), k -> Vectors.scaled(1 / norms[k], images[k]))));
    int rank =
        Math.max(1, (int) Arrays.stream(first.values()).filter(value -> value > 1e-7).count());
    double[] sizes = Vectors.of(rank, j -> Math.max(1e-7, first.values()[j]));
    double[][] unit =
        Dense.times(
            Dense.of(
                rank, j -> Vectors.of(rank(), k -> first.right()[j][k] / (sizes[j] * norms[k]))),
            spectra);
    double[][] scaled =
        Dense.times(
            Dense.of(rank, j -> Vectors.of(rank(), k -> first.right()[j][k] * sizes[j] * norms[k])),
            kinetics);
    double[][] rough = Parallel.rows(rank, k -> kineticRoot.apply(scaled[k]));
    if (rough[0].length < rank) {
      return new Components(unit, scaled);
    }
    double[][] rotation = Svd.of(Vectors.transposed(rough)).right();
    return new Components(Dense.times(rotation, unit), Dense.times(rotation, scaled));
  }
}
