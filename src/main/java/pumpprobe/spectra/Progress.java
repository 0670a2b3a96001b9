package pumpprobe.spectra;

/**
 * Hears how far a computation is. It may be called from any thread, and cancels the computation by
 * throwing {@link java.util.concurrent.CancellationException}.
 */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = fraction -> {};

  /** Reports the finished fraction, from 0 to 1. */
  void report(double fraction);

  /** The progress of a step that takes this one from {@code from} to {@code to}. */
  default Progress part(double from, double to) {
    return fraction -> report(from + fraction * (to - from));
  }

  /** The progress of one of {@code count} equal steps. */
  default Progress step(int index, int count) {
    return part(index / (double) count, (index + 1) / (double) count);
  }
}
