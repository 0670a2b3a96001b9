package pumpprobe.internal;

import java.util.Arrays;

/** Straight-line interpolation that passes over missing values. */
public final class Gaps {
  private Gaps() {}

  /** The indices of the values that are not NaN. */
  public static int[] present(double[] values) {
    int[] indices = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        indices[count++] = i;
      }
    }
    return count == values.length ? indices : Arrays.copyOf(indices, count);
  }

  /** A copy with each NaN bridged by index, the ends held constant; zeros if all are NaN. */
  public static double[] filled(double[] values) {
    double[] filled = new double[values.length];
    int previous = -1;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        for (int j = previous + 1; j < i; j++) {
          filled[j] =
              previous < 0
                  ? values[i]
                  : values[previous]
                      + (values[i] - values[previous]) * (j - previous) / (i - previous);
        }
        filled[i] = values[i];
        previous = i;
      }
    }
    Arrays.fill(filled, previous + 1, values.length, previous < 0 ? 0 : values[previous]);
    return filled;
  }

  /** A copy with zero for each NaN. */
  public static double[] zeroed(double[] values) {
    return Vectors.of(values.length, i -> Double.isNaN(values[i]) ? 0 : values[i]);
  }

  /**
   * The value at a fractional index, held constant beyond the ends; NaN next to a missing value.
   */
  public static double at(double[] values, double index) {
    double inside = Math.max(0, Math.min(values.length - 1, index));
    int nearest = (int) Math.round(inside);
    if (Math.abs(inside - nearest) < 1e-6) {
      return values[nearest];
    }
    int left = (int) inside;
    return values[left] + (inside - left) * (values[left + 1] - values[left]);
  }

  /**
   * The mean of the values present up to {@code reach} from each index; NaN where there is none.
   */
  public static double[] runningMean(double[] values, int reach) {
    int n = values.length;
    double[] sums = new double[n + 1];
    int[] counts = new int[n + 1];
    for (int i = 0; i < n; i++) {
      boolean missing = Double.isNaN(values[i]);
      sums[i + 1] = sums[i] + (missing ? 0 : values[i]);
      counts[i + 1] = counts[i] + (missing ? 0 : 1);
    }
    return Vectors.of(
        n,
        i -> {
          int from = Math.max(0, i - reach);
          int to = Math.min(n, i + reach + 1);
          return (sums[to] - sums[from]) / (counts[to] - counts[from]);
        });
  }
}
