package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import pumpprobe.measurement.Measurement;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * Fits the believed physics, and adds to it what the residual calls for: a total population that
 * decays or drifts, modes, the bath's memory, and at last spectra of any smooth shape. The
 * thresholds are set on simulated dimers other than those whose figures are documented.
 */
public final class ModelSearch {
  private static final int MOST_STEPS = 25;
  private static final int FIRST_STEPS = 3;
  private static final int MOST_FOUND_MODES = 3;
  private static final double[] DRIFTS = {0.001, 0.003, 0.01, 0.03, 0.1, 0.3};
  private static final double[] SHAPES = {0.002, 0.004, 0.008, 0.016, 0.03, 0.06, 0.12, 0.25};

  private static final double[] BEAT_SHARES = {0.5, 0.25, 0.12, 0.06};

  /** The data confirm a course if they are likelier under it by e to half of this power. */
  private static final double CONFIRMED = 8;

  /** More physics must lower χ² by this much, and by this share of the misfit. */
  private static final double GAIN = 30;

  private static final double GAIN_SHARE = 0.25;

  /** Under a misfit this is most of what the doubt leaves, so only a true decay earns it. */
  private static final double DECAY_GAIN = 6;

  /** A Stokes shift beyond this, in cm⁻¹, tells of a bath with memory. */
  private static final double NOTABLE_STOKES = 5;

  /** The spectra's relative error for each cm⁻¹ of reorganization energy that mixes excitons. */
  private static final double ERROR_PER_REORGANIZATION = 0.002;

  /** The Huang-Rhys factor and the damping in fs from which a found mode starts. */
  private static final double FIRST_STRENGTH = 0.04;

  private static final double FIRST_DAMPING_FS = 1000;

  private final Setup setup;

  ModelSearch(Setup setup) {
    this.setup = setup;
  }

  /** Fits the pixels of a measurement, which starts where the fit does. */
  public static ModelSolution run(Measurement measurement, Beliefs beliefs, Progress progress) {
    ModelSearch search = new ModelSearch(new Setup(measurement, beliefs));
    return search.completed(
        search.first(Hypothesis.believed(search.setup), progress.part(0, 0.6)),
        progress.part(0.6, 1));
  }

  /** The fit of a hypothesis as it is. */
  Descent first(Hypothesis hypothesis, Progress progress) {
    Lattice lattice = setup.lattice(hypothesis);
    Progress still = progress.part(0, 0);
    return settled(
        ModelTrial.of(StartingPoint.of(hypothesis, lattice, still), lattice, 1, still), progress);
  }

  /** Adds to a fit the physics that it lacks. */
  ModelSolution completed(Descent first, Progress progress) {
    Descent strict = extended(first, progress.part(0, 0.6));
    strict = strict.missesMap() ? withEarlyLoss(strict, progress.part(0.6, 0.7)) : strict;
    double least = ERROR_PER_REORGANIZATION * strict.hypothesis().mixingReorganization();
    if (strict.fails() || least > SHAPES[0]) {
      return new ModelSolution(strict, tolerant(strict, least, progress.part(0.7, 1)));
    }
    Descent fit = trusting(strict, progress.part(0.7, 1));
    return new ModelSolution(fit, fit);
  }

  /**
   * Where the data confirm the predicted course of the coherences, it may smooth away their noise.
   * The errors stay those of a free state.
   */
  private Descent trusting(Descent fit, Progress progress) {
    if (setup.excitons.length > Priors.FEW_SITES) {
      return fit;
    }
    Corrections chosen = likeliest(fit.trial(), BEAT_SHARES, Corrections::withBeatShare, CONFIRMED);
    if (chosen.beatShare() == 1) {
      return fit;
    }
    Descent smoother = Descent.from(fit.trial().with(chosen), MOST_STEPS, progress);
    ModelTrial wary = smoother.trial().withErrorsOf(fit.hypothesis().corrections);
    return smoother.fails()
        ? fit
        : new Descent(
            wary,
            smoother.changes(),
            Slopes.of(wary, smoother.changes()),
            smoother.goodness(),
            smoother.doubt(),
            smoother.converged());
  }

