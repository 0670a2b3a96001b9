package pumpprobe.measurement;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.SignalKind;
import pumpprobe.tikhonov.Kernel;

/** One real kernel of unit sum for all channels. */
record IrfResponse(Irf instrument) implements DelayResponse {
  /** An IRF is known only roughly, and what it damps more than twentyfold is left alone. */
  private static final double HIGHEST_FREQUENCY = 2.45;

  @Override
  public DelayResponse forKind(SignalKind kind) {
    return this;
  }

  @Override
  public boolean mixesQuadratures() {
    return false;
  }

  @Override
  public double light(int channel) {
    return 1;
  }

  @Override
  public boolean isLit(int channel) {
    return true;
  }

  @Override
  public Complex gain(int channel) {
    return Complex.ONE;
  }

  @Override
  public Complex localOscillator(int channel) {
    return Complex.ONE;
  }

  @Override
  public Kernel kernel(int channel, double stepFs) {
    return instrument.kernel(0, stepFs);
  }

  @Override
  public double highestFrequency() {
    return HIGHEST_FREQUENCY;
  }

  @Override
  public double curvature() {
    return 0;
  }
}
