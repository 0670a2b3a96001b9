package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.List;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * How a trial's residuals change with the parameters, once the corrections have followed.
 *
 * @param map the map's part of the normal equations
 * @param absorption the linear absorption's
 * @param absorbed for each parameter, what the corrections take up of its change, through the
 *     inverse of their factor
 */
record Slopes(Equations map, Equations absorption, double[][] absorbed) {
  /** A parameter is moved by this share of its stride. */
  static final double STEP = 1e-4;

  /** Half the curvature of χ², and minus half its gradient. */
  record Equations(double[][] curvature, double[] gradient) {}

  /** A change of the whitened map and absorption, for a unit change of something. */
  record Change(double[][] map, double[] absorption) {}

  static double step(Parameter parameter) {
    return (parameter.value() + STEP * parameter.stride() > parameter.high() ? -STEP : STEP)
        * parameter.stride();
  }

  static List<Change> changes(ModelTrial trial, Progress progress) {
    Hypothesis hypothesis = trial.hypothesis;
    Prediction base = trial.prediction.rough(progress);
    double[][] values = base.values(trial.corrections);
    List<Knob> knobs = hypothesis.knobs();
    return Parallel.map(
        knobs.size(),
        progress,
        p -> {
          Knob knob = knobs.get(p);
          double step = step(hypothesis.parameter(knob));
          return change(
              trial,
              base,
              values,
              base.near(hypothesis.moved(knob, step), knob.kind().stage, progress),
              step);
        });
  }

  static Change change(
      ModelTrial trial, Prediction base, double[][] baseValues, Prediction moved, double step) {
    Setup setup = trial.hypothesis.setup;
    double[][] values = moved.values(trial.corrections);
    for (int x = 0; x < values.length; x++) {
      for (int i = 0; i < values[x].length; i++) {
        values[x][i] = (values[x][i] - baseValues[x][i]) / step;
      }
    }
    double[] before = setup.absorption.residual(base.signal.absorption(), base.hypothesis);
    double[] after = setup.absorption.residual(moved.signal.absorption(), moved.hypothesis);
    return new Change(
        setup.data.whitening.apply(values, 0),
        Vectors.of(before.length, g -> (before[g] - after[g]) / step));
  }

  static Slopes of(ModelTrial trial, List<Change> changes) {
    int count = changes.size();
    double[][] absorbed =
        Parallel.rows(count, p -> trial.factor.half(trial.overlaps(changes.get(p).map)));
    double[][] sums =
        Parallel.sum(
            trial.residual.length,
            4,
            Progress.NONE,
            () -> new double[count + 1][count + 1],
            (sum, x) -> {
              double[][] rows =
                  Dense.of(count + 1, p -> p < count ? changes.get(p).map[x] : trial.residual[x]);
              Vectors.add(sum, 1 / trial.noise, Dense.times(rows, Vectors.transposed(rows)));
            },
            (sum, other) -> Vectors.add(sum, 1, other));
    double[][] curvature = Dense.of(count, p -> Arrays.copyOf(sums[p], count));
    Vectors.add(curvature, -1, Products.gram(absorbed));
    double[][] spectra = Dense.of(count, p -> changes.get(p).absorption);
    return new Slopes(
        new Equations(curvature, Arrays.copyOf(sums[count], count)),
        new Equations(Products.gram(spectra), Products.of(trial.absorptionResidual, spectra)),
        absorbed);
  }

  /** The normal equations of all data and the priors. */
  Equations total(List<Parameter> parameters, Doubt doubt) {
    int count = parameters.size();
    double[][] curvature = new double[count][count];
    double[] gradient = new double[count];
    for (int p = 0; p < count; p++) {
      Parameter parameter = parameters.get(p);
      double precision = Math.pow(parameter.spread(), -2);
      Vectors.add(
          curvature[p],
          1 / doubt.map(),
          map.curvature[p],
          1 / doubt.absorption(),
          absorption.curvature[p]);
      curvature[p][p] += precision;
      gradient[p] =
          map.gradient[p] / doubt.map()
              + absorption.gradient[p] / doubt.absorption()
              + precision * (parameter.expected() - parameter.value());
    }
    return new Equations(curvature, gradient);
  }
}