  /** Descends, and lets the total population decay or drift if the data call for that. */
  private Descent settled(ModelTrial start, Progress progress) {
    Descent fit = Descent.from(start, MOST_STEPS, progress.part(0, 0.7));
    if (!fit.hypothesis().hasFreeDecay() && fit.gainOfFreeing(Kind.DECAY.knob()) > DECAY_GAIN) {
      fit =
          Descent.from(
              fit.trial().with(fit.hypothesis().withFreeDecay(fit.hypothesis().get(Kind.DECAY))),
              MOST_STEPS,
              progress.part(0.7, 0.8));
    }
    return withDrift(fit, progress.part(0.8, 1));
  }

  /** The total can mimic a wrong model, so its drift is judged where the coherences are gone. */
  private Descent withDrift(Descent fit, Progress progress) {
    Corrections steady = fit.hypothesis().corrections;
    Axis times = setup.data.timesFs;
    int half = times.size() / 2;
    ModelTrial late = fit.trial().with(steady.withDriftAfter(times.get(half)));
    if (likeliest(late, DRIFTS, Corrections::withDrift, 4).driftSd() == steady.driftSd()) {
      return fit;
    }
    ModelTrial flickering =
        ModelTrial.of(
            fit.hypothesis().with(late.hypothesis.corrections.withFlicker()),
            late.prediction.lattice,
            late.noise,
            progress.part(0, 0));
    Corrections chosen = likeliest(flickering, DRIFTS, Corrections::withDrift, 0);
    return fit.goodness().fails()
            && setup.test.excessFrom(flickering.with(chosen), half)
                > setup.test.excessFrom(late, half) / 3
        ? fit
        : Descent.from(
            flickering.with(chosen.withDriftAfter(Double.NEGATIVE_INFINITY)), MOST_STEPS, progress);
  }

  /** A total that changes early too, as under annihilation, must explain all of the misfit. */
  private static Descent withEarlyLoss(Descent strict, Progress progress) {
    Corrections loose = likeliest(strict.trial(), DRIFTS, Corrections::withDrift, 4);
    ModelTrial start = strict.trial().with(loose);
    if (loose.driftSd() <= strict.hypothesis().corrections.driftSd()
        || strict.hypothesis().mixingReorganization() > 0) {
      return strict;
    }
    Descent fit = Descent.from(start, 2 * FIRST_STEPS, progress);
    return fit.fails()
            || !fit.converged()
            || fit.goodness().excess() > strict.goodness().excess() / 10
        ? strict
        : fit;
  }

  /** The corrections with the prior's width under which the data are likelier by a margin. */
  private static Corrections likeliest(
      ModelTrial trial,
      double[] widths,
      BiFunction<Corrections, Double, Corrections> with,
      double margin) {
    Corrections best = trial.hypothesis.corrections;
    double least = trial.surprise() - margin;
    double last = Double.POSITIVE_INFINITY;
    for (double width : widths) {
      Corrections other = with.apply(trial.hypothesis.corrections, width);
      double surprise =
          other.equals(trial.hypothesis.corrections)
              ? trial.surprise()
              : trial.with(other).surprise();
      if (surprise > last) {
        break;
      }
      best = surprise < least ? other : best;
      least = Math.min(least, surprise);
      last = surprise;
    }
    return best;
  }

  /** Lets smooth spectra take up what the physics leaves, so that the state need not. */
  private Descent tolerant(Descent strict, double least, Progress progress) {
    double[] widths =
        Arrays.stream(SHAPES).map(width -> Math.max(width, least)).distinct().toArray();
    Hypothesis hypothesis = strict.hypothesis().with(strict.hypothesis().corrections.withShapes());
    ModelTrial trial =
        ModelTrial.of(
            hypothesis, setup.lattice(hypothesis), strict.trial().noise, progress.part(0, 0));
    Descent fit = strict;
    for (int round = 0; round < 2; round++) {
      Corrections chosen = likeliest(trial, widths, Corrections::withShapes, 0);
      if (round == 0 || !chosen.equals(trial.hypothesis.corrections)) {
        fit =
            Descent.from(
                trial.with(chosen),
                MOST_STEPS / 3,
                strict.doubt().absorption(),
                progress.step(round, 2));
        trial = fit.trial();
      }
    }
    return fit;
  }

