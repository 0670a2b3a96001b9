package pumpprobe.workflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;

/** A pulse or an instrument response as curves, each scaled to a peak of 1. */
public final class PulseProfile {
  private static final int POINTS = 401;

  /** The phase is given where the intensity is above this share of its peak. */
  private static final double LIT = 0.01;

  private PulseProfile() {}

  /** The columns {@code time_fs} and {@code irf}. */
  public static Table of(Irf irf) {
    double[] times = Axis.linear(-irf.latestFs(), -irf.earliestFs(), POINTS).toArray();
    return new Table().with("time_fs", times).with("irf", normalized(irf.at(times)));
  }

  /**
   * The columns {@code time_fs}, {@code intensity} and {@code phase_rad}; then {@code wavenumber}
   * and the same two after {@code spectral_}. A phase is unwrapped, and zero at the peak.
   */
  public static Table of(Pulse field) {
    double reach = 4 / field.resolutionFs() / Units.RAD_PER_FS;
    double[] times = Axis.linear(field.earliestFs(), field.latestFs(), POINTS).toArray();
    double[] wavenumbers =
        Axis.linear(field.carrier() - reach, field.carrier() + reach, POINTS).toArray();
    Table inTime = withField(new Table().with("time_fs", times), "", times, field::envelope);
    return withField(
        inTime.with("wavenumber", wavenumbers), "spectral_", wavenumbers, field::spectrum);
  }

  private static double[] normalized(double[] values) {
    return Vectors.scaled(1 / Robust.peak(values), values);
  }

  private static Table withField(
      Table curves, String prefix, double[] axis, DoubleFunction<Complex> field) {
    List<Complex> values = Arrays.stream(axis).mapToObj(field).toList();
    double[] intensity =
        normalized(values.stream().mapToDouble(value -> Math.pow(value.abs(), 2)).toArray());
    double[] unwrapped = new double[axis.length];
    Arrays.setAll(
        unwrapped,
        i ->
            i == 0
                ? 0
                : unwrapped[i - 1]
                    + values.get(i).multiply(values.get(i - 1).conjugate()).getArgument());
    int peak =
        IntStream.range(0, axis.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> intensity[i]))
            .orElseThrow();
    double[] phase =
        Vectors.of(
            axis.length, i -> intensity[i] > LIT ? unwrapped[i] - unwrapped[peak] : Double.NaN);
    return curves.with(prefix + "intensity", intensity).with(prefix + "phase_rad", phase);
  }
}
