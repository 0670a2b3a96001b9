package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;

/**
 * The damped modes in a window, found one by one in what decays and the earlier modes leave.
 *
 * @param modes the columns {@code frequency_cm-1}, {@code damping_fs}, their errors after {@code
 *     se_}, and {@code amplitude}, the root mean square over the channels at time zero; the
 *     clearest mode first
 * @param residual the window less the decays and a constant; NaN outside it
 * @param remarks what was done to it
 */
public record ModeSearch(Table modes, Plane residual, List<String> remarks) {
  /** The pump's fluctuation is taken from the residual if it makes up this share. */
  private static final double PUMP_SHARE = 0.3;

  private static final int MOST = 6;

  /** A mode or a further decay must take this share from χ². */
  private static final double LEAST_GAIN = 0.01;

  /** A wave that dies within fewer radians is as well described by decays. */
  private static final double FEWEST_RADIANS = 2.5;

  /**
   * Searches between two frequencies in cm⁻¹.
   *
   * @param decays how many to start with; more are added where they explain more than a mode
   */
  public static ModeSearch of(
      DelayWindow window, int decays, double lowest, double highest, Progress progress) {
    Search search =
        new Search(
            new Runs(window),
            FitSettings.of(Decays.parallel(decays, new double[0], true)),
            progress.part(0, 0.2));
    // The pump's fluctuation would pass for modes with the spectrum of the signal.
    PumpIntensity pump = PumpIntensity.of(search.fit, search.fit.fitted(search.best.hypothesis()));
    boolean fluctuates =
        pump.shareOfMisfit() > PUMP_SHARE && search.fit.lines.size() >= PumpIntensity.FEWEST_LINES;
    Fit all = fluctuates ? pump.dividedOut(false) : search.fit;
    Fit few = all.strongest();

    Fit.Found found = few.trial(search.best.hypothesis(), progress);
    for (int round = 0; round < MOST + 3 && found.hypothesis().modes() < MOST; round++) {
      Progress part = progress.part(0.2, 1).step(round, MOST + 3);
      Hypothesis known = found.hypothesis();
      if (window.delays().size() < 3 * known.knobs().size() + 10) {
        break;
      }
      Fit.Found mode =
          new ModeScan(few, known)
              .between(lowest, highest).stream()
                  .sorted(Comparator.comparingDouble(peak -> -peak.gain()))
                  .limit(3)
                  .map(
                      peak ->
                          few.trial(
                              search.reach.withMode(known, peak.frequency(), peak.dampingFs()),
                              part))
                  .min(Comparator.comparingDouble(Fit.Found::misfit))
                  .orElseThrow();
      Fit.Found decay =
          known.lifetimes().size() < Math.min(Decays.MOST, decays + 3)
              ? new LifetimeSearch(few, search.reach).oneMore(known, 1, part)
              : found;
      // A mode has twice the amplitudes of a decay.
      boolean rings = found.misfit() - mode.misfit() > 1.5 * (found.misfit() - decay.misfit());
      Fit.Found next = rings ? mode : decay;
      Scatter scatter = Scatter.of(few, next.hypothesis());
      // What is left may be other modes, so its memory says nothing of the noise at this frequency.
      double price =
          scatter.price((rings ? 2.0 : 1.0) * few.lines.size()) / Math.sqrt(scatter.longRun());
      if (found.misfit() - next.misfit() < Math.max(price, LEAST_GAIN * found.misfit())) {
        break;
      }
      found = next;
    }
    double[][] residual = all.pixelsByMap().get(0);
    Vectors.add(residual, -1, all.fitted(search.best.hypothesis()).get(0));
    Table modes = table(search.fit.strongest(), few, found, lowest, highest);
    List<String> remarks =
        new ArrayList<>(modes.size() > 0 ? BaselineWander.of(window, residual) : List.of());
    if (fluctuates) {
      remarks.add(
          "The pump's intensity varies by "
              + pump.text()
              + ", which would pass for beats and is divided out. The map therefore understates a"
              + " beat with the signal's own spectrum.");
    }
    return new ModeSearch(modes, Plane.ofRows(residual), remarks);
  }

  /** A line for each mode, and the options that start a global fit from them. */
  public List<String> report() {
    List<String> lines = new ArrayList<>(remarks);
    if (modes.size() == 0) {
      lines.add("No damped mode stands out from the noise.");
      return lines;
    }
    double[] frequencies = modes.numbers("frequency_cm-1");
    double[] dampings = modes.numbers("damping_fs");
    for (int m = 0; m < frequencies.length; m++) {
      lines.add(
          "Mode "
              + (m + 1)
              + ": "
              + Format.rounded(frequencies[m], 4)
              + " +- "
              + Format.rounded(modes.numbers("se_frequency_cm-1")[m], 2)
              + (modes.numbers("se_damping_fs")[m] < dampings[m]
                  ? " cm-1, damped in "
                      + Times.format(dampings[m], 3, modes.numbers("se_damping_fs")[m])
                  : " cm-1, with a damping that the window does not show"));
    }
    Function<double[], String> list =
        values ->
            Arrays.stream(values)
                .mapToObj(value -> Format.brief(Double.parseDouble(Format.rounded(value, 4))))
                .collect(Collectors.joining(" ", "[", "]"));
    lines.add(
        "Starting values for Global Fit: oscillations="
            + list.apply(frequencies)
            + " dampings="
            + list.apply(dampings));
    return lines;
  }

  private static Table table(
      Fit undivided, Fit few, Fit.Found found, double lowest, double highest) {
    Hypothesis hypothesis = found.hypothesis();
    int count = hypothesis.modes();
    double[][] sums = new double[2][count];
    undivided
        .overLines(
            hypothesis,
            line ->
                new double[][] {
                  Vectors.of(count, m -> line.loss(line.model().mode(m), 2)),
                  Vectors.of(
                      count,
                      m ->
                          Math.pow(line.fit().amplitudes()[line.model().mode(m)], 2)
                              + Math.pow(line.fit().amplitudes()[line.model().mode(m) + 1], 2))
                })
        .forEach(line -> Vectors.add(sums, 1.0 / few.lines.size(), line));
    double[] frequencies = Vectors.of(count, m -> hypothesis.value(Knob.Kind.FREQUENCY.of(m)));
    double[] dampings = Vectors.of(count, m -> hypothesis.value(Knob.Kind.DAMPING.of(m)));
    double[] errors = new double[2 * count];
    if (count > 0) {
      Uncertainty uncertainty = Uncertainty.of(few, found);
      Arrays.setAll(
          errors,
          i ->
              i < count
                  ? uncertainty.error(Knob.Kind.FREQUENCY.of(i))
                  : dampings[i - count] * uncertainty.error(Knob.Kind.DAMPING.of(i - count)));
    }
    int[] kept =
        IntStream.range(0, count)
            .filter(
                m ->
                    frequencies[m] >= lowest
                        && frequencies[m] <= highest
                        && errors[m] < frequencies[m] / 10
                        && frequencies[m] * Units.RAD_PER_FS * dampings[m] > FEWEST_RADIANS)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> -sums[0][m]))
            .mapToInt(m -> m)
            .toArray();
    return new Table()
        .with("frequency_cm-1", Vectors.select(frequencies, kept))
        .with("se_frequency_cm-1", Vectors.select(errors, kept))
        .with("damping_fs", Vectors.select(dampings, kept))
        .with("se_damping_fs", Vectors.select(Arrays.copyOfRange(errors, count, 2 * count), kept))
        .with("amplitude", Arrays.stream(kept).mapToDouble(m -> Math.sqrt(sums[1][m])).toArray());
  }
}
