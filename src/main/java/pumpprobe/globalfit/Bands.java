package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Neighbouring channels, moved onto one time zero and averaged. A mean of channels is the same sum
 * of the same terms, so bands bias nothing. They share out the smoothness of the spectra: where an
 * artefact and a fast decay leave a channel's amplitudes very noisy, a band's are less so.
 */
final class Bands {
  private static final int[] COUNTS = {15, 24, 40};

  /** Bands must keep this share of the signal, which narrow features of both signs would cancel. */
  private static final double KEPT = 0.9;

  /** Traces are moved only if the IRF spans this many steps, or by a trifle. */
  private static final double STEPS_A_FWHM = 3.8;

  private static final int STENCIL = 6;

  private final Fit fit;
  private final List<SpectralLinks> links;
  private final List<double[]> zeros;
  private final List<double[]> delays;

  private Bands(Fit fit, Hypothesis hypothesis) {
    this.fit = fit;
    links = fit.links(hypothesis);
    zeros = fit.runs.list.stream().map(run -> run.zerosFs(hypothesis)).toList();
    delays = fit.runs.list.stream().map(run -> run.map().delaysFs().toArray()).toList();
  }

  /** The fewest bands that keep the signal, if there are such. */
  static Optional<List<FitLine>> of(Fit fit, Hypothesis hypothesis) {
    Bands bands = new Bands(fit, hypothesis);
    List<List<Integer>> groups =
        List.copyOf(
            IntStream.range(0, fit.lines.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        i ->
                            fit.runs.sharedSpectra
                                ? 0
                                : fit.lines.get(i).parts().get(0).run().index(),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    double signal = signal(fit.lines);
    for (int count : COUNTS) {
      if (3 * count * groups.size() > 2 * fit.lines.size()) {
        break;
      }
      List<List<Integer>> members =
          groups.stream().flatMap(group -> bands.stretches(group, count).stream()).toList();
      List<FitLine> lines =
          Parallel.map(members.size(), Progress.NONE, b -> bands.band(members.get(b)));
      if (members.size() < 2 * count * groups.size() && signal(lines) >= KEPT * signal) {
        return Optional.of(lines);
      }
    }
    return Optional.empty();
  }

  private static double signal(List<FitLine> lines) {
    return lines.stream().mapToDouble(line -> line.strength() - line.values().length).sum();
  }

  /** Even stretches of some lines, cut where the constraints on the spectra change. */
  private List<List<Integer>> stretches(List<Integer> group, int count) {
    List<List<Integer>> stretches = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      if (i == 0
          || i * count / group.size() != (i - 1) * count / group.size()
          || !links.get(group.get(i)).isLike(links.get(group.get(i - 1)))) {
        stretches.add(new ArrayList<>());
      }
      stretches.get(stretches.size() - 1).add(group.get(i));
    }
    return stretches;
  }

  private FitLine band(List<Integer> members) {
    List<FitLine> lines = members.stream().map(fit.lines::get).toList();
    int most = lines.stream().mapToInt(line -> line.values().length).max().orElseThrow();
    List<FitLine> whole =
        lines.stream().filter(line -> line.values().length >= 0.9 * most).toList();
    FitLine centre = whole.get(whole.size() / 2);
    double[] sum = new double[centre.values().length];
    double[] variance = new double[sum.length];
    double total = 0;
    for (FitLine line : whole) {
      if (line.parts().size() == centre.parts().size()
          && IntStream.range(0, line.parts().size()).allMatch(k -> canMove(line, centre, k))) {
        double weight = Vectors.dot(line.inverseSd(), line.inverseSd());
        total += weight;
        for (int k = 0; k < line.parts().size(); k++) {
          add(line, centre, k, weight, sum, variance);
        }
      }
    }
    double norm = total;
    BiFunction<Run, double[], double[]> trace =
        (run, values) ->
            centre.parts().stream()
                .filter(part -> part.run().index() == run.index())
                .findFirst()
                .orElseThrow()
                .spread(values, Double.NaN);
    FitLine band =
        FitLine.of(
            centre.parts().stream().map(FitLine.Part::run).toList(),
            centre.channel(),
            (run, y) -> trace.apply(run, Vectors.scaled(1 / norm, sum)),
            (run, y) ->
                trace.apply(
                    run, Arrays.stream(variance).map(value -> norm / Math.sqrt(value)).toArray()));
    return band.values().length >= 0.8 * most ? band : centre;
  }

  private double lag(FitLine line, FitLine centre, Run run) {
    return zeros.get(run.index())[line.channel()] - zeros.get(run.index())[centre.channel()];
  }

  private boolean canMove(FitLine line, FitLine centre, int part) {
    Run run = centre.parts().get(part).run();
    double step = run.map().delaysFs().stepAt(zeros.get(run.index())[centre.channel()]);
    return line.parts().get(part).run().index() == run.index()
        && line.parts().get(part).columns().length
            >= Math.min(STENCIL, centre.parts().get(part).columns().length)
        && (!run.rise()
            || STEPS_A_FWHM * step <= run.clock().irf().fwhmFs()
            || Math.abs(lag(line, centre, run)) < 0.02 * step);
  }

  /** Adds a line at the centre's pixels; NaN where it has a gap. */
  private void add(
      FitLine line, FitLine centre, int k, double weight, double[] sum, double[] variance) {
    FitLine.Part to = centre.parts().get(k);
    FitLine.Part from = line.parts().get(k);
    double[] all = delays.get(to.run().index());
    double[] times = Vectors.select(all, from.columns());
    double lag = lag(line, centre, to.run());
    int left = 0;
    for (int i = 0; i < to.columns().length; i++) {
      double time = all[to.columns()[i]] + lag;
      while (left < times.length - 2 && times[left + 1] <= time) {
        left++;
      }
      int right = Math.min(times.length - 1, left + 1);
      double step = times[right] - times[left];
      double nearest = Math.min(Math.abs(time - times[left]), Math.abs(time - times[right]));
      boolean known =
          nearest == 0
              || (from.columns()[right] - from.columns()[left] <= 2
                  && nearest <= step / 2 * (1 + 1e-9));
      sum[to.first() + i] +=
          known
              ? weight * interpolated(times, line.values(), from.first(), left, time)
              : Double.NaN;
      variance[to.first() + i] += Math.pow(weight / line.inverseSd()[from.first() + left], 2);
    }
  }

  /** Lagrange's polynomial, through fewer points where the steps jump or the trace ends. */
  private static double interpolated(
      double[] times, double[] values, int offset, int left, double time) {
    int low = left;
    int high = Math.min(times.length - 1, left + 1);
    double step = times[high] - times[low];
    while (high - low + 1 < STENCIL
        && low > 0
        && high < times.length - 1
        && Math.min(times[low] - times[low - 1], times[high + 1] - times[high]) > step / 3) {
      low--;
      high++;
    }
    double sum = 0;
    for (int i = low; i <= high; i++) {
      double above = 1;
      double below = 1;
      for (int j = low; j <= high; j++) {
        if (j != i) {
          above *= time - times[j];
          below *= times[i] - times[j];
        }
      }
      sum += values[offset + i] * above / below;
    }
    return sum;
  }
}
