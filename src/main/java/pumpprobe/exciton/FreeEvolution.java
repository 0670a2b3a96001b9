package pumpprobe.exciton;

import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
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
    transfer = molecule.single.transfer(time);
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
