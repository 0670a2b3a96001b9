package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** One plane of a map between two delays, which count from each channel's time zero. */
public final class DelayWindow {
  private static final int FEWEST_DELAYS = 5;

  public final SpectralMap map;
  public final Measurement measurement;

  /** The traces, NaN outside the window. */
  public final double[][] values;

  /** 1/σ² for each pixel, zero where it is missing. */
  public final double[][] weights;

  /** The channels with enough pixels. */
  public final int[] rows;

  public final double[] timeZeroFs;

  private final Axis usualDelays;

  /**
   * Selects the pixels.
   *
   * @param slice the slice's index, from 0
   * @param fromFs null starts after pulse overlap, as far as the map knows of it, or else at 0
   * @param toFs null runs to the end
   */
  public DelayWindow(
      SpectralMap map,
      int slice,
      boolean dispersive,
      @Nullable Double fromFs,
      @Nullable Double toFs) {
    this(
        plane(map, slice, dispersive),
        fromFs != null ? fromFs : overlapEnd(map.metadata()),
        toFs != null ? toFs : Double.POSITIVE_INFINITY);
  }

  DelayWindow(Measurement whole, double from, double to) {
    measurement = whole.between(from, to);
    map = measurement.map();
    timeZeroFs = map.timeZeroFs();
    values = measurement.traces().lines();
    rows = measurement.traces().rowsWith(FEWEST_DELAYS);
    if (rows.length == 0) {
      throw new PumpProbeException(
          "Fewer than "
              + FEWEST_DELAYS
              + " delays with data lie from "
              + Format.brief(from)
              + " to "
              + Format.brief(to)
              + " fs.");
    }
    usualDelays = longestTrace();
    double[] levels = measurement.lineErrors();
    // A response is far less sure within the pulse than later.
    ErrorModel stored =
        map.metadata().kind() == SignalKind.RESPONSE ? measurement.storedErrors() : null;
    weights =
        Dense.of(
            map.height(),
            y -> {
              double[] own =
                  stored != null && stored.isKnown() ? stored.total(y) : new double[map.width()];
              return Vectors.of(
                  own.length,
                  x ->
                      Double.isNaN(values[y][x])
                          ? 0
                          : Math.pow(own[x] / 2 > levels[y] ? own[x] / 2 : levels[y], -2));
            });
  }

  /** A signal whose IRF width is known is seen through that IRF. */
  static Measurement plane(SpectralMap map, int slice, boolean dispersive) {
    Metadata metadata = map.metadata();
    if (metadata.has(Metadata.X_TITLE)) {
      throw new PumpProbeException("The image's x axis is not delay.");
    }
    Measurement plane = Measurement.ofPlane(map, slice, dispersive);
    Irf irf = metadata.kind() == SignalKind.RESPONSE ? null : StoredCalibration.irf(metadata);
    return irf == null ? plane : plane.through(irf);
  }

  /** The IRF that blurs the window, or null. */
  @Nullable Irf irf() {
    return measurement.hasInstrument() ? (Irf) measurement.response().instrument() : null;
  }

  static double overlapEnd(Metadata metadata) {
    return Stream.of(
            metadata.number(Metadata.START),
            metadata.number(Metadata.IRF_FWHM),
            metadata.number(Metadata.PROBE_FWHM))
        .filter(Objects::nonNull)
        .findFirst()
        .map(value -> metadata.has(Metadata.START) ? value : 1.5 * value)
        .orElse(0.0);
  }

  /** The same window, ending earlier. */
  public DelayWindow until(double toFs) {
    return new DelayWindow(measurement, Double.NEGATIVE_INFINITY, toFs);
  }

  /** A pixel's delay from its channel's time zero. */
  public double delay(int x, int y) {
    return measurement.delayFs(x, y);
  }

  /** The delays of the pixels in the window, for the channel with the most. */
  public Axis delays() {
    return usualDelays;
  }

  private Axis longestTrace() {
    int row =
        Arrays.stream(rows)
            .boxed()
            .max(Comparator.comparingInt(y -> Gaps.present(values[y]).length))
            .orElseThrow();
    return Axis.of(
        Arrays.stream(Gaps.present(values[row])).mapToDouble(x -> delay(x, row)).toArray());
  }

  /** A map of one plane on the window's axes. */
  public SpectralMap mapOf(double[][] traces, Metadata metadata) {
    return map.withSlices(List.of(new Slice(measurement.label(), Plane.ofRows(traces), null)))
        .withMetadata(metadata);
  }

  /** Values over the window's channels, placed among all channels with NaN between. */
  public double[] spread(double[] overRows) {
    return Vectors.of(
        map.height(),
        y ->
            Arrays.binarySearch(rows, y) < 0 ? Double.NaN : overRows[Arrays.binarySearch(rows, y)]);
  }
}
