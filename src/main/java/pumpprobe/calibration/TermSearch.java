package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Lets the data choose the terms. Each change is fitted, and stays if it gains more χ² than it
 * costs. Changes that lose narrowly are kept as rivals, whose disagreement goes into the errors.
 */
final class TermSearch {
  private static final int MOST_DECAYS = 7;
  private static final int MOST_BEATS = 4;
  private static final int[] ARTEFACT_SIZES = {0, 1, 2, 3, 5};
  static final int TRIAL_STEPS = 12;
  private static final int FINAL_STEPS = 15;

  /** Only an artefact below this share of the rise can be a flaw of the IRF's shape instead. */
  private static final double SLIGHT = 0.2;

  private final Freedom freedom;
  private final Progress progress;
  private final List<Trial> trials = new ArrayList<>();
  private BandSet set;
  private Chance chance;
  private Moves moves;
  private Trial best;

  /** So many of the first beats are not dropped again. */
  private int provenBeats;

  /**
   * What a search may change.
   *
   * @param sample false for a solvent, which has an artefact as wide as the IRF and nothing else
   * @param artefact whether there is one; null lets the data say
   * @param shape whether the IRF may get wings or a tail
   */
  record Freedom(boolean sample, @Nullable Boolean artefact, boolean shape) {}

  /** Starts from some terms, which are fitted first. */
  TermSearch(BandSet bands, Terms start, Freedom freedom, Progress progress) {
    this.freedom = freedom;
    provenBeats = start.count(Role.FREQUENCY);
    this.progress = progress;
    set = bands.reweighted(start);
    chance = Chance.of(set, start);
    moves = Moves.of(set, start);
    best = settled(moves.rebounded(start), Double.POSITIVE_INFINITY);
  }

  private Trial settled(Terms terms, double toBeat) {
    double price = price(terms);
    // A trial is given up once its steps gain only a sliver of what it lacks.
    SeparableFit.State state =
        set.fit(terms)
            .descend(
                terms.parameters(),
                misfit ->
                    Math.max(
                        0.03 * chance.margin(), 0.2 * (misfit + price - toBeat - chance.margin())),
                TRIAL_STEPS,
                fraction -> progress.report(1 - Math.exp(-trials.size() / 30.0)));
    Terms found = moves.rebounded(terms.at(state.parameters()));

    return new Trial(found, state.misfit(), state.misfit() + price(found));
  }

  private double price(Terms terms) {
    return Prices.of(terms, chance, freedom.shape());
  }

  private Trial tried(Terms terms) {
    Trial trial = settled(terms, best.score());
    trials.add(trial);
    return trial;
  }

  private boolean adopt(Trial trial) {
    if (trial.score() >= best.score() - 0.02 * chance.margin()) {
      return false;
    }
    trials.add(best);
    boolean muchBetter = trial.misfit() < 0.85 * best.misfit();
    best = trial;
    if (muchBetter) {
      reweigh();
    }
    return true;
  }

  private void reweigh() {
    set = set.reweighted(best.terms());
    chance = Chance.of(set, best.terms());
    moves = Moves.of(set, best.terms());
    List<Terms> close =
        trials.stream()
            .filter(
                trial ->
                    trial.score() < best.score() + chance.margin()
                        && trial.terms().artefact() != best.terms().artefact())
            .sorted(Comparator.comparingDouble(Trial::score))
            .limit(3)
            .map(Trial::terms)
            .toList();
    trials.clear();
    for (Terms terms : close) {
      double misfit = set.fit(terms).misfit(terms.parameters());
      trials.add(new Trial(terms, misfit, misfit + price(terms)));
    }
    best = settled(moves.rebounded(best.terms()), Double.POSITIVE_INFINITY);
  }

  /** Adds decays and beats while the residual shows any. */
  void grow() {
    boolean decays = freedom.sample();
    boolean beats = freedom.sample();
    for (int round = 0; round < MOST_DECAYS + MOST_BEATS && (decays || beats); round++) {
      beats = addBeat();
      decays = (decays || beats) && addDecay();
    }
  }

  /**
   * Tries an earlier time zero and a narrower IRF, with fast decays in place of some of the
   * artefact. A signal that grows in fast has its steepest change late, and a fit that starts there
   * stays.
   */
  void reconsider() {
    Terms terms = best.terms();
    if (!freedom.sample()
        || terms.artefact() == 0
        || terms.count(Role.LIFETIME) > MOST_DECAYS - 2) {
      return;
    }
    double sigma = 0.7 * terms.sigmaFs();
    List<Parameter> zero = new ArrayList<>(terms.of(Role.ZERO));
    zero.set(0, zero.get(0).at(zero.get(0).value() - sigma));
    Terms anew =
        Moves.gaussian(terms)
            .with(Role.ZERO, zero)
            .with(Role.WIDTH, List.of(terms.of(Role.WIDTH).get(0).at(Math.log(sigma))));
    int size = terms.artefact() > Moves.PLAIN_ARTEFACT ? Moves.PLAIN_ARTEFACT : 0;
    adopt(
        tried(
            moves.withDecay(
                moves.withDecay(Moves.withArtefact(anew, size), 1.7 * sigma), 3.5 * sigma)));
  }

