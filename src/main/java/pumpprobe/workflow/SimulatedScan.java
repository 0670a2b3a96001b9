package pumpprobe.workflow;

import java.util.Arrays;
import java.util.List;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Simulation;
import pumpprobe.internal.Check;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * How a simulated signal is recorded.
 *
 * @param noise the noise's standard deviation over the signal's largest modulus
 * @param complex whether both quadratures are kept, or only the absorptive one
 * @param absorbance whether the signal is divided by the probe's spectrum
 */
public record SimulatedScan(double noise, int seed, boolean complex, boolean absorbance) {
  /** Checks the noise, before a long simulation has run. */
  public SimulatedScan {
    Check.notNegative("noise", noise);
  }

  /** Evenly spaced delays. */
  public static Axis evenDelays(double fromFs, double toFs, int count) {
    Check.between("delays", count, 1, 1_000_000);
    if (count > 1) {
      Check.ordered("delay_from", fromFs, "delay_to", toFs);
    }
    return Axis.linear(fromFs, toFs, count);
  }

  /** Delays whose steps grow with the distance from a point ten pulse lengths before the first. */
  public static Axis growingDelays(double fromFs, double toFs, int count, double fwhmFs) {
    Axis even = evenDelays(fromFs, toFs, count);
    if (count == 1) {
      return even;
    }
    double scale = 10 * Check.positive("fwhm", fwhmFs);
    return Axis.of(
        Arrays.stream(Axis.linear(0, Math.log1p((toFs - fromFs) / scale), count).toArray())
            .map(u -> fromFs + scale * Math.expm1(u))
            .toArray());
  }

  /** Whether polarizations are those of an oriented sample; a mixture is refused. */
  public static boolean isOriented(List<Polarization> polarizations) {
    boolean isotropic = polarizations.contains(Polarization.ISOTROPIC);
    if (isotropic && polarizations.size() > 1) {
      throw new PumpProbeException(
          "polarization: one sample cannot be both isotropic and oriented.");
    }
    return !isotropic;
  }

  /** The signal as it is recorded with this probe. */
  public SpectralMap signal(Simulation simulation, Probe probe) {
    SpectralMap measured = kept(Detection.withNoise(simulation.signal(), noise, seed));
    return absorbance ? Detection.asAbsorbance(measured, probe) : measured;
  }

  /** The true response, in the quadratures that are recorded. */
  public SpectralMap response(Simulation simulation) {
    return kept(simulation.response());
  }

  private SpectralMap kept(SpectralMap map) {
    return complex ? map : Detection.absorptiveOnly(map);
  }
}