  private Descent extended(Descent first, Progress progress) {
    Descent best = first;
    boolean memoryTried = best.hypothesis().has(Kind.MEMORY.knob());
    for (int round = 0; round <= MOST_FOUND_MODES; round++) {
      Progress part = progress.step(round, MOST_FOUND_MODES + 1);
      Optional<ResidualBeat> beat = ResidualBeat.in(best).filter(ResidualBeat::isNotable);
      Optional<Descent> next = Optional.empty();
      if (beat.isPresent() && round < MOST_FOUND_MODES) {
        next = better(best, withMode(best.hypothesis(), beat.get().frequency()), part.part(0, 0.7));
      }
      if (next.isEmpty()
          && !memoryTried
          && !best.goodness().isRippled()
          && (best.fails() || best.hypothesis().get(Kind.STOKES) > NOTABLE_STOKES)) {
        memoryTried = true;
        next = better(best, List.of(withMemory(best.hypothesis())), part.part(0.7, 1));
      }
      if (next.isEmpty()) {
        break;
      }
      best = next.get();
    }
    return best;
  }

  /** Without modes it starts afresh, since Lorentzians have bent the parameters to mimic it. */
  private static Hypothesis withMemory(Hypothesis plain) {
    if (!plain.modes().isEmpty()) {
      return plain.withMemory(1).moved(Kind.STOKES.knob(), -plain.get(Kind.STOKES));
    }
    Hypothesis fresh =
        Hypothesis.believed(plain.setup)
            .withMemory(1)
            .moved(Kind.SHIFT.knob(), plain.get(Kind.SHIFT));
    return fresh
        .with(Kind.AMPLITUDE.knob(), plain.parameter(Kind.AMPLITUDE.knob()))
        .with(Kind.DECAY.knob(), plain.parameter(Kind.DECAY.knob()));
  }

  private List<Hypothesis> withMode(Hypothesis plain, double frequency) {
    return ModeSet.placements(setup.excitons.length).stream()
        .map(
            sites -> {
              Hypothesis more =
                  plain.withMode(
                      new ModeSet(frequency, FIRST_STRENGTH, FIRST_DAMPING_FS, sites, true));
              // The lines stay where they are if the vertical energies rise by the mode's share.
              for (int site : sites.stream().flatMap(List::stream).toList()) {
                more = more.moved(Kind.SITE.at(site - 1), FIRST_STRENGTH * frequency);
              }
              return more;
            })
        .toList();
  }

  /** The fit of the best of some wider hypotheses, if it earns its place. */
  private Optional<Descent> better(Descent plain, List<Hypothesis> wider, Progress progress) {
    List<ModelTrial> begun = new ArrayList<>();
    for (int k = 0; k < wider.size(); k++) {
      Progress part = progress.part(0, 0.6).step(k, wider.size());
      Hypothesis hypothesis = wider.get(k).with(wider.get(k).corrections.withDrift(DRIFTS[0]));
      ModelTrial start =
          ModelTrial.of(
              hypothesis, setup.lattice(hypothesis), plain.trial().noise, part.part(0, 0));
      if (wider.size() == 1) {
        begun.add(start);
        break;
      }
      Descent some = Descent.from(start, FIRST_STEPS, part);
      begun.add(some.trial());
      if (!some.fails() && some.goodness().excess() < plain.goodness().excess() / 10) {
        break;
      }
    }
    Descent fit =
        settled(
            Collections.min(begun, Comparator.comparingDouble(ModelSearch::badness)),
            progress.part(0.6, 1));
    double gain = (badness(plain.trial()) - badness(fit.trial())) / fit.goodness().noise();
    boolean real =
        fit.hypothesis().modes().stream().allMatch(mode -> !mode.found() || mode.counts());
    return real && gain > Math.max(GAIN, GAIN_SHARE * plain.goodness().excess())
        ? Optional.of(fit)
        : Optional.empty();
  }

  private static double badness(ModelTrial trial) {
    return trial.withNoise(1).surprise() + trial.absorptionMisfit() + trial.hypothesis.surprise();
  }
}
