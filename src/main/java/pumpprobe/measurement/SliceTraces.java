package pumpprobe.measurement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Slice;
import pumpprobe.tikhonov.Samples;

/**
 * One slice's pixels as kinetic traces: the absorptive rows, then minus the dispersive rows if
 * there are any. A pixel that is missing in one quadrature is missing in both.
 *
 * @param lines the traces, with NaN for missing pixels
 * @param errors their standard errors, or null
 * @param height the number of channels
 */
public record SliceTraces(double[][] lines, double @Nullable [][] errors, int height) {
  /** The slice's pixels times a mask of 1 and NaN. */
  public static SliceTraces of(Slice slice, Plane.Pixels mask) {
    List<Plane> planes = slice.planes();
    Plane first = planes.get(0);
    Plane last = planes.get(planes.size() - 1);
    int height = first.height();
    double[][] lines =
        Parallel.rows(
            planes.size() * height,
            i -> {
              int y = i % height;
              return Vectors.of(
                  first.width(),
                  x ->
                      Double.isNaN(first.get(x, y) + last.get(x, y))
                          ? Double.NaN
                          : mask.at(x, y) * (i < height ? first.get(x, y) : -last.get(x, y)));
            });
    boolean known = planes.stream().allMatch(plane -> plane.standardError() != null);
    return new SliceTraces(
        lines,
        known
            ? Dense.of(
                lines.length,
                i -> requireNonNull(planes.get(i / height).standardError()).row(i % height))
            : null,
        height);
  }

  /** SliceTraces from one real or complex vector for each channel. */
  public static SliceTraces ofRows(List<Samples> rows) {
    int height = rows.size();
    return new SliceTraces(
        Dense.of(
            rows.get(0).parts().size() * height, i -> rows.get(i % height).parts().get(i / height)),
        null,
        height);
  }

  /** A real or complex vector of NaN. */
  public static Samples missing(int size, boolean complex) {
    return Samples.zeros(size, complex).map(part -> Vectors.of(size, i -> Double.NaN));
  }

  public boolean isComplex() {
    return lines.length > height;
  }

  public int width() {
    return lines[0].length;
  }

  public Samples row(int y) {
    return new Samples(lines[y], isComplex() ? lines[height + y] : null);
  }

  public Samples column(int x) {
    return new Samples(
        Vectors.of(height, y -> lines[y][x]),
        isComplex() ? Vectors.of(height, y -> lines[height + y][x]) : null);
  }

  /** The channels with at least this many pixels. */
  public int[] rowsWith(int pixels) {
    return IntStream.range(0, height)
        .filter(y -> Gaps.present(lines[y]).length >= pixels)
        .toArray();
  }

  /** The traces of some channels. */
  public SliceTraces select(int[] rows) {
    int count = lines.length / height * rows.length;
    UnaryOperator<double[][]> pick =
        all -> Dense.of(count, i -> all[i / rows.length * height + rows[i % rows.length]]);
    return new SliceTraces(
        pick.apply(lines), errors == null ? null : pick.apply(errors), rows.length);
  }

  /** The inverse of {@link #select}, with NaN in the other channels. */
  public SliceTraces spread(int[] rows, int fullHeight) {
    double[] none = missing(width(), false).re();
    UnaryOperator<double[][]> place =
        some ->
            Dense.of(
                lines.length / height * fullHeight,
                i -> {
                  int at = Arrays.binarySearch(rows, i % fullHeight);
                  return at < 0 ? none : some[i / fullHeight * height + at];
                });
    return new SliceTraces(
        place.apply(lines), errors == null ? null : place.apply(errors), fullHeight);
  }

  public SliceTraces withErrors(double @Nullable [][] other) {
    return new SliceTraces(lines, other, height);
  }

  /** The traces times a mask of 1 and NaN over delay and channel. */
  public SliceTraces masked(Plane.Pixels mask) {
    return new SliceTraces(
        Parallel.rows(
            lines.length, i -> Vectors.of(width(), x -> lines[i][x] * mask.at(x, i % height))),
        errors,
        height);
  }

  /** Back to a slice, each pixel times a factor. */
  public Slice toSlice(String label, Plane.Pixels factor) {
    double[][] known = errors;
    return Slice.of(
        label,
        IntStream.range(0, lines.length / height)
            .mapToObj(
                part -> {
                  Plane plane =
                      Plane.of(
                          width(),
                          height,
                          (x, y) -> (1 - 2 * part) * factor.at(x, y) * lines[part * height + y][x]);
                  return known == null
                      ? plane
                      : plane.withStandardError(
                          Plane.of(
                              width(),
                              height,
                              (x, y) ->
                                  Double.isNaN(plane.get(x, y))
                                      ? Double.NaN
                                      : known[part * height + y][x]));
                })
            .toList());
  }
}
