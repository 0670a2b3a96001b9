package pumpprobe.spectra;

/** Physical constants, in cm⁻¹, fs and K. */
public final class Units {
  /** 2πc: multiplies a wavenumber in cm⁻¹ to give an angular frequency in rad/fs. */
  public static final double RAD_PER_FS = 2 * Math.PI * 2.99792458e-5;

  /** Boltzmann's constant in cm⁻¹/K. */
  public static final double BOLTZMANN = 0.69503476;

  /** A Gaussian's full width at half maximum over its standard deviation. */
  public static final double FWHM_PER_SIGMA = 2 * Math.sqrt(2 * Math.log(2));

  private Units() {}
}
