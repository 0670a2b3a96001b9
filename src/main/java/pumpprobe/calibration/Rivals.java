package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import pumpprobe.internal.Vectors;

/**
 * The rivals of a search's best terms: the trials that lost narrowly, and a few that the data
 * seldom rule out, however much they would cost.
 *
 * @param settle fits some terms
 */
record Rivals(BandSet set, Chance chance, Moves moves, Trial best, Function<Terms, Trial> settle) {
  /** The weight of a decay too weak to detect (set on simulations). */
  private static final double UNSEEN_DECAY = 0.5;

  /** That of an IRF of another shape, which fast decays and the artefact make up for (likewise). */
  private static final double OTHER_IRF = 0.4;

  /** A tail with less than this share leaves room for a common one. */
  private static final double SLIGHT_TAIL = 0.2;

  /**
   * The rivals.
   *
   * @param shape whether the IRF's shape was being chosen
   */
  List<Rival> among(List<Trial> trials, boolean shape) {
    Terms terms = best.terms();
    List<Rival> rivals = new ArrayList<>();
    for (Trial trial : trials) {
      boolean more =
          trial.terms().count(Role.LIFETIME) > terms.count(Role.LIFETIME)
              && trial.misfit() < best.misfit();
      rivals.add(
          new Rival(
              trial.terms(),
              Math.max(more ? UNSEEN_DECAY : 0, weight(trial.score() - best.score()))));
    }
    if (shape && terms.value(Role.TAIL_SHARE) < SLIGHT_TAIL) {
      Trial tailed = settle.apply(Moves.withCommonTail(terms));
      rivals.add(unseen(tailed, earlyChange(tailed.terms()) < earlyChange(terms) ? 1 : OTHER_IRF));
    }
    if (terms.count(Role.TAIL) > 0) {
      double lifetime = terms.sigmaFs() * Math.exp(terms.value(Role.TAIL));
      rivals.add(
          unseen(
              settle.apply(moves.withDecay(Moves.gaussian(terms), lifetime)),
              OTHER_IRF * Math.min(1, terms.tailDelaySigmas())));
    }
    if (terms.artefact() > 2 && terms.causal() > 0 && terms.of(Role.WIDTH).get(0).isFree()) {
      rivals.add(unseen(settle.apply(Moves.widerThanItsArtefact(terms)), OTHER_IRF));
    }
    rivals.removeIf(rival -> rival.weight() < 0.05);
    return rivals;
  }

  private Rival unseen(Trial trial, double prior) {
    return new Rival(
        trial.terms(), prior * weight(trial.misfit() - best.misfit() - chance.parameterPrice()));
  }

  private double weight(double deficit) {
    return Math.min(1, Math.exp(-2 * deficit / chance.margin()));
  }

  /** How much the decays change just after the pulse. A tail that lessens that is the likelier. */
  private double earlyChange(Terms terms) {
    double sigma = best.terms().sigmaFs();
    double[] changes =
        Arrays.stream(terms.values(Role.LIFETIME))
            .map(log -> Math.exp(-sigma / Math.exp(log)) - Math.exp(-5 * sigma / Math.exp(log)))
            .toArray();
    return set
        .fit(terms)
        .overLines(
            terms.parameters(), (b, line) -> Math.pow(Vectors.dot(changes, line.amplitudes()), 2))
        .stream()
        .mapToDouble(d -> d)
        .sum();
  }
}
