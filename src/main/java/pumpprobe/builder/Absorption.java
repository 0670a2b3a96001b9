package pumpprobe.builder;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Erf;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/**
 * The line shape of {@link pumpprobe.exciton.Ensemble#linearAbsorption}, fast enough to follow
 * typing: an ensemble's members also diagonalize the two-exciton states, which absorption lacks.
 *
 * @param wavenumbers ascending
 * @param values Σ |μ|² / 3 × Γ / (Γ² + Δ²), averaged over the disorder
 * @param excitons those of the mean Hamiltonian
 */
public record Absorption(double[] wavenumbers, double[] values, Excitons excitons) {
  private static final int POINTS = 801;

  /** Members times sites. FMO's sampling error at 77 K is then about 1% of the peak. */
  private static final int LINES = 128_000;

  /**
   * The transitions of one molecule.
   *
   * @param energies ascending, in cm⁻¹
   * @param strengths the squares of their dipoles
   * @param widths their homogeneous half widths under secular Redfield theory, in cm⁻¹
   */
  public record Excitons(double[] energies, double[] strengths, double[] widths) {
    static Excitons of(ExcitonModel model, double[] shifts) {
      int n = model.sites();
      double[][] hamiltonian = model.hamiltonian();
      for (int i = 0; i < n; i++) {
        hamiltonian[i][i] += shifts[i];
      }
      Eigen eigen = Eigen.of(hamiltonian);
      double[] energies = eigen.values();
      double[][] shares = Dense.of(n, a -> Vectors.product(eigen.vectors()[a], eigen.vectors()[a]));
      double[][] dipoles = Dense.times(eigen.vectors(), model.dipoles());
      double[] widths = new double[n];
      for (int a = 0; a < n; a++) {
        // Half the rate to each other exciton b; the term with b = a is pure dephasing.
        for (int b = 0; b < n; b++) {
          widths[a] +=
              Vectors.dot(shares[a], shares[b])
                  * model.bath().correlation(energies[a] - energies[b], model.temperature());
        }
      }
      return new Excitons(
          energies, Vectors.of(n, a -> Vectors.dot(dipoles[a], dipoles[a])), widths);
    }
  }

  static Absorption of(ExcitonModel model, Progress progress) {
    int n = model.sites();
    Excitons mean = Excitons.of(model, new double[n]);
    double[] wavenumbers = axis(mean, Robust.peak(model.disorderSd())).toArray();
    double step = wavenumbers[1] - wavenumbers[0];
    double[][] shifts = shifts(model.disorderSd());
    double[] values = new double[POINTS];
    for (int member = 0; member < shifts.length; member++) {
      progress.report(member / (double) shifts.length);
      Excitons lines = Excitons.of(model, shifts[member]);
      for (int a = 0; a < n; a++) {
        // A narrower line would fall between the points.
        double width = Math.max(step, lines.widths[a]);
        double height = lines.strengths[a] / 3 * width / shifts.length;
        double centre = lines.energies[a];
        for (int k = 0; k < POINTS; k++) {
          double detuning = wavenumbers[k] - centre;
          values[k] += height / (width * width + detuning * detuning);
        }
      }
    }
    return new Absorption(wavenumbers, values, mean);
  }

  private static Axis axis(Excitons mean, double disorder) {
    double lowest = mean.energies[0];
    if (lowest <= 0) {
      throw new PumpProbeException(
          "The lowest exciton lies at "
              + Format.brief(lowest)
              + " cm-1, below the ground state: the couplings outweigh the site energies.");
    }
    double margin = Math.max(50, 3 * disorder + 5 * Robust.peak(mean.widths));
    return Axis.linear(
        Math.max(lowest / 2, lowest - margin), Robust.peak(mean.energies) + margin, POINTS);
  }

  /**
   * Each site takes the same even quantiles in an order of its own, which scatters less than random
   * draws. The order is fixed, so the spectrum moves only with the model.
   */
  private static double[][] shifts(double[] disorderSd) {
    int members = Robust.peak(disorderSd) == 0 ? 1 : LINES / Math.max(2, disorderSd.length);
    List<Double> quantiles =
        Arrays.asList(
            Arrays.stream(Vectors.of(members, m -> Erf.erfInv((2 * m + 1.0) / members - 1)))
                .boxed()
                .toArray(Double[]::new));
    Random random = Seeds.random(0);
    double[][] shifts = new double[members][disorderSd.length];
    for (int site = 0; site < disorderSd.length; site++) {
      Collections.shuffle(quantiles, random);
      for (int member = 0; member < members; member++) {
        shifts[member][site] = Math.sqrt(2) * disorderSd[site] * quantiles.get(member);
      }
    }
    return shifts;
  }

  /** A line for the log if some lines are drawn wider than they are. */
  List<String> notes() {
    double step = wavenumbers[1] - wavenumbers[0];
    return Arrays.stream(excitons.widths).allMatch(width -> width >= step)
        ? List.of()
        : List.of(
            "Lines with a half width below the spectrum's step of "
                + Format.rounded(step, 2)
                + " cm-1 are drawn that wide.");
  }
}
