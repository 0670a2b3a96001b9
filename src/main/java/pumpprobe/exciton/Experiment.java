package pumpprobe.exciton;

import java.util.List;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Limits;

/**
 * The set-up of a simulated measurement.
 *
 * @param pump the excitation
 * @param probe the probe and its local oscillator
 * @param polarizations one for each slice of the result
 * @param wavenumbers the spectral axis in cm⁻¹
 * @param delaysFs the delays
 */
public record Experiment(
    Pump pump, Probe probe, List<Polarization> polarizations, Axis wavenumbers, Axis delaysFs) {
  /** Checks the size. */
  public Experiment {
    polarizations = List.copyOf(polarizations);
    Limits.checkPixels(2.0 * polarizations.size() * wavenumbers.size() * delaysFs.size());
  }

  /** An isotropic sample at the magic angle, with one pulse as pump, probe and local oscillator. */
  public static Experiment isotropic(Pulse pulse, Axis wavenumbers, Axis delaysFs) {
    return new Experiment(
        Pump.isotropic(pulse),
        Probe.of(pulse),
        List.of(Polarization.ISOTROPIC),
        wavenumbers,
        delaysFs);
  }
}
