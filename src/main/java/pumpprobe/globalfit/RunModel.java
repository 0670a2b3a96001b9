package pumpprobe.globalfit;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.Units;

/** What all channels of one map share under a hypothesis. It is used from several threads. */
final class RunModel {
  /** Derivatives are differences over this change of a parameter. */
  static final double NUDGE = 1e-6;

  final Hypothesis hypothesis;
  final double[] delaysFs;
  final double[] zerosFs;
  final double scale;

  final Curves populations;
  final List<Oscillation> modes;
  private final Run run;
  private @Nullable List<Change> changes;

  /**
   * The effect of a parameter that has no derivative in closed form.
   *
   * @param populations their derivative
   * @param modes the modes after a nudge; none if it does not move them
   */
  record Change(Knob knob, Curves populations, List<Oscillation> modes) {}

  RunModel(Run run, Hypothesis hypothesis) {
    this.run = run;
    this.hypothesis = hypothesis;
    delaysFs = run.map().delaysFs().toArray();
    zerosFs = run.zerosFs(hypothesis);
    scale = hypothesis.valueOr(Knob.Kind.SCALE.in(run.index()), 1);

    populations = run.populations(hypothesis);
    modes = modes(hypothesis);
  }

  /** The artefact's standard deviation, whose logarithm may slope across the spectrum. */
  double artefactSigmaFs(double spectral) {
    double slope = hypothesis.valueOr(Knob.Kind.ARTEFACT_SLOPE.in(run.clock().map()), 0);
    return hypothesis.valueOr(run.artefactWidth(hypothesis), 1)
        * Math.exp(slope * run.clock().position(spectral))
        / Units.FWHM_PER_SIGMA;
  }

  private List<Oscillation> modes(Hypothesis under) {
    return IntStream.range(0, under.modes())
        .mapToObj(m -> new Oscillation(run, under, m, zerosFs))
        .toList();
  }

  synchronized List<Change> changes() {
    if (changes == null) {
      changes =
          hypothesis.knobs().stream()
              .filter(hypothesis::isFree)
              .filter(
                  knob ->
                      knob.kind() == Knob.Kind.LIFETIME
                          || knob.kind() == Knob.Kind.INITIAL
                          || (knob.kind().shapesIrf() && knob.map() == run.clock().map()))
              .map(
                  knob -> {
                    Hypothesis nudged = hypothesis.moved(knob, NUDGE);
                    return new Change(
                        knob,
                        populations.slopeTo(run.populations(nudged), NUDGE),
                        knob.kind().shapesIrf() ? modes(nudged) : List.of());
                  })
              .toList();
    }
    return changes;
  }
}
