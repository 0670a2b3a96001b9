package pumpprobe.exciton;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * The pump-probe operator: the spectrum of each of the density matrix's {@link Elements}, so that
 * the response of a state is their sum, each times its element. The arrays are not copied.
 *
 * @param absorptive the imaginary parts at [element][frequency]; bleach is negative
 * @param dispersive the real parts
 */
public record ResponseOperator(double[][] absorptive, double[][] dispersive) {
  /** An operator of zeros. */
  public static ResponseOperator zero(int elements, int frequencies) {
    return new ResponseOperator(
        new double[elements][frequencies], new double[elements][frequencies]);
  }

  /** Adds a multiple of another operator to this one. */
  public void add(double weight, ResponseOperator other) {
    Vectors.add(absorptive, weight, other.absorptive);
    Vectors.add(dispersive, weight, other.dispersive);
  }

  /** The response of a Hermitian state. */
  public Samples apply(double[] elements) {
    return new Samples(Dense.combine(elements, dispersive), Dense.combine(elements, absorptive));
  }
}
