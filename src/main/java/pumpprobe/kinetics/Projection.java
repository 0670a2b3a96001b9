package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;

/**
 * One channel with its amplitudes projected out, for given lifetimes.
 *
 * @param amplitudes the least-squares amplitudes
 * @param inverseGram their covariance for fixed lifetimes and unit weights' noise
 * @param residual the trace less the fit; zero at missing pixels
 * @param slopes for each lifetime, the fit's derivative with what the amplitudes can absorb taken
 *     out
 * @param absorbed for each lifetime, by how much each amplitude falls as its logarithm rises
 */
record Projection(
    double[] amplitudes,
    double[][] inverseGram,
    double[] residual,
    double[][] slopes,
    double[][] absorbed) {
  /** Keeps two terms with nearly one lifetime from making the equations singular. */
  private static final double RIDGE = 1e-12;

  static Projection of(Decays decays, double[][] evaluated, double[] trace, double[] weights) {
    int terms = decays.terms();
    double[][] basis = Arrays.copyOf(evaluated, terms);
    double[][] weighted = Dense.of(terms, k -> Vectors.product(basis[k], weights));
    double[][] gram = Dense.timesTransposed(weighted, basis);
    double largest = IntStream.range(0, terms).mapToDouble(k -> gram[k][k]).max().orElseThrow();
    IntStream.range(0, terms).forEach(k -> gram[k][k] += RIDGE * largest + 1e-300);
    double[][] inverse = Dense.inverse(gram);
    double[] residual = Gaps.zeroed(trace);
    double[] amplitudes = Dense.times(inverse, Dense.times(weighted, residual));
    Vectors.addCombination(residual, Vectors.scaled(-1, amplitudes), basis);
    double[][] slopes =
        Dense.of(
            decays.logLifetimes().length, k -> Vectors.scaled(amplitudes[k], evaluated[terms + k]));
    double[][] absorbed =
        Dense.of(slopes.length, k -> Dense.times(inverse, Dense.times(weighted, slopes[k])));
    IntStream.range(0, slopes.length)
        .forEach(k -> Vectors.addCombination(slopes[k], Vectors.scaled(-1, absorbed[k]), basis));
    return new Projection(
        amplitudes,
        inverse,
        Vectors.of(residual.length, x -> weights[x] > 0 ? residual[x] : 0),
        slopes,
        absorbed);
  }
}
