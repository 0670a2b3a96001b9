package pumpprobe.pulse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/** A real instrument response function: S(T) = ∫ R(τ) IRF(T − τ) dτ. It includes the pump. */
public final class Irf implements Instrument {
  private static final double REACH_SIGMAS = 5;
  private static final double WINGS_REACH_SIGMAS = 7;

  /** Where sech² has fallen to half. */
  private static final double SECH_HALF = Math.log(1 + Math.sqrt(2));

  private static final double REACH_LIFETIMES = 9;

  /** A measured IRF is centred on what lies above this share of its height. */
  private static final double PEAK = 0.8;

  private final double fwhmFs;
  private final @Nullable MeasuredCurve trace;

  private final double wings;
  private final double tailShare;
  private final double tailFs;

  private Irf(
      double fwhmFs, @Nullable MeasuredCurve trace, double wings, double tailShare, double tailFs) {
    this.fwhmFs = fwhmFs;
    this.trace = trace;
    this.wings = wings;
    this.tailShare = tailShare;
    this.tailFs = tailFs;
  }

  /** A Gaussian of this full width at half maximum. */
  public static Irf gaussian(double fwhmFs) {
    return new Irf(Check.positive("fwhm", fwhmFs), null, 0, 0, 0);
  }

  /**
   * A pulse between a Gaussian and a sech², which has the same FWHM and wider wings.
   *
   * @param wings the sech²'s share of the height, from 0 to 1
   */
  public static Irf winged(double fwhmFs, double wings) {
    if (!(wings >= 0 && wings <= 1)) {
      throw new PumpProbeException("An IRF's wings need a share from 0 to 1.");
    }
    return new Irf(Check.positive("fwhm", fwhmFs), null, wings, 0, 0);
  }

  /**
   * A Gaussian of which a share is delayed by an exponential, as by a detector's or a cell's slow
   * part. Time zero and the FWHM are the Gaussian's.
   *
   * @param share of the area, from 0 to 1
   * @param tailFs the exponential's lifetime, from a tenth of the FWHM to ten times it
   */
  public static Irf tailed(double fwhmFs, double share, double tailFs) {
    Check.positive("fwhm", fwhmFs);
    if (!(share >= 0 && share <= 1 && tailFs >= fwhmFs / 10 && tailFs <= 10 * fwhmFs)) {
      throw new PumpProbeException(
          "An IRF's tail needs a share from 0 to 1, and a lifetime from a tenth of the FWHM to ten"
              + " times it.");
    }
    return new Irf(fwhmFs, null, 0, share, tailFs);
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
    return new Irf(trace.fwhmFs(), trace, 0, 0, 0);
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
    return trace == null ? -latestFs() - REACH_LIFETIMES * tailFs : -trace.timesFs().last();
  }

  @Override
  public double latestFs() {
    return trace == null
        ? (wings > 0 ? WINGS_REACH_SIGMAS : REACH_SIGMAS) * resolutionFs()
        : -trace.timesFs().first();
  }

  /** The IRF at these times, on an arbitrary scale. */
  public double[] at(double[] timesFs) {
    return trace == null
        ? Vectors.of(timesFs.length, i -> closedForm(timesFs[i] / resolutionFs()))
        : trace.at(timesFs).re();
  }

  private double closedForm(double sigmas) {
    double gaussian = Math.exp(-0.5 * sigmas * sigmas);
    if (wings > 0) {
      return (1 - wings) * gaussian
          + wings * Math.pow(Math.cosh(2 * SECH_HALF * sigmas / Units.FWHM_PER_SIGMA), -2);
    }
    if (tailShare == 0 || sigmas < -2 * REACH_SIGMAS) {
      return gaussian;
    }
    double rate = resolutionFs() / tailFs;
    double edge = (rate - sigmas) / Math.sqrt(2);
    return (1 - tailShare) * gaussian
        + tailShare
            * rate
            * Math.sqrt(Math.PI / 2)
            * Math.exp(rate * (rate / 2 - sigmas))
            * (edge < -5 ? 2 : Erf.erfc(edge));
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
