package pumpprobe.spectra;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads from the standard errors what an operation on planes has done to their shared errors. */
final class ErrorScaling {
  private static final double ROUNDING = 1e-6;

  private ErrorScaling() {}

  /** The shared errors afterwards; null unless the change is a line's factor times a delay's. */
  static @Nullable SharedErrors follow(SharedErrors shared, List<Plane> before, List<Plane> after) {
    int width = before.get(0).width();
    int height = before.get(0).height();
    if (after.stream().anyMatch(plane -> plane.width() != width || plane.height() != height)
        || Stream.concat(before.stream(), after.stream())
            .anyMatch(plane -> plane.standardError() == null)) {
      return null;
    }
    double[] lines = new double[before.size() * height];
    double[] delays = new double[width];
    Arrays.fill(delays, Double.NaN);
    for (int i = 0; i < lines.length; i++) {
      double[] factors = factors(before.get(i / height), after.get(i / height), i % height);
      double line =
          IntStream.range(0, width)
              .mapToDouble(x -> factors[x] / delays[x])
              .filter(Double::isFinite)
              .findFirst()
              .orElse(
                  Arrays.stream(factors)
                      .filter(factor -> Math.abs(factor) > 0)
                      .findFirst()
                      .orElse(0));
      for (int x = 0; x < width; x++) {
        if (Double.isNaN(delays[x])) {
          delays[x] = factors[x] / line;
        } else if (Math.abs(factors[x] - line * delays[x]) > ROUNDING * Math.abs(factors[x])) {
          return null;
        }
      }
      lines[i] = line;
    }
    Arrays.setAll(delays, x -> Double.isNaN(delays[x]) ? 0 : Math.abs(delays[x]));
    return new SharedErrors(
        times(shared.patterns(), lines),
        times(shared.amplitudes(), delays),
        shared.correlationChannels());
  }

  /** The factor on each of a row's errors, negative if the row was turned over; NaN if masked. */
  private static double[] factors(Plane before, Plane after, int y) {
    double[] from = requireNonNull(before.standardError()).row(y);
    double[] factors = requireNonNull(after.standardError()).row(y);
    Arrays.setAll(factors, x -> from[x] > 0 ? factors[x] / from[x] : Double.NaN);
    boolean turned =
        IntStream.range(0, from.length)
            .noneMatch(
                x ->
                    Math.abs(after.get(x, y) + factors[x] * before.get(x, y))
                        > ROUNDING * Math.abs(after.get(x, y)));
    return Arrays.stream(factors).map(factor -> turned ? -factor : factor).toArray();
  }

  private static double[][] times(double[][] vectors, double[] factors) {
    return Stream.of(vectors)
        .map(
            vector ->
                IntStream.range(0, factors.length)
                    .mapToDouble(i -> vector[i] * factors[i])
                    .toArray())
        .toArray(double[][]::new);
  }
}
