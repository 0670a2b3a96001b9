package pumpprobe.pulse;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Check;
import pumpprobe.spectra.Units;

/**
 * A Gaussian pulse.
 *
 * @param fwhmFs the transform-limited intensity's FWHM; the field's is √2 times larger
 * @param carrier the centre in cm⁻¹
 * @param gddFs2 the group-delay dispersion; positive means that blue arrives later
 */
public record GaussianPulse(double fwhmFs, double carrier, double gddFs2) implements Pulse {
  /**
   * The field beyond holds 4e-6 of its area, and the cost of a deconvolution grows as the square.
   */
  private static final double REACH_SIGMAS = 4.6;

  /** Checks the values. */
  public GaussianPulse {
    Check.positive("fwhm", fwhmFs);
    Check.positive("carrier", carrier);
    Check.finite("gdd", gddFs2);
  }

  @Override
  public Complex envelope(double timeFs) {
    double variance = resolutionFs() * resolutionFs();
    double squared = variance * variance + gddFs2 * gddFs2;
    double exponent = -timeFs * timeFs / (2 * squared);
    double modulus = Math.exp(exponent * variance) / Math.sqrt(2 * Math.PI * Math.sqrt(squared));
    double phase = exponent * gddFs2 + (gddFs2 == 0 ? 0 : Math.atan2(gddFs2, variance) / 2);
    return new Complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
  }

  @Override
  public Complex spectrum(double wavenumber) {
    double detuning = (wavenumber - carrier) * Units.RAD_PER_FS;
    return new Complex(-resolutionFs() * resolutionFs(), gddFs2)
        .multiply(detuning * detuning / 2)
        .exp();
  }

  @Override
  public double earliestFs() {
    return -latestFs();
  }

  @Override
  public double latestFs() {
    return REACH_SIGMAS * Math.hypot(resolutionFs(), gddFs2 / resolutionFs());
  }

  @Override
  public double resolutionFs() {
    return fwhmFs * Math.sqrt(2) / Units.FWHM_PER_SIGMA;
  }
}
