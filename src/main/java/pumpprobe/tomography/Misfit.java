package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;

/** Judges whether the model describes the data. */
final class Misfit {
  /** How the warning of a misfit starts. */
  static final String WARNING = "Warning: the model does not describe the data";

  /** Members' elements seldom have a variance above this over the number of sites. */
  private static final double LARGEST_STRENGTH = 0.01;

  /** A residual below this share of the signal is not worth a warning. */
  private static final double TOLERATED = 0.02;

  /** Damping up to this is no more than the rounding of a sum over a thousand values. */
  private static final double ROUNDING = 1e-12;

  private Misfit() {}

  static List<String> remarks(
      PredictedSpectra predicted,
      List<DelayFits.Fit> fits,
      List<DelayState> delayStates,
      TotalPopulation total) {
    double size = fits.stream().mapToDouble(DelayFits.Fit::size).sum();
    double found =
        Math.sqrt(
            IntStream.range(0, fits.size())
                    .mapToDouble(
                        i -> Math.pow(delayStates.get(i).residual(), 2) * fits.get(i).size())
                    .sum()
                / size);
    double strength = LARGEST_STRENGTH / predicted.elements.size();
    double expected =
        Math.sqrt(
            fits.stream()
                    .mapToDouble(
                        fit ->
                            2 * fit.expectedMisfit()
                                + fit.estimator().residualFromBelief
                                + strength * fit.estimator().residualFromDisorder)
                    .sum()
                / size);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Residual: "
            + percent(found)
            + " of the signal; noise and disorder can explain up to "
            + percent(expected)
            + ".");
    if (found > Math.max(TOLERATED, expected)) {
      lines.add(
          WARNING
              + ", so the states are unreliable. Check energies, dipoles, line widths and"
              + " polarization"
              + (total.isFree() ? "." : ", and whether the total population is as assumed."));
    }
    if (fits.stream().anyMatch(fit -> fit.estimator().damping > ROUNDING)) {
      lines.add(
          "Warning: the equations are singular and were damped, which pulls the states towards the"
              + " mixed one. Try populations_only=true or a fixed population.");
    }
    long constrained = delayStates.stream().filter(DelayState::constrained).count();
    if (constrained > 0) {
      lines.add(
          "At "
              + constrained
              + " delays the linear estimate was no physical state; the likeliest one that is takes"
              + " its place.");
    }
    return lines;
  }

  private static String percent(double share) {
    return Format.rounded(100 * share, 2) + "%";
  }
}
