package pumpprobe.deconvolution.core;

import pumpprobe.internal.Check;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.TimeZeroAxis;
import pumpprobe.spectra.Axis;

/** The delays, counted from time zero, at which a measurement's response is given. */
public final class OutputDelays {
  private final Measurement measurement;
  private final Axis inputFs;
  private final Axis axisFs;
  private final double startFs;

  /** For a response that is NaN before a start. The measurement must name its instrument. */
  public OutputDelays(Measurement measurement, double startFs) {
    this.measurement = measurement;
    this.startFs = Check.finite("start", startFs);
    inputFs = measurement.map().delaysFs();
    axisFs = TimeZeroAxis.of(measurement.map(), startFs);
  }

  /** The delays, which need not be as many as the input's. */
  public Axis axisFs() {
    return axisFs;
  }

  public double startFs() {
    return startFs;
  }

  /** Whether a delay from time zero lies at or after the start. */
  public boolean isAfterStart(double delayFs) {
    return delayFs >= startFs - 1e-9;
  }

  /** A row's trace on straight lines to the output delays. */
  public double[] fromTimeZero(int row, double[] trace) {
    return Vectors.of(
        axisFs.size(),
        x -> Gaps.at(trace, inputFs.indexOf(axisFs.get(x) + measurement.timeZeroFs(row))));
  }

  /**
   * For each output delay, 1 if a row's pixels tell of it and NaN if not. They do where one lies
   * within the instrument's FWHM or half a step, and never beyond the ends of the data.
   */
  public double[] coverage(int row) {
    int[] present = Gaps.present(measurement.traces().lines()[row]);
    if (present.length == 0) {
      return Vectors.of(axisFs.size(), x -> Double.NaN);
    }
    double zero = measurement.timeZeroFs(row);
    double fwhm = measurement.response().instrument().fwhmFs();
    Axis measured = Axis.of(measurement.delaysFs(row)).select(present);
    // The first pixel after start may lie a whole step after it.
    int halfStepsBefore = isAfterStart(inputFs.valueAt(present[0] - 1.0) - zero) ? 1 : 2;
    return Vectors.of(
        axisFs.size(),
        x -> {
          double delay = axisFs.get(x);
          double halfStep = 0.5001 * inputFs.stepAt(delay + zero);
          double distance = Math.abs(measured.get(measured.nearest(delay)) - delay);
          double reach =
              delay > measured.last()
                  ? halfStep
                  : delay < measured.first()
                      ? halfStepsBefore * halfStep
                      : Math.max(halfStep, fwhm);
          return isAfterStart(delay) && distance <= reach ? 1 : Double.NaN;
        });
  }
}
