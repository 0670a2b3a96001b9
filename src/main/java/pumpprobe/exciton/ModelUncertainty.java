package pumpprobe.exciton;

import java.util.Arrays;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.spectra.PumpProbeException;

/**
 * How well a model's numbers are known: an independent standard deviation for each, in the number's
 * own unit and place. Zero is exact. Unlike disorder, such an error is the same in every molecule.
 */
public final class ModelUncertainty {
  private final double[][] hamiltonian;
  private final double[][] dipoles;
  private final double[] disorderSd;
  private final double temperature;
  private final double reorganization;
  private final double cutoff;

  /** Checked standard deviations, shaped as the arguments of {@link ExcitonModel}. */
  public ModelUncertainty(
      double[][] hamiltonian,
      double[][] dipoles,
      double[] disorderSd,
      double temperature,
      double reorganization,
      double cutoff) {
    this.hamiltonian = checked("uncertainty.hamiltonian", hamiltonian);
    this.dipoles = checked("uncertainty.dipoles", dipoles);
    this.disorderSd = checked("uncertainty.disorder_sd", new double[][] {disorderSd})[0];
    this.temperature = Check.notNegative("uncertainty.temperature", temperature);
    this.reorganization = Check.notNegative("uncertainty.bath.reorganization", reorganization);
    this.cutoff = Check.notNegative("uncertainty.bath.cutoff", cutoff);
  }

  /** That of an exactly known model with this many sites. */
  public static ModelUncertainty none(int sites) {
    return new ModelUncertainty(
        new double[sites][sites], new double[sites][3], new double[sites], 0, 0, 0);
  }

  private static double[][] checked(String field, double[][] rows) {
    Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(sd -> Check.notNegative(field, sd));
    return Dense.copy(rows);
  }

  /** Refuses shapes other than those of a model with n sites. */
  void checkShape(int n) {
    require(hasShape(hamiltonian, n, n), "hamiltonian", n + " rows of " + n + " values");
    require(hasShape(dipoles, n, 3), "dipoles", n + " rows of 3 values");
    require(disorderSd.length == n, "disorder_sd", n + " values");
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        require(
            hamiltonian[i][j] == hamiltonian[j][i],
            "hamiltonian",
            "the same value on both sides of the diagonal for sites "
                + (j + 1)
                + " and "
                + (i + 1));
      }
    }
  }

  private static boolean hasShape(double[][] rows, int height, int width) {
    return rows.length == height && Arrays.stream(rows).allMatch(row -> row.length == width);
  }

  private static void require(boolean holds, String field, String demand) {
    if (!holds) {
      throw new PumpProbeException("uncertainty." + field + " must have " + demand + ".");
    }
  }

  /** Whether every standard deviation is zero. */
  public boolean isNone() {
    return isZero(hamiltonian)
        && isZero(dipoles)
        && isZero(disorderSd, new double[] {temperature, reorganization, cutoff});
  }

  private static boolean isZero(double[]... rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(sd -> sd == 0);
  }

  public double[][] hamiltonian() {
    return Dense.copy(hamiltonian);
  }

  public double[][] dipoles() {
    return Dense.copy(dipoles);
  }

  public double[] disorderSd() {
    return disorderSd.clone();
  }

  public double temperature() {
    return temperature;
  }

  public double reorganization() {
    return reorganization;
  }

  public double cutoff() {
    return cutoff;
  }
}
