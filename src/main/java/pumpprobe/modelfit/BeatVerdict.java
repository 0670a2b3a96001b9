package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.fitting.GramFactor;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.Axis;

/** Says of each beat whether it is electronic or vibrational, or that the data cannot tell. */
final class BeatVerdict {
  /**
   * A coherence is significant this many errors from zero, which noise reaches at no delay of a
   * scan.
   */
  private static final double SIGNIFICANT = 5;

  /**
   * Below this size over the number of sites, a coherence is within what the line shapes are good
   * for.
   */
  private static final double SMALLEST = 0.08;

  private static final int MOST_NAMED = 4;

  private final List<String> lines = new ArrayList<>();
  private boolean undecided;

  /**
   * Judges.
   *
   * @param wary the states' covariances if modes may mimic the coherences
   */
  BeatVerdict(
      Descent fit,
      Axis delaysFs,
      double[][] states,
      List<double[][]> covariances,
      List<double[][]> wary) {
    Hypothesis hypothesis = fit.hypothesis();
    addModes(fit);
    int sites = hypothesis.setup.excitons.length;
    Elements elements = new Elements(sites);
    double[] energies = hypothesis.molecule().mean().single.energies();
    int named = 0;
    double bound = 0;
    for (int k = 0; k < sites * sites && hypothesis.corrections.source().hasCoherences; k++) {
      int a = k / sites;
      int b = k % sites;
      if (a >= b) {
        continue;
      }
      int e = elements.coherence(a, b);
      double[] sizes = Vectors.of(states.length, t -> Math.hypot(states[t][e], states[t][e + 1]));
      bound =
          Math.max(
              bound,
              Robust.peak(
                  Vectors.of(
                      sizes.length,
                      t ->
                          sizes[t]
                              + 1.96
                                  * Math.sqrt(
                                      Math.max(
                                          covariances.get(t)[e][e],
                                          covariances.get(t)[e + 1][e + 1])))));
      ToDoubleFunction<List<double[][]>> significance =
          errors ->
              Robust.peak(
                  Vectors.of(
                      sizes.length,
                      t ->
                          sizes[t] * sites < SMALLEST ? 0 : distance(states[t], errors.get(t), e)));
      if (significance.applyAsDouble(covariances) > SIGNIFICANT && named++ < MOST_NAMED) {
        int top =
            IntStream.range(0, sizes.length)
                .boxed()
                .max(Comparator.comparingDouble(t -> sizes[t]))
                .orElseThrow();
        String beat = "beat near " + Format.rounded(energies[b] - energies[a], 3) + " cm-1";
        boolean sure = significance.applyAsDouble(wary) > SIGNIFICANT;
        undecided |= !sure;
        lines.add(
            sure
                ? "The "
                    + beat
                    + " is electronic: the coherence of excitons "
                    + (a + 1)
                    + " and "
                    + (b + 1)
                    + " is "
                    + Format.rounded(sizes[top], 2)
                    + " at "
                    + Format.rounded(delaysFs.get(top), 3)
                    + " fs, and no mode at that frequency has its spectrum."
                : "Warning: the data cannot tell whether the "
                    + beat
                    + " is electronic or vibrational, and the errors allow for both. A linear"
                    + " absorption spectrum, a wider spectral range or less noise would help.");
      }
    }
    if (named == 0 && bound > 0) {
      lines.add(
          bound * sites < 4 * SMALLEST
              ? "No electronic coherence is significant; any is smaller than "
                  + Format.rounded(bound, 2)
                  + "."
              : "No electronic coherence is significant, but the data cannot tell one of up to "
                  + Format.rounded(Math.min(0.5, bound), 2)
                  + " from none.");
    }
    ResidualBeat.in(fit)
        .filter(ResidualBeat::isCertain)
        .ifPresent(
            beat ->
                lines.add(
                    "Warning: a beat at "
                        + Format.rounded(beat.frequency(), 3)
                        + " cm-1 is left in the residual, and the data cannot tell what it is. If"
                        + " the molecule has a mode there, add it to the model with the sites that"
                        + " it moves."));
  }

  /** How many errors a coherence lies from zero. */
  private static double distance(double[] state, double[][] covariance, int e) {
    double[] both = {state[e], state[e + 1]};
    double[][] block = {
      {covariance[e][e], covariance[e][e + 1]}, {covariance[e + 1][e], covariance[e + 1][e + 1]}
    };
    return Math.sqrt(Vectors.dot(both, new GramFactor(block).solve(both)));
  }

  private void addModes(Descent fit) {
    Hypothesis hypothesis = fit.hypothesis();
    double[][] covariance = fit.covariance();
    int sites = hypothesis.setup.excitons.length;
    List<ModeSet> modes = hypothesis.modes();
    for (int k = 0; k < modes.size(); k++) {
      ModeSet mode = modes.get(k);
      int strength = hypothesis.knobs().indexOf(Kind.HUANG_RHYS.at(k));
      boolean shown =
          hypothesis.has(Kind.FREQUENCY.at(k))
              && mode.huangRhys() > SIGNIFICANT * Math.sqrt(covariance[strength][strength]);
      if (mode.counts() && (shown || mode.found())) {
        lines.add(
            "The beat at "
                + Format.rounded(mode.frequency(), 4)
                + " cm-1 is vibrational: a mode "
                + where(mode, sites)
                + (mode.found() ? ", which the model lacked," : "")
                + " with a Huang-Rhys factor of "
                + Format.rounded(mode.huangRhys(), 2)
                + " and a damping of "
                + Format.rounded(mode.dampingFs(), 2)
                + " fs."
                + (mode.mixesExcitons(sites)
                    ? " It mixes the excitons, so the electronic state swings with it."
                    : ""));
      }
    }
  }

  private static String where(ModeSet mode, int sites) {
    return mode.sites().size() > 1
        ? "on each of " + mode.sites().size() + " sites"
        : mode.mixesExcitons(sites)
            ? "on site "
                + mode.sites().get(0).stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(" and "))
            : "that all sites share";
  }

  List<String> lines() {
    return lines;
  }

  boolean isUndecided() {
    return undecided;
  }
}
