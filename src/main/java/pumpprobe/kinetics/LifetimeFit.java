package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.Series;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** Finds the lifetimes of some channels of a window, within what its delays can show. */
final class LifetimeFit {
  private static final int MOST_STEPS = 100;
  private static final int SEARCH_CHANNELS = 32;

  private final Window window;
  private final int[] rows;
  private final List<Series> series;
  private final double shortest;
  private final double longest;

  /**
   * The state of the fit at some lifetimes.
   *
   * @param misfit the weighted squared residual
   * @param gradient Jᵀ W r
   * @param curvature Jᵀ W J
   */
  record Step(
      Decays decays, double misfit, double[] gradient, double[][] curvature, boolean converged) {}

  LifetimeFit(Window window, int[] rows) {
    this.window = window;
    this.rows = rows;
    series =
        Arrays.stream(rows)
            .mapToObj(
                y ->
                    Series.of(
                        window.values[y],
                        Arrays.stream(window.weights[y]).map(w -> 1 / Math.sqrt(w)).toArray(),
                        DelayCorrelation.WHITE))
            .toList();
    Irf irf = window.irf();
    Axis delays = window.delays();
    double first = Math.max(0, delays.first());
    // Anything faster is over before the window opens, within a step, or looks like the IRF.
    shortest =
        Math.log(
            Math.max(
                Math.max(first / 4, delays.stepAt(first) / 2),
                irf == null ? 0 : irf.resolutionFs() / 6));
    longest = Math.log(100 * Math.max(delays.last(), delays.last() - delays.first()));
  }

  /** Whether a log lifetime lies at an end of what the delays can show. */
  boolean isAtLimit(double logLifetime) {
    return logLifetime <= shortest + 1e-6 || logLifetime >= longest - 1e-6;
  }

  /**
   * Each channel's projection, turned into something else at once so that they are not all kept.
   */
  <T> List<T> overChannels(Decays decays, BiFunction<Integer, Projection, T> function) {
    return fit(decays)
        .overLines(
            parameters(decays),
            (i, line) ->
                function.apply(
                    rows[i],
                    Projection.of(
                        line, series.get(i), decays.logLifetimes().length, window.map.width())));
  }

  private SeparableFit fit(Decays decays) {
    return new SeparableFit(series, new DecayModel(window, rows, series, decays.offset()));
  }

  private List<Parameter> parameters(Decays decays) {
    return Arrays.stream(decays.logLifetimes())
        .mapToObj(log -> Parameter.between(shortest, longest, log, 1))
        .toList();
  }

  /** The nearest minimum. */
  Step descend(Decays start, Progress progress) {
    SeparableFit.State state =
        fit(start).descend(parameters(start), misfit -> 1e-9 * misfit, MOST_STEPS, progress);
    return new Step(
        start.with(state.parameters().stream().mapToDouble(Parameter::value).toArray()),
        state.misfit(),
        state.gradient(),
        state.curvature(),
        state.converged());
  }

  /**
   * * Starting lifetimes: they are added one by one, each from the best of a grid, on a few
   * channels.
   */
  Decays search(Decays none, int count, Progress progress) {
    int used = Math.min(SEARCH_CHANNELS, rows.length);
    LifetimeFit few =
        new LifetimeFit(
            window,
            IntStream.range(0, used)
                .map(i -> rows[(2 * i + 1) * rows.length / (2 * used)])
                .toArray());
    Decays found = none;
    for (int k = 0; k < count; k++) {
      double[] known = found.logLifetimes();
      Progress part = progress.step(k, count);
      found =
          Arrays.stream(Axis.linear(shortest + 1, longest - 4, 12).toArray())
              .mapToObj(
                  extra ->
                      none.with(
                          DoubleStream.concat(Arrays.stream(known), DoubleStream.of(extra))
                              .sorted()
                              .toArray()))
              .map(start -> Map.entry(start, few.fit(start).misfit(parameters(start))))
              .sorted(Map.Entry.comparingByValue())
              .limit(3)
              .map(start -> few.descend(start.getKey(), part))
              .min(Comparator.comparingDouble(Step::misfit))
              .orElseThrow()
              .decays();
    }
    return found;
  }
}
