package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/** Steps that change a map's axes. */
public final class Regridding {
  /** A gap is short if a pixel lies within this many delays on each side. */
  private static final int BRIDGED_PIXELS = 2;

  private Regridding() {}

  /**
   * Interpolates each channel to delays counted from its time zero. This is for export and display:
   * it blurs and correlates the noise, and deconvolution does better with the raw pixels.
   */
  public static SpectralMap correctChirp(SpectralMap map) {
    if (!map.hasTimeZero()) {
      throw new PumpProbeException(
          map.metadata().has(Metadata.CHIRP_CORRECTED)
              ? "The chirp is already corrected."
              : "No time zero is set. Run Find Time Zero first.");
    }
    Axis output = map.delaysFromTimeZero();
    double[] zero = map.timeZeroFs();
    Function<Plane, Plane> shift =
        plane ->
            Plane.ofRows(
                Parallel.rows(
                    map.height(), y -> shifted(map.delaysFs(), plane.row(y), output, zero[y])));
    List<Slice> slices =
        map.slices().stream()
            .map(
                slice ->
                    slice.map(
                        plane -> {
                          Plane error = plane.standardError();
                          return shift
                              .apply(plane)
                              .withStandardError(
                                  error == null
                                      ? null
                                      : Plane.of(
                                          map.width(),
                                          map.height(),
                                          (x, y) ->
                                              error.get(
                                                  map.delaysFs().nearest(output.get(x) + zero[y]),
                                                  y)));
                        }))
            .toList();
    return new SpectralMap(
        output, map.spectral(), slices, map.metadata().withFact(Metadata.CHIRP_CORRECTED, true));
  }

  /** NaN where the nearest pixel is missing, or more than half a step beyond the ends. */
  private static double[] shifted(Axis delays, double[] trace, Axis output, double zero) {
    int[] present = Gaps.present(trace);
    double[] positions = Arrays.stream(output.toArray()).map(t -> t + zero).toArray();
    double[] values =
        present.length < 2
            ? new double[positions.length]
            : new Spline(delays.select(present))
                .at(positions)
                .apply(Samples.real(trace).select(present))
                .re();
    return Vectors.of(
        values.length,
        x -> {
          long nearest = Math.round(delays.indexOf(positions[x]));
          return present.length < 2
                  || nearest < 0
                  || nearest >= trace.length
                  || Double.isNaN(trace[(int) nearest])
              ? Double.NaN
              : values[x];
        });
  }

  /**
   * The pixels within two ranges of axis values, ends included. Infinite ends leave a side open.
   */
  public static SpectralMap crop(
      SpectralMap map, double fromFs, double toFs, double spectralFrom, double spectralTo) {
    return map.select(
        within("delay", map.delaysFs(), fromFs, toFs),
        within("spectral", map.spectral(), spectralFrom, spectralTo));
  }

  private static int[] within(String name, Axis axis, double from, double to) {
    // A value typed as it is shown should still take in the pixel that it names.
    int[] indices =
        axis.indicesBetween(
            from - 1e-9 * Math.abs(Double.isFinite(from) ? from : 0),
            to + 1e-9 * Math.abs(Double.isFinite(to) ? to : 0));
    if (indices.length == 0) {
      throw new PumpProbeException(
          "No pixel lies from "
              + name
              + "_from="
              + Format.brief(from)
              + " to "
              + name
              + "_to="
              + Format.brief(to)
              + "; the axis runs from "
              + Format.brief(axis.first())
              + " to "
              + Format.brief(axis.last())
              + ".");
    }
    return indices;
  }

