package pumpprobe.pulse;

import org.apache.commons.math3.complex.Complex;

/**
 * A field E(t) exp(−i ω₀ t), centred on t = 0. Its spectrum is E(ω) = ∫ E(t) exp(i (ω − ω₀) t) dt,
 * scaled to a peak of 1, so a spectral phase that rises with ω is a delay.
 */
public sealed interface Pulse permits GaussianPulse, SampledPulse {
  /** The carrier ω₀ in cm⁻¹. */
  double carrier();

  /** The envelope E(t). */
  Complex envelope(double timeFs);

  /** The spectrum E(ω) at a wavenumber in cm⁻¹. */
  Complex spectrum(double wavenumber);

  /** The intensity's FWHM as a user would quote it; for a Gaussian, before its chirp. */
  double fwhmFs();

  /** The time before which the envelope is negligible. */
  double earliestFs();

  /** The time after which the envelope is negligible. */
  double latestFs();

  /** The standard deviation of the field of a transform-limited Gaussian of the same bandwidth. */
  double resolutionFs();
}
