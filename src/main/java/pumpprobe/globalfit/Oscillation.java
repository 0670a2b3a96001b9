package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.spectra.Units;

/**
 * A damped mode under an IRF on one delay axis: a Re f + b Im f, which past the IRF is A exp(−τ /
 * damping) cos(ω τ + φ) with a = A cos φ and b = A sin φ. A mode before time zero is the mirror
 * image of that.
 */
final class Oscillation {
  private final CausalKernel kernel;
  private final double rate;
  private final double frequency;
  private final int direction;
  private final int width;
  private final CausalKernel.Wave.OnDelays wave;

  Oscillation(Run run, Hypothesis hypothesis, int mode, double[] zerosFs) {
    direction = hypothesis.before().contains(mode) ? -1 : 1;
    kernel = run.clock().kernel(hypothesis, direction < 0);
    rate = 1 / hypothesis.value(Knob.Kind.DAMPING.of(mode));
    frequency = Units.RAD_PER_FS * hypothesis.value(Knob.Kind.FREQUENCY.of(mode));
    width = run.map().width();
    wave =
        kernel
            .wave(rate, frequency)
            .on(
                Vectors.scaled(direction, ordered(run.map().delaysFs().toArray())),
                Arrays.stream(zerosFs).map(zero -> direction * zero).max().orElseThrow());
  }

  private double[] ordered(double[] values) {
    return direction > 0 ? values : Vectors.of(values.length, i -> values[values.length - 1 - i]);
  }

  /** Re f, Re g, Im f and Im g at some columns, where g is −∂f/∂z. */
  double[][] at(int[] columns, double zeroFs) {
    int[] own =
        direction > 0
            ? columns
            : IntStream.range(0, columns.length)
                .map(i -> width - 1 - columns[columns.length - 1 - i])
                .toArray();
    double[][] parts = wave.at(own, direction * zeroFs);
    return Dense.of(parts.length, k -> ordered(parts[k]));
  }

  /** The derivative by the damping's logarithm. */
  double[] byDamping(double[][] parts, double a, double b) {
    return Dense.combine(new double[] {0, a * rate, 0, b * rate}, parts);
  }

  /** The derivative by the frequency in cm⁻¹. */
  static double[] byFrequency(double[][] parts, double a, double b) {
    return Dense.combine(new double[] {0, -b * Units.RAD_PER_FS, 0, a * Units.RAD_PER_FS}, parts);
  }

  /** The derivative by time zero, from f′ = IRF − z f. */
  double[] byZero(double[][] parts, double a, double b, double[] offsetsFs) {
    double[] slope =
        Dense.combine(
            new double[] {a * rate + b * frequency, 0, b * rate - a * frequency, 0}, parts);
    for (int i = 0; i < slope.length; i++) {
      double offset = direction * offsetsFs[i];
      boolean within = offset > kernel.firstFs() && offset < kernel.lastFs();
      slope[i] = direction * (slope[i] - (within ? a * kernel.pulse(offset) : 0));
    }
    return slope;
  }
}
