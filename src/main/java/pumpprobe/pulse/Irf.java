package pumpprobe.pulse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/** A real instrument response function: S(T) = ∫ R(τ) IRF(T − τ) dτ. It includes the pump. */
public final class Irf implements Instrument {
  private static final double REACH_SIGMAS = 5;

  /** A measured IRF is centred on what lies above this share of its height. */
  private static final double PEAK = 0.8;

  private final double fwhmFs;
  private final @Nullable MeasuredCurve trace;

  private Irf(double fwhmFs, @Nullable MeasuredCurve trace) {
    this.fwhmFs = fwhmFs;
    this.trace = trace;
  }

  /** A Gaussian of this full width at half maximum. */
  public static Irf gaussian(double fwhmFs) {
    return new Irf(Check.positive("fwhm", fwhmFs), null);
  }

  /**
   * A measured cross-correlation, of either sign. Its peak is taken as time zero, and a constant
   * background is removed where both ends lie more than three widths from the peak.
   */
  public static Irf measured(Axis timesFs, double[] values) {
    int n = values.length;
    int edge = Math.max(1, n / 20);
    double ends =
        Robust.median(Vectors.of(2 * edge, i -> values[i < edge ? i : n - 1 - (i - edge)]));
    double[] relative = Vectors.of(n, i -> values[i] - ends);
    double sign = Arrays.stream(relative).max().orElse(0) >= Robust.peak(relative) ? 1 : -1;
    double[] upright = Vectors.scaled(sign, relative);
    MeasuredCurve trace = new MeasuredCurve(timesFs, Samples.real(upright), upright, PEAK);
    int top =
        IntStream.range(0, n)
            .boxed()
            .max(Comparator.comparingDouble(i -> upright[i]))
            .orElseThrow();
    if (Math.min(timesFs.get(top) - timesFs.first(), timesFs.last() - timesFs.get(top))
        < 3 * trace.fwhmFs()) {
      double[] raw = Vectors.scaled(sign, values);
      trace = new MeasuredCurve(timesFs, Samples.real(raw), raw, PEAK);
    }
    return new Irf(trace.fwhmFs(), trace);
  }

  @Override
  public double fwhmFs() {
    return fwhmFs;
  }

  @Override
  public double resolutionFs() {
    return fwhmFs / Units.FWHM_PER_SIGMA;
  }

  @Override
  public double earliestFs() {
    return trace == null ? -REACH_SIGMAS * resolutionFs() : -trace.timesFs().last();
  }

  @Override
  public double latestFs() {
    return trace == null ? REACH_SIGMAS * resolutionFs() : -trace.timesFs().first();
  }

  /** The IRF at these times, on an arbitrary scale. */
  public double[] at(double[] timesFs) {
    return trace == null
        ? Vectors.of(timesFs.length, i -> Math.exp(-0.5 * Math.pow(timesFs[i] / resolutionFs(), 2)))
        : trace.at(timesFs).re();
  }

  @Override
  public Kernel kernel(double wavenumber, double stepFs) {
    double[] offsets = Offsets.of(this, stepFs);
    double[] weights = at(Vectors.scaled(-1, offsets));
    return new Kernel(
        offsets[0],
        stepFs,
        Samples.real(Vectors.scaled(1 / Arrays.stream(weights).sum(), weights)));
  }
}
