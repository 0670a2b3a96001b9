package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * The state at some delays, with what its errors are made of. States are at [delay][element], in
 * the believed model's excitons.
 */
final class StateSlopes {
  final double[][] states;
  final double[] totals;

  /** The change of the state with delay, per fs. */
  final double[][] drifts;

  /** At each delay, the covariance that is left of the corrections. */
  final List<double[][]> fromNoise;

  /** At [delay][element], the share of a free correction's variance that the data leave. */
  final double[][] unseenShares;

  /** At [delay][element][column], the state's slope once the corrections have followed. */
  private final List<double[][]> slopes;

  private record AtDelay(double[][] covariance, double[] unseen, double[][] slopes) {}

  /**
   * Works out the state.
   *
   * @param absorbed as in {@link Slopes}: for the parameters, and then for any further columns
   */
  StateSlopes(ModelTrial trial, double[][] absorbed, Axis delaysFs, Progress progress) {
    Hypothesis hypothesis = trial.hypothesis;
    Setup setup = hypothesis.setup;
    double[] times = delaysFs.toArray();
    Molecule molecule = hypothesis.molecule();
    double[] drifted = hypothesis.corrections.totals(trial.coefficients, delaysFs);
    double[] shares = Vectors.of(times.length, t -> 1 / Math.max(0.2, 1 + drifted[t]));
    BiFunction<Double, Quadrature, double[][]> at =
        (late, quadrature) -> {
          Axis moved = Axis.of(Vectors.of(times.length, t -> times[t] + late));
          double[][] state =
              Vectors.transposed(
                  EnsembleSignal.state(molecule, quadrature, moved.toArray(), progress.part(0, 0)));
          double[][] corrections =
              hypothesis.corrections.weights(
                  trial.coefficients, moved, Set.of(Corrections.Role.STATE));
          IntStream.range(0, times.length)
              .forEach(t -> Vectors.add(state[t], shares[t], corrections[t]));
          return state;
        };
    states = at.apply(0.0, trial.prediction.quadrature);
    Quadrature rough = setup.quadrature(molecule, Quadrature.Effort.ROUGH);
    drifts = at.apply(0.5, rough);
    Vectors.add(drifts, -1, at.apply(-0.5, rough));
    totals =
        Vectors.product(
            trial.prediction.totals(delaysFs), Vectors.of(times.length, t -> 1 + drifted[t]));
    List<double[][]> direct = direct(hypothesis, rough, times, progress.part(0, 0.5));
    List<AtDelay> all =
        Parallel.map(
            times.length,
            progress.part(0.5, 1),
            t -> {
              List<Corrections.Term> terms = hypothesis.corrections.terms();
              double[][] rows = new double[states[0].length][terms.size()];
              for (int k = 0; k < terms.size(); k++) {
                double[] change =
                    terms.get(k).role() != Corrections.Role.STATE
                            || terms.get(k).height(times[t]) == 0
                        ? new double[0]
                        : Arrays.copyOf(terms.get(k).at(times[t]), rows.length);
                for (int e = 0; e < change.length; e++) {
                  rows[e][k] = change[e] * shares[t];
                }
              }
              int count =
                  hypothesis.corrections.source().hasCoherences
                      ? rows.length
                      : setup.excitons.length;
              double[][] halves = Dense.of(count, e -> trial.factor.half(rows[e]));

              return new AtDelay(
                  Products.gram(halves),
                  Vectors.of(
                      count,
                      e -> Vectors.dot(halves[e], halves[e]) / Vectors.dot(rows[e], rows[e])),
                  Dense.of(
                      count,
                      e -> {
                        double[] taken = Products.of(halves[e], absorbed);
                        return Vectors.of(
                            taken.length,
                            p -> (p < direct.size() ? direct.get(p)[e][t] : 0) - taken[p]);
                      }));
            });
    fromNoise = all.stream().map(AtDelay::covariance).toList();
    unseenShares = all.stream().map(AtDelay::unseen).toArray(double[][]::new);
    slopes = all.stream().map(AtDelay::slopes).toList();
  }

  /** For each parameter, the slope of the predicted state at [element][delay]. */
  private static List<double[][]> direct(
      Hypothesis hypothesis, Quadrature quadrature, double[] times, Progress progress) {
    double[][] base = EnsembleSignal.state(hypothesis.molecule(), quadrature, times, Progress.NONE);
    double[][] none = new double[base.length][times.length];
    List<Knob> knobs = hypothesis.knobs();
    return Parallel.map(
        knobs.size(),
        progress,
        p -> {
          if (knobs.get(p).kind().stage != Knob.Stage.MOLECULE) {
            return none;
          }
          double step = Slopes.step(hypothesis.parameter(knobs.get(p)));
          double[][] moved =
              EnsembleSignal.state(
                  hypothesis.moved(knobs.get(p), step).molecule(),
                  quadrature,
                  times,
                  Progress.NONE);
          Vectors.add(moved, -1, base);
          return Dense.of(moved.length, e -> Vectors.scaled(1 / step, moved[e]));
        });
  }

  /** The covariance at a delay that the first so many columns cause, given theirs. */
  double[][] fromParameters(int delay, double[][] covariance) {
    double[][] all = slopes.get(delay);
    double[][] some = Dense.of(all.length, e -> Arrays.copyOf(all[e], covariance.length));
    return Dense.timesTransposed(Dense.times(some, covariance), some);
  }
}
