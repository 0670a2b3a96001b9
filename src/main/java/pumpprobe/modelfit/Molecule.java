package pumpprobe.modelfit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.exciton.Bath;
import pumpprobe.internal.Dense;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.Vibration;

/**
 * All that the molecules' own response depends on, at some values of the parameters.
 *
 * @param axes the weights that turn products of the dipoles' components into an isotropic signal
 * @param excitons those by which the members' are signed
 * @param packets for each vibration, the factors on its wave packets in the ground and excited
 *     state
 */
record Molecule(
    double[][] hamiltonian,
    double[][] dipoles,
    double[][] axes,
    double[][] excitons,
    double[] disorderSd,
    Bath bath,
    double temperature,
    List<Vibration> vibrations,
    List<Packets> packets,
    double stokes,
    Start start) {

  /** Factors on the wave packets that a cumulant predicts, for what it leaves out. */
  record Packets(Complex ground, Complex excited) {}

  /**
   * The pump, and how the state's course departs from what the operator's parameters predict.
   *
   * @param pumpSdFs the standard deviation of the pump's field
   * @param riseSdFs that of the times at which molecules are excited
   * @param coherence a factor on all coherences
   * @param tilts the logarithm of a factor on each first population
   */
  record Start(
      double pumpCarrier,
      double pumpSdFs,
      double riseSdFs,
      Complex coherence,
      double[] tilts,
      double dephasing,
      double transfer) {}

  int sites() {
    return hamiltonian.length;
  }

  Aggregate member(double[] shifts) {
    double[][] shifted = Dense.copy(hamiltonian);
    for (int i = 0; i < shifts.length; i++) {
      shifted[i][i] += shifts[i];
    }
    return new Aggregate(
        shifted, dipoles, excitons, w -> bath.correlation(w, temperature), temperature);
  }

  /**
   * Whether a vibration's wave packets are followed. Those of a large aggregate's bath cost too
   * much.
   */
  boolean follows(Vibration vibration) {
    return sites() <= Priors.FEW_SITES || !vibration.inRates();
  }

  Aggregate mean() {
    return member(new double[sites()]);
  }
}
