package pumpprobe.modelfit;

import java.util.List;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Levenberg-Marquardt on the parameters, with the corrections solved for at every step.
 *
 * @param changes the slopes' columns at the trial
 * @param converged false if the steps ran out
 */
record Descent(
    ModelTrial trial,
    List<Slopes.Change> changes,
    Slopes slopes,
    Goodness goodness,
    Doubt doubt,
    boolean converged) {
  /**
   * A last step that promises less than this in χ² is short enough to keep the slopes before it.
   */
  private static final double ENOUGH = 3;

  private static final int ATTEMPTS = 5;

  static Descent from(ModelTrial start, int mostSteps, Progress progress) {
    return from(start, mostSteps, Double.POSITIVE_INFINITY, progress);
  }

  /**
   * The same with a limit to the doubt about the linear absorption, so that it cannot be given up.
   */
  static Descent from(ModelTrial start, int mostSteps, double mostDoubt, Progress progress) {
    Setup setup = start.hypothesis.setup;
    ModelTrial now = start;
    double damping = 0.03;
    for (int step = 0; ; step++) {
      double done = 1 - Math.exp(-step / 6.0);
      Progress here = fraction -> progress.report(done);
      Goodness goodness = setup.test.of(now);
      if (Math.abs(Math.log(Doubt.noise(now, goodness) / now.noise)) > 0.03) {
        now = now.withNoise(Doubt.noise(now, goodness));
      }
      Doubt doubt = Doubt.of(now, goodness, mostDoubt);
      List<Slopes.Change> changes = Slopes.changes(now, here);
      Slopes slopes = Slopes.of(now, changes);
      List<Parameter> parameters = now.hypothesis.parameters();
      Slopes.Equations equations = slopes.total(parameters, doubt);
      double promised = Vectors.dot(change(parameters, equations, 0), equations.gradient());
      // Under a misfit the whole χ² is about as large as the doubt's degrees of freedom.
      boolean flat = promised < (goodness.fails() ? ENOUGH / 3 : ENOUGH);
      ModelTrial next = now;
      for (int attempt = 0;
          attempt < (flat ? 1 : setup.scatter() > 0 ? ATTEMPTS / 2 : ATTEMPTS)
              && !(doubt.cost(next) < doubt.cost(now));
          attempt++) {
        next =
            ModelTrial.of(
                now.hypothesis.moved(change(parameters, equations, damping)),
                now.prediction.lattice,
                now.noise,
                here);
        damping = doubt.cost(next) < doubt.cost(now) ? damping / 10 : Math.max(1, 8 * damping);
      }
      // Slopes from few random members promise what no step can give.
      boolean stalled =
          !(doubt.cost(next)
              < doubt.cost(now)
                  - (setup.scatter() > 0 ? Math.max(ENOUGH / 3, promised / 3) : ENOUGH / 20));
      now = doubt.cost(next) < doubt.cost(now) ? next : now;
      if (flat || stalled || step + 1 >= mostSteps) {
        Goodness last = setup.test.of(now);
        return new Descent(
            now,
            changes,
            Slopes.of(now, changes),
            last,
            Doubt.of(now, last, mostDoubt),
            flat || stalled);
      }
    }
  }

  private static double[] change(
      List<Parameter> parameters, Slopes.Equations equations, double damping) {
    double[][] matrix = Dense.copy(equations.curvature());
    for (int p = 0; p < matrix.length; p++) {
      matrix[p][p] += damping / Math.pow(parameters.get(p).stride(), 2);
    }
    return SeparableFit.change(
        new SeparableFit.State(parameters, 0, equations.gradient(), matrix, true), 0);
  }

  /** Whether the map or the linear absorption fails its test. */
  boolean fails() {
    return missesMap() || missesAbsorption();
  }

  /** Whether the map's residual is more than noise, and than the scatter of random members. */
  boolean missesMap() {
    return goodness.fails() && misfitShare() > hypothesis().setup.scatter();
  }

  /** The misfit's size over the signal's. */
  double misfitShare() {
    return Math.sqrt(
        Math.max(0, goodness.excess()) * goodness.noise() / hypothesis().setup.data.power());
  }

  boolean missesAbsorption() {
    return hypothesis().setup.absorption.isMissed(doubt, trial);
  }

  Hypothesis hypothesis() {
    return trial.hypothesis;
  }

  /** By how much χ² would fall if a parameter rose without its prior; 0 if it would not rise. */
  double gainOfFreeing(Knob knob) {
    Parameter held = hypothesis().parameter(knob);
    Slopes.Equations free =
        slopes.total(
            hypothesis().with(knob, held.withPrior(0, Double.POSITIVE_INFINITY)).parameters(),
            doubt);
    int index = hypothesis().knobs().indexOf(knob);
    GramFactor factor = new GramFactor(free.curvature());
    double best = held.value() + factor.solve(free.gradient())[index];
    return best > 0 ? best * best / factor.inverse()[index][index] : 0;
  }

  /** The covariance of the parameters. */
  double[][] covariance() {
    return new GramFactor(slopes.total(hypothesis().parameters(), doubt).curvature()).inverse();
  }
}
