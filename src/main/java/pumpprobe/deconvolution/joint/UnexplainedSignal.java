package pumpprobe.deconvolution.joint;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.twostage.RowStage;
import pumpprobe.deconvolution.twostage.StageRules;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Smoothing;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;

/**
 * What the largest number of components still leaves of a signal that is far from low rank, such as
 * a very narrow moving line: the residual, wherever it stands above the noise.
 *
 * @param signal the part of the residual that is taken for signal, in units of the own noise
 * @param variance the error that goes with it, in the same units
 */
record UnexplainedSignal(double[][] signal, double[][] variance) {
  /** Local energy counts from this many times the noise's. */
  private static final double SIGNIFICANT = 3;

  private static final StageRules MILD =
      new StageRules(new Regularization(Penalty.D2, Selection.FIXED, 0.3), null, false);

  /** The remainder of a residual that is in units of its noise. */
  static UnexplainedSignal of(double[][] residual) {
    double[][] energy =
        Smoothing.ofMatrix(
            Dense.of(residual.length, i -> Vectors.product(residual[i], residual[i])), 1, 2);
    return new UnexplainedSignal(
        Dense.of(
            residual.length,
            i ->
                Vectors.of(
                    energy[i].length,
                    x ->
                        energy[i][x] > SIGNIFICANT
                            ? residual[i][x] * (1 - SIGNIFICANT / energy[i][x])
                            : 0)),
        Dense.of(
            residual.length,
            i -> Arrays.stream(energy[i]).map(e -> Math.max(0, e - SIGNIFICANT)).toArray()));
  }

  /** Deconvolves the remainder mildly, row by row, and adds it and its error to an estimate. */
  void addTo(Estimate estimate, JointData data, Geometry geometry, int[] rows) {
    double[][] lines =
        Dense.of(
            signal.length,
            i ->
                Vectors.of(
                    signal[i].length,
                    x ->
                        data.precision.inverseSd(i)[x] > 0
                            ? signal[i][x] * data.errors.own(i)[x]
                            : Double.NaN));
    int height = geometry.map().height();
    double[] ones = Vectors.of(lines[0].length, x -> 1);
    Estimate extra =
        new RowStage(
                geometry,
                geometry.response(),
                MILD,
                new SliceTraces(lines, null, rows.length).spread(rows, height),
                Dense.of(height, y -> ones))
            .run(Progress.NONE);
    Vectors.add(estimate.response().lines(), 1, extra.response().select(rows).lines());
    Vectors.add(estimate.refit().lines(), 1, extra.refit().select(rows).lines());
    double[][] errors = requireNonNull(estimate.response().errors());
    for (int i = 0; i < errors.length; i++) {
      double[] error =
          Vectors.product(Arrays.stream(variance[i]).map(Math::sqrt).toArray(), data.errors.own(i));
      double[] added =
          Vectors.scaled(
              1 / data.gains[i], geometry.output().fromTimeZero(rows[i % rows.length], error));
      double[] total = errors[i];
      Arrays.setAll(total, x -> Math.hypot(total[x], added[x]));
    }
  }
}
