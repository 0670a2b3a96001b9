package pumpprobe.exciton;

import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * The ensemble's response and state: means over members of P ρ and of ρ, not a product of means.
 */
final class EnsembleResponse {
  /** A hierarchy is spared the quadrature's far corners, which together weigh about 1e-5. */
  private static final double LIGHTEST_MEMBER = 1e-7;

  /** The complex numbers in one member's operators, which then take 320 MB. */
  private static final double LARGEST_OPERATOR = 2e7;

  /** For each polarization, the spectrum at each time. */
  final List<ResponseOperator> spectra;

  /** The state at each time, not normalized. */
  final List<Samples> states;

  private EnsembleResponse(Experiment experiment, int sites, int times) {
    spectra =
        experiment.polarizations().stream()
            .map(p -> ResponseOperator.zero(times, experiment.wavenumbers().size()))
            .toList();
    states =
        IntStream.range(0, times)
            .mapToObj(t -> Samples.zeros(sites * sites, experiment.pump().isEcho()))
            .toList();
  }

  static EnsembleResponse of(
      Ensemble ensemble,
      Experiment experiment,
      Theory theory,
      double[] timesFs,
      Progress progress) {
    int sites = ensemble.model().sites();
    double[] wavenumbers = experiment.wavenumbers().toArray();
    long numbers =
        2L
            * timesFs.length
            * (wavenumbers.length * (long) experiment.polarizations().size()
                + (long) sites * sites);
    Limits.checkPixels(numbers / 4.0);
    // This also refuses a pump that no theory could follow in a sensible number of steps.
    Excitation excitation = new Excitation(experiment.pump(), ensemble.model(), timesFs);
    if (!theory.isSecular() || !ensemble.model().modes().isEmpty()) {
      return byHierarchy(
          ensemble, experiment, theory, timesFs, Ensemble.partialSums(numbers), progress);
    }
    return Parallel.sum(
        ensemble.size(),
        Ensemble.partialSums(numbers),
        progress,
        () -> new EnsembleResponse(experiment, sites, timesFs.length),
        (sum, m) -> {
          Aggregate molecule = ensemble.member(m);
          sum.add(
              ensemble.weight(m),
              excitation.states(molecule),
              new OperatorSum(sites, wavenumbers, experiment.polarizations(), Pathway.ALL)
                  .add(1, molecule)
                  .operators());
        },
        EnsembleResponse::merge);
  }

  private static EnsembleResponse byHierarchy(
      Ensemble ensemble,
      Experiment experiment,
      Theory theory,
      double[] timesFs,
      int parts,
      Progress progress) {
    int sites = ensemble.model().sites();
    Hierarchy hierarchy = new Hierarchy(ensemble.model(), theory);
    double spectra = experiment.polarizations().size() * (double) experiment.wavenumbers().size();
    if (spectra * hierarchy.size() * sites * Math.max(sites, sites * (sites - 1) / 2)
        > LARGEST_OPERATOR) {
      throw new PumpProbeException(
          "This theory is too large for so many spectral points. Use fewer points or"
              + " polarizations, or a smaller depth.");
    }
    int[] members =
        IntStream.range(0, ensemble.size())
            .filter(m -> ensemble.weight(m) >= LIGHTEST_MEMBER)
            .toArray();
    Pump pump = experiment.pump();
    DoubleAdder done = new DoubleAdder();
    return Parallel.sum(
        members.length,
        parts,
        Progress.NONE,
        () -> new EnsembleResponse(experiment, sites, timesFs.length),
        (sum, m) -> {
          // One member can take long, so each reports its own share as it goes.
          double[] reached = {0};
          Progress share =
              fraction -> {
                done.add(fraction - reached[0]);
                reached[0] = fraction;
                progress.report(Math.min(1, done.sum() / members.length));
              };
          OpenAggregate molecule =
              new OpenAggregate(
                  ensemble.member(members[m]), hierarchy, theory, pump.pulse().carrier());
          List<ResponseOperator> operators =
              HierarchyOperator.of(molecule, experiment, share.part(0, 0.4));
          double weight = ensemble.weight(members[m]);
          HierarchyExcitation.run(
              molecule,
              pump,
              timesFs,
              (state, t) -> {
                sum.states.get(t).add(weight, molecule.reduced(state, pump.isEcho()));
                sum.addSpectra(t, state.map(part -> Vectors.scaled(weight, part)), operators);
              },
              share.part(0.4, 1));
          share.report(1);
        },
        EnsembleResponse::merge);
  }

  private void add(double weight, List<Samples> memberStates, List<ResponseOperator> operators) {
    for (int t = 0; t < states.size(); t++) {
      Samples state = memberStates.get(t).map(part -> Vectors.scaled(weight, part));
      states.get(t).add(1, state);
      addSpectra(t, state, operators);
    }
  }

  private void addSpectra(int t, Samples state, List<ResponseOperator> operators) {
    for (int p = 0; p < operators.size(); p++) {
      ResponseOperator operator = operators.get(p);
      double[] re = spectra.get(p).dispersive()[t];
      double[] im = spectra.get(p).absorptive()[t];
      Vectors.addCombination(re, state.re(), operator.dispersive());
      Vectors.addCombination(im, state.re(), operator.absorptive());
      if (state.im() != null) {
        Vectors.addCombination(re, Vectors.scaled(-1, state.im()), operator.absorptive());
        Vectors.addCombination(im, state.im(), operator.dispersive());
      }
    }
  }

  private void merge(EnsembleResponse other) {
    for (int t = 0; t < states.size(); t++) {
      states.get(t).add(1, other.states.get(t));
    }
    for (int p = 0; p < spectra.size(); p++) {
      spectra.get(p).add(1, other.spectra.get(p));
    }
  }
}
