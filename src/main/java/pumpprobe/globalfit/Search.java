package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.spectra.Progress;
/**
 * The way from the starting values to the best fit. What is searched for or chosen is tried on a
 * few strong channels; the last descent takes all.
 */
final class Search {
  /** A mode's start is looked for within this share of the frequency given. */
  private static final double NEAR = 0.1;

  /** Two more terms of the artefact must take this share from χ². */
  private static final double RINGING_GAIN = 0.05;

  final Reach reach;
  final List<String> remarks = new ArrayList<>();
  final Fit fit;
  final Fit.Found best;
  private final FitSettings settings;

  Search(Runs runs, FitSettings settings, Progress progress) {
    this.settings = settings;
    reach = Reach.of(runs);
    Hypothesis start = new Start(runs, settings, reach).hypothesis();
    Weights weights = new Weights(runs, settings.weighting());
    Fit first = weights.first();
    Hypothesis found = rough(first.few(), start, progress.part(0, 0.45));
    Fit weighted = weights.refined(first, found);
    found = withArtefactChosen(weighted, found, progress.part(0.45, 0.6));
    Fit.Found last = weighted.descend(LifetimeSearch.sorted(found), 0.01, settings.iterations(), progress.part(0.6, 0.9));
    if (settings.weighting().pumpIntensity()) {
      weighted = weights.evened(weighted, last.hypothesis(), remarks);
      last = weighted.descend(last.hypothesis(), 0.01, settings.iterations(), progress.part(0.9, 1));
    }
    Hypothesis sorted = LifetimeSearch.sorted(last.hypothesis());
    fit = weighted;
    best = sorted.parameters().equals(last.hypothesis().parameters()) ? last : fit.descend(sorted, 0.01, last.state().converged() ? 5 : 0, Progress.NONE);
  }

  private Fit.Found trial(Fit on, Hypothesis start, Progress progress) {
    return on.descend(start, 1, Math.min(30, settings.iterations()), progress);
  }

  /** The sample's parameters come first, so that the instrument's do not make up for them. */
  private Hypothesis rough(Fit few, Hypothesis start, Progress progress) {
    Decays decays = settings.decays();
    LifetimeSearch lifetimes = new LifetimeSearch(few, reach);
    Hypothesis found = decays.areSearched() ? settings.constraints().apply(lifetimes.all(start, decays.count(), progress.part(0, 0.3))) : start;
    if (!decays.areSearched() && few.runs.showRise()) {
      found = trial(few, found.holding(knob -> !knob.kind().ofSample() && knob.kind() != Knob.Kind.SCALE), progress.part(0, 0.3)).hypothesis().releasedAs(found);
    }
    double[] frequencies = settings.modes().frequencies();
    boolean scanned = found.modes() < frequencies.length;
    while (found.modes() < frequencies.length) {
      found = withMode(few, found, progress.part(0.3, 0.6).step(found.modes(), frequencies.length));
    }
    Fit.Found released = trial(few, found, progress.part(0.6, 0.75));
    if (decays.areSearched() && (scanned || few.runs.showRise())) {
      // Modes and a better time zero may leave other decays to be found.
      Hypothesis again = settings.constraints().apply(lifetimes.all(released.hypothesis(), decays.count(), progress.part(0.75, 0.9)));
      Fit.Found second = trial(few, again, progress.part(0.9, 1));
      released = second.misfit() < released.misfit() ? second : released;
    }
    return released.hypothesis();
  }

  private Hypothesis withMode(Fit few, Hypothesis known, Progress progress) {
    double[] frequencies = settings.modes().frequencies();
    int mode = known.modes();
    double given = frequencies[mode];
    double room =
        settings.constraints().touches(Knob.Kind.FREQUENCY.of(mode), settings.decays())
            ? 0
            : IntStream.range(0, frequencies.length).filter(m -> m != mode).mapToDouble(m -> Math.abs(frequencies[m] - given) / 2).reduce(NEAR * given, Math::min);
    ModeScan.Peak peak = new ModeScan(few, known).between(given - room, given + room).get(0);
    Hypothesis more = settings.constraints().apply(reach.withMode(known, peak.frequency(), peak.dampingFs()));
    return trial(few, more.holding(knob -> !knob.kind().ofSample()), progress).hypothesis().releasedAs(more);
  }

  /** Where the data have no artefact, its free terms would take the place of a fast decay. */
  private Hypothesis withArtefactChosen(Fit all, Hypothesis with, Progress progress) {
    FitSettings.Artefact asked = settings.artefact();
    if (with.artefact() == 0 || asked.terms() != null) {
      return with;
    }
    Fit few = all.few();
    Fit.Found three = trial(few, with, progress.part(0, 0.2));
    if (asked.present() == null) {
      Fit.Found none = without(few, three.hypothesis(), progress.part(0.2, 0.4));
      if (!isWorth(few, none, three, 3)) {
        none = trial(all, none.hypothesis(), progress.part(0.4, 0.6));
        three = trial(all, three.hypothesis(), progress.part(0.6, 1));
        return (isWorth(all, none, three, 3) ? three : none).hypothesis();
      }
    }
    Hypothesis more = three.hypothesis().withArtefact(5);
    if (few.misfit(more) > (1 - RINGING_GAIN) * three.misfit()) {
      return three.hypothesis();
    }
    Fit.Found five = trial(few, more, progress.part(0.4, 1));
    return (isWorth(few, three, five, 2) ? five : three).hypothesis();
  }

  /** The best fit without the artefact, whose terms may have drawn time zero away. */
  private Fit.Found without(Fit few, Hypothesis with, Progress progress) {
    Hypothesis none = with.withArtefact(0).without(Knob.Kind.ARTEFACT_WIDTH);
    Hypothesis reset = none;
    for (Run run : few.runs.list) {
      reset = reset.withAll(run.clock().start());
    }
    reset = settings.constraints().apply(reset);
    if (settings.decays().areSearched()) {
      reset = settings.constraints().apply(new LifetimeSearch(few, reach).all(reset, settings.decays().count(), progress));
    }
    return Stream.of(none, reset).map(start -> trial(few, start, progress)).min(Comparator.comparingDouble(Fit.Found::misfit)).orElseThrow();
  }

  private static boolean isWorth(Fit on, Fit.Found plain, Fit.Found richer, int terms) {
    long parts = on.lines.stream().flatMap(line -> line.parts().stream()).filter(part -> part.run().rise()).count();
    return plain.misfit() - richer.misfit() > Scatter.of(on, richer.hypothesis()).price((double) terms * parts);
  }
}
