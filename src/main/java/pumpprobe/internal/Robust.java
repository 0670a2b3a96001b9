package pumpprobe.internal;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Statistics that pass over NaN and resist outliers. Each gives NaN where no value is left. */
public final class Robust {
  /** A normal distribution's standard deviation over its median absolute value. */
  public static final double SD_PER_MAD = 1.482602218505602;

  private Robust() {}

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The value below which this fraction, above 0, of the values lies. */
  public static double quantile(double[] values, double fraction) {
    double[] present = present(values);
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(present, 100 * fraction);
  }

  private static double[] present(double[] values) {
    double[] present = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        present[count++] = value;
      }
    }
    return count == values.length ? present : Arrays.copyOf(present, count);
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).filter(v -> !Double.isNaN(v)).average().orElse(Double.NaN);
  }

  /** The largest absolute value. */
  public static double peak(double[] values) {
    double peak = -1;
    for (double value : values) {
      if (Math.abs(value) > peak) {
        peak = Math.abs(value);
      }
    }
    return peak < 0 ? Double.NaN : peak;
  }

  /** The root mean square about zero, leaving out values beyond five times its own size. */
  public static double scale(double[] values) {
    double[] sizes = present(values);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(sizes[i]);
    }
    double scale = SD_PER_MAD * median(sizes);
    if (scale == 0) {
      // Coarsely rounded data: most values are exactly zero.
      scale = Math.sqrt(Vectors.dot(sizes, sizes) / sizes.length);
    }
    for (int pass = 0; pass < 2; pass++) {
      double sum = 0;
      int count = 0;
      for (double size : sizes) {
        if (size <= 5 * scale) {
          sum += size * size;
          count++;
        }
      }
      scale = Math.sqrt(sum / count);
    }
    return scale;
  }

  /** The median of each value and its neighbours up to {@code reach} away. */
  public static double[] runningMedian(double[] values, int reach) {
    return Vectors.of(values.length, i -> median(window(values, i, reach)));
  }

  /** The values up to {@code reach} from an index. */
  public static double[] window(double[] values, int index, int reach) {
    return Arrays.copyOfRange(
        values, Math.max(0, index - reach), Math.min(values.length, index + reach + 1));
  }

  /** The median of each value and its two neighbours, or the value itself where one is missing. */
  public static double[] medianOfThree(double[] values) {
    double[] medians = values.clone();
    for (int i = 1; i + 1 < values.length; i++) {
      double low = Math.min(values[i - 1], values[i + 1]);
      double high = Math.max(values[i - 1], values[i + 1]);
      medians[i] = Double.isNaN(low) ? values[i] : Math.max(low, Math.min(high, values[i]));
    }
    return medians;
  }

  /** The largest value less the smallest; 0 where none is left. */
  public static double range(double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return Math.max(0, high - low);
  }
}
