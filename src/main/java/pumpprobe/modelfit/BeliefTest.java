package pumpprobe.modelfit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.math3.special.Gamma;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.Progress;

/**
 * Tests whether molecule and instrument are as believed. The map is fitted with them held, and
 * Rao's score says how much χ² would fall if they were let go. That looks only along the few
 * directions in which a model can be off, so it is far more sensitive than a test of the whole
 * residual.
 *
 * @param chance that a right model gives as large a score
 * @param fails whether the score or the whole residual is too large
 * @param solution with the beliefs held if they pass, and free otherwise
 */
public record BeliefTest(double chance, boolean fails, ModelSolution solution) {
  /** A right model fails in no more than this share of cases. */
  private static final double LEVEL = 0.01;

  /** The parameters that describe the molecule. Those whose uncertainty is stated stay free. */
  private static final Set<Kind> OF_THE_MOLECULE = EnumSet.range(Kind.SHIFT, Kind.TEMPERATURE);

  /** Those that tomography takes to be zero in any case. */
  private static final Set<Kind> TAKEN_AS_ZERO =
      EnumSet.of(Kind.STOKES, Kind.CARRIER, Kind.WIDTH, Kind.GDD, Kind.PHASE, Kind.BASELINE);

  /** Tests the pixels of a measurement, which starts where the fit does. */
  public static BeliefTest run(Measurement measurement, Beliefs beliefs, Progress progress) {
    Setup setup = new Setup(measurement, beliefs);
    ModelSearch search = new ModelSearch(setup);
    Hypothesis whole = Hypothesis.believed(setup);
    Set<Knob> uncertain = Priors.stated(beliefs.model()).keySet();
    Predicate<Knob> tested =
        knob ->
            TAKEN_AS_ZERO.contains(knob.kind())
                || (OF_THE_MOLECULE.contains(knob.kind()) && !uncertain.contains(knob));
    Descent held = search.first(whole.keeping(tested.negate()), progress.part(0, 0.3));
    ModelTrial released = held.trial().with(held.hypothesis().widenedTo(whole));
    Slopes.Equations equations =
        Slopes.of(released, Slopes.changes(released, progress.part(0.3, 0.4)))
            .total(released.hypothesis.parameters(), new Doubt(setup.data.staticShare(), 1));
    GramFactor factor = new GramFactor(equations.curvature());
    double[][] covariance = factor.inverse();
    double score = Vectors.dot(equations.gradient(), factor.solve(equations.gradient()));
    double freedom = 0;
    List<Knob> knobs = released.hypothesis.knobs();
    for (int p = 0; p < knobs.size(); p++) {
      Parameter parameter = released.hypothesis.parameter(knobs.get(p));
      boolean stated = uncertain.contains(knobs.get(p));
      score += stated ? Math.pow(parameter.value() / parameter.spread(), 2) : 0;
      freedom +=
          stated || tested.test(knobs.get(p))
              ? 1 - covariance[p][p] / Math.pow(parameter.spread(), 2)
              : 0;
    }
    double chance = Gamma.regularizedGammaQ(Math.max(1, freedom) / 2, Math.max(0, score) / 2);
    return chance >= LEVEL && !held.goodness().fails()
        ? new BeliefTest(chance, false, new ModelSolution(held, held))
        : new BeliefTest(
            chance,
            true,
            search.completed(search.first(whole, progress.part(0.4, 0.7)), progress.part(0.7, 1)));
  }
}
