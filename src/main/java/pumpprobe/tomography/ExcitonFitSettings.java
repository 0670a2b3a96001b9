package pumpprobe.tomography;

import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.pulse.Instrument;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/** What is known of an experiment before {@link ExcitonFit}. The defaults suit most data. */
public final class ExcitonFitSettings {
  final Instrument instrument;
  @Nullable Double startFs;
  @Nullable Double fwhmErrorFs;
  @Nullable Double timeZeroErrorFs;
  @Nullable Double pumpCarrier;
  @Nullable Double pumpFwhmFs;
  double @Nullable [][] absorption;
  boolean siteBasis;
  boolean physical = true;

  /** The defaults, for a probe or an IRF that is known roughly. */
  public ExcitonFitSettings(Instrument instrument) {
    this.instrument = instrument;
  }

  /** The first delay fitted, after time zero. Null takes 1.5 times the FWHM. */
  public ExcitonFitSettings startFs(@Nullable Double value) {
    startFs = value == null ? null : Check.positive("start", value);
    return this;
  }

  /** The FWHM's standard error. Null takes an estimate's own, or else 10 to 15% of it. */
  public ExcitonFitSettings fwhmErrorFs(@Nullable Double value) {
    fwhmErrorFs = value == null ? null : Check.notNegative("fwhm_error", value);
    return this;
  }

  /** Time zero's standard error. Null takes a quarter of the FWHM, or the map's own if larger. */
  public ExcitonFitSettings timeZeroErrorFs(@Nullable Double value) {
    timeZeroErrorFs = value == null ? null : Check.notNegative("time_zero_error", value);
    return this;
  }

  /**
   * The pump's centre in cm⁻¹ and its intensity's FWHM. Null takes the probe's, as a rougher guess.
   */
  public ExcitonFitSettings pump(@Nullable Double carrier, @Nullable Double fwhmFs) {
    pumpCarrier = carrier == null ? null : Check.positive("pump_carrier", carrier);
    pumpFwhmFs = fwhmFs == null ? null : Check.positive("pump_fwhm", fwhmFs);
    return this;
  }

  /** A linear absorption spectrum on any scale, over wavenumbers in cm⁻¹. */
  public ExcitonFitSettings absorption(Axis wavenumbers, double[] values) {
    if (values.length != wavenumbers.size()) {
      throw new PumpProbeException(
          "absorption has "
              + values.length
              + " values for "
              + wavenumbers.size()
              + " wavenumbers.");
    }
    absorption = new double[][] {wavenumbers.toArray(), values.clone()};
    return this;
  }

  /** Whether to give the state on the sites, through the fitted Hamiltonian's eigenvectors. */
  public ExcitonFitSettings siteBasis(boolean value) {
    siteBasis = value;
    return this;
  }

  /** Whether to replace a state with a negative eigenvalue by the likeliest one without. */
  public ExcitonFitSettings physical(boolean value) {
    physical = value;
    return this;
  }
}
