package pumpprobe.modelfit;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Units;

/** Adds up the errors of a solution's states. */
final class StateErrors {
  /** The difference between two fits counts as this many standard deviations. */
  private static final double DIFFERENCE = 1.5;

  private static final double SMOOTHING_FS = 40;

  /**
   * Vibrations that mix the excitons leave them a steady coherence, of this size for each λ / kT.
   */
  private static final double STEADY = 0.12;

  private StateErrors() {}

  static FittedStates of(
      Descent strict,
      Descent fit,
      Axis delaysFs,
      double timeZeroErrorFs,
      boolean judged,
      Progress progress) {
    RivalModes rivals = judged ? RivalModes.of(fit, progress.part(0, 0.2)) : RivalModes.none(fit);
    StateSlopes found =
        new StateSlopes(fit.trial(), rivals.slopes().absorbed(), delaysFs, progress.part(0.2, 0.7));
    double[][] parameters = fit.covariance();
    List<double[][]> faults = faults(strict, fit, found, delaysFs, progress.part(0.7, 1));
    int sites = fit.hypothesis().setup.excitons.length;
    Function<double[][], List<double[][]>> total =
        columns ->
            Parallel.map(
                delaysFs.size(),
                Progress.NONE,
                t -> {
                  double[][] sum = found.fromParameters(t, columns);
                  Vectors.add(sum, 1, found.fromNoise.get(t));
                  Vectors.add(sum, 1, faults.get(t));
                  IntStream.range(0, sum.length)
                      .forEach(
                          e ->
                              Vectors.add(
                                  sum[e],
                                  timeZeroErrorFs * timeZeroErrorFs * found.drifts[t][e],
                                  found.drifts[t]));
                  return sum;
                });
    List<double[][]> covariances = total.apply(parameters);
    List<String> verdicts = List.of();
    if (judged) {
      List<double[][]> wary = total.apply(rivals.covariance());
      BeatVerdict verdict = new BeatVerdict(fit, delaysFs, found.states, covariances, wary);
      verdicts = verdict.lines();
      covariances = verdict.isUndecided() ? wary : covariances;
    }
    Hypothesis hypothesis = fit.hypothesis();
    double[] signs =
        FittedStates.signs(
            hypothesis.setup.excitons,
            hypothesis.setup.beliefs.model().withHamiltonian(hypothesis.hamiltonian()).excitons());
    List<double[][]> chosen = covariances;
    return new FittedStates(
        Dense.of(delaysFs.size(), t -> Vectors.product(found.states[t], signs)),
        IntStream.range(0, delaysFs.size())
            .mapToObj(
                t ->
                    Dense.of(
                        chosen.get(t).length,
                        e -> Vectors.scaled(signs[e], Vectors.product(chosen.get(t)[e], signs))))
            .toList(),
        found.unseenShares,
        found.totals,
        IntStream.range(0, faults.size())
            .mapToDouble(t -> harm(faults.get(t), found.unseenShares[t], sites))
            .max()
            .orElse(0),
        verdicts);
  }

  /** The 95% limit of the faults, in the elements of which the data tell much. */
  private static double harm(double[][] faults, double[] unseen, int sites) {
    return 1.96
        * FittedStates.distance(
            Vectors.of(
                faults.length,
                e ->
                    sites > Priors.FEW_SITES && unseen[e] > 0.25
                        ? 0
                        : Math.sqrt(Math.max(0, faults[e][e]))),
            sites);
  }

  /**
   * The covariance from the model's faults. The strict fit shows them twice: by what its doubt
   * leaves open of the parameters, and by how far its state lies from that of the fit with free
   * shapes.
   */
  private static List<double[][]> faults(
      Descent strict, Descent fit, StateSlopes found, Axis delaysFs, Progress progress) {
    int count = found.fromNoise.get(0).length;
    Hypothesis hypothesis = fit.hypothesis();
    if (!hypothesis.corrections.hasShapes()) {
      return Collections.nCopies(delaysFs.size(), new double[count][count]);
    }
    StateSlopes other =
        new StateSlopes(strict.trial(), strict.slopes().absorbed(), delaysFs, progress);
    double[][] parameters = strict.covariance();
    double steady =
        STEADY * hypothesis.mixingReorganization() / (Units.BOLTZMANN * hypothesis.temperature());
    int sites = hypothesis.setup.excitons.length;
    return Parallel.map(
        delaysFs.size(),
        Progress.NONE,
        t -> {
          double[][] sum = other.fromParameters(t, parameters);
          int[] near =
              delaysFs.indicesBetween(
                  delaysFs.get(t) - SMOOTHING_FS, delaysFs.get(t) + SMOOTHING_FS);
          for (int u : near) {
            double[] difference =
                Vectors.of(count, e -> (other.states[u][e] - found.states[u][e]) / DIFFERENCE);
            IntStream.range(0, count)
                .forEach(e -> Vectors.add(sum[e], difference[e] / near.length, difference));
          }
          for (int e = sites; e < count; e += 2) {
            sum[e][e] += Math.pow(Math.min(0.05, steady) * 2 / sites, 2);
          }
          return sum;
        });
  }
}
