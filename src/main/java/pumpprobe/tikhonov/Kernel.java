package pumpprobe.tikhonov;

import java.util.Arrays;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;

/**
 * A blur as a quadrature rule: the blurred f at x is Σ weights[j] f(x + firstOffset + j step).
 *
 * @param firstOffset the offset of the first weight
 * @param step the distance between weights
 * @param weights real or complex
 */
public record Kernel(double firstOffset, double step, Samples weights) {
  private static final double GAUSSIAN_REACH_SIGMAS = 5;

  /** No blur. */
  public static Kernel identity() {
    return new Kernel(0, 1, Samples.real(1));
  }

  /** A Gaussian of unit sum, sampled at multiples of the step. */
  public static Kernel gaussian(double sigma, double step) {
    int reach = (int) Math.ceil(GAUSSIAN_REACH_SIGMAS * sigma / step);
    return ofPointSpread(
        Vectors.of(2 * reach + 1, j -> Math.exp(-0.5 * Math.pow((j - reach) * step / sigma, 2))),
        step);
  }

  /** The blur that turns a point into these values, centred on it and scaled to unit sum. */
  public static Kernel ofPointSpread(double[] values, double step) {
    double sum = Arrays.stream(values).sum();
    if (values.length % 2 == 0 || !(Math.abs(sum) > 1e-9 * Robust.peak(values))) {
      throw new PumpProbeException("A kernel needs an odd number of values whose sum is not zero.");
    }
    int last = values.length - 1;
    return new Kernel(
        -last * step / 2,
        step,
        Samples.real(Vectors.of(values.length, j -> values[last - j] / sum)));
  }

  /** The offset of the last weight. */
  public double lastOffset() {
    return firstOffset + (weights.size() - 1) * step;
  }
}