  /**
   * Tries {@link EarlyBeats} in place of the artefact's lobes, and goes on from there if they are
   * better.
   */
  void tryEarlyBeats() {
    // A given width keeps the artefact narrow. Brief beats would then only mend one that is really
    // wider.
    if (!freedom.sample()
        || best.terms().artefact() < 2
        || !best.terms().of(Role.WIDTH).get(0).isFree()) {
      return;
    }
    List<Trial> others =
        EarlyBeats.trials(set, best.terms(), this::price, best.score(), chance.margin());
    Trial early = Collections.min(others, Comparator.comparingDouble(Trial::score));
    trials.addAll(others);
    moves = early.score() < best.score() ? Moves.of(set, early.terms()) : moves;
    if (adopt(early)) {
      provenBeats = best.terms().count(Role.FREQUENCY);
      reweigh();
      grow();
      revise(1);
    }
  }

  /** Tries every other change, until none is better or the sweeps are used up. */
  void revise(int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      reweigh();
      dropAll();
      boolean changed = changeArtefact();
      changed |= changeShape();
      changed |= changed && dropAll();
      changed |= changed && freedom.sample() && addBeat();
      changed |= freedom.sample() && addDecay();
      if (!changed) {
        return;
      }
    }
  }

  private boolean addDecay() {
    double[] known = best.terms().values(Role.LIFETIME);
    return known.length < MOST_DECAYS
        && Arrays.stream(moves.ladder(1.7 * moves.shortestFs(), 4, 9))
            .filter(
                lifetime ->
                    Arrays.stream(known).allMatch(log -> Math.abs(log - Math.log(lifetime)) > 0.2))
            .mapToObj(lifetime -> moves.withDecay(best.terms(), lifetime))
            .map(terms -> new Trial(terms, set.fit(terms).misfit(terms.parameters()), 0))
            .min(Comparator.comparingDouble(Trial::misfit))
            .map(trial -> adopt(tried(trial.terms())))
            .orElse(false);
  }

  /**
   * Noise that the channels share raises every price. A beat with a spectrum of its own shows far
   * more clearly with that noise taken out, and is then kept whatever it costs.
   */
  private boolean addBeat() {
    if (best.terms().count(Role.FREQUENCY) >= MOST_BEATS) {
      return false;
    }
    Terms terms = best.terms();
    double[][] residuals = set.whitenedResiduals(terms);
    BiFunction<double[][], Double, Optional<Trial>> search =
        (among, price) ->
            BeatSearch.best(set, terms, among)
                .filter(beat -> beat.gain() > 3 * price)
                .map(beat -> tried(moves.withBeat(terms, beat.frequency(), beat.lifetimeFs())));
    if (search.apply(residuals, chance.termPrice()).map(this::adopt).orElse(false)) {
      return true;
    }
    if (chance.shared().length == 0) {
      return false;
    }
    double[][] quiet = chance.quiet(residuals);
    Optional<Trial> clear =
        search
            .apply(quiet, chance.quietPrice())
            .filter(
                trial ->
                    squares(quiet) - squares(chance.quiet(set.whitenedResiduals(trial.terms())))
                        > (2 + Prices.BEAT_PRICE) * chance.quietPrice());
    clear.ifPresent(
        trial -> {
          best = trial;
          provenBeats = best.terms().count(Role.FREQUENCY);
          trials.clear();
        });
    return clear.isPresent();
  }

  private static double squares(double[][] residuals) {
    return Stream.of(residuals).mapToDouble(line -> Vectors.dot(line, line)).sum();
  }

  private boolean dropAll() {
    boolean dropped = false;
    while (drop()) {
      dropped = true;
    }
    return dropped;
  }

  /** Tries without the decay, beat or drift that is missed least. */
  private boolean drop() {
    Terms terms = best.terms();
    int decays = terms.count(Role.LIFETIME);
    return Stream.of(
            IntStream.range(0, decays > 1 ? decays : 0)
                .mapToObj(k -> terms.without(Role.LIFETIME, k)),
            IntStream.range(provenBeats, terms.count(Role.FREQUENCY))
                .mapToObj(k -> terms.without(Role.FREQUENCY, k).without(Role.DAMPING, k)),
            IntStream.range(0, terms.count(Role.DRIFT)).mapToObj(k -> terms.without(Role.DRIFT, k)))
        .flatMap(fewer -> fewer)
        .map(fewer -> new Trial(fewer, 0, set.fit(fewer).misfit(fewer.parameters()) + price(fewer)))
        .min(Comparator.comparingDouble(Trial::score))
        .map(trial -> adopt(tried(trial.terms())))
        .orElse(false);
  }

  /**
   * An artefact can pose as a fast decay and the reverse, so each is tried in the other's place.
   */
  private boolean changeArtefact() {
    Terms terms = best.terms();
    Boolean wanted = freedom.sample() ? freedom.artefact() : Boolean.TRUE;
    List<Trial> others = new ArrayList<>();
    for (int size : ARTEFACT_SIZES) {
      if (size == terms.artefact()
          || (wanted != null && wanted != size > 0)
          || (size > 3 && terms.artefact() < 2)) {
        continue;
      }
      Trial trial =
          tried(freedom.sample() ? Moves.withArtefact(terms, size) : terms.withArtefact(size));
      others.add(trial);
      if (size > terms.artefact() && Prices.hasFastDecay(terms) && terms.count(Role.LIFETIME) > 1) {
        others.add(tried(Moves.withArtefact(terms.without(Role.LIFETIME, 0), size)));
      }
      if (freedom.sample()
          && size < Math.min(2, terms.artefact())
          && !Prices.hasFastDecay(trial.terms())
          && trial.score() > best.score() - chance.margin()) {
        others.add(tried(moves.withDecay(trial.terms(), 2.5 * moves.shortestFs())));
      }
    }
    boolean changed =
        others.stream()
            .min(Comparator.comparingDouble(Trial::score))
            .map(this::adopt)
            .orElse(false);
    if (best.terms().count(Role.ARTEFACT_WIDTH) > best.terms().count(Role.ARTEFACT_SLOPE)) {
      changed |= adopt(tried(Moves.withArtefactSlope(best.terms(), 0)));
    }
    return changed;
  }

  /**
   * Wings or a tail take the place of an artefact or a fast decay with the sample's own spectrum.
   */
  private boolean changeShape() {
    Terms terms = best.terms();
    if (!freedom.shape() || !freedom.sample()) {
      return false;
    }
    List<Terms> others = new ArrayList<>(List.of(terms));
    boolean slight = terms.artefact() > 0 && RiseFit.artefactShare(set, terms) < SLIGHT;
    if (slight) {
      others.add(Moves.withArtefact(terms, 0));
    }
    if (terms.artefact() > 1) {
      others.add(Moves.withArtefact(terms, terms.artefact() > 3 ? 3 : 1));
    }
    boolean tailed = terms.count(Role.TAIL) > 0;
    boolean winged = terms.count(Role.WINGS) > 0;
    List<Terms> starts =
        new ArrayList<>(tailed || winged ? List.of(Moves.gaussian(terms)) : List.of());
    others.stream()
        .filter(other -> !winged)
        .forEach(other -> starts.add(Moves.withWings(other, 0.6)));
    others.stream()
        .filter(other -> !tailed)
        .forEach(other -> starts.add(Moves.withTail(other, 0.3, 2)));
    if (!tailed && Prices.hasFastDecay(terms) && terms.count(Role.LIFETIME) > 1) {
      starts.add(
          Moves.withTail(
              terms.without(Role.LIFETIME, 0),
              0.3,
              Math.exp(terms.value(Role.LIFETIME)) / terms.sigmaFs()));
    }
    return starts.stream()
        .map(this::tried)
        .min(Comparator.comparingDouble(Trial::score))
        .map(this::adopt)
        .orElse(false);
  }

  /** Fits the chosen terms to the end, on bands that may be fuller than those searched. */
  RiseFit finish(BandSet whole) {
    List<Rival> rivals =
        new Rivals(set, chance, moves, best, other -> settled(other, best.score()))
            .among(trials, freedom.shape() && freedom.sample());
    BandSet weighed = whole.reweighted(best.terms());
    SeparableFit fit = weighed.fit(best.terms());
    SeparableFit.State state =
        fit.descend(
            best.terms().parameters(),
            misfit -> Math.max(0.1, 0.005 * chance.margin()),
            FINAL_STEPS,
            Progress.NONE);
    if (!state.converged()) {
      // Creeping along a valley of terms that stand in for each other changes no result.
      state =
          fit.descend(
              state.parameters(), misfit -> 0.1 * chance.margin(), TRIAL_STEPS, Progress.NONE);
    }
    Terms terms = best.terms().at(state.parameters());
    if (freedom.sample() && terms.artefact() > 0 && terms.of(Role.ZERO).get(0).isFree()) {
      rivals.add(new Rival(terms, 0.5));
      terms = SmallestArtefact.of(weighed, terms);
      SeparableFit.State moved = fit.at(terms.parameters());
      state =
          new SeparableFit.State(
              moved.parameters(),
              moved.misfit(),
              moved.gradient(),
              moved.curvature(),
              state.converged());
    }
    return RiseFit.of(weighed, terms, state, rivals);
  }
}
