package pumpprobe.calibration;

import java.util.Arrays;
import java.util.List;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * The changes that a search can make to some terms, with each new parameter's bounds and prior.
 *
 * @param sigmaFs the IRF's σ, roughly
 * @param stepFs the delay step at time zero
 * @param spanFs how far the delays reach past time zero
 * @param delays their number
 */
record Moves(double sigmaFs, double stepFs, double spanFs, int delays) {
  /** A decay faster than this many σ looks like the IRF itself, and is left to the artefact. */
  private static final double SHORTEST = 0.6;

  /** A decay this many times the delays' span stands for a constant. */
  private static final double LONGEST = 1e4;

  /** An artefact is about as wide as the IRF: the standard deviation of the ratio's logarithm. */
  private static final double ARTEFACT_SPREAD = 0.07;

  /** With more terms an artefact can take any width, and the rise with it, so both share one. */
  static final int PLAIN_ARTEFACT = 3;

  static Moves of(BandSet set, Terms terms) {
    Axis offsets = Axis.of(set.offsets(set.bands().size() / 2, terms));
    return new Moves(
        terms.sigmaFs(),
        offsets.stepAt(0),
        Math.max(offsets.last(), 4 * terms.sigmaFs()),
        offsets.size());
  }

  /** The shortest lifetime that the delays and the IRF can show. */
  double shortestFs() {
    return Math.max(SHORTEST * sigmaFs, 0.6 * stepFs);
  }

  private Parameter lifetime(double lifetimeFs) {
    return Parameter.between(
        Math.log(shortestFs()), Math.log(LONGEST * spanFs), Math.log(lifetimeFs), 1.5);
  }

  Terms withDecay(Terms terms, double lifetimeFs) {
    return terms.plus(Role.LIFETIME, lifetime(lifetimeFs));
  }

  /** Lifetimes from a few σ to beyond the last delay, at most about this factor apart. */
  double[] ladder(double firstFs, double factor, int most) {
    double range = Math.log(Math.max(2 * spanFs / firstFs, factor));
    int steps = (int) Math.min(most - 1, Math.ceil(range / Math.log(factor)));
    return Vectors.of(steps + 1, k -> firstFs * Math.exp(range * k / steps));
  }

  Terms withBeat(Terms terms, double frequency, double lifetimeFs) {
    double highest = Math.min(BeatSearch.HIGHEST / sigmaFs, Math.PI / stepFs);
    double shortest =
        terms.early()
            ? EarlyBeats.SHORTEST * sigmaFs
            : Math.max(
                BeatSearch.SHORTEST * sigmaFs * Math.max(1, frequency * sigmaFs),
                BeatSearch.FEWEST_RADIANS / frequency);
    return terms
        .plus(
            Role.FREQUENCY,
            Parameter.between(
                Math.min(frequency, highest) / (terms.early() ? 3 : 1.5),
                highest,
                frequency,
                1 / lifetimeFs))
        .plus(
            Role.DAMPING,
            Parameter.between(
                Math.log(shortest), Math.log(shortest + 100 * spanFs), Math.log(lifetimeFs), 1));
  }

  /** With this many terms of an artefact that has a width of its own. */
  static Terms withArtefact(Terms terms, int count) {
    if (count == 0) {
      return terms
          .withArtefact(0)
          .with(Role.ARTEFACT_WIDTH, List.of())
          .with(Role.ARTEFACT_SLOPE, List.of());
    }
    return terms
        .withArtefact(count)
        .with(
            Role.ARTEFACT_WIDTH,
            List.of(
                count > PLAIN_ARTEFACT
                    ? Parameter.fixed(0)
                    : artefactWidth(terms.value(Role.ARTEFACT_WIDTH))));
  }

  /** A ringing artefact has features finer than the IRF, which may be this much wider than it. */
  static Terms widerThanItsArtefact(Terms terms) {
    double log = Math.log(1.4);
    return terms
        .with(Role.WIDTH, List.of(terms.of(Role.WIDTH).get(0).at(terms.value(Role.WIDTH) + log)))
        .with(Role.ARTEFACT_WIDTH, List.of(Parameter.fixed(-log)));
  }

  static Parameter artefactWidth(double logRatio) {
    return Parameter.between(Math.log(0.65), Math.log(1.7), logRatio, 0.3)
        .withPrior(0, ARTEFACT_SPREAD);
  }

  static Terms withArtefactSlope(Terms terms, double slope) {
    return terms.with(
        Role.ARTEFACT_SLOPE, List.of(Parameter.between(-0.8, 0.8, slope, 0.3).withPrior(0, 0.25)));
  }

  Terms withDrift(Terms terms, double length) {
    return terms.with(
        Role.DRIFT,
        List.of(Parameter.between(Math.log(2), Math.log(10.0 * delays), Math.log(length), 1)));
  }

  /** A tail of up to five σ; anything slower is taken for the sample's own rise. */
  static Terms withTail(Terms terms, double share, double sigmas) {
    return gaussian(terms)
        .with(Role.TAIL_SHARE, List.of(Parameter.between(0.02, 1, share, 0.3)))
        .with(
            Role.TAIL,
            List.of(Parameter.between(Math.log(0.6), Math.log(5), Math.log(sigmas), 0.5)));
  }

  /** A tail as cells and detectors commonly add, held as it is. */
  static Terms withCommonTail(Terms terms) {
    return gaussian(terms)
        .with(Role.TAIL_SHARE, List.of(Parameter.fixed(0.3)))
        .with(Role.TAIL, List.of(Parameter.fixed(Math.log(2.4))));
  }

  static Terms withWings(Terms terms, double share) {
    return gaussian(terms).with(Role.WINGS, List.of(Parameter.between(0.02, 1, share, 0.5)));
  }

  static Terms gaussian(Terms terms) {
    return terms
        .with(Role.WINGS, List.of())
        .with(Role.TAIL_SHARE, List.of())
        .with(Role.TAIL, List.of());
  }

  /** The same terms with the lifetimes in order, and within the bounds that hold now. */
  Terms rebounded(Terms terms) {
    Terms bounded =
        terms
            .with(
                Role.LIFETIME,
                Arrays.stream(terms.values(Role.LIFETIME))
                    .sorted()
                    .mapToObj(log -> lifetime(Math.exp(log)))
                    .toList())
            .with(Role.FREQUENCY, List.of())
            .with(Role.DAMPING, List.of());
    for (int k = 0; k < terms.count(Role.FREQUENCY); k++) {
      bounded =
          withBeat(
              bounded, terms.values(Role.FREQUENCY)[k], Math.exp(terms.values(Role.DAMPING)[k]));
    }
    return bounded;
  }
}
