package pumpprobe.globalfit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/** Tells the maxima of a lifetime density that the data need from side lobes and noise. */
final class DensityPeaks {
  /** A maximum below this share of the highest is not named, since side lobes reach that far. */
  private static final double SIDE_LOBE = 0.25;

  /** A maximum's decay may lie this far from it, in the logarithm. */
  private static final double NEAR = 0.7;

  private DensityPeaks() {}

  static String describe(Search search, double[] lifetimes, double[] profile) {
    double top = Robust.peak(profile);
    int last = profile.length - 1;
    List<Double> all =
        IntStream.range(1, last)
            .filter(
                k ->
                    profile[k] > SIDE_LOBE * top
                        && profile[k] > profile[k - 1]
                        && profile[k] >= profile[k + 1])
            .mapToObj(k -> lifetimes[k])
            .toList();
    List<Double> needed = needed(search, all);
    List<Double> others = all.stream().filter(time -> !needed.contains(time)).toList();
    return (needed.isEmpty()
            ? "The density has no maximum within the lifetimes that the delays show."
            : "The density is highest near " + list(needed) + ".")
        + (others.isEmpty()
            ? ""
            : " What it has near "
                + list(others)
                + " is a side lobe or noise: the data need no decay there.")
        + ((profile[last] > SIDE_LOBE * top && profile[last] > profile[last - 1])
            ? " Part of the signal outlasts the delays."
            : "")
        + " A band's width is the filter's unless it is wider than its neighbours'.";
  }

  private static String list(List<Double> lifetimes) {
    return lifetimes.stream().map(time -> Times.format(time, 2)).collect(Collectors.joining(", "));
  }

  /** Drops one maximum after the other, while single decays at the rest fit as well. */
  private static List<Double> needed(Search search, List<Double> maxima) {
    if (maxima.size() < 2 || maxima.size() > Decays.MOST) {
      return maxima;
    }
    Fit.Found whole = fit(search, maxima);
    double price = Scatter.of(search.few, whole.hypothesis()).price(search.few.lines.size());
    List<List<Double>> fewer =
        maxima.stream()
            .map(dropped -> maxima.stream().filter(time -> !time.equals(dropped)).toList())
            .toList();
    double[] gains =
        Vectors.of(fewer.size(), k -> whole.misfit() - fit(search, fewer.get(k)).misfit());
    int best = Vectors.indexOfLargest(gains);
    return -gains[best] < price ? needed(search, fewer.get(best)) : maxima;
  }

  private static Fit.Found fit(Search search, List<Double> lifetimes) {
    return search.few.trial(
        search
            .best
            .hypothesis()
            .withLifetimes(
                lifetimes.stream()
                    .map(Math::log)
                    .map(log -> Parameter.between(log - NEAR, log + NEAR, log, NEAR))
                    .toList()),
        Progress.NONE);
  }
}
