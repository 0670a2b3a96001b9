package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * The estimate that takes the probe for instantaneous: the signal over its gain, from time zero.
 */
final class Naive {
  private Naive() {}

  static Estimate run(Geometry geometry) {
    SliceTraces traces = geometry.measurement().traces();
    double[][] noise = geometry.measurement().errors().byChannel();
    List<Samples> rows = new ArrayList<>();
    List<double[]> errors = new ArrayList<>();
    for (int y = 0; y < traces.height(); y++) {
      Complex gain = geometry.response().isLit(y) ? geometry.response().gain(y) : Complex.ONE;
      if (!traces.isComplex() && Math.abs(gain.getArgument()) > 0.01) {
        throw new PumpProbeException(
            "method=naive cannot undo the local oscillator's phase with one quadrature. Use"
                + " method=joint.");
      }
      Complex inverse = gain.reciprocal();
      Samples divided = traces.row(y).times(inverse.getReal(), inverse.getImaginary());
      int row = y;
      UnaryOperator<double[]> shift = trace -> geometry.output().fromTimeZero(row, trace);
      rows.add((traces.isComplex() ? divided : Samples.real(divided.re())).map(shift));
      errors.add(shift.apply(Vectors.scaled(inverse.abs(), noise[y])));
    }
    return new Estimate(
        SliceTraces.ofRows(rows)
            .withErrors(Dense.of(traces.lines().length, i -> errors.get(i % traces.height()))),
        traces.withErrors(null),
        List.of(),
        null);
  }
}