  /**
   * Averages pixels in bins of these widths; a width of 0 leaves an axis alone. A bin lies at the
   * mean of its pixels' coordinates, and a pixel wider than a bin stays by itself.
   *
   * <p>A response's standard errors are averaged, since its neighbouring pixels err alike. A
   * signal's fall with the number of delays, and are dropped when channels are binned, since the
   * correlation between those is not known.
   */
  public static SpectralMap bin(SpectralMap map, double widthFs, double spectralWidth) {
    List<int[]> columns = bins(map.delaysFs(), Check.notNegative("delay_bin", widthFs));
    List<int[]> rows = bins(map.spectral(), Check.notNegative("spectral_bin", spectralWidth));
    if (columns.size() == map.width() && rows.size() == map.height()) {
      return map;
    }
    boolean response = map.metadata().kind() == SignalKind.RESPONSE;
    BiFunction<Plane, Boolean, Plane> average =
        (plane, independent) -> {
          // A gap is bridged first, or the mean of the rest would belong to another delay than the
          // bin's.
          double[][] bridged = Dense.of(map.height(), row -> Gaps.filled(plane.row(row)));
          return Plane.of(
              columns.size(),
              rows.size(),
              (x, y) -> {
                int[] filled = usableRows(plane, columns.get(x), rows.get(y));
                double[] values =
                    Arrays.stream(filled)
                        .boxed()
                        .flatMapToDouble(
                            row ->
                                Arrays.stream(columns.get(x))
                                    .mapToDouble(column -> bridged[row][column]))
                        .toArray();
                return (independent
                        ? Math.sqrt(Vectors.dot(values, values))
                        : Arrays.stream(values).sum())
                    / values.length;
              });
        };
    List<Slice> slices =
        map.slices().stream()
            .map(
                slice ->
                    slice.map(
                        plane -> {
                          Plane error = plane.standardError();
                          return average
                              .apply(plane, false)
                              .withStandardError(
                                  error == null || !(response || rows.size() == map.height())
                                      ? null
                                      : average.apply(error, !response));
                        }))
            .toList();
    return new SpectralMap(
            Axis.of(means(map.delaysFs().toArray(), columns)),
            Axis.of(means(map.spectral().toArray(), rows)),
            slices,
            map.metadata())
        .withTimeZero(map.hasTimeZero() ? means(map.timeZeroFs(), rows) : null);
  }

  /**
   * The rows that count in a bin: those with a pixel in it, and beside them those whose gap is
   * short. Leaving a channel out for a lone gap would put a spike into the bin's trace.
   */
  private static int[] usableRows(Plane plane, int[] columns, int[] rows) {
    int first = columns[0];
    int last = columns[columns.length - 1];
    if (Arrays.stream(rows).noneMatch(y -> hasPixel(plane, y, first, last))) {
      return new int[0];
    }
    return Arrays.stream(rows)
        .filter(
            y ->
                hasPixel(plane, y, first, last)
                    || (hasPixel(plane, y, first - BRIDGED_PIXELS, first)
                        && hasPixel(plane, y, last, last + BRIDGED_PIXELS)))
        .toArray();
  }

  private static boolean hasPixel(Plane plane, int y, int from, int to) {
    return IntStream.rangeClosed(Math.max(0, from), Math.min(plane.width() - 1, to))
        .anyMatch(x -> !Double.isNaN(plane.get(x, y)));
  }

  private static List<int[]> bins(Axis axis, double width) {
    Map<Double, List<Integer>> members = new TreeMap<>();
    IntStream.range(0, axis.size())
        .forEach(
            i ->
                members
                    .computeIfAbsent(
                        width == 0 ? i : Math.floor((axis.get(i) - axis.first()) / width + 1e-6),
                        bin -> new ArrayList<>())
                    .add(i));
    return members.values().stream().map(bin -> bin.stream().mapToInt(i -> i).toArray()).toList();
  }

  private static double[] means(double[] values, List<int[]> bins) {
    return bins.stream().mapToDouble(bin -> Robust.mean(Vectors.select(values, bin))).toArray();
  }

  /**
   * The map over another spectral unit. The pixels are ratios or fields, so they are only
   * reordered.
   */
  public static SpectralMap convert(SpectralMap map, SpectralUnit unit) {
    if (unit == map.metadata().unit()) {
      return map;
    }
    double[] converted = Arrays.stream(map.wavenumbers()).map(unit::fromWavenumber).toArray();
    int last = converted.length - 1;
    int[] rows =
        IntStream.rangeClosed(0, last)
            .map(y -> converted[0] <= converted[last] ? y : last - y)
            .toArray();
    return new SpectralMap(
            map.delaysFs(),
            Axis.of(Vectors.select(converted, rows)),
            map.slices().stream()
                .map(slice -> slice.select(Vectors.indices(map.width()), rows))
                .toList(),
            map.metadata().withUnit(unit))
        .withTimeZero(map.hasTimeZero() ? Vectors.select(map.timeZeroFs(), rows) : null);
  }
}
