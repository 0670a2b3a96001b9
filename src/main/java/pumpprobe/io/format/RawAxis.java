package pumpprobe.io.format;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.spectra.PumpProbeException;

/**
 * An axis in the file's order and unit.
 *
 * @param values finite numbers
 * @param place where the value with an index stands in the file, for messages
 */
public record RawAxis(double[] values, IntFunction<String> place) {
  /** Checks the values. */
  public RawAxis {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || Math.abs(values[i]) > 1e100) {
        throw new PumpProbeException(
            "The axis value in " + place.apply(i) + " is missing or not a usable number.");
      }
    }
  }

  /** An axis whose values are known only by their position. */
  static RawAxis of(double[] values, String where) {
    return new RawAxis(values, i -> where + ", value " + (i + 1));
  }

  public int size() {
    return values.length;
  }

  /** The distinct values, ascending. Adding zero makes −0 and 0 one value. */
  public double[] distinct() {
    return Arrays.stream(values).map(v -> v + 0.0).sorted().distinct().toArray();
  }

  /** The steps between distinct values, from the smallest up. */
  double[] steps() {
    double[] distinct = distinct();
    return IntStream.range(1, distinct.length)
        .mapToDouble(i -> distinct[i] - distinct[i - 1])
        .sorted()
        .toArray();
  }

  /** Whether the values rise or fall throughout, with no more than repeats between. */
  boolean isOrdered() {
    return IntStream.range(1, size())
            .mapToDouble(i -> Math.signum(values[i] - values[i - 1]))
            .filter(sign -> sign != 0)
            .distinct()
            .count()
        == 1;
  }

  /** Refuses values that neither rise nor fall throughout. */
  void requireOrder(String name) {
    int direction =
        Integer.signum(
            IntStream.range(1, size())
                .map(i -> (int) Math.signum(values[i] - values[i - 1]))
                .sum());
    for (int i = 1; i < size(); i++) {
      if ((values[i] - values[i - 1]) * (direction == 0 ? 1 : direction) < 0) {
        throw new PumpProbeException(
            "The "
                + name
                + " axis is out of order in "
                + place.apply(i)
                + ": "
                + Format.brief(values[i])
                + " follows "
                + Format.brief(values[i - 1])
                + ". A matrix without axes needs delay_file and spectral_file; if the order is"
                + " meant, use sort=true.");
      }
    }
  }
}
