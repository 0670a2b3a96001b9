package pumpprobe.deconvolution.twostage;

import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/**
 * The deconvolution of one kinetic trace.
 *
 * @param columns the pixels that are present
 * @param weights their weights
 * @param blur from the spline's nodes to those pixels, each row times its weight
 */
public record RowProblem(int[] columns, Weights weights, BandedOperator blur) {
  static RowProblem of(
      Geometry geometry, DelayResponse seen, int row, int[] columns, Weights weights) {
    double[] positions = Vectors.select(geometry.measurement().delaysFs(row), columns);
    return new RowProblem(
        columns,
        weights,
        seen.of(geometry.spline(), row, positions, geometry.quadratureStepFs())
            .scaleRows(weights.factors()));
  }

  /** The weighted pixels of a trace. */
  public Samples data(Samples trace) {
    return weights.apply(trace.select(columns));
  }

  /** The inverse of {@link #data}. */
  Samples trace(Samples data, int width) {
    return data.map(
        part -> {
          double[] trace = SliceTraces.missing(width, false).re();
          for (int i = 0; i < columns.length; i++) {
            trace[columns[i]] = part[i] / weights.factors()[i];
          }
          return trace;
        });
  }
}
