package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;

/**
 * Notices a baseline that wanders alike in all channels, since any stretch of that looks like
 * beats.
 */
final class BaselineWander {
  private static final int FEWEST = 12;

  /** White noise's neighbouring delays hardly correlate this much. */
  private static final double MEMORY = 0.55;

  /** What the channels share matters if it is this much of the residual's square. */
  private static final double SHARE = 0.25;

  private BaselineWander() {}

  /** A warning, if it does so before time zero, and the channels share much of the residual too. */
  static List<String> of(DelayWindow window, double[][] residual) {
    double end =
        Arrays.stream(window.timeZeroFs).min().orElseThrow()
            - DelayWindow.overlapEnd(window.map.metadata());
    int before = window.map.delaysFs().indicesBetween(Double.NEGATIVE_INFINITY, end).length;
    if (before < FEWEST || window.rows.length < PumpIntensity.FEWEST_LINES) {
      return List.of();
    }
    Plane whole = window.map.slice(0).absorptive();
    double[] early =
        shared(Dense.of(window.rows.length, i -> Arrays.copyOf(whole.row(window.rows[i]), before)));
    double memory =
        Vectors.dot(Arrays.copyOf(early, before - 1), Arrays.copyOfRange(early, 1, before))
            / Vectors.dot(early, early);
    double[][] lines = Dense.of(window.rows.length, i -> residual[window.rows[i]]);
    double[] late = shared(lines);
    double square =
        Robust.median(
            Stream.of(lines)
                .map(Gaps::zeroed)
                .mapToDouble(line -> Vectors.dot(line, line))
                .toArray());
    return (memory > MEMORY && Vectors.dot(late, late) > SHARE * square)
        ? List.of(
            Metadata.WARNING
                + " the baseline wanders alike in all channels, even before time zero, and that"
                + " passes for beats. Trust only a mode with a spectrum of its own, or one that a"
                + " second scan repeats.")
        : List.of();
  }

  /** The median over the lines of each one's departure from its mean. */
  private static double[] shared(double[][] lines) {
    double[] means = Vectors.of(lines.length, i -> Robust.mean(lines[i]));
    return Gaps.zeroed(
        Vectors.of(
            lines[0].length,
            x -> Robust.median(Vectors.of(lines.length, i -> lines[i][x] - means[i]))));
  }
}
