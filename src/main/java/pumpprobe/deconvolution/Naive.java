package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Interpolation;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * The estimate that takes the probe for instantaneous: the signal over its gain, from time zero.
 */
final class Naive {
  private Naive() {}

  static Estimate run(Geometry geometry) {
    SliceTraces traces = geometry.measurement().traces();
    Measurement measurement = geometry.measurement();
    // The pixel just before the start is still the neighbour of the first delay after it.
    SliceTraces whole = measurement.whole().traces();
    ErrorModel model = measurement.errors();
    double[][] noise = model.byChannel();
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
      int row = y;
      Axis delays = Axis.of(measurement.delaysFs(y));
      Samples divided =
          whole
              .row(y)
              .map(
                  trace ->
                      Vectors.of(
                          trace.length,
                          x ->
                              geometry.output().isAfterStart(delays.get(x))
                                      && Double.isNaN(traces.lines()[row][x])
                                  ? Double.NaN
                                  : trace[x]))
              .times(inverse.getReal(), inverse.getImaginary());
      Function<double[], Interpolation> shift =
          trace -> new Interpolation(delays, trace, geometry.output().axisFs(), false);
      rows.add(
          (traces.isComplex() ? divided : Samples.real(divided.re()))
              .map(trace -> shift.apply(trace).values()));
      errors.add(
          shift
              .apply(divided.re())
              .errors(Vectors.scaled(inverse.abs(), noise[y]), model.alongDelay()));
    }
    return new Estimate(
        SliceTraces.ofRows(rows)
            .withErrors(Dense.of(traces.lines().length, i -> errors.get(i % traces.height()))),
        traces.withErrors(null),
        List.of(),
        null,
        List.of(
            "The response is the signal over the probe's gain: neither sharper than the measurement"
                + " nor less noisy."),
        null);
  }
}
