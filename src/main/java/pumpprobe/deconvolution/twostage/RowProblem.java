package pumpprobe.deconvolution.twostage;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/**
 * The deconvolution of one kinetic trace, with its pixels weighted and their noise made white.
 *
 * @param columns the pixels that are present
 * @param weights their weights
 * @param correlation of their noise
 * @param blur from the spline's nodes to those pixels, each row times its weight and whitened
 */
public record RowProblem(
    int[] columns, Weights weights, DelayCorrelation correlation, BandedOperator blur) {
  /** A whitened pixel depends on fewer pixels than this, itself among them. */
  private static final int FILTER_LENGTH = 8;

  static RowProblem of(
      Geometry geometry,
      DelayResponse seen,
      int row,
      int[] columns,
      Weights weights,
      DelayCorrelation correlation) {
    double[] positions = Vectors.select(geometry.measurement().delaysFs(row), columns);
    BandedOperator blur =
        seen.of(geometry.spline(), row, positions, geometry.quadratureStepFs())
            .scaleRows(weights.factors());
    return new RowProblem(
        columns,
        weights,
        correlation,
        correlation.isWhite() ? blur : blur.filterRows(filter(correlation, columns)));
  }

  /** Each whitened pixel's weights of itself and its predecessors, read off from whitened combs. */
  private static double[][] filter(DelayCorrelation correlation, int[] columns) {
    double[][] combs =
        Dense.of(
            FILTER_LENGTH,
            tooth -> {
              double[] comb = Vectors.of(columns.length, i -> i % FILTER_LENGTH == tooth ? 1 : 0);
              correlation.whiten(comb, columns);
              return comb;
            });
    return Dense.of(
        columns.length,
        i -> {
          double[] all =
              Vectors.of(Math.min(FILTER_LENGTH, i + 1), k -> combs[(i - k) % FILTER_LENGTH][i]);
          return Arrays.copyOf(
              all, 1 + IntStream.range(0, all.length).filter(k -> all[k] != 0).max().orElseThrow());
        });
  }

  /** The weighted and whitened pixels of a trace. */
  public Samples data(Samples trace) {
    Samples data = weights.apply(trace.select(columns));
    data.parts().forEach(part -> correlation.whiten(part, columns));
    return data;
  }

  /** The inverse of {@link #data}. */
  Samples trace(Samples data, int width) {
    double[][] filter = correlation.isWhite() ? null : filter(correlation, columns);
    return data.map(
        part -> {
          double[] weighted = part.clone();
          double[] trace = SliceTraces.missing(width, false).re();
          for (int i = 0; i < columns.length; i++) {
            if (filter != null) {
              for (int k = 1; k < filter[i].length; k++) {
                weighted[i] -= filter[i][k] * weighted[i - k];
              }
              weighted[i] /= filter[i][0];
            }
            trace[columns[i]] = weighted[i] / weights.factors()[i];
          }
          return trace;
        });
  }
}
