package pumpprobe.calibration;

import pumpprobe.fitting.SeparableFit;
import pumpprobe.spectra.Progress;

/** Where a {@link TermSearch} starts. */
final class RoughTerms {
  private RoughTerms() {}

  /**
   * Some terms with decays over the whole range of delays, and an artefact unless it is ruled out.
   */
  static Terms generous(BandSet set, Terms instrument, TermSearch.Freedom freedom) {
    Moves moves = Moves.of(set, instrument);
    if (!freedom.sample()) {
      return instrument.withArtefact(3);
    }
    Terms terms = Moves.withArtefact(instrument, Boolean.FALSE.equals(freedom.artefact()) ? 0 : 3);
    for (double lifetime : moves.ladder(7 * moves.shortestFs(), 12, 4)) {
      terms = moves.withDecay(terms, lifetime);
    }
    return BaselineDrift.shows(set, terms) ? moves.withDrift(terms, moves.delays() / 5.0) : terms;
  }

  /** Fits terms roughly, under the noise that the bands have now. */
  static SeparableFit.State roughly(BandSet set, Terms terms) {
    return set.fit(terms)
        .descend(
            terms.parameters(), misfit -> 3e-3 * misfit, TermSearch.TRIAL_STEPS, Progress.NONE);
  }
}
