package pumpprobe.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import pumpprobe.exciton.States;
import pumpprobe.internal.Robust;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tomography.Reconstruction;

/**
 * How found states compare with the true ones at the same indices.
 *
 * @param bloch the largest error of the whole estimate, as the length of a dimer's Bloch vector
 * @param coverage for each element, the share of delays whose 95% interval holds the truth; NaN
 *     misses
 * @param coherence the largest size of the first coherence
 */
public record StateScore(double bloch, double[] coverage, double coherence, List<String> warnings) {
  /** Scores the delays at which there is a true state and the fit had data. */
  public static StateScore of(Reconstruction found, States truth) {
    int sites = truth.basis().size();
    List<Samples> estimates = found.estimates().elements();
    List<Samples> states = found.states().elements();
    List<Samples> errors = found.standardErrors().elements();
    int[] fitted =
        IntStream.range(0, estimates.size())
            .filter(t -> !Double.isNaN(estimates.get(t).re()[0]))
            .toArray();
    double[] coverage = new double[sites * sites];
    double bloch = 0;
    double coherence = 0;
    for (int t : fitted) {
      double[] expected = truth.elements().get(t).re();
      double[] estimate = estimates.get(t).re();
      double squares = 0;
      for (int e = 0; e < coverage.length; e++) {
        coverage[e] +=
            Math.abs(states.get(t).re()[e] - expected[e]) <= 1.96 * errors.get(t).re()[e]
                ? 1.0 / fitted.length
                : 0;
        squares += (e < sites ? 2 : 4) * Math.pow(estimate[e] - expected[e], 2);
      }
      bloch = Math.max(bloch, Math.sqrt(squares));
      coherence =
          sites > 1 ? Math.max(coherence, Math.hypot(estimate[sites], estimate[sites + 1])) : 0;
    }
    return new StateScore(
        bloch,
        coverage,
        coherence,
        found.report().stream().filter(line -> line.startsWith("Warning:")).toList());
  }

  /** Whether it is far off, outside its errors, and silent about that. */
  public boolean isWrongWithoutWarning() {
    return bloch > 0.15
        && Robust.mean(Arrays.copyOfRange(coverage, 1, coverage.length)) < 0.9
        && warnings.isEmpty();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Bloch %.3f, coverage %s, %s",
        bloch,
        Arrays.stream(coverage).mapToObj(c -> Math.round(100 * c)).toList(),
        warnings);
  }
}
