package pumpprobe.tomography;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.FittedStates;
import pumpprobe.modelfit.ModelSolution;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** How the states of a tomography differ from those of a fit in which the model was free. */
final class Comparison {

  /**
   * Errors are raised until the differences near them are this many, as set on simulated dimers.
   */
  private static final double DIFFERENCE = 2;

  private static final double SMOOTHING_FS = 50;

  private final Inversion found;
  private final Axis delaysFs;
  private final double ownHarm;

  /** At [delay][unknown]; NaN where either does not know the element. */
  private final double[][] differences;

  /** The variances of the fit's states, in the exciton basis. */
  private final double[][] variances;

  Comparison(
      ModelSolution fit, Inversion found, ExcitonModel model, boolean onSites, Progress progress) {
    this.found = found;
    delaysFs = found.delaysFs().select(found.delays());
    int[] both =
        delaysFs.indicesBetween(
            fit.firstFs() - delaysFs.stepAt(fit.firstFs()), fit.lastFs() + 1e-6);
    int unknowns = found.states().get(0).state().length;
    differences = Dense.of(delaysFs.size(), t -> Vectors.of(unknowns, e -> Double.NaN));
    variances = new double[delaysFs.size()][unknowns];
    if (both.length == 0) {
      ownHarm = 0;
      return;
    }
    FittedStates other = fit.states(delaysFs.select(both), 0, false, progress);
    ownHarm = other.harm();
    double[][] excitons = fit.model().excitons();
    double[] signs = FittedStates.signs(excitons, model.excitons());
    for (int t = 0; t < both.length; t++) {
      double[] state =
          onSites
              ? DensityMatrices.onSites(other.states()[t], excitons)
              : Vectors.product(other.states()[t], signs);
      DelayState own = found.states().get(both[t]);
      for (int e = 0; e < unknowns; e++) {
        if (own.errors()[e] < Assumptions.undetermined(found.elements(), e)
            && !other.isUnseen(t, e)) {
          differences[both[t]][e] = state[e] - own.state()[e];
          variances[both[t]][e] = other.covariances().get(t)[e][e];
        }
      }
    }
  }

  /** The largest difference, on the Bloch sphere's scale. */
  double largest() {
    return Stream.of(differences)
        .mapToDouble(change -> FittedStates.distance(Gaps.zeroed(change), found.elements().size()))
        .max()
        .orElse(0);
  }

  /** How far the fit's own state may be off through faults of its model. */
  double ownHarm() {
    return ownHarm;
  }

  /** The largest difference that is left beyond the fit's own standard errors. */
  double certain() {
    return IntStream.range(0, differences.length)
        .mapToDouble(
            t ->
                FittedStates.distance(
                    Gaps.zeroed(
                        Vectors.of(
                            variances[t].length,
                            e ->
                                Math.max(
                                    0, Math.abs(differences[t][e]) - Math.sqrt(variances[t][e])))),
                    found.elements().size()))
        .max()
        .orElse(0);
  }

  /**
   * What the errors' variances lack to cover the differences. A residual shows the error of the
   * mean operator poorly where it turns with a coherence.
   *
   * @param wary true takes the difference for the error itself, as under a wrong model
   */
  double[][] lackingVariances(boolean wary) {
    double errors = wary ? 1.2 : DIFFERENCE;
    return Dense.of(
        differences.length,
        t -> {
          int[] near =
              delaysFs.indicesBetween(
                  delaysFs.get(t) - SMOOTHING_FS, delaysFs.get(t) + SMOOTHING_FS);
          return Gaps.zeroed(
              Vectors.of(
                  differences[t].length,
                  e -> {
                    double square =
                        Robust.mean(
                            Vectors.of(
                                near.length, k -> Math.pow(differences[near[k]][e] / errors, 2)));
                    return Math.max(0, square - Math.pow(found.states().get(t).errors()[e], 2));
                  }));
        });
  }
}
