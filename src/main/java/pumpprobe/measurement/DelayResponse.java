package pumpprobe.measurement;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Spline;

/**
 * How a function of delay looks in each channel of a map: blurred by a kernel, and times a gain.
 * Estimators ask this, and need not know whether an IRF or a field is behind it.
 */
public sealed interface DelayResponse permits IrfResponse, FieldResponse {
  /** The response of a map's channels, for pixels of the map's kind. */
  static DelayResponse of(Instrument instrument, SpectralMap map) {
    return instrument instanceof Probe probe
        ? new FieldResponse(probe, map.wavenumbers(), map.metadata().kind())
        : new IrfResponse((Irf) instrument);
  }

  Instrument instrument();

  /** The same instrument, for pixels of another kind. */
  DelayResponse forKind(SignalKind kind);

  /**
   * Whether the kernel is complex and differs between channels, as a field's does. The absorptive
   * signal then depends on the dispersive response too.
   */
  boolean mixesQuadratures();

  /** The probe's intensity in a channel, as a share of its peak; 1 where that is not known. */
  double light(int channel);

  /** Whether a channel has enough light to be used. */
  boolean isLit(int channel);

  /** The pixel that a constant response of 1 gives. */
  Complex gain(int channel);

  /** What a heterodyne signal's polarization was multiplied by to detect it. */
  Complex localOscillator(int channel);

  /**
   * A channel's blur, with its gain.
   *
   * @param stepFs the step of the quadrature; see {@link Instrument#kernel}
   */
  Kernel kernel(int channel, double stepFs);

  /** The fastest change that may be restored, in radians for each σ of the kernel. */
  double highestFrequency();

  /** The group-delay dispersion over the kernel's σ², by which a chirp mixes the quadratures. */
  double curvature();

  /** Each of a spline's basis functions as a channel's pixels at these delays show it. */
  default BandedOperator of(Spline basis, int channel, double[] delaysFs, double stepFs) {
    return basis.blurred(delaysFs, kernel(channel, stepFs));
  }
}
