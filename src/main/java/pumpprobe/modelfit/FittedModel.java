package pumpprobe.modelfit;

import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;

/** A fit's molecule as a model, with the parameters' errors as its uncertainties. */
final class FittedModel {
  private FittedModel() {}

  static ExcitonModel of(Hypothesis found, Quantities errors) {
    ExcitonModel believed = found.setup.beliefs.model();
    int n = believed.sites();
    double[][] dipoles = found.dipoles().inSpace(believed.dipoles());
    double[] disorder = found.disorderSd();
    return new ExcitonModel(
            found.hamiltonian(), dipoles, disorder, found.temperature(), found.bath())
        .withModes(found.modes().stream().flatMap(set -> set.modes().stream()).toList())
        .withBathMemory(Math.min(1, found.memory()))
        .withUncertainty(
            new ModelUncertainty(
                Dense.of(
                    n,
                    i ->
                        Vectors.of(
                            n,
                            j ->
                                errors.error(
                                    i == j
                                        ? "site_" + (i + 1) + "_cm-1"
                                        : "coupling_"
                                            + (Math.min(i, j) + 1)
                                            + "_"
                                            + (Math.max(i, j) + 1)
                                            + "_cm-1"))),
                Dense.of(
                    n,
                    i ->
                        Vectors.of(
                            3,
                            axis -> Dipoles.length(dipoles[i]) * dipoleError(i, dipoles, errors))),
                Vectors.scaled(errors.error(Kind.DISORDER.knob()), disorder),
                errors.error("temperature_K"),
                errors.error("reorganization_cm-1"),
                errors.error("cutoff_cm-1")));
  }

  /** The larger of a dipole's relative error and that of its direction. Two dipoles share each. */
  private static double dipoleError(int site, double[][] dipoles, Quantities errors) {
    int other = Math.max(1, site);
    if (other >= dipoles.length || Dipoles.length(dipoles[other]) == 0) {
      return 0;
    }
    double error =
        errors.error("dipole_ratio_" + (other + 1) + "_1")
            * Dipoles.length(dipoles[0])
            / Dipoles.length(dipoles[other])
            / Math.sqrt(2);
    double[][] cosines = Dipoles.cosines(dipoles);
    for (int j = 0; j < dipoles.length; j++) {
      double cosine = errors.error(Kind.COSINE.at(Math.min(site, j), Math.max(site, j)));
      error =
          cosine == 0
              ? error
              : Math.max(
                  error,
                  cosine
                      / Math.sqrt(2 * Math.max(cosine, 1 - cosines[site][j] * cosines[site][j])));
    }
    return Math.max(
        error, Math.max(errors.error(Kind.TURN.at(site, 0)), errors.error(Kind.TURN.at(site, 1))));
  }
}
