package pumpprobe.molecule;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.tikhonov.Samples;

/**
 * The functions (1 − exp(−z t)) / z for z = rate + i gap: what a displacement that dies out at that
 * rate adds up to, while it couples two coherences that are a gap apart. One thread may use it.
 */
public final class Swings {
  private final double[] times;
  private final Map<Complex, Samples> known = new HashMap<>();

  public Swings(double[] times) {
    this.times = times;
  }

  double[] times() {
    return times;
  }

  /** The function, which must not be changed. */
  public Samples of(Complex rate, double gap) {
    return known.computeIfAbsent(
        new Complex(rate.getReal(), rate.getImaginary() + gap), this::compute);
  }

  private Samples compute(Complex z) {
    if (z.abs() < 1e-6) {
      return Samples.real(times).times(1, 0);
    }
    double[] re = new double[times.length];
    double[] im = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      double left = Math.exp(-z.getReal() * times[i]);
      re[i] = 1 - left * Math.cos(z.getImaginary() * times[i]);
      im[i] = left * Math.sin(z.getImaginary() * times[i]);
    }
    Complex inverse = z.reciprocal();
    return new Samples(re, im).times(inverse.getReal(), inverse.getImaginary());
  }
}
