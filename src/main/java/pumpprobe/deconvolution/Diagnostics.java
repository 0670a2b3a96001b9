package pumpprobe.deconvolution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.twostage.RowProblem;
import pumpprobe.deconvolution.twostage.RowStage;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Table;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Solution;
import pumpprobe.tikhonov.Tikhonov;

/**
 * Pictures of one kinetic trace's inverse problem, as tables. They describe that trace taken by
 * itself, whatever method is used for the map.
 *
 * @param spectralValue the channel
 * @param lambda the strength that the tuning chooses for it
 * @param selection see {@link Tikhonov#selectionCurve}
 * @param picard the columns {@code index}, {@code singular_value}, {@code coefficient} (the size of
 *     the data along that singular vector) and {@code ratio}, for the first 200 pixels at most
 * @param noise the level at which coefficients of pure noise lie
 */
public record Diagnostics(
    double spectralValue, double lambda, Table selection, Table picard, double noise) {
  private static final int PICARD_PIXELS = 200;

  static Diagnostics of(Geometry geometry, @Nullable Double spectralValue, Tuning tuning) {
    SliceTraces traces = geometry.measurement().traces();
    Axis spectral = geometry.map().spectral();
    int row =
        spectralValue == null
            ? clearestRow(geometry.measurement())
            : Arrays.stream(traces.rowsWith(Geometry.FEWEST_PIXELS))
                .boxed()
                .min(Comparator.comparingDouble(y -> Math.abs(spectral.get(y) - spectralValue)))
                .orElseThrow();

    RowStage stage = new RowStage(geometry, tuning.stageRules());
    RowProblem problem = stage.problem(row);
    Tikhonov tikhonov = stage.tikhonov(problem);
    Samples data = problem.data(traces.row(row));
    Solution solution = tikhonov.solve(data, tuning.regularization(), problem.weights().noise());
    return new Diagnostics(
        spectral.get(row),
        solution.lambda(),
        tikhonov.selectionCurve(data),
        picard(tikhonov.operator(), data),
        problem.weights().noise());
  }

  /** The channel whose signal stands highest above its noise. */
  static int clearestRow(Measurement measurement) {
    SliceTraces traces = measurement.traces();
    double[][] noise = measurement.errors().byChannel();
    double[] merit =
        Vectors.of(traces.height(), y -> Robust.scale(traces.lines()[y]) / Robust.median(noise[y]));
    return Arrays.stream(traces.rowsWith(Geometry.FEWEST_PIXELS))
        .boxed()
        .max(Comparator.comparingDouble(y -> merit[y]))
        .orElseThrow();
  }

  /** A complex operator is written as a real one of twice the size, with each value twice. */
  private static Table picard(BandedOperator operator, Samples data) {
    int count = Math.min(PICARD_PIXELS, operator.rows());
    int first = IntStream.range(0, count).map(operator::firstColumn).min().orElseThrow();
    int width =
        IntStream.range(0, count)
                .map(i -> operator.firstColumn(i) + operator.run(i).size())
                .max()
                .orElseThrow()
            - first;
    int parts = data.parts().size();
    double[][] matrix = new double[parts * count][parts * width];
    for (int i = 0; i < count; i++) {
      Samples run = operator.run(i);
      int at = operator.firstColumn(i) - first;
      for (int part = 0; part < parts; part++) {
        System.arraycopy(run.re(), 0, matrix[part * count + i], part * width + at, run.size());
        if (parts == 2) {
          System.arraycopy(
              Vectors.scaled(2 * part - 1, run.imOrZero()),
              0,
              matrix[part * count + i],
              (1 - part) * width + at,
              run.size());
        }
      }
    }
    Svd svd = Svd.of(matrix);
    double[] along =
        Dense.times(
            svd.left(), Vectors.of(parts * count, i -> data.parts().get(i / count)[i % count]));
    int size = along.length / parts;
    double[] values = Vectors.of(size, k -> svd.values()[parts * k]);
    double[] coefficients =
        Vectors.of(
            size, k -> Math.hypot(along[parts * k], along[parts * k + parts - 1]) / Math.sqrt(2));
    return new Table()
        .with("index", Vectors.of(size, k -> k + 1))
        .with("singular_value", values)
        .with("coefficient", coefficients)
        .with("ratio", Vectors.of(size, k -> coefficients[k] / values[k]));
  }
}
