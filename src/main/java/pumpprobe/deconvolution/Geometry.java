package pumpprobe.deconvolution;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Spline;

/**
 * How the response reaches the pixels of one map: each channel's time zero, light and kernel, and
 * the spline on which the response is sought.
 */
final class Geometry {
  /** Below this share of its peak, the probe's intensity counts as no light. */
  static final double DARK = 1e-3;

  /** Finer nodes than this share of the kernel's σ would add cost and no information. */
  private static final double SMALLEST_STEP = 0.3;

  /** The kernel's quadrature is exact to rounding up to this share of its σ. */
  private static final double LARGEST_QUADRATURE_STEP = 0.6;

  /** Steps between these two multiples of the kernel's σ are subdivided. */
  private static final double LARGEST_FINE_STEP = 0.9;

  private static final double COARSE_STEP = 3;

  private static final int FEWEST_DELAYS = 5;

  final SpectralMap map;
  final Instrument instrument;
  final double startFs;
  final double[] timeZeroFs;

  /** The result's delays, which count from time zero. */
  final Axis outputDelaysFs;

  final Spline spline;
  private final double quadratureStepFs;
  private final double[] wavenumbers;

  Geometry(SpectralMap map, Instrument instrument, double startFs) {
    this.map = map;
    this.instrument = instrument;
    this.startFs = Check.finite("start", startFs);
    timeZeroFs = map.timeZeroFs();
    wavenumbers = instrument instanceof Probe ? map.wavenumbers() : new double[map.height()];
    Axis delays = map.delaysFs();
    double typical = Robust.median(timeZeroFs);
    outputDelaysFs = map.delaysFromTimeZero();
    double[] offsets =
        Arrays.stream(delays.toArray()).map(t -> t - typical).filter(this::isFitted).toArray();
    if (offsets.length < FEWEST_DELAYS) {
      throw new PumpProbeException(
          "Only "
              + offsets.length
              + " delays lie after start ("
              + Format.brief(startFs)
              + " fs after time zero); at least "
              + FEWEST_DELAYS
              + " are needed. The delays run from "
              + Format.brief(delays.first())
              + " to "
              + Format.brief(delays.last())
              + " fs; check delay_unit, fwhm and start.");
    }
    double first =
        Math.max(startFs, delays.first() - Arrays.stream(timeZeroFs).max().orElseThrow());
    double last = delays.last() - Arrays.stream(timeZeroFs).min().orElseThrow();
    boolean chirped = Arrays.stream(timeZeroFs).anyMatch(zero -> zero != typical);
    double sigma = instrument.resolutionFs();
    spline =
        Spline.covering(
            refined(offsets, sigma),
            SMALLEST_STEP * sigma,
            (chirped ? first : offsets[0]) + instrument.earliestFs(),
            last + instrument.latestFs());
    double nodeStep = spline.nodes().stepAt(offsets[0]);
    quadratureStepFs = nodeStep / Math.ceil(nodeStep / (LARGEST_QUADRATURE_STEP * sigma));
  }

  /**
   * Adds nodes between delays that sample the kernel only just. Without them a cubic could not
   * follow a beat that the instrument still passes.
   */
  private static Axis refined(double[] delays, double sigma) {
    DoubleStream.Builder nodes = DoubleStream.builder().add(delays[0]);
    for (int i = 1; i < delays.length; i++) {
      double step = delays[i] - delays[i - 1];
      int parts =
          step > COARSE_STEP * sigma ? 1 : (int) Math.ceil(step / (LARGEST_FINE_STEP * sigma));
      for (int j = parts - 1; j >= 0; j--) {
        nodes.add(delays[i] - j * step / parts);
      }
    }
    return Axis.of(nodes.build().toArray());
  }

  boolean isFitted(double delayAfterZeroFs) {
    return delayAfterZeroFs >= startFs - 1e-9;
  }

  /** The delays of a row's pixels, counted from its time zero. */
  double[] positions(int row) {
    return Vectors.of(map.width(), x -> map.delaysFs().get(x) - timeZeroFs[row]);
  }

  /**
   * The node at which the time resolution is quoted: three σ of the kernel after the first pixel.
   */
  int referenceNode() {
    double first = Math.max(startFs, map.delaysFs().first() - Robust.median(timeZeroFs));
    return spline.nodes().nearest(Math.max(first, 0) + 3 * instrument.resolutionFs());
  }

  /** A row's trace interpolated to the output delays. */
  double[] fromTimeZero(int row, double[] trace) {
    return Vectors.of(
        trace.length,
        x -> Gaps.at(trace, map.delaysFs().indexOf(outputDelaysFs.get(x) + timeZeroFs[row])));
  }

  /** Whether the probe has light in a row. */
  boolean isLit(int row) {
    return !(instrument instanceof Probe probe)
        || (probe.gain(wavenumbers[row]).abs() >= DARK
            && probe.field().spectrum(wavenumbers[row]).abs() >= Math.sqrt(DARK) / 3);
  }

  /** The pixel that a constant response of 1 gives in a row of a map of this kind. */
  Complex gain(int row, SignalKind kind) {
    if (!(instrument instanceof Probe probe)) {
      return Complex.ONE;
    }
    Complex gain =
        kind == SignalKind.POLARIZATION
            ? probe.field().spectrum(wavenumbers[row])
            : probe.gain(wavenumbers[row]);
    return kind == SignalKind.POLARIZATION || kind == SignalKind.HETERODYNE
        ? gain
        : gain.divide(gain.abs());
  }

  /** A row's kernel for a map of this kind, with its gain. */
  Kernel kernel(int row, SignalKind kind) {
    Kernel unit = instrument.kernel(wavenumbers[row], quadratureStepFs);
    Complex gain = gain(row, kind);
    return instrument instanceof Probe
        ? new Kernel(
            unit.firstOffset(),
            unit.step(),
            unit.weights().times(gain.getReal(), gain.getImaginary()))
        : unit;
  }

  /**
   * For each output delay, 1 if a row's pixels tell of it and NaN if not. They do where one lies
   * within the instrument's FWHM or half a step, and never beyond the ends of the data.
   */
  double[] coverage(int row, double[] trace) {
    int[] present = Gaps.present(trace);
    if (present.length == 0) {
      return Vectors.of(map.width(), x -> Double.NaN);
    }
    Axis measured = Axis.of(positions(row)).select(present);
    return Vectors.of(
        map.width(),
        x -> {
          double delay = outputDelaysFs.get(x);
          double halfStep = 0.5001 * map.delaysFs().stepAt(delay + timeZeroFs[row]);
          double distance = Math.abs(measured.get(measured.nearest(delay)) - delay);
          // The first pixel after start may lie a whole step after it.
          double reach =
              delay > measured.last()
                  ? halfStep
                  : delay < measured.first()
                      ? (isFitted(map.delaysFs().valueAt(present[0] - 1.0) - timeZeroFs[row])
                              ? 1
                              : 2)
                          * halfStep
                      : Math.max(halfStep, instrument.fwhmFs());
          return isFitted(delay) && distance <= reach ? 1 : Double.NaN;
        });
  }
}
