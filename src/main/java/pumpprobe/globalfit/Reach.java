package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;

/**
 * The lifetimes and frequencies that the delays of some maps can show.
 *
 * @param shortest the logarithm of the shortest lifetime in fs
 * @param longest that of the longest
 * @param highest the frequency in cm⁻¹ that the finer steps just resolve
 */
record Reach(double shortest, double longest, double highest) {
  /**
   * A mode stays within this factor of its start, and rings for a radian; else it mimics the
   * artefact.
   */
  private static final double NEAR = 1.3;

  static Reach of(Runs runs) {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    double highest = 0;
    for (Run run : runs.list) {
      Irf irf = run.window().irf();
      Axis delays = run.window().delays();
      double first =
          run.rise()
              ? 0
              : Arrays.stream(delays.toArray()).filter(delay -> delay >= 0).findFirst().orElse(0);
      // Anything faster is over before the window opens, within a step, or looks like the IRF.
      shortest =
          Math.min(
              shortest,
              Math.max(
                  Math.max(first / 4, delays.stepAt(first) / 2),
                  irf == null ? 0 : irf.resolutionFs() / 6));
      longest = Math.max(longest, 100 * Math.max(delays.last(), delays.last() - delays.first()));
      double step =
          Robust.quantile(
              Vectors.of(delays.size() - 1, x -> delays.get(x + 1) - delays.get(x)), 0.1);
      highest = Math.max(highest, Math.PI / (step * Units.RAD_PER_FS));
    }
    return new Reach(Math.log(shortest), Math.log(longest), highest);
  }

  /** A free lifetime that starts at this logarithm. */
  Parameter lifetime(double log) {
    return Parameter.between(shortest, longest, log, 1);
  }

  /** The hypothesis with one more mode. */
  Hypothesis withMode(Hypothesis hypothesis, double frequency, double dampingFs) {
    int mode = hypothesis.modes();
    double log = Math.log(Math.abs(dampingFs));
    double halfWidth = 1 / (Math.abs(dampingFs) * Units.RAD_PER_FS);
    Hypothesis more =
        hypothesis
            .with(
                Knob.Kind.FREQUENCY.of(mode),
                Parameter.between(
                    frequency / NEAR,
                    NEAR * frequency,
                    frequency,
                    Math.max(0.005 * frequency, Math.min(0.15 * frequency, halfWidth))))
            .with(
                Knob.Kind.DAMPING.of(mode),
                Parameter.between(
                    Math.min(log - 0.3, -Math.log(frequency * Units.RAD_PER_FS)),
                    Math.max(log, longest),
                    log,
                    0.7));
    Set<Integer> before = new HashSet<>(hypothesis.before());
    if (dampingFs < 0) {
      before.add(mode);
    }
    return new Hypothesis(more.decays(), more.parameters(), more.artefact(), before);
  }
}
