package pumpprobe.deconvolution;

import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/**
 * The deconvolution of one kinetic trace.
 *
 * @param columns the pixels that are present
 * @param weights their weights
 * @param blur from the spline's nodes to those pixels, each row times its weight
 */
record RowProblem(int[] columns, Weights weights, BandedOperator blur) {
  static RowProblem of(
      Geometry geometry, SignalKind kind, int row, int[] columns, Weights weights) {
    double[] positions = Vectors.select(geometry.positions(row), columns);
    return new RowProblem(
        columns,
        weights,
        geometry
            .spline
            .blurred(positions, geometry.kernel(row, kind))
            .scaleRows(weights.factors()));
  }

  /** The weighted pixels of a trace. */
  Samples data(Samples trace) {
    return weights.apply(trace.select(columns));
  }

  /** The inverse of {@link #data}. */
  Samples trace(Samples data, int width) {
    return data.map(
        part -> {
          double[] trace = Traces.missing(width, false).re();
          for (int i = 0; i < columns.length; i++) {
            trace[columns[i]] = part[i] / weights.factors()[i];
          }
          return trace;
        });
  }
}
