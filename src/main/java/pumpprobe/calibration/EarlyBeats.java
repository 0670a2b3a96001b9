package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.spectra.Progress;

/**
 * A strong beat that dies soon after the pulse, as one between excitons does. A wide artefact takes
 * up its first swings, and draws time zero and the width after it. No single change leads back from
 * there, since so wide an IRF would hide the beat; it needs a start of its own.
 */
final class EarlyBeats {
  /** Such a beat lasts at least this many σ. */
  static final double SHORTEST = 1.3;

  /** The starts have this share of the width that was found. */
  private static final double NARROWER = 0.6;

  /** Their time zeros lie this many of its σ earlier. */
  private static final double[] EARLIER = {0.7, 1.7};

  /** A decay within this many σ was a part of the artefact. */
  private static final double BRIEF_DECAY = 3;

  /** A beat that lasts this many σ was not. */
  private static final double LASTING_BEAT = 15;

  private static final int STEPS = 15;

  private EarlyBeats() {}

  /**
   * For each smaller artefact, the best fit that has one such beat beside it.
   *
   * @param toBeat the score of the fitted terms
   */
  static List<Trial> trials(
      BandSet set, Terms fitted, ToDoubleFunction<Terms> price, double toBeat, double margin) {
    Function<Terms, Trial> settle =
        start -> {
          double cost = price.applyAsDouble(start);
          SeparableFit.State state =
              set.fit(start)
                  .descend(
                      start.parameters(),
                      misfit -> Math.max(0.05 * margin, 0.02 * (misfit + cost - toBeat - margin)),
                      STEPS,
                      Progress.NONE);
          Terms found = start.at(state.parameters());
          return new Trial(found, state.misfit(), state.misfit() + price.applyAsDouble(found));
        };
    return IntStream.of(0, 1, Moves.PLAIN_ARTEFACT)
        .filter(size -> size <= fitted.artefact())
        .mapToObj(
            size ->
                Arrays.stream(EARLIER)
                    .mapToObj(
                        earlier ->
                            settle.apply(
                                withBestBeat(set, Moves.withArtefact(bare(fitted, earlier), size))))
                    .min(Comparator.comparingDouble(Trial::score))
                    .orElseThrow())
        .toList();
  }

  private static Terms bare(Terms fitted, double earlier) {
    double sigma = fitted.sigmaFs();
    List<Parameter> zero = new ArrayList<>(fitted.of(Role.ZERO));
    zero.set(0, zero.get(0).at(zero.get(0).value() - earlier * sigma));
    Terms bare =
        Moves.withArtefact(Moves.gaussian(fitted), 0)
            .withEarlyBeats()
            .with(Role.ZERO, zero)
            .with(Role.WIDTH, List.of(fitted.of(Role.WIDTH).get(0).at(Math.log(NARROWER * sigma))));
    for (int k = fitted.count(Role.FREQUENCY) - 1; k >= 0; k--) {
      if (fitted.values(Role.DAMPING)[k] < Math.log(LASTING_BEAT * sigma)) {
        bare = bare.without(Role.FREQUENCY, k).without(Role.DAMPING, k);
      }
    }
    while (bare.count(Role.LIFETIME) > 1
        && bare.value(Role.LIFETIME) < Math.log(BRIEF_DECAY * sigma)) {
      bare = bare.without(Role.LIFETIME, 0);
    }
    return bare;
  }

  /** With the brief beat that fits best as it stands, of those from 0.3 radians a σ up. */
  private static Terms withBestBeat(BandSet set, Terms terms) {
    double sigma = terms.sigmaFs();
    Moves moves = Moves.of(set, terms);
    return DoubleStream.iterate(0.3, turn -> turn < BeatSearch.HIGHEST, turn -> turn + 0.2)
        .mapToObj(turn -> moves.withBeat(terms, turn / sigma, BeatSearch.SHORTEST * sigma))
        .map(other -> new Trial(other, set.fit(other).misfit(other.parameters()), 0))
        .min(Comparator.comparingDouble(Trial::misfit))
        .orElseThrow()
        .terms();
  }
}
