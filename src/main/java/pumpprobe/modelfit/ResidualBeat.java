package pumpprobe.modelfit;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;

/**
 * The strongest lasting oscillation in a residual, which the state's spectra could not explain.
 *
 * @param frequency in cm⁻¹
 * @param z how far its power stands above that of noise or of the median frequency, in standard
 *     deviations
 */
record ResidualBeat(double frequency, double z) {
  private static final int SHAPES = 10;
  private static final int SLOW_TERMS = 4;

  /** A mode is followed this long. */
  private static final double LONGEST_FS = 2500;

  /** Noise alone passes this at one frequency in ten thousand. */
  private static final double NOTABLE = 3.7;

  static Optional<ResidualBeat> in(Descent fit) {
    Setup setup = fit.hypothesis().setup;
    Axis times = setup.data.timesFs;
    double last = Math.min(LONGEST_FS, times.last());
    int[] late = times.indicesBetween(times.first() + (last - times.first()) / 8, last);
    if (late.length < 4 * SLOW_TERMS) {
      return Optional.empty();
    }
    double[] t = times.select(late).toArray();
    double span = t[t.length - 1] - t[0];
    double[][] smooth = fit.goodness().smooth();
    int shapes = Math.min(smooth[0].length, SHAPES * (setup.data.isComplex() ? 2 : 1));
    double[][] series =
        Dense.of(
            shapes,
            k -> {
              double[] course = Vectors.of(late.length, i -> smooth[late[i]][k]);
              // Noise that the channels share lies in a few shapes, which must not count for more.
              double rough =
                  Robust.mean(
                      Vectors.of(
                          course.length - 2,
                          i -> Math.pow(course[i] - 2 * course[i + 1] + course[i + 2], 2) / 6));
              return Vectors.scaled(1 / Math.sqrt(Math.max(fit.goodness().noise(), rough)), course);
            });
    double[][] slow =
        Subspace.orthonormal(
            Dense.of(
                SLOW_TERMS,
                k -> Vectors.of(t.length, i -> Math.pow((t[i] - t[0]) / span - 0.5, k))));
    double resolution = 2 * Math.PI / (span * Units.RAD_PER_FS);
    double[] grid =
        DoubleStream.iterate(2 * resolution, w -> w < setup.highestBeat(), w -> w + resolution / 6)
            .filter(
                w ->
                    fit.hypothesis().modes().stream()
                        .allMatch(mode -> Math.abs(mode.frequency() - w) > resolution))
            .toArray();
    if (grid.length < 6) {
      return Optional.empty();
    }
    double[] power =
        Vectors.of(
            grid.length,
            k -> {
              double[][] waves =
                  Dense.of(
                      2,
                      part ->
                          Vectors.of(
                              t.length,
                              i ->
                                  Math.cos(
                                      grid[k] * Units.RAD_PER_FS * t[i] + part * Math.PI / 2)));
              Stream.of(waves)
                  .forEach(
                      wave ->
                          Vectors.addCombination(
                              wave, Vectors.scaled(-1, Dense.times(slow, wave)), slow));
              return Stream.of(Dense.timesTransposed(Subspace.orthonormal(waves), series))
                  .mapToDouble(p -> Vectors.dot(p, p))
                  .sum();
            });
    int best =
        IntStream.range(0, grid.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> power[k]))
            .orElseThrow();
    // Wilson and Hilferty's cube root makes χ² normal.
    double variance = 1.0 / (9 * shapes);
    return Optional.of(
        new ResidualBeat(
            grid[best],
            (Math.cbrt(power[best] / Math.max(2 * shapes, Robust.median(power))) - 1 + variance)
                / Math.sqrt(variance)));
  }

  boolean isNotable() {
    return z > NOTABLE;
  }

  /** Whether it is beyond doubt, also without a mode that explains it. */
  boolean isCertain() {
    return z > NOTABLE + 1.5;
  }
}
