package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.noise.Differences;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** One plane of a map between two delays, which count from each channel's time zero. */
public final class Window {
  private static final int FEWEST_DELAYS = 5;

  final SpectralMap map;
  final Slice slice;
  final boolean dispersive;

  /** The traces, NaN outside the window. */
  final double[][] values;

  /** 1/σ² for each pixel, zero where it is missing. */
  final double[][] weights;

  /** The channels with enough pixels. */
  final int[] rows;

  final double[] timeZeroFs;
  private final int sliceIndex;
  private final double from;

  /**
   * Selects the pixels.
   *
   * @param slice the slice's index, from 0
   * @param fromFs null starts after pulse overlap, as far as the map knows of it, or else at 0
   * @param toFs null runs to the end
   */
  public Window(
      SpectralMap map,
      int slice,
      boolean dispersive,
      @Nullable Double fromFs,
      @Nullable Double toFs) {
    if (map.metadata().has(Metadata.X_TITLE)) {
      throw new PumpProbeException("The image's x axis is not delay.");
    }
    this.map = map;
    this.slice = map.slice(slice);
    this.dispersive = dispersive;
    Plane plane = this.slice.plane(dispersive);
    timeZeroFs = map.timeZeroFs();
    sliceIndex = slice;
    from = fromFs != null ? fromFs : overlapEnd(map.metadata());
    double to = toFs != null ? toFs : Double.POSITIVE_INFINITY;
    values =
        Dense.of(
            map.height(),
            y ->
                Vectors.of(
                    map.width(),
                    x ->
                        delay(x, y) >= from - 1e-9 && delay(x, y) <= to + 1e-9
                            ? plane.get(x, y)
                            : Double.NaN));
    rows =
        IntStream.range(0, map.height())
            .filter(y -> Gaps.present(values[y]).length >= FEWEST_DELAYS)
            .toArray();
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
    Plane errors = plane.standardError();
    // A response is smooth, so its differences say nothing; its channels then count alike.
    double[] levels =
        map.metadata().kind() == SignalKind.RESPONSE
            ? Vectors.of(map.height(), y -> errors == null ? 1 : Robust.median(errors.row(y)))
            : Differences.of(values, map.delaysFs()).levels();
    double[] pooled = Gaps.filled(Robust.runningMedian(levels, 5));
    double floor =
        Math.max(
                0.3 * Gaps.zeroed(new double[] {Robust.median(levels)})[0],
                1e-6 * Robust.peak(Vectors.of(values.length, y -> Robust.peak(values[y]))))
            + 1e-100;
    weights =
        Dense.of(
            map.height(),
            y ->
                Vectors.of(
                    map.width(),
                    x ->
                        Double.isNaN(values[y][x])
                            ? 0
                            : Math.pow(
                                Math.max(
                                    floor, levels[y] > 1.5 * pooled[y] ? levels[y] : pooled[y]),
                                -2)));
  }

  private static double overlapEnd(Metadata metadata) {
    return Stream.of(
            metadata.number(Metadata.START),
            metadata.number(Metadata.IRF_FWHM),
            metadata.number(Metadata.PROBE_FWHM))
        .filter(Objects::nonNull)
        .findFirst()
        .map(value -> metadata.has(Metadata.START) ? value : 1.5 * value)
        .orElse(0.0);
  }

  /** The map that this is a part of. */
  public SpectralMap map() {
    return map;
  }

  /** The same window, ending earlier. */
  Window until(double toFs) {
    return new Window(map, sliceIndex, dispersive, from, toFs);
  }

  /** A pixel's delay from its channel's time zero. */
  double delay(int x, int y) {
    return map.delaysFs().get(x) - timeZeroFs[y];
  }

  /** The delays of the pixels in the window, for the channel with the most. */
  Axis delays() {
    int row =
        Arrays.stream(rows)
            .boxed()
            .max(Comparator.comparingInt(y -> Gaps.present(values[y]).length))
            .orElseThrow();
    return Axis.of(
        Arrays.stream(Gaps.present(values[row])).mapToDouble(x -> delay(x, row)).toArray());
  }

  /** A map of one plane on the window's axes. */
  SpectralMap mapOf(double[][] traces, Metadata metadata) {
    return map.withSlices(List.of(new Slice(slice.label(), Plane.ofRows(traces), null)))
        .withMetadata(metadata);
  }

  /** Values over the window's channels, placed among all channels with NaN between. */
  double[] spread(double[] overRows) {
    return Vectors.of(
        map.height(),
        y ->
            Arrays.binarySearch(rows, y) < 0 ? Double.NaN : overRows[Arrays.binarySearch(rows, y)]);
  }
}
