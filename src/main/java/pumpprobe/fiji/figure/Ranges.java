package pumpprobe.fiji.figure;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;

/**
 * The ends of a figure's axes, where the user has given them; null leaves one to the data.
 *
 * @param linearUntilFs where a delay axis turns logarithmic; infinite for never
 */
public record Ranges(
    @Nullable Double delayFromFs,
    @Nullable Double delayToFs,
    @Nullable Double linearUntilFs,
    @Nullable Double spectralFrom,
    @Nullable Double spectralTo,
    @Nullable Double valueFrom,
    @Nullable Double valueTo) {
  /** All left to the data. */
  public static final Ranges NONE = new Ranges(null, null, null, null, null, null, null);

  /** The delay axis, from the one that the data suggest. */
  public Scale delays(Scale own) {
    Scale scale = within("delay", own, delayFromFs, delayToFs);
    return linearUntilFs == null || own.isLogarithmic()
        ? scale
        : new Scale(scale.from(), scale.to(), linearUntilFs);
  }

  /** The same for delays that count from a later zero. */
  public Ranges after(double zeroFs) {
    return new Ranges(
        delayFromFs == null ? null : delayFromFs - zeroFs,
        delayToFs == null ? null : delayToFs - zeroFs,
        linearUntilFs,
        spectralFrom,
        spectralTo,
        valueFrom,
        valueTo);
  }

  /** The spectral axis, likewise. */
  public Scale spectral(Scale own) {
    return within("spectral", own, spectralFrom, spectralTo);
  }

  /** A plot's vertical axis, likewise. */
  public Scale values(Scale own) {
    return within("value", own, valueFrom, valueTo);
  }

  private static Scale within(String name, Scale own, @Nullable Double from, @Nullable Double to) {
    double low = from == null || (own.isLogarithmic() && from <= 0) ? own.from() : from;
    double high = Objects.requireNonNullElse(to, own.to());
    Check.ordered(name + "_from", low, name + "_to", high);
    return new Scale(low, high, own.linearUntil());
  }
}
