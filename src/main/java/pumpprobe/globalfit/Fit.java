package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** Fits hypotheses to the lines of some maps, by variable projection. */
final class Fit {
  /** Searches and trials run on this many lines. */
  private static final int FEW = 32;

  final Runs runs;
  final List<FitLine> lines;
  private final boolean banded;
  private final Map<List<Object>, List<SpectralLinks>> links = new ConcurrentHashMap<>();

  /** A hypothesis with its misfit and that misfit's derivatives. */
  record Found(Hypothesis hypothesis, SeparableFit.State state) {
    double misfit() {
      return state.misfit();
    }
  }

  /** One line's fit. */
  record Fitted(FitLine line, LineModel model, LineFit fit) {
    /** By how much χ² would rise without some amplitudes that follow each other. */
    double loss(int first, int count) {
      int size = fit.amplitudes().length;
      double[][] covariance =
          Dense.of(
              count,
              k ->
                  Arrays.copyOfRange(
                      fit.equations().solve(Vectors.of(size, j -> j == first + k ? 1 : 0)),
                      first,
                      first + count));
      double[] own = Arrays.copyOfRange(fit.amplitudes(), first, first + count);
      return Vectors.dot(own, new GramFactor(covariance).solve(own));
    }
  }

  private Fit(Runs runs, List<FitLine> lines, boolean banded) {
    this.banded = banded;
    this.runs = runs;
    this.lines = lines;
  }

  /** A fit of these values with these weights, in every channel that has both. */
  static Fit of(Runs runs, FitLine.Pixels values, FitLine.Pixels inverseSd) {
    List<FitLine> lines =
        (runs.sharedSpectra ? Stream.of(runs.list) : runs.list.stream().map(List::of))
            .flatMap(
                group ->
                    Parallel.map(
                        group.get(0).map().height(),
                        Progress.NONE,
                        y -> FitLine.of(group, y, values, inverseSd))
                        .stream())
            .filter(line -> !line.parts().isEmpty())
            .toList();
    if (lines.isEmpty()) {
      throw new PumpProbeException("weights leaves no channel to fit.");
    }
    return new Fit(runs, lines, false);
  }

  /** Whether the lines are means of channels, and together hold nearly all of the signal. */
  boolean isBanded() {
    return banded;
  }

  /** A fit of few lines: bands where a rise is fitted and they will do, or else strong channels. */
  Fit few(Hypothesis hypothesis) {
    return (runs.showRise() ? Bands.of(this, hypothesis) : Optional.<List<FitLine>>empty())
        .map(bands -> new Fit(runs, bands, true))
        .orElseGet(this::strongest);
  }

  /** The fit of the strongest line in each of a few stretches of the spectrum. */
  Fit strongest() {
    int count = runs.sharedSpectra ? FEW : FEW * runs.list.size();
    int size = lines.size();
    double[] strengths = lines.stream().mapToDouble(FitLine::strength).toArray();
    return size <= count
        ? this
        : new Fit(
            runs,
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        lines.get(
                            i * size / count
                                + Vectors.indexOfLargest(
                                    Arrays.copyOfRange(
                                        strengths, i * size / count, (i + 1) * size / count))))
                .toList(),
            false);
  }

  long pixels() {
    return lines.stream().mapToLong(line -> line.values().length).sum();
  }

  /** How each line's spectra are constrained. */
  List<SpectralLinks> links(Hypothesis hypothesis) {
    Scheme scheme = hypothesis.scheme();
    SpectralUnit unit = runs.list.get(0).map().metadata().unit();
    return links.computeIfAbsent(
        List.of(scheme.species(), scheme.rules()),
        key ->
            lines.stream().map(line -> SpectralLinks.at(scheme, unit, line.spectral())).toList());
  }

  private SeparableFit engine(Hypothesis layout) {
    List<SpectralLinks> linked = links(layout);
    List<Parameter> parameters = layout.list();
    return new SeparableFit(
        lines,
        values -> {
          Hypothesis hypothesis =
              layout.at(
                  IntStream.range(0, values.length)
                      .mapToObj(p -> parameters.get(p).at(values[p]))
                      .toList());
          List<RunModel> models =
              runs.list.stream().map(run -> new RunModel(run, hypothesis)).toList();
          return i -> new LineModel(lines.get(i), linked.get(i), models);
        });
  }

  /** Each line's fit, turned into something else at once so that they are not all kept. */
  <T> List<T> overLines(Hypothesis hypothesis, Function<Fitted, T> function) {
    return engine(hypothesis)
        .overLines(
            hypothesis.list(),
            (i, fit) -> function.apply(new Fitted(lines.get(i), (LineModel) fit.basis(), fit)));
  }

  double misfit(Hypothesis hypothesis) {
    return engine(hypothesis).misfit(hypothesis.list());
  }

  /**
   * The nearest minimum.
   *
   * @param enough the gain in χ² that is not worth a step, where a pixel adds 1 on average
   */
  Found descend(Hypothesis start, double enough, int steps, Progress progress) {
    double share = enough * Math.max(1.0 / pixels(), 2e-5);
    SeparableFit.State state =
        engine(start).descend(start.list(), misfit -> share * misfit, steps, progress);
    return new Found(start.at(state.parameters()), state);
  }

  /** A minimum that is good enough to compare with others. */
  Found trial(Hypothesis start, Progress progress) {
    return descend(start, 1, 25, fraction -> progress.report(0));
  }

  /** The fit of each map, NaN where no pixel was fitted. */
  List<double[][]> fitted(Hypothesis hypothesis) {
    return spread(overLines(hypothesis, line -> line.fit.fitted()), Double.NaN);
  }

  /** Values over the lines, as traces of each map. */
  List<double[][]> spread(List<double[]> overLines, double filler) {
    List<double[][]> maps =
        runs.list.stream()
            .map(
                run ->
                    Dense.of(run.map().height(), y -> Vectors.of(run.map().width(), x -> filler)))
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      for (FitLine.Part part : lines.get(i).parts()) {
        maps.get(part.run().index())[lines.get(i).channel()] =
            part.spread(overLines.get(i), filler);
      }
    }
    return maps;
  }

  /** The fit of some lines, up to but without the last. */
  Fit part(int from, int to) {
    return new Fit(runs, lines.subList(from, to), banded);
  }

  /** Each map's weights; zero where no pixel is fitted. */
  List<double[][]> weights() {
    return spread(lines.stream().map(FitLine::inverseSd).toList(), 0);
  }

  /** Each map's values; NaN where no pixel is fitted. */
  List<double[][]> pixelsByMap() {
    return spread(lines.stream().map(FitLine::values).toList(), Double.NaN);
  }

  /** The fit in which each map has spectra of its own. */
  Fit apart() {
    return new Fit(
        runs,
        lines.stream()
            .flatMap(
                line ->
                    line.parts().stream()
                        .map(
                            part ->
                                FitLine.of(
                                    List.of(part.run()),
                                    line.channel(),
                                    (run, y) -> part.spread(line.values(), Double.NaN),
                                    (run, y) -> part.spread(line.inverseSd(), 0))))
            .toList(),
        banded);
  }
}
