package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pumpprobe.spectra.Progress;

/**
 * The way from the starting values to the best fit. What is searched for or chosen is tried on a
 * few bands or strong channels.
 */
final class Search {
  /** A mode's start is looked for within this share of the frequency given. */
  private static final double NEAR = 0.1;

  /** A gain in χ² of this size moves no parameter by a fifth of its standard error. */
  private static final double ENOUGH = 0.03;

  /** Bands will not do if they raise a parameter's variance this many times. */
  private static final double MOST_LOST = 3;

  private static final int PUMP_PASSES = 2;

  final Reach reach;
  final List<String> remarks = new ArrayList<>();

  /** Every channel by itself. */
  final Fit fit;

  /** The lines that gave the shared parameters: those, or bands of them. */
  final Fit deciding;

  /** The same before the pump's intensity was divided out. */
  final Fit undivided;

  /** Lines on which to try other models. */
  final Fit few;

  final Valleys valleys;
  final Fit.Found best;
  private final FitSettings settings;

  Search(Runs runs, FitSettings settings, Progress progress) {
    this.settings = settings;
    reach = Reach.of(runs);
    Hypothesis start = new Start(runs, settings, reach).hypothesis();
    Weights weights = new Weights(runs, settings.weighting());
    Fit first = weights.first();
    // Until the artefact is settled, the stored time zero is the better one to line channels up by.
    Fit some = first.few(start);
    Hypothesis found = rough(some, RiseChoice.plain(start, settings), progress.part(0, 0.15));
    Fit all = weights.refined(first, found);
    some = all.equals(first) ? some : all.few(start);
    found = completed(some, found, progress.part(0.15, 0.35));
    if (found.modes() > 0 && runs.showRise()) {
      all = weights.refined(all, found);
      some = all.few(start);
    }
    List<Hypothesis> minima =
        runs.showRise()
            ? chosen(all, some, start, found, progress.part(0.35, 0.7))
            : List.of(found);
    some = some.isBanded() ? all.few(minima.get(0)) : some;
    Fit last =
        some.isBanded() && settings.weighting().byNoise() && keepsAll(some, all, minima.get(0))
            ? some
            : all;
    undivided = last;
    Valleys settled = settled(last, minima, progress.part(0.7, 0.9));
    Fit raw = all;
    for (int pass = 0; settings.weighting().pumpIntensity() && pass < PUMP_PASSES; pass++) {
      Hypothesis known = settled.best().hypothesis();
      PumpIntensity pump = PumpIntensity.of(raw, all.fitted(known));
      all = pump.dividedOut();
      some = all.few(known);
      last = undivided.isBanded() && some.isBanded() ? some : all;
      settled =
          settled(
              last,
              settled.minima().stream().map(Fit.Found::hypothesis).toList(),
              progress.part(0.9, 1).step(pass, PUMP_PASSES));
      remarks.clear();
      remarks.add(
          "The pump's intensity varies by "
              + pump.text()
              + ", which is divided out. The errors still allow for it.");
    }
    fit = all;
    few = some;
    deciding = last;
    valleys = settled.withMirror(last, progress.part(1, 1));
    best = settled.best();
  }

  private List<Hypothesis> chosen(
      Fit all, Fit some, Hypothesis start, Hypothesis with, Progress progress) {
    Valleys found =
        new RiseChoice(all, some, settings, reach, start).from(with, progress.part(0, 0.7));
    Hypothesis plain = found.best().hypothesis();
    // A few channels may be too few to show a weak artefact.
    if (plain.artefact() < with.artefact() && !some.isBanded() && !some.equals(all)) {
      Fit.Found three = trial(all, with, progress.part(0.7, 0.85));
      if (RiseChoice.isWorth(
          all, trial(all, plain, progress.part(0.85, 1)), three, with.artefact())) {
        found =
            Valleys.near(
                some,
                trial(some, three.hypothesis(), Progress.NONE),
                settings.iterations(),
                progress.part(1, 1));
      }
    }
    return found.minima().stream().map(Fit.Found::hypothesis).toList();
  }

  /** Bands are of use only beside an artefact, and only if they cancel nothing that matters. */
  private static boolean keepsAll(Fit bands, Fit all, Hypothesis hypothesis) {
    if (hypothesis.artefact() == 0) {
      return false;
    }
    double[][] own = bands.descend(hypothesis, 1, 0, Progress.NONE).state().curvature();
    double[][] whole = all.descend(hypothesis, 1, 0, Progress.NONE).state().curvature();
    return IntStream.range(0, own.length)
        .allMatch(
            p ->
                !hypothesis.knobs().get(p).kind().ofSample()
                    || MOST_LOST * own[p][p] >= whole[p][p]);
  }

