package pumpprobe.molecule;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * Like coordinates that move the site energies, each with the correlation function C(t) = c exp(−ν
 * t) + conj(d) exp(−conj(ν) t).
 *
 * @param rate ν
 * @param forward c
 * @param backward d, which stands for c in conj(C)
 * @param displacements for each coordinate, how strongly each site feels it
 * @param inRates whether an {@link Aggregate}'s rates and widths hold its lasting effect already
 */
public record Vibration(
    Complex rate, Complex forward, Complex backward, double[][] displacements, boolean inRates) {

  /** A mode; its Huang-Rhys factor may be negative, so that a fit can pass through zero. */
  public static Vibration underdamped(
      double frequency,
      double huangRhys,
      double dampingFs,
      double temperature,
      double[][] displacements) {
    double quanta = 1 / Math.expm1(frequency / (Units.BOLTZMANN * temperature));
    double strength = huangRhys * frequency * frequency;
    return new Vibration(
        new Complex(1 / (dampingFs * Units.RAD_PER_FS), frequency),
        new Complex(strength * (quanta + 1)),
        new Complex(strength * quanta),
        displacements,
        false);
  }

  /**
   * One overdamped oscillator for each site, in its classical limit, that has a bath's
   * reorganization energy and its C(ω = 0). For a Debye bath the rate is then the cutoff.
   */
  public static Vibration overdamped(
      double reorganization, double atZero, double temperature, int sites) {
    double variance = 2 * reorganization * Units.BOLTZMANN * temperature;
    double rate = variance / atZero;
    Complex half = new Complex(variance / 2, -reorganization * rate / 2);
    return new Vibration(new Complex(rate), half, half.conjugate(), Dense.identity(sites), true);
  }

  public double reorganization() {
    return -forward.subtract(backward).divide(rate).getImaginary();
  }

  /**
   * The coupling of one coordinate between each two states, given their amplitudes on the sites.
   */
  public static double[][] couplings(double[] displacement, double[][] excitons) {
    return Dense.gram(excitons, displacement);
  }

  /** The same function, with its two terms changing places. */
  Vibration mirrored() {
    return new Vibration(
        rate.conjugate(), backward.conjugate(), forward.conjugate(), displacements, inRates);
  }

  /**
   * Adds a multiple of ∬ C(t) exp(i gap t), less what the rates hold of it. At a gap of zero that
   * is the line-shape function g(t).
   */
  void addCumulant(Samples sum, double weight, double gap, double[] times) {
    double[] re = sum.re();
    double[] im = sum.imOrZero();
    for (int term = 0; term < 2; term++) {
      Complex z = (term == 0 ? rate : rate.conjugate()).subtract(new Complex(0, gap));
      Complex slope = (term == 0 ? forward : backward.conjugate()).multiply(weight).divide(z);
      Complex bend = slope.divide(z);
      for (int i = 0; i < times.length; i++) {
        double size = Math.exp(-z.getReal() * times[i]);
        double x = size * Math.cos(z.getImaginary() * times[i]) - 1;
        double y = -size * Math.sin(z.getImaginary() * times[i]);
        re[i] +=
            bend.getReal() * x
                - bend.getImaginary() * y
                + (inRates ? 0 : slope.getReal() * times[i]);
        im[i] += bend.getReal() * y + bend.getImaginary() * x + slope.getImaginary() * times[i];
      }
    }
  }
}
