package pumpprobe.globalfit;

import java.util.function.Predicate;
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

  

/** A gain in χ² of this size moves no parameter by a fifth of its standard error. */
private static final double ENOUGH = 0.03;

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
    Hypothesis found = rough(first.few(), start, progress.part(0, 0.2));
Fit weighted = weights.refined(first, found);
found = completed(weighted.few(), found, progress.part(0.2, 0.45));
if (found.modes() > 0) {
  weighted = weights.refined(weighted, found);
}
    found = withArtefactChosen(weighted, start, found, progress.part(0.45, 0.6));
    Fit.Found last = weighted.descend(LifetimeSearch.sorted(found), ENOUGH, settings.iterations(), progress.part(0.6, 0.9));
    if (settings.weighting().pumpIntensity()) {
      weighted = weights.evened(weighted, last.hypothesis(), remarks);
      last = weighted.descend(last.hypothesis(), ENOUGH, settings.iterations(), progress.part(0.9, 1));
    }
    Hypothesis sorted = LifetimeSearch.sorted(last.hypothesis());
    fit = weighted;
    best = sorted.parameters().equals(last.hypothesis().parameters()) ? last : fit.descend(sorted, ENOUGH, last.state().converged() ? 5 : 0, Progress.NONE);
  }

  private Fit.Found trial(Fit on, Hypothesis start, Progress progress) {
    return on.descend(start, 1, Math.min(30, settings.iterations()), progress);
  }

  private Hypothesis moving(Fit on, Hypothesis start, Predicate<Knob> moved, Progress progress) {
 return trial(on, start.holding(moved.negate()), progress).hypothesis().releasedAs(start);
}

/** Decays come first, then the instrument, then modes, so that none makes up for those before. */
  private Hypothesis rough(Fit few, Hypothesis start, Progress progress) {
    Decays decays = settings.decays();
    
    Hypothesis found = decays.areSearched() ? settings.constraints().apply(new LifetimeSearch(few, reach).all(start, decays.count(), progress.part(0, 0.5))) : start;
    if (!few.runs.showRise()) {
  return found;
}
if (!decays.areSearched()) {
  found = moving(few, found, knob -> knob.kind() == Knob.Kind.LIFETIME || knob.kind() == Knob.Kind.GIVEN || knob.kind() == Knob.Kind.SCALE, progress.part(0, 0.5));
}
// An IRF that was set free without the modes might grow too wide to let them through.
boolean rings = settings.modes().frequencies().length > 0;
return moving(few, found, knob -> knob.kind() != Knob.Kind.FREQUENCY && knob.kind() != Knob.Kind.DAMPING && !(rings && knob.kind().shapesIrf()), progress.part(0.5, 1));
}

/** Adds the modes that have no starting damping, and sets everything free. */
private Hypothesis completed(Fit few, Hypothesis rough, Progress progress) {
Decays decays = settings.decays();
Hypothesis found = rough;
double[] frequencies = settings.modes().frequencies(); boolean scanned = found.modes() < frequencies.length;
    while (found.modes() < frequencies.length) {
      found = withMode(few, found, progress.part(0, 0.6).step(found.modes(), frequencies.length));
    }
    Fit.Found released = trial(few, found, progress.part(0.6, 0.75));
    if (decays.areSearched() && (scanned || few.runs.showRise())) {
      // Modes and a better time zero may leave other decays to be found.
      Hypothesis again = settings.constraints().apply(new LifetimeSearch(few, reach).all(released.hypothesis(), decays.count(), progress.part(0.75, 0.9)));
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
    ModeScan.Peak peak = new ModeScan(few, known).clearest(given - room, given + room, Scatter.of(few, known).variance() * few.lines.size());

Hypothesis more = settings.constraints().apply(reach.withMode(known, peak.frequency(), peak.dampingFs()));
return moving(few, more, knob -> knob.kind().ofSample(), progress);
  }

  /** Where the data have no artefact, its free terms would take the place of a fast decay. */
  private Hypothesis withArtefactChosen(Fit all, Hypothesis start, Hypothesis with, Progress progress) {
    FitSettings.Artefact asked = settings.artefact();
    if (with.artefact() == 0 || asked.terms() != null) {
      return with;
    }
    Fit few = all.few();
    Fit.Found three = trial(few, with, progress.part(0, 0.2));
    if (asked.present() == null) {
      // The artefact's terms may have drawn time zero away, so there is a fresh start too.
Hypothesis plain = bare(three.hypothesis());
Fit.Found none = Stream.of(plain, restarted(few, bare(start), plain, progress.part(0.2, 0.3)))
   .map(other -> trial(few, other, progress.part(0.3, 0.4))).min(Comparator.comparingDouble(Fit.Found::misfit)).orElseThrow();
      if (!isWorth(few, none, three, 3)) {
        Fit.Found wholeNone = trial(all, none.hypothesis(), progress.part(0.4, 0.6));
Fit.Found wholeThree = trial(all, three.hypothesis(), progress.part(0.6, 1));
return (isWorth(all, wholeNone, wholeThree, 3) ? wholeThree : wholeNone).hypothesis();
      }
    }
    Hypothesis more = three.hypothesis().withArtefact(5);
List<Hypothesis> starts = new ArrayList<>();
if (few.misfit(more) < (1 - RINGING_GAIN) * three.misfit()) {
  starts.add(more);
}
double width = few.runs.list.get(0).clock().irf().fwhmFs();
if (more.lifetimes().stream().anyMatch(lifetime -> lifetime.isFree() && Math.exp(lifetime.value()) < width)) {
  // So fast a decay may stand in for terms that the artefact lacks.
  starts.add(restarted(few, start, more, progress.part(0.4, 0.6)));
}
return starts.stream()
    .map(other -> trial(few, other, progress.part(0.6, 1)))
    .min(Comparator.comparingDouble(Fit.Found::misfit))
    .filter(five -> five.misfit() < (1 - RINGING_GAIN) * three.misfit() && isWorth(few, three, five, 2))
    .orElse(three)
    .hypothesis();
}

/** The start again, with the modes of a later fit. */
private Hypothesis restarted(Fit few, Hypothesis start, Hypothesis later, Progress progress) {
  Hypothesis reset = later.withAll(start.parameters());
  Decays decays = settings.decays();
  return decays.areSearched() ? settings.constraints().apply(new LifetimeSearch(few, reach).all(reset, decays.count(), progress)) : reset;
}

  private static Hypothesis bare(Hypothesis hypothesis) {
 return hypothesis.withArtefact(0).without(Knob.Kind.ARTEFACT_WIDTH);
}

  private static boolean isWorth(Fit on, Fit.Found plain, Fit.Found richer, int terms) {
    long parts = on.lines.stream().flatMap(line -> line.parts().stream()).filter(part -> part.run().rise()).count();
    return plain.misfit() - richer.misfit() > Scatter.of(on, richer.hypothesis()).price((double) terms * parts);
  }
}