  private Valleys settled(Fit on, List<Hypothesis> starts, Progress progress) {
    List<Fit.Found> minima = new ArrayList<>();
    for (Hypothesis start : starts) {
      Fit.Found found =
          on.descend(
              LifetimeSearch.sorted(start),
              ENOUGH,
              settings.iterations(),
              progress.step(minima.size(), starts.size()));
      Hypothesis sorted = LifetimeSearch.sorted(found.hypothesis());
      minima.add(
          sorted.parameters().equals(found.hypothesis().parameters())
              ? found
              : on.descend(sorted, ENOUGH, found.state().converged() ? 5 : 0, Progress.NONE));
    }
    return minima.size() == 1 ? new Valleys(minima, 1) : Valleys.of(on, minima);
  }

  private Fit.Found trial(Fit on, Hypothesis start, Progress progress) {
    return on.descend(start, 1, Math.min(30, settings.iterations()), progress);
  }

  private Hypothesis moving(Fit on, Hypothesis start, Predicate<Knob> moved, Progress progress) {
    return trial(on, start.holding(moved.negate()), progress).hypothesis().releasedAs(start);
  }

  private Hypothesis searched(Fit on, Hypothesis others, Progress progress) {
    return settings
        .constraints()
        .apply(new LifetimeSearch(on, reach).all(others, settings.decays().count(), progress));
  }

  /** Decays come first, then the instrument, then modes, so that none makes up for those before. */
  private Hypothesis rough(Fit on, Hypothesis start, Progress progress) {
    boolean given = !settings.decays().areSearched();
    Hypothesis found = given ? start : searched(on, start, progress.part(0, 0.5));
    if (!on.runs.showRise()) {
      return found;
    }
    if (given) {
      found =
          moving(
              on,
              found,
              knob ->
                  Set.of(Knob.Kind.LIFETIME, Knob.Kind.GIVEN, Knob.Kind.SCALE)
                      .contains(knob.kind()),
              progress.part(0, 0.5));
    }
    found = (given && isLost(start, found)) ? rescued(on, found, progress.part(0.5, 0.5)) : found;
    // An IRF that was set free without the modes might grow too wide to let them through.
    boolean rings = settings.modes().frequencies().length > 0;
    return moving(
        on,
        found,
        knob ->
            knob.kind() != Knob.Kind.FREQUENCY
                && knob.kind() != Knob.Kind.DAMPING
                && !(rings && knob.kind().shapesIrf()),
        progress.part(0.5, 1));
  }

  /** Whether free lifetimes have gone far from their starts, as from starts in the wrong unit. */
  private boolean isLost(Hypothesis start, Hypothesis found) {
    List<Knob> knobs = start.knobs(Knob.Kind.LIFETIME);
    return settings.decays().scheme() == null
        && knobs.stream().noneMatch(knob -> settings.constraints().touches(knob, settings.decays()))
        && knobs.stream()
            .anyMatch(knob -> Math.abs(found.get(knob).value() - start.get(knob).value()) > 2);
  }

  /** Lifetimes that were searched for, if they fit far better. */
  private Hypothesis rescued(Fit on, Hypothesis lost, Progress progress) {
    Hypothesis anew = new LifetimeSearch(on, reach).all(lost, lost.lifetimes().size(), progress);
    return on.misfit(anew) < 0.8 * on.misfit(lost) ? anew : lost;
  }

  /** Adds the modes that have no starting damping, and sets everything free. */
  private Hypothesis completed(Fit on, Hypothesis rough, Progress progress) {
    Hypothesis found = rough;
    int modes = settings.modes().frequencies().length;
    while (found.modes() < modes) {
      found = withMode(on, found, progress.part(0, 0.6).step(found.modes(), modes));
    }
    Fit.Found released = trial(on, found, progress.part(0.6, 0.75));
    if (settings.decays().areSearched() && (rough.modes() < modes || on.runs.showRise())) {
      // Modes and a better time zero may leave other decays to be found.
      Fit.Found second =
          trial(
              on,
              searched(on, released.hypothesis(), progress.part(0.75, 0.9)),
              progress.part(0.9, 1));
      released = second.misfit() < released.misfit() ? second : released;
    }
    return released.hypothesis();
  }

  private Hypothesis withMode(Fit on, Hypothesis known, Progress progress) {
    double[] frequencies = settings.modes().frequencies();
    int mode = known.modes();
    double given = frequencies[mode];
    double room =
        settings.constraints().touches(Knob.Kind.FREQUENCY.of(mode), settings.decays())
            ? 0
            : IntStream.range(0, frequencies.length)
                .filter(m -> m != mode)
                .mapToDouble(m -> Math.abs(frequencies[m] - given) / 2)
                .reduce(NEAR * given, Math::min);
    ModeScan.Peak peak =
        new ModeScan(on, known)
            .clearest(
                given - room, given + room, Scatter.of(on, known).variance() * on.lines.size());
    Hypothesis more =
        settings.constraints().apply(reach.withMode(known, peak.frequency(), peak.dampingFs()));
    return moving(on, more, knob -> knob.kind().ofSample(), progress);
  }
}
