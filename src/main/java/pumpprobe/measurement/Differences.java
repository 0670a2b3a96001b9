package pumpprobe.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/**
 * Samples of the noise: differences along delay, scaled so that white noise keeps its size.
 *
 * @param lines one sample for each pixel; NaN where the stencil meets a missing pixel or an end
 * @param order the order of the differences, lower for short or gappy traces
 */
public record Differences(double[][] lines, int order) {
  /** The differences of traces on one delay axis. */
  public static Differences of(double[][] traces, Axis delaysFs) {
    int[] columns =
        IntStream.range(0, delaysFs.size())
            .filter(x -> Stream.of(traces).anyMatch(trace -> !Double.isNaN(trace[x])))
            .toArray();
    long present = count(traces);
    for (int order = columns.length >= 24 ? 6 : columns.length >= 12 ? 4 : 2;
        ;
        order -= order > 2 ? 2 : 1) {
      double[][] lines = atOrder(traces, delaysFs, columns, order);
      if (order == 1 || 2 * count(lines) >= present) {
        return new Differences(lines, order);
      }
    }
  }

  private static long count(double[][] lines) {
    return Stream.of(lines)
        .mapToLong(line -> Arrays.stream(line).filter(v -> !Double.isNaN(v)).count())
        .sum();
  }

  private static double[][] atOrder(double[][] traces, Axis delaysFs, int[] columns, int order) {
    BandedOperator stencil =
        BandedOperator.differences(
            columns.length == 0 ? Axis.of(0) : delaysFs.select(columns), order);
    double norm = stencil.rows() == 0 ? 1 : Math.sqrt(stencil.run(0).squaredNorm());
    return Parallel.rows(
        traces.length,
        i -> {
          double[] line = Vectors.of(delaysFs.size(), x -> Double.NaN);
          double[] differences = stencil.apply(Samples.real(traces[i]).select(columns)).re();
          for (int j = 0; j < differences.length; j++) {
            line[columns[j + order / 2]] = differences[j] / norm;
          }
          return line;
        });
  }

  /** How many neighbouring samples count as one in an estimate of variance, since they overlap. */
  public double redundancy() {
    return 1 + 0.3 * order;
  }

  /** The largest power of the differences at any frequency, over their mean power. */
  double peakGain() {
    return Math.sqrt(Math.PI * (order + 0.27));
  }

  /** Each trace's noise level; NaN for a trace with no samples. */
  public double[] levels() {
    return Vectors.of(lines.length, i -> Robust.scale(lines[i]));
  }
}
