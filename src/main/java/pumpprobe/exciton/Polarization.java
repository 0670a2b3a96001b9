package pumpprobe.exciton;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Labelled;

/** Which components of the dipoles the signal and the probe see. */
public enum Polarization implements Labelled {
  /** A randomly oriented sample at the magic angle: the mean of xx, yy and zz. */
  ISOTROPIC,
  XX,
  XY,
  XZ,
  YX,
  YY,
  YZ,
  ZX,
  ZY,
  ZZ;

  /**
   * The nine of an oriented sample. The first letter is the signal's axis, the second the probe's.
   */
  public static List<Polarization> oriented() {
    return Stream.of(values()).filter(p -> p != ISOTROPIC).toList();
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The weight of a signal axis against a probe axis. */
  double weight(int signal, int probe) {
    if (this == ISOTROPIC) {
      return signal == probe ? 1.0 / 3 : 0;
    }
    return name().charAt(0) - 'X' == signal && name().charAt(1) - 'X' == probe ? 1 : 0;
  }

  /** The product of a dipole seen by the signal and one seen by the probe. */
  double product(double[] signal, double[] probe) {
    return this == ISOTROPIC
        ? Vectors.dot(signal, probe) / 3
        : signal[name().charAt(0) - 'X'] * probe[name().charAt(1) - 'X'];
  }
}
