package pumpprobe.measurement;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Kernel;

/**
 * A probe field, whose kernel turns in phase with a channel's distance from the carrier.
 *
 * @param wavenumbers each channel's, in cm⁻¹
 * @param kind what the pixels are, which decides how much of the probe's spectrum they still hold
 */
record FieldResponse(Probe instrument, double[] wavenumbers, SignalKind kind)
    implements DelayResponse {
  /** Below this share of its peak, the probe's intensity counts as no light. */
  private static final double DARK = 1e-3;

  /** A field is known well, so what its kernel damps up to 650-fold is restored. */
  private static final double HIGHEST_FREQUENCY = 3.6;

  @Override
  public DelayResponse forKind(SignalKind other) {
    return new FieldResponse(instrument, wavenumbers, other);
  }

  @Override
  public boolean mixesQuadratures() {
    return true;
  }

  @Override
  public double light(int channel) {
    return instrument.gain(wavenumbers[channel]).abs();
  }

  @Override
  public boolean isLit(int channel) {
    return light(channel) >= DARK
        && instrument.field().spectrum(wavenumbers[channel]).abs() >= Math.sqrt(DARK) / 3;
  }

  @Override
  public Complex gain(int channel) {
    if (kind == SignalKind.POLARIZATION) {
      return instrument.field().spectrum(wavenumbers[channel]);
    }
    Complex gain = instrument.gain(wavenumbers[channel]);
    return kind == SignalKind.HETERODYNE ? gain : gain.divide(gain.abs());
  }

  @Override
  public Complex localOscillator(int channel) {
    return instrument.localOscillator().spectrum(wavenumbers[channel]).conjugate();
  }

  @Override
  public Kernel kernel(int channel, double stepFs) {
    Kernel unit = instrument.kernel(wavenumbers[channel], stepFs);
    Complex gain = gain(channel);
    return new Kernel(
        unit.firstOffset(), unit.step(), unit.weights().times(gain.getReal(), gain.getImaginary()));
  }

  @Override
  public double highestFrequency() {
    return HIGHEST_FREQUENCY;
  }

  @Override
  public double curvature() {
    Pulse field = instrument.field();
    double offset = 0.5 / field.resolutionFs() / Units.RAD_PER_FS;
    Complex centre = field.spectrum(field.carrier()).conjugate();
    return 4
        * field
            .spectrum(field.carrier() + offset)
            .multiply(field.spectrum(field.carrier() - offset))
            .multiply(centre)
            .multiply(centre)
            .getArgument();
  }
}
