package pumpprobe.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The minimum of a costly, smooth function of an integer. */
public final class LatticeMinimum {
  private final IntToDoubleFunction function;
  private final NavigableMap<Integer, Double> known = new TreeMap<>();

  private LatticeMinimum(IntToDoubleFunction function) {
    this.function = function;
  }

  /**
   * Scans the range at a coarse step, then closes in on the best point with parabolas. NaN counts
   * as infinite, and of equal values the highest argument wins.
   */
  public static int find(IntToDoubleFunction function, int lowest, int highest, int step) {
    LatticeMinimum search = new LatticeMinimum(function);
    for (int k = highest; k >= lowest; k -= step) {
      search.value(k);
    }
    return search.refine(0);
  }

  /** Walks downhill from a start to the nearest minimum, and closes in on it. */
  public static int near(
      IntToDoubleFunction function, int start, int lowest, int highest, int step) {
    return near(function, start, lowest, highest, step, 0);
  }

  /** The same, to within about a tolerance. */
  public static int near(
      IntToDoubleFunction function, int start, int lowest, int highest, int step, int tolerance) {
    LatticeMinimum search = new LatticeMinimum(function);
    int best = Math.max(lowest, Math.min(highest, start));
    int previous;
    do {
      previous = best;
      search.value(best);
      search.value(Math.min(highest, best + step));
      search.value(Math.max(lowest, best - step));
      best = search.best();
    } while (best != previous);
    return search.refine(tolerance);
  }

  /** Closes in on the best of some points, to within about a tolerance. */
  public static int among(IntToDoubleFunction function, int[] points, int tolerance) {
    LatticeMinimum search = new LatticeMinimum(function);
    Arrays.stream(points).forEach(search::value);
    return search.refine(tolerance);
  }

  private double value(int k) {
    return known.computeIfAbsent(
        k,
        key -> {
          double value = function.applyAsDouble(key);
          return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        });
  }

  private int best() {
    return Collections.min(known.descendingMap().entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** Stops at the lattice's own minimum, or once a fitted parabola's lies within the tolerance. */
  private int refine(int tolerance) {
    while (true) {
      int best = best();
      int low = Objects.requireNonNullElse(known.lowerKey(best), best);
      int high = Objects.requireNonNullElse(known.higherKey(best), best);
      if (best - low <= 1 && high - best <= 1) {
        return best;
      }
      int trial = nextTrial(low, best, high);
      if (Math.abs(trial - best) <= tolerance
          && Math.max(best - low, high - best) <= 4 * tolerance) {
        return best;
      }
      // A far end of the bracket skews the parabola, so it is brought in first.
      boolean settled = Math.abs(trial - best) <= tolerance;
      value(
          !settled
              ? trial
              : high - best > best - low ? best + 3 * tolerance : best - 3 * tolerance);
    }
  }

  private int nextTrial(int low, int best, int high) {
    int wider = high - best > best - low ? 1 : -1;
    double left = (value(low) - value(best)) / (best - low);
    double right = (value(high) - value(best)) / (high - best);
    double vertex = (low + best) / 2.0 + left / (left + right) * (high - low) / 2;
    if (!Double.isFinite(vertex) || !Double.isFinite(left + right)) {
      return best + (wider > 0 ? (high - best) / 2 : (low - best) / 2);
    }
    int trial = Math.max(low + 1, Math.min(high - 1, (int) Math.round(vertex)));
    return trial == best ? best + wider : trial;
  }
}
