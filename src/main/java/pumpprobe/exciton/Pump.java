package pumpprobe.exciton;

import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.PumpProbeException;

/**
 * The excitation, which is centred on delay zero.
 *
 * @param pulse the field
 * @param direction x, y and z of its polarization on an oriented sample; null averages over all
 * @param coherenceTimeFs null for pump-probe. For a photon echo, the time by which a first copy of
 *     the pulse comes earlier; only the rephasing pathway is kept, so the state is not Hermitian
 */
public record Pump(Pulse pulse, double @Nullable [] direction, @Nullable Double coherenceTimeFs) {
  /** Checks the values. */
  public Pump(Pulse pulse, double @Nullable [] direction, @Nullable Double coherenceTimeFs) {
    this.pulse = pulse;
    this.direction = direction;
    this.coherenceTimeFs = coherenceTimeFs;
    if (direction != null && (direction.length != 3 || !(Vectors.dot(direction, direction) > 0))) {
      throw new PumpProbeException(
          "pump_polarization needs three numbers x, y and z, not all zero.");
    }
    if (coherenceTimeFs != null) {
      Check.notNegative("coherence_time", coherenceTimeFs);
    }
  }

  /** An ordinary pump on a randomly oriented sample. */
  public static Pump isotropic(Pulse pulse) {
    return new Pump(pulse, null, null);
  }

  /** Whether this is the pulse pair of a photon echo. */
  public boolean isEcho() {
    return coherenceTimeFs != null;
  }

  /** The product of two dipoles' components along the field. */
  double product(double[] first, double[] second) {
    return direction == null
        ? Vectors.dot(first, second) / 3
        : Vectors.dot(first, direction)
            * Vectors.dot(second, direction)
            / Vectors.dot(direction, direction);
  }
}
