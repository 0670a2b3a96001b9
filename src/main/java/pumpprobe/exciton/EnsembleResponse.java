package pumpprobe.exciton;

import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Samples;

/**
 * The ensemble's response and state: means over members of P ρ and of ρ, not a product of means.
 */
final class EnsembleResponse {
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
      Ensemble ensemble, Experiment experiment, double[] timesFs, Progress progress) {
    int sites = ensemble.model().sites();
    double[] wavenumbers = experiment.wavenumbers().toArray();
    long numbers =
        2L
            * timesFs.length
            * (wavenumbers.length * (long) experiment.polarizations().size()
                + (long) sites * sites);
    Limits.checkPixels(numbers / 4.0);
    Excitation excitation = new Excitation(experiment.pump(), ensemble.model(), timesFs);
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

  private void add(double weight, List<Samples> memberStates, List<ResponseOperator> operators) {
    for (int t = 0; t < states.size(); t++) {
      Samples state = memberStates.get(t).map(part -> Vectors.scaled(weight, part));
      states.get(t).add(1, state);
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
