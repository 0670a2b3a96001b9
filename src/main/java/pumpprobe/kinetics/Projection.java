package pumpprobe.kinetics;

import java.util.function.UnaryOperator;
import pumpprobe.fitting.LineFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Series;

/**
 * One channel with its amplitudes projected out, on the whole delay axis and in the signal's units.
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
  static Projection of(LineFit fit, Series series, int lifetimes, int width) {
    LineFit.Sensitivity sensitivity = fit.sensitivity();
    UnaryOperator<double[]> plain =
        white ->
            series.spread(
                Vectors.of(white.length, i -> white[i] / series.inverseSd()[i]), width, 0);
    return new Projection(
        fit.amplitudes(),
        fit.equations().inverse(),
        plain.apply(fit.residual()),
        Dense.of(lifetimes, k -> plain.apply(sensitivity.slope(k))),
        Dense.of(lifetimes, sensitivity::absorbed));
  }
}
