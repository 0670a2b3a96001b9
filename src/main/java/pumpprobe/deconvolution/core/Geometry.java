package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Instrument;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Spline;

/** The spline on which a measurement's response is sought, and how that reaches the pixels. */
public final class Geometry {
  /** A channel with fewer pixels is not deconvolved. */
  public static final int FEWEST_PIXELS = 4;

  /** Finer nodes than this share of the kernel's σ would add cost and no information. */
  private static final double SMALLEST_STEP = 0.3;

  /** The kernel's quadrature is exact to rounding up to this share of its σ. */
  private static final double LARGEST_QUADRATURE_STEP = 0.6;

  /** Steps between these two multiples of the kernel's σ are subdivided. */
  private static final double LARGEST_FINE_STEP = 0.9;

  private static final double COARSE_STEP = 3;

  /** A pixel sees the response up to so many σ of the kernel away. */
  private static final double REACH = 2;

  /** Bounds the nodes that two nearly equal delays would ask for. */
  private static final int MOST_CARRIED = 1000;

  private static final int FEWEST_DELAYS = 5;

  private final Measurement measurement;
  private final OutputDelays output;
  private final Spline spline;
  private final double quadratureStepFs;

  /** For the pixels from a start on. The measurement must name its instrument. */
  public Geometry(Measurement measurement, double startFs) {
    this.measurement = measurement;
    output = new OutputDelays(measurement, startFs);
    Instrument instrument = measurement.response().instrument();
    double[] timeZeroFs = measurement.map().timeZeroFs();
    Axis delays = measurement.map().delaysFs();
    double typical = Robust.median(timeZeroFs);
    double earliest = Arrays.stream(timeZeroFs).min().orElseThrow();
    double latest = Arrays.stream(timeZeroFs).max().orElseThrow();
    double[] offsets =
        Arrays.stream(delays.toArray())
            .map(t -> t - typical)
            .filter(output::isAfterStart)
            .toArray();
    if (offsets.length < FEWEST_DELAYS) {
      throw new PumpProbeException(
          "Only "
              + offsets.length
              + (offsets.length == 1 ? " delay lies" : " delays lie")
              + " after the response's start ("
              + Times.format(startFs, 6)
              + " after time zero); at least "
              + FEWEST_DELAYS
              + " are needed. The delays run from "
              + Times.format(delays.first(), 6)
              + " to "
              + Times.format(delays.last(), 6)
              + ". Check their unit and fwhm, or lower start.");
    }
    double first = Math.max(startFs, delays.first() - latest);
    double last = delays.last() - earliest;
    boolean chirped = Arrays.stream(timeZeroFs).anyMatch(zero -> zero != typical);
    double sigma = instrument.resolutionFs();
    spline =
        Spline.covering(
            refined(
                carried(
                    offsets, latest - typical + REACH * sigma, typical - earliest + REACH * sigma),
                sigma),
            SMALLEST_STEP * sigma,
            (chirped ? first : offsets[0]) + instrument.earliestFs(),
            last + instrument.latestFs());
    double nodeStep = spline.nodes().stepAt(offsets[0]);
    quadratureStepFs = nodeStep / Math.ceil(nodeStep / (LARGEST_QUADRATURE_STEP * sigma));
  }

  /**
   * Carries fine steps on into a far wider one, as far as the chirp and the kernel take their
   * pixels. Otherwise the detail in those pixels would bend the whole wide interval.
   */
  private static double[] carried(double[] delays, double backFs, double onFs) {
    DoubleStream.Builder nodes = DoubleStream.builder().add(delays[0]);
    for (int i = 1; i < delays.length; i++) {
      double step = delays[i] - delays[i - 1];
      double before = i > 1 ? delays[i - 1] - delays[i - 2] : step;
      double after = i + 1 < delays.length ? delays[i + 1] - delays[i] : step;
      int on = carriedSteps(before, step, onFs);
      for (int j = 1; j <= on; j++) {
        nodes.add(delays[i - 1] + j * before);
      }
      for (int j = carriedSteps(after, step, backFs); j >= 0; j--) {
        nodes.add(delays[i] - j * after);
      }
    }
    return nodes.build().toArray();
  }

  private static int carriedSteps(double fine, double wide, double reachFs) {
    return wide > Spline.GAP * fine
        ? (int) Math.min(MOST_CARRIED, Math.min(Math.ceil(reachFs / fine), 0.45 * wide / fine))
        : 0;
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

  public Measurement measurement() {
    return measurement;
  }

  /** The measurement's map. */
  public SpectralMap map() {
    return measurement.map();
  }

  /** The measurement's instrument, as its channels see it. */
  public DelayResponse response() {
    return measurement.response();
  }

  /** The σ of the instrument's kernel. */
  public double resolutionFs() {
    return response().instrument().resolutionFs();
  }

  public OutputDelays output() {
    return output;
  }

  /** The spline, over delays from time zero. */
  public Spline spline() {
    return spline;
  }

  /** The step with which kernels are integrated against the spline. */
  public double quadratureStepFs() {
    return quadratureStepFs;
  }

  /**
   * The node at which the time resolution is quoted: three σ of the kernel after the first pixel.
   */
  public int referenceNode() {
    double first =
        Math.max(output.startFs(), map().delaysFs().first() - Robust.median(map().timeZeroFs()));
    return spline.nodes().nearest(Math.max(first, 0) + 3 * resolutionFs());
  }
}
