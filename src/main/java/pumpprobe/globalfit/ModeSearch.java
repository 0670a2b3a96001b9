package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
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
  /** A wave that dies within fewer radians is as well described by decays. */
  private static final double FEWEST_RADIANS = 2.5;

  /** A drift can pass for a mode with fewer periods in the window. */
  private static final double SLOW = 5;

  /** A response shows a wave if that takes this share from its χ². */
  private static final double SHOWN = 0.01;

  /**
   * Searches between two frequencies in cm⁻¹.
   *
   * @param decays how many to start with; more are added where they explain more than a mode
   */
  public static ModeSearch of(
      DelayWindow window, int decays, double lowest, double highest, Progress progress) {
    Search own = search(window, decays, progress.part(0, 0.2));
    StoredSignal signal = StoredSignal.of(window);
    if (signal == null) {
      return within(window, own, lowest, highest, progress.part(0.2, 1));
    }
    Search search = search(signal.window(), decays, progress.part(0.2, 0.3));
    double top = Math.max(1.5 * lowest, Math.min(highest, signal.highest()));
    ModeGrowth grown = ModeGrowth.of(search, lowest, top, progress.part(0.3, 0.7));
    // Thinning folds whatever repeats every few delays into a lasting wave.
    BiPredicate<Double, Double> real =
        (frequency, damping) ->
            !signal.thinned()
                || damping < window.delays().last()
                || own.fit.misfit(own.reach.withMode(own.best.hypothesis(), frequency, damping))
                    < (1 - SHOWN) * own.best.misfit();
    ModeSearch found =
        signal.showsBeats()
            ? new ModeSearch(
                table(search, grown, lowest, top, real),
                Plane.ofRows(residual(own.fit, own)),
                List.of("The modes are sought in the signal that is stored with the response."))
            : within(window, own, lowest, highest, progress.part(0.7, 1));
    List<String> remarks = new ArrayList<>(found.remarks);
    double spread = grown.pumpSpread(search);
    if (spread > 0) {
      remarks.add(
          Metadata.WARNING
              + " the signal's "
              + fluctuation(spread)
              + " stays in a response, and passes for beats. Run Beat Map on the signal.");
    }
    return new ModeSearch(found.modes, found.residual, remarks);
  }

  /** The modes in a window's own pixels. */
  private static ModeSearch within(
      DelayWindow window, Search search, double lowest, double highest, Progress progress) {
    ModeGrowth grown = ModeGrowth.of(search, lowest, highest, progress);
    double[][] residual = residual(grown.all(search), search);
    Table modes = table(search, grown, lowest, highest, (frequency, damping) -> true);
    List<String> remarks =
        new ArrayList<>(modes.size() > 0 ? BaselineWander.of(window, residual) : List.of());
    if (modes.size() > 0 && window.map.metadata().kind() == SignalKind.RESPONSE) {
      remarks.add(
          "A response's noise is smooth, and can pass for a weak mode. Beat Map of the signal tells"
              + " them apart.");
    }
    double spread = grown.pumpSpread(search);
    if (spread > 0) {
      remarks.add(
          "The "
              + fluctuation(spread)
              + " would pass for beats and is divided out, so the map understates a weak beat with"
              + " the signal's own spectrum.");
      Arrays.stream(modes.numbers("frequency_cm-1"))
          .filter(frequency -> frequency < SLOW * lowest)
          .forEach(
              frequency ->
                  remarks.add(
                      Metadata.WARNING
                          + " the mode at "
                          + Format.rounded(frequency, 3)
                          + " cm-1 has too few periods to be told from the pump's drift. Trust it"
                          + " only if a second scan repeats it."));
    }
    return new ModeSearch(modes, Plane.ofRows(residual), remarks);
  }

  private static String fluctuation(double spread) {
    return "whole spectrum varies in size by "
        + Format.rounded(100 * spread, 2)
        + "%, as under a fluctuating pump. That";
  }

  /** What a search's decays leave of some pixels. */
  private static double[][] residual(Fit fit, Search search) {
    double[][] residual = fit.pixelsByMap().get(0);
    Vectors.add(residual, -1, fit.fitted(search.best.hypothesis()).get(0));
    return residual;
  }

  private static Search search(DelayWindow window, int decays, Progress progress) {
    return new Search(
        new Runs(window), FitSettings.of(Decays.parallel(decays, new double[0], true)), progress);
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
      Search search,
      ModeGrowth grown,
      double lowest,
      double highest,
      BiPredicate<Double, Double> real) {
    Hypothesis hypothesis = grown.found().hypothesis();
    int count = hypothesis.modes();
    double[] squares = new double[count];
    search
        .fit
        .strongest()
        .overLines(
            hypothesis,
            line ->
                Vectors.of(
                    count,
                    m ->
                        Math.pow(line.fit().amplitudes()[line.model().mode(m)], 2)
                            + Math.pow(line.fit().amplitudes()[line.model().mode(m) + 1], 2)))
        .forEach(line -> Vectors.add(squares, 1.0 / grown.few().lines.size(), line));
    double[] frequencies = Vectors.of(count, m -> hypothesis.value(Knob.Kind.FREQUENCY.of(m)));
    double[] dampings = Vectors.of(count, m -> hypothesis.value(Knob.Kind.DAMPING.of(m)));
    double[][] errors = grown.errors();
    int[] kept =
        IntStream.range(0, count)
            .filter(
                m ->
                    frequencies[m] >= lowest
                        && frequencies[m] <= highest
                        && errors[0][m] < frequencies[m] / 10
                        && frequencies[m] * Units.RAD_PER_FS * dampings[m] > FEWEST_RADIANS
                        && real.test(frequencies[m], dampings[m]))
            .toArray();
    return new Table()
        .with("frequency_cm-1", Vectors.select(frequencies, kept))
        .with("se_frequency_cm-1", Vectors.select(errors[0], kept))
        .with("damping_fs", Vectors.select(dampings, kept))
        .with("se_damping_fs", Vectors.select(Vectors.product(errors[1], dampings), kept))
        .with("amplitude", Arrays.stream(kept).mapToDouble(m -> Math.sqrt(squares[m])).toArray());
  }
}
