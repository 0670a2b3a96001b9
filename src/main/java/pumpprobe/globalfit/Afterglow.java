package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;

/** Notices emission that is left from earlier pulses, and that a constant baseline takes up. */
final class Afterglow {
  private static final int FEWEST_LINES = 6;
  private static final double ALIKE = 0.95;

  /** The least baseline that matters, over the signal in the last tenth of the delays. */
  private static final double LEAST = 0.1;

  private Afterglow() {}

  /** A warning, if the baseline has the spectrum of the latest signal. */
  static List<String> of(Fit fit, Hypothesis hypothesis) {
    Run run = fit.runs.list.get(0);
    if (fit.runs.list.size() > 1
        || !run.baseline()
        || run.map().metadata().kind() != SignalKind.COUNTS
        || hypothesis.decays().backSweepFs() != null
        || fit.lines.size() < FEWEST_LINES) {
      return List.of();
    }
    SimpleRegression line = new SimpleRegression();
    fit.overLines(
            hypothesis,
            each -> {
              double[] amplitudes = each.fit().amplitudes();
              double[] fitted = each.fit().fitted();
              double baseline = amplitudes[amplitudes.length - 1];
              return new double[] {
                Robust.mean(Arrays.copyOfRange(fitted, 9 * fitted.length / 10, fitted.length))
                    - baseline,
                baseline
              };
            })
        .forEach(pair -> line.addData(pair[0], pair[1]));
    return (line.getR() > ALIKE && line.getSlope() > LEAST)
        ? List.of(
            Metadata.WARNING
                + " the baseline has the spectrum of the slowest decay, which therefore outlasts"
                + " the laser's period, and whose lifetime is off. For a synchroscan streak camera"
                + " give back_sweep; otherwise measure at a lower repetition rate.")
        : List.of();
  }
}
