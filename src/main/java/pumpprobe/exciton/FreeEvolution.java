package pumpprobe.exciton;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Units;

/** The propagator of a molecule's one-exciton density matrix over one interval without light. */
final class FreeEvolution {
  private final double durationFs;
  private final double[][] transfer;
  private final double[][] turnRe;
  private final double[][] turnIm;

  FreeEvolution(Aggregate molecule, double durationFs) {
    this.durationFs = durationFs;
    int n = molecule.size();
    double time = durationFs * Units.RAD_PER_FS;
    double[] energies = molecule.single.energies();
    transfer = transfer(molecule.single, time);
    turnRe = new double[n][n];
    turnIm = new double[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < a; b++) {
        double decay = Math.exp(-molecule.coherenceWidths[a][b] * time);
        turnRe[a][b] = decay * Math.cos((energies[a] - energies[b]) * time);
        turnIm[a][b] = -decay * Math.sin((energies[a] - energies[b]) * time);
        turnRe[b][a] = turnRe[a][b];
        turnIm[b][a] = -turnIm[a][b];
      }
    }
  }

  /** Whether this propagator serves an interval of that length. */
  boolean spans(double otherFs) {
    return Math.abs(otherFs - durationFs) < 1e-9;
  }

  /**
   * The exponential of the rate matrix, by scaling and squaring. Shifting by the largest outflow
   * makes every term of the series positive, so nothing cancels at any temperature.
   */
  private static double[][] transfer(Manifold manifold, double time) {
    int n = manifold.energies().length;
    double fastest = Robust.peak(manifold.outflow());
    int squarings = Math.max(0, Math.getExponent(fastest * time) + 4);
    double step = Math.scalb(time, -squarings);
    double[][] shifted =
        Dense.of(
            n,
            a ->
                Vectors.of(
                    n,
                    b ->
                        step
                            * (a == b ? fastest - manifold.outflow()[a] : manifold.rates()[a][b])));
    double[][] sum = Dense.identity(n);
    double[][] term = Dense.identity(n);
    double factorial = 1;
    for (int order = 1; Math.pow(fastest * step, order) / factorial > 1e-16; order++) {
      term = Dense.times(term, shifted);
      factorial *= order;
      Vectors.add(sum, 1 / factorial, term);
    }
    sum = conserving(sum);
    for (int i = 0; i < squarings; i++) {
      sum = conserving(Dense.times(sum, sum));
    }
    return sum;
  }

  /** Scales each column to a sum of 1, which undoes the shift and keeps rounding from growing. */
  private static double[][] conserving(double[][] matrix) {
    double[] totals = Dense.combine(Vectors.of(matrix.length, i -> 1), matrix);
    return Dense.of(matrix.length, a -> Vectors.of(totals.length, b -> matrix[a][b] / totals[b]));
  }

  /** Advances a complex matrix, Hermitian or not, in place. */
  void advance(double[][] re, double[][] im) {
    int n = re.length;
    double[] diagonalRe = new double[n];
    double[] diagonalIm = new double[n];
    for (int a = 0; a < n; a++) {
      diagonalRe[a] = re[a][a];
      diagonalIm[a] = im[a][a];
    }
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        double next = re[a][b] * turnRe[a][b] - im[a][b] * turnIm[a][b];
        im[a][b] = re[a][b] * turnIm[a][b] + im[a][b] * turnRe[a][b];
        re[a][b] = next;
      }
      re[a][a] = Vectors.dot(transfer[a], diagonalRe);
      im[a][a] = Vectors.dot(transfer[a], diagonalIm);
    }
  }
}
