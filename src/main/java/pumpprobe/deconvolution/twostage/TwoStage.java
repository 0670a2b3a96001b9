package pumpprobe.deconvolution.twostage;

import java.util.stream.Stream;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Robust;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.NoiseEstimate;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.tikhonov.Selection;

/** The paper's method: each column is smoothed, and then each row deconvolved. */
public final class TwoStage {
  private TwoStage() {}

  /** Runs both stages. */
  public static Estimate run(Geometry geometry, StageRules rules, Progress progress) {
    Measurement measurement = geometry.measurement();
    SliceTraces traces = measurement.traces();
    ColumnStage first = new ColumnStage(measurement, rules);
    ColumnStage.Smoothed smoothed =
        first.run(traces, measurement.errors().byChannel(), progress.part(0, 0.2));
    // Smoothing has lowered the noise, which matters only to the discrepancy rule.
    double[][] noise =
        rules.regularization().selection() == Selection.DISCREPANCY
            ? NoiseEstimate.of(smoothed.result(), geometry.map().delaysFs()).errors().byChannel()
            : smoothed.noise();
    Estimate second =
        new RowStage(
                geometry,
                geometry.response().forKind(first.kind()),
                new StageRules(rules.regularization(), null, rules.weighted()),
                smoothed.result(),
                noise)
            .run(progress.part(0.2, 1));
    double parameters =
        Robust.median(
            smoothed.strengths().stream().mapToDouble(Strengths.Entry::freedom).toArray());
    return new Estimate(
        second.response(),
        first.multiplyBack(second.refit()),
        Stream.concat(smoothed.strengths().stream(), second.strengths().stream()).toList(),
        new SharedErrors(
            new double[0][], new double[0][], Math.max(1, traces.rowsWith(1).length / parameters)));
  }
}
