package pumpprobe.spectra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finite, strictly ascending coordinates, evenly spaced or not. */
public final class Axis {
  private final double[] values;

  private Axis(double[] values) {
    if (values.length == 0) {
      throw new PumpProbeException("An axis needs at least one value.");
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || (i > 0 && values[i] <= values[i - 1])) {
        throw new PumpProbeException(
            "An axis must be finite and ascending, but value "
                + (i + 1)
                + " is "
                + values[i]
                + ".");
      }
    }
    this.values = values;
  }

  /** An axis with a copy of these values. */
  public static Axis of(double... values) {
    return new Axis(values.clone());
  }

  /** Evenly spaced values, both ends included. */
  public static Axis linear(double from, double to, int count) {
    Limits.checkPixels(count);
    double[] values = new double[count];
    Arrays.setAll(
        values, i -> i == 0 ? from : i == count - 1 ? to : from + (to - from) * i / (count - 1));
    return new Axis(values);
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  public double first() {
    return values[0];
  }

  public double last() {
    return values[values.length - 1];
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** The axis of these indices, which must ascend. */
  public Axis select(int[] indices) {
    return new Axis(Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
  }

  /** The indices whose values lie between the two, both included. */
  public int[] indicesBetween(double from, double to) {
    return IntStream.range(0, size()).filter(i -> values[i] >= from && values[i] <= to).toArray();
  }

  /** The index i of the interval from value i to value i + 1 that holds or is nearest to this. */
  public int interval(double value) {
    int found = Arrays.binarySearch(values, value);
    return Math.max(0, Math.min(values.length - 2, found >= 0 ? found : -found - 2));
  }

  /** The width of {@link #interval}; 0 on an axis of one value. */
  public double stepAt(double value) {
    int i = interval(value);
    return size() == 1 ? 0 : values[i + 1] - values[i];
  }

  /** The fractional index of a value, extrapolated beyond the ends. */
  public double indexOf(double value) {
    int i = interval(value);
    return size() == 1 ? 0 : i + (value - values[i]) / (values[i + 1] - values[i]);
  }

  /** The inverse of {@link #indexOf}. */
  public double valueAt(double index) {
    int i = Math.max(0, Math.min(size() - 2, (int) Math.floor(index)));
    return size() == 1 ? values[0] : values[i] + (index - i) * (values[i + 1] - values[i]);
  }

  /** The index of the nearest value. */
  public int nearest(double value) {
    return (int) Math.max(0, Math.min(size() - 1, Math.round(indexOf(value))));
  }

  /** Whether every value lies within a thousandth of a step of an even grid. */
  public boolean isEven() {
    double step = (last() - first()) / Math.max(1, size() - 1);
    return IntStream.range(0, size())
        .allMatch(i -> Math.abs(values[i] - first() - i * step) <= 1e-3 * step);
  }

  /** Whether another axis has as many values, each within this fraction of a step of its own. */
  public boolean matches(Axis other, double tolerance) {
    return size() == other.size()
        && IntStream.range(0, size())
            .allMatch(
                i ->
                    Math.abs(
                            size() == 1
                                ? values[0] - other.values[0]
                                : indexOf(other.values[i]) - i)
                        <= tolerance);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axis axis && Arrays.equals(values, axis.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return size() + " values from " + first() + " to " + last();
  }
}
