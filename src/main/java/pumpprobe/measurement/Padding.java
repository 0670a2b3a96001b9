package pumpprobe.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Robust;

/**
 * The zeros with which a program fills the ends of a trace, as after it has corrected the chirp.
 * They would pass for pixels without noise.
 */
final class Padding {
  /** The last zeros before a trace begins are kept: they may be all that shows its baseline. */
  private static final int KEPT = 4;

  private static final int SHORTEST = 3;

  private Padding() {}

  /** Masks a trace's padding, and tells how many pixels that were. */
  static int mask(double[] trace) {
    int from = 0;
    int to = trace.length;
    while (from < to && trace[from] == 0) {
      from++;
    }
    while (to > from && trace[to - 1] == 0) {
      to--;
    }
    int head = Math.max(0, from - KEPT);
    int tail = trace.length - to < SHORTEST ? 0 : trace.length - to;
    if (head + tail == 0 || !isMeasured(Arrays.copyOfRange(trace, from, to))) {
      return 0;
    }
    Arrays.fill(trace, 0, head, Double.NaN);
    Arrays.fill(trace, trace.length - tail, trace.length, Double.NaN);
    return head + tail;
  }

  /** Whether values are noisy and seldom alike. Counts and rounded values have true zeros. */
  private static boolean isMeasured(double[] v) {
    long turns =
        IntStream.range(3, v.length)
            .filter(
                x -> (v[x] - 2 * v[x - 1] + v[x - 2]) * (v[x - 1] - 2 * v[x - 2] + v[x - 3]) < 0)
            .count();
    return turns > 0.4 * v.length
        && Screening.roughness(v) > 1e-5 * Robust.peak(v)
        && Arrays.stream(v).distinct().count() > 0.8 * v.length
        && Arrays.stream(v).anyMatch(value -> value != Math.rint(value));
  }
}
