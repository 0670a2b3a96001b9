package pumpprobe.fiji.view;

import java.util.List;
import java.util.function.BiPredicate;
import pumpprobe.internal.Vectors;
import pumpprobe.tomography.Propagator;

/** Pictures of a propagator along delay. */
public final class ProcessViews {
  private ProcessViews() {}

  /** What becomes of the populations, and of each coherence's real part, with 95% bands. */
  public static List<Chart> charts(Propagator found) {
    int n = found.basis().size();
    return List.of(
        chart(found, "Population transfer", (to, from) -> to < n && from < n),
        chart(
            found,
            "Coherence decay",
            (to, from) -> from >= n && (from - n) % 2 == 0 && (to.equals(from) || to == from + 1)));
  }

  private static Chart chart(Propagator found, String title, BiPredicate<Integer, Integer> shown) {
    Chart chart = Chart.alongDelay(title, found.delaysFs(), "Propagator, exciton basis");
    double[] delays = found.delaysFs().toArray();
    List<String> names = found.basis().names();
    for (int entry = 0; entry < names.size() * names.size(); entry++) {
      int to = entry / names.size();
      int from = entry % names.size();
      if (shown.test(to, from)) {
        chart.line(
            names.get(to) + " from " + names.get(from),
            delays,
            Vectors.of(delays.length, t -> found.matrix(t)[to][from]),
            Vectors.of(delays.length, t -> found.standardErrors(t)[to][from]));
      }
    }
    return chart;
  }
}
