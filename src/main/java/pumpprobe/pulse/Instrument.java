package pumpprobe.pulse;

import pumpprobe.tikhonov.Kernel;

/** What blurs a measurement along delay. */
public sealed interface Instrument permits Irf, Probe {
  /** The FWHM of the probe's intensity, or of the IRF. */
  double fwhmFs();

  /** The standard deviation of a Gaussian kernel that passes the same frequencies. */
  double resolutionFs();

  /** The most negative offset τ − T at which the response still reaches the signal at delay T. */
  double earliestFs();

  /** The most positive such offset. */
  double latestFs();

  /**
   * The blur of one channel, scaled to unit sum so that a constant response passes unchanged.
   *
   * @param wavenumber the channel in cm⁻¹, which an IRF ignores
   * @param stepFs the step of the quadrature, at most 0.6 of {@link #resolutionFs}
   */
  Kernel kernel(double wavenumber, double stepFs);
}
