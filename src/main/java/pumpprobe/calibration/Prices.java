package pumpprobe.calibration;

import java.util.Arrays;

/** The χ² that terms must gain to be worth having. All shares were set on simulations. */
final class Prices {
  /** Lifetimes below this many σ compete with the artefact and the IRF's tail. */
  private static final double FAST = 4;

  /**
   * A decay within this many σ is rare in samples, yet serves well as one more lobe of an artefact,
   * and then draws time zero forward. So does a beat that is over within {@link #BRIEF} σ.
   */
  private static final double INSTANT = 1.5;

  private static final double BRIEF = 8;

  /** What either costs besides, in terms. */
  private static final double INSTANT_PRICE = 3;

  /** A beat is the best of hundreds of frequencies, and a false one misleads, so it costs extra. */
  static final double BEAT_PRICE = 2.5;

  /**
   * A brief beat from {@link EarlyBeats} costs nothing besides, and only this if it alone replaces
   * the artefact.
   */
  private static final double EARLY_PRICE = 0.8;

  private Prices() {}

  static boolean hasFastDecay(Terms terms) {
    return terms.count(Role.LIFETIME) > 0
        && terms.value(Role.LIFETIME) < Math.log(FAST * terms.sigmaFs());
  }

  /**
   * The price of some terms.
   *
   * @param shape whether the IRF's shape is being chosen too
   */
  static double of(Terms terms, Chance chance, boolean shape) {
    double sigma = terms.sigmaFs();
    double instant =
        Arrays.stream(terms.values(Role.LIFETIME))
            .map(log -> ramp(2 * (INSTANT - Math.exp(log) / sigma)))
            .sum();
    long brief =
        Arrays.stream(terms.values(Role.DAMPING))
            .filter(log -> Math.exp(log) < BRIEF * sigma)
            .count();
    double beats =
        BEAT_PRICE * terms.count(Role.FREQUENCY)
            + (!terms.early()
                ? INSTANT_PRICE * brief
                : (brief == 1 && terms.artefact() == 0) ? EARLY_PRICE - BEAT_PRICE : 0);
    double amplitudes =
        terms.causal()
            + terms.artefact()
            + terms.count(Role.DRIFT)
            + INSTANT_PRICE * instant
            + beats;
    // A slight rise that all channels share is likelier the instrument's, and a large one the
    // sample's.
    double tail =
        (shape && hasFastDecay(terms) ? 0.5 : 0) + 1.5 * ramp(terms.tailDelaySigmas() - 1);
    // Beside a ringing artefact a tail is easily mimicked, and must earn more.
    double mimicry = terms.artefact() > Moves.PLAIN_ARTEFACT ? terms.count(Role.TAIL) / 2.0 : 0;
    return chance.termPrice() * (amplitudes + tail + mimicry)
        + chance.parameterPrice()
            * (terms.count(Role.ARTEFACT_SLOPE)
                + (terms.count(Role.WINGS) + terms.count(Role.TAIL)) / 2.0);
  }

  private static double ramp(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
