package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Interpolation;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.TimeZeroAxis;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** Steps that change a map's axes. */
public final class Regridding {
  /** A gap is short if a pixel lies within this many delays on each side. */
  private static final int BRIDGED_PIXELS = 2;

  private Regridding() {}

  /**
   * Interpolates each channel to delays counted from its time zero. This is for export and display:
   * it blurs and correlates the noise, and deconvolution does better with the raw pixels. The axis
   * grows at either end where a channel's delays would otherwise be lost.
   */
  public static SpectralMap correctChirp(SpectralMap map) {
    if (!map.hasTimeZero()) {
      throw new PumpProbeException(
          map.metadata().has(Metadata.CHIRP_CORRECTED)
              ? "The chirp is already corrected."
              : "No time zero is set. Run Find Time Zero first.");
    }
    Axis output = TimeZeroAxis.of(map, Double.NEGATIVE_INFINITY);
    return new SpectralMap(
        output,
        map.spectral(),
        IntStream.range(0, map.slices().size()).mapToObj(z -> shifted(map, z, output)).toList(),
        map.metadata().withFact(Metadata.CHIRP_CORRECTED, true));
  }

  private static Slice shifted(SpectralMap map, int index, Axis output) {
    Slice slice = map.slice(index);
    Measurement measurement = Measurement.of(map, index);
    DelayCorrelation correlation =
        slice.absorptive().standardError() == null
            ? DelayCorrelation.WHITE
            : measurement.linkedErrors().alongDelay();
    Slice moved =
        Slice.of(
            slice.label(),
            slice.planes().stream()
                .map(
                    plane -> {
                      Plane error = plane.standardError();
                      List<double[][]> rows =
                          Parallel.map(
                              map.height(),
                              Progress.NONE,
                              y -> {
                                Interpolation shift =
                                    new Interpolation(
                                        Axis.of(measurement.delaysFs(y)),
                                        plane.row(y),
                                        output,
                                        true);
                                return new double[][] {
                                  shift.values(),
                                  error == null
                                      ? new double[0]
                                      : shift.errors(error.row(y), correlation)
                                };
                              });
                      IntFunction<Plane> part =
                          k -> Plane.ofRows(Dense.of(rows.size(), y -> rows.get(y)[k]));
                      return part.apply(0).withStandardError(error == null ? null : part.apply(1));
                    })
                .toList());
    SharedErrors shared = slice.sharedErrors();
    double zero = Robust.median(map.timeZeroFs());
    // Shared errors change slowly along delay, so the middle channel's shift serves for all.
    return shared == null
        ? moved
        : moved.withSharedErrors(
            new SharedErrors(
                shared.patterns(),
                Dense.of(
                    shared.amplitudes().length,
                    k ->
                        Vectors.of(
                            output.size(),
                            x ->
                                Gaps.at(
                                    shared.amplitudes()[k],
                                    map.delaysFs().indexOf(output.get(x) + zero)))),
                shared.correlationChannels()));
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
   * <p>Standard errors fall as far as the pixels in a bin err independently. A response says how
   * its errors go together; for a signal, that is measured on its noise.
   */
  public static SpectralMap bin(SpectralMap map, double widthFs, double spectralWidth) {
    List<int[]> columns = bins(map.delaysFs(), Check.notNegative("delay_bin", widthFs));
    List<int[]> rows = bins(map.spectral(), Check.notNegative("spectral_bin", spectralWidth));
    if (columns.size() == map.width() && rows.size() == map.height()) {
      return map;
    }
    List<Slice> slices = new ArrayList<>();
    Metadata metadata = map.metadata();
    for (int z = 0; z < map.slices().size(); z++) {
      Slice slice = map.slice(z);
      Slice means =
          Slice.of(
              slice.label(),
              slice.planes().stream().map(plane -> means(plane, columns, rows)).toList());
      Measurement measurement = Measurement.of(map, z);
      if (slice.absorptive().standardError() != null) {
        ErrorModel errors = measurement.binnedErrors(columns, rows);
        means = errors.storeIn(means);
        if (metadata.has(Measurement.ERROR_LENGTH)) {
          metadata =
              metadata.withFact(
                  Measurement.ERROR_LENGTH, (float) errors.alongDelay().longRunVariance());
        }
      }
      slices.add(means);
    }
    return new SpectralMap(
            Axis.of(means(map.delaysFs().toArray(), columns)),
            Axis.of(means(map.spectral().toArray(), rows)),
            slices,
            metadata)
        .withTimeZero(map.hasTimeZero() ? means(map.timeZeroFs(), rows) : null);
  }

  private static Plane means(Plane plane, List<int[]> columns, List<int[]> rows) {
    // A gap is bridged first, or the mean of the rest would belong to another delay than the bin's.
    double[][] bridged = Dense.of(plane.height(), y -> means(Gaps.filled(plane.row(y)), columns));
    return Plane.of(
        columns.size(),
        rows.size(),
        (x, y) ->
            Arrays.stream(usableRows(plane, columns.get(x), rows.get(y)))
                .mapToDouble(row -> bridged[row][x])
                .average()
                .orElse(Double.NaN));
  }

  private static double[] means(double[] values, List<int[]> bins) {
    return bins.stream().mapToDouble(bin -> Robust.mean(Vectors.select(values, bin))).toArray();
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
