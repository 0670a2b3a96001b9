package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** Finds lifetimes that have no starting values, one by one, each from the best of a grid. */
record LifetimeSearch(Fit fit, Reach reach) {
  private static final int GRID = 12;

  /** The best fit with one more decay, from this many starts. */
  Fit.Found oneMore(Hypothesis known, int starts, Progress progress) {
    double last = Math.max(reach.shortest() + 1.5, reach.longest() - 4);
    return Arrays.stream(Axis.linear(reach.shortest() + 1, last, GRID).toArray())
        .mapToObj(
            log ->
                sorted(
                    known.withLifetimes(
                        Stream.concat(known.lifetimes().stream(), Stream.of(reach.lifetime(log)))
                            .toList())))
        .map(start -> Map.entry(start, fit.misfit(start)))
        .sorted(Map.Entry.comparingByValue())
        .limit(starts)
        .map(start -> fit.trial(start.getKey(), progress))
        .min(Comparator.comparingDouble(Fit.Found::misfit))
        .orElseThrow();
  }

  /** The hypothesis with this many new lifetimes. Its other parameters stay as they are. */
  Hypothesis all(Hypothesis others, int count, Progress progress) {
    Hypothesis found = others.withLifetimes(List.of()).holding(knob -> true);
    for (int k = 0; k < count; k++) {
      found = oneMore(found, 3, progress.step(k, count)).hypothesis();
    }
    return others.withLifetimes(sorted(found).lifetimes());
  }

  /**
   * A plain scheme with its lifetimes ascending, which fits the same. A sequence keeps the order of
   * the starting values that it was given.
   */
  static Hypothesis sorted(Hypothesis hypothesis) {
    Decays decays = hypothesis.decays();
    if (decays.scheme() != null) {
      return hypothesis;
    }
    List<Parameter> ascending =
        hypothesis.lifetimes().stream()
            .sorted(Comparator.comparingDouble(Parameter::value))
            .toList();
    double[] starts = decays.startFs();
    if (!decays.sequential() || starts.length != ascending.size()) {
      return hypothesis.withLifetimes(ascending);
    }
    List<Integer> order =
        IntStream.range(0, starts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> starts[k]))
            .toList();
    return hypothesis.withLifetimes(
        IntStream.range(0, starts.length).mapToObj(k -> ascending.get(order.indexOf(k))).toList());
  }
}
