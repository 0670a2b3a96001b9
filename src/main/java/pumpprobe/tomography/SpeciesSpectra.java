package pumpprobe.tomography;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Check;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;

/**
 * The spectra of the density matrix's elements, with bands for an uncertain Hamiltonian.
 *
 * @param mean the ensemble's operator
 * @param lower the 2.5% quantile at each frequency
 * @param upper the 97.5% quantile
 */
public record SpeciesSpectra(
    ResponseOperator mean, ResponseOperator lower, ResponseOperator upper) {
  private static final int MEMBERS_A_DRAW = 50;

  /**
   * How well a Hamiltonian is known, apart from its static disorder.
   *
   * @param siteSd the standard deviation of each site's energy, in cm⁻¹
   * @param couplingShare that of each coupling, as a share of its value
   * @param draws how many Hamiltonians to try; 0 gives no bands
   */
  public record Uncertainty(double siteSd, double couplingShare, int draws) {
    /** Checks the values. */
    public Uncertainty {
      Check.notNegative("site_uncertainty", siteSd);
      Check.notNegative("coupling_uncertainty", couplingShare);
      Check.between("draws", draws, 0, 100_000);
    }
  }

  /**
   * Computes the spectra. For a large ensemble each draw uses the same 50 members, and only its
   * change from their own mean is counted, which cancels most of the sampling error.
   */
  public static SpeciesSpectra of(
      Ensemble ensemble,
      double[] wavenumbers,
      Polarization polarization,
      Uncertainty uncertainty,
      long seed,
      Progress progress) {
    BiFunction<Ensemble, Progress, ResponseOperator> operator =
        (members, part) ->
            members.meanOperators(wavenumbers, List.of(polarization), Pathway.ALL, part).get(0);
    ResponseOperator mean = operator.apply(ensemble, progress.part(0, 0.1));
    if (uncertainty.draws() == 0) {
      return new SpeciesSpectra(mean, mean, mean);
    }
    Limits.checkPixels(2.0 * uncertainty.draws() * mean.absorptive().length * wavenumbers.length);
    Ensemble few =
        ensemble.size() <= MEMBERS_A_DRAW
            ? ensemble
            : Ensemble.sampled(ensemble.model(), MEMBERS_A_DRAW, seed);
    ResponseOperator offset = ResponseOperator.zero(mean.absorptive().length, wavenumbers.length);
    offset.add(1, mean);
    offset.add(-1, operator.apply(few, Progress.NONE));
    List<ResponseOperator> draws =
        Parallel.map(
            uncertainty.draws(),
            progress.part(0.1, 1),
            draw -> {
              ResponseOperator drawn =
                  operator.apply(
                      few.withHamiltonian(
                          perturbed(
                              ensemble.model().hamiltonian(),
                              uncertainty,
                              Seeds.random(seed * 1_000_003 + draw + 1))),
                      Progress.NONE);
              drawn.add(1, offset);
              return drawn;
            });
    return new SpeciesSpectra(mean, quantile(draws, 0.025), quantile(draws, 0.975));
  }

  private static double[][] perturbed(double[][] h, Uncertainty uncertainty, Random random) {
    for (int i = 0; i < h.length; i++) {
      h[i][i] += uncertainty.siteSd() * random.nextGaussian();
      for (int j = 0; j < i; j++) {
        h[i][j] *= 1 + uncertainty.couplingShare() * random.nextGaussian();
        h[j][i] = h[i][j];
      }
    }
    return h;
  }

  private static ResponseOperator quantile(List<ResponseOperator> draws, double fraction) {
    Function<Function<ResponseOperator, double[][]>, double[][]> of =
        part ->
            Parallel.rows(
                draws.get(0).absorptive().length,
                e ->
                    Vectors.of(
                        draws.get(0).absorptive()[e].length,
                        w ->
                            Robust.quantile(
                                Vectors.of(draws.size(), d -> part.apply(draws.get(d))[e][w]),
                                fraction)));
    return new ResponseOperator(
        of.apply(ResponseOperator::absorptive), of.apply(ResponseOperator::dispersive));
  }
}
