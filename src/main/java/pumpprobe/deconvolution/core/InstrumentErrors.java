package pumpprobe.deconvolution.core;

import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;

/**
 * Carries the errors of time zero and of the width into a response that was estimated with both
 * held. To first order a shift δ changes it by δ R′, and a kernel wider by δσ by σ δσ R″.
 */
public final class InstrumentErrors {
  private InstrumentErrors() {}

  /**
   * The response with wider errors.
   *
   * @param zeroErrorsFs each channel's; NaN counts as none
   * @param varianceErrorFs2 σ δσ
   */
  public static SliceTraces addedTo(
      SliceTraces response, Axis delaysFs, double[] zeroErrorsFs, double varianceErrorFs2) {
    double[][] errors = response.errors();
    double[] shifts = Gaps.zeroed(zeroErrorsFs);
    if (errors == null || (varianceErrorFs2 == 0 && Robust.peak(shifts) == 0)) {
      return response;
    }
    double[] delays = delaysFs.toArray();
    return response.withErrors(
        Parallel.rows(
            errors.length,
            i -> {
              double[] slope = derivative(response.lines()[i], delays);
              double[] curvature = derivative(slope, delays);
              return Vectors.of(
                  delays.length,
                  x ->
                      Math.sqrt(
                          Math.pow(errors[i][x], 2)
                              + Math.pow(shifts[i % shifts.length] * slope[x], 2)
                              + Math.pow(varianceErrorFs2 * curvature[x], 2)));
            }));
  }

  private static double[] derivative(double[] values, double[] delays) {
    return Vectors.of(
        values.length,
        x -> {
          int before = x > 0 && !Double.isNaN(values[x - 1]) ? x - 1 : x;
          int after = x + 1 < values.length && !Double.isNaN(values[x + 1]) ? x + 1 : x;
          return before == after
              ? 0 * values[x]
              : (values[after] - values[before]) / (delays[after] - delays[before]);
        });
  }
}
