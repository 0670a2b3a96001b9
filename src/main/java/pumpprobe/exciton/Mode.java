package pumpprobe.exciton;

import java.util.List;
import java.util.Set;
import pumpprobe.internal.Check;
import pumpprobe.spectra.PumpProbeException;

/**
 * One underdamped vibration, which modulates the energies of its sites together. The Hamiltonian's
 * site energies stay the vertical ones.
 *
 * @param frequency in cm⁻¹
 * @param huangRhys the Huang-Rhys factor S; the reorganization energy is S times the frequency
 * @param dampingFs the time in which its amplitude falls to 1/e
 * @param sites the sites that share it, numbered from 1 as in a model file
 */
public record Mode(double frequency, double huangRhys, double dampingFs, List<Integer> sites) {
  /** Checks the values. */
  public Mode {
    Check.positive("modes: frequency", frequency);
    Check.positive("modes: huang_rhys", huangRhys);
    Check.positive("modes: damping_fs", dampingFs);
    sites = List.copyOf(sites);
    if (sites.isEmpty() || Set.copyOf(sites).size() < sites.size()) {
      throw new PumpProbeException(
          "modes: sites must name at least one site, and none twice, but is " + sites + ".");
    }
  }
}
