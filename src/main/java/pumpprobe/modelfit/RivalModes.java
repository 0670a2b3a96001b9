package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Units;

/**
 * A fit's normal equations with further columns: modes that beat as its largest coherence does. A
 * coherence that stays significant beside them is electronic.
 *
 * @param covariance of the parameters and then of those modes' Huang-Rhys factors
 */
record RivalModes(Slopes slopes, double[][] covariance) {
  /** Modes of pigments seldom have a larger Huang-Rhys factor. */
  private static final double STRENGTH = 0.2;

  private static final double STEP = 1e-4;

  static RivalModes none(Descent fit) {
    return new RivalModes(fit.slopes(), fit.covariance());
  }

  static RivalModes of(Descent fit, Progress progress) {
    ModelTrial trial = fit.trial();
    Hypothesis hypothesis = trial.hypothesis;
    int sites = hypothesis.setup.excitons.length;
    if (sites < 2 || !hypothesis.corrections.source().hasCoherences) {
      return none(fit);
    }
    Aggregate mean = hypothesis.molecule().mean();
    DoubleBinaryOperator pumped =
        (a, b) ->
            Math.abs(
                Vectors.dot(
                    mean.dipoles[(int) a],
                    Dense.times(hypothesis.dipoles().axes(), mean.dipoles[(int) b])));
    int pair =
        IntStream.range(0, sites * sites)
            .filter(k -> k / sites > k % sites)
            .boxed()
            .max(Comparator.comparingDouble(k -> pumped.applyAsDouble(k / sites, k % sites)))
            .orElseThrow();
    double gap =
        Math.max(20, mean.single.energies()[pair / sites] - mean.single.energies()[pair % sites]);
    double lastingFs =
        Math.max(
            50,
            1
                / (mean.coherenceWidths[pair / sites][pair % sites]
                    * hypothesis.start().dephasing()
                    * Units.RAD_PER_FS));
    List<ModeSet> rivals =
        ModeSet.placements(sites).stream()
            .limit(2)
            .map(where -> new ModeSet(gap, STEP, lastingFs, where, true))
            .toList();
    Prediction base = trial.prediction.rough(progress.part(0, 0));
    double[][] values = base.values(trial.corrections);
    List<Slopes.Change> changes = new ArrayList<>(fit.changes());
    changes.addAll(
        Parallel.map(
            rivals.size(),
            progress,
            k ->
                Slopes.change(
                    trial,
                    base,
                    values,
                    base.near(
                        hypothesis.withMode(rivals.get(k)).with(hypothesis.corrections),
                        Knob.Stage.MOLECULE,
                        Progress.NONE),
                    STEP)));
    List<Parameter> parameters = new ArrayList<>(hypothesis.parameters());
    parameters.addAll(Collections.nCopies(rivals.size(), Priors.normal(STRENGTH, 1)));
    Slopes slopes = Slopes.of(trial, changes);
    return new RivalModes(
        slopes, new GramFactor(slopes.total(parameters, fit.doubt()).curvature()).inverse());
  }
}
