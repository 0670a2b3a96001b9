package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.States;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * Reconstructs the excitons' density matrix at each delay of a response.
 *
 * <pre>{@code
 * Reconstruction state = Tomography.run(response, Ensemble.of(model), new TomographySettings(), Progress.NONE);
 * TableFile.save(path, state.toTable());
 * }</pre>
 */
public final class Tomography {
  /** With population=auto, the total is left free where each delay fixes it to this share. */
  private static final double WELL_DETERMINED = 2e-3;

  private final TomographySettings settings;
  private final ExcitonModel model;
  private final Observations data;
  private final PredictedSpectra predicted;
  private final DelayFits fitter;
  private final double @Nullable [][] peaks;
  private final int[] delays;
  private final int unknowns;
  private final TotalPopulation free;

  private Tomography(
      SpectralMap response, Ensemble ensemble, TomographySettings settings, Progress progress) {
    this.settings = settings;
    model = ensemble.model();
    boolean echo = settings.isEcho(response);
    Preconditions.check(response, settings, echo);
    data = new Observations(response, model, Preconditions.polarizations(response, settings));
    peaks =
        settings.fit == TomographySettings.Fit.PEAKS
            ? Peaks.picks(data, model.excitonEnergies())
            : null;
    predicted = new PredictedSpectra(ensemble, data, echo, progress);
    if (!(Robust.peak(predicted.mixed()) > 0)) {
      throw new PumpProbeException(
          "dipoles: the model gives no signal in the image's polarizations.");
    }
    fitter = new DelayFits(data, predicted, peaks);
    delays = IntStream.range(0, response.width()).filter(fitter::isUsable).toArray();
    if (delays.length == 0) {
      throw new PumpProbeException(
          "No delay has enough pixels near the exciton energies; they are missing (NaN) or zero.");
    }
    unknowns = settings.populationsOnly ? model.sites() : predicted.columns.length;
    free = TotalPopulation.free(data, predicted, delays);
  }

  /** Runs the reconstruction, and tests the model. */
  public static Reconstruction run(
      SpectralMap response, Ensemble ensemble, TomographySettings settings, Progress progress) {
    return CheckedTomography.run(response, ensemble, settings, progress);
  }

  /** The reconstruction alone, which takes model and time zero as they are. */
  static Inversion invert(
      SpectralMap response, Ensemble ensemble, TomographySettings settings, Progress progress) {
    return new Tomography(response, ensemble, settings, progress.part(0, 0.5))
        .reconstruct(progress.part(0.5, 1));
  }

  private Assumptions belief(TotalPopulation total) {
    return new Assumptions(
        unknowns, Assumptions.anyCoherence(predicted.elements), total.relativeSd());
  }

  private Inversion reconstruct(Progress progress) {
    if (!data.hasErrors && !predicted.hasDisorder()) {
      dropImaginedNoise();
    }
    TotalPopulation total = totalPopulation(progress.part(0, 0.2));
    Assumptions belief = belief(total);
    List<DelayFits.Fit> whole =
        fitter.fit(
            delays,
            total.scales(),
            belief,
            DelayFits.FIRST_STRENGTH,
            true,
            progress.part(0.2, 0.4));
    double[] strengths = fitter.strengths(whole);
    double[] inflations = fitter.inflations(whole);
    DelayFits last =
        peaks == null && predicted.hasDisorder() && !total.isFree()
            ? fitter.against(lateDelays().disorderError(total.scales()))
            : fitter;
    List<DelayFits.Fit> fits =
        peaks == null && !predicted.hasDisorder()
            ? whole
            : last.fit(
                delays,
                total.scales(),
                belief,
                Math.max(1e-5, Robust.mean(strengths)),
                false,
                progress.part(0.4, 0.6));
    if (peaks != null) {
      requireInvertible(fits.get(fits.size() / 2).estimator());
    }
    Map<StateEstimator, PositiveFit> positiveFits = new ConcurrentHashMap<>();
    double[][] excitons = settings.siteBasis ? model.excitons() : null;
    List<DelayState> delayStates =
        Parallel.map(
            delays.length,
            progress.part(0.6, 1),
            i -> {
              DelayFits.Fit fit = fits.get(i);
              boolean constrain =
                  settings.physical
                      && !predicted.echo
                      && !PositiveFit.isPositive(predicted.elements, fit.estimate());
              double[] estimate =
                  constrain
                      ? positiveFits
                          .computeIfAbsent(
                              fit.estimator(),
                              estimator -> new PositiveFit(predicted.elements, estimator.precision))
                          .nearest(fit.estimate())
                      : fit.estimate();
              double[] residual =
                  fit.estimator()
                      .residual(
                          Vectors.scaled(1 / total.scales()[delays[i]], data.values[delays[i]]),
                          estimate);
              return DelayState.of(
                  predicted.elements,
                  predicted.echo,
                  estimate,
                  fit.estimator()
                      .covariance(
                          strengths[i],
                          inflations[i] * fit.noiseMultiple() * data.commonErrors(),
                          total.doubts()[delays[i]]),
                  excitons,
                  total.scales()[delays[i]],
                  Math.sqrt(Vectors.dot(residual, residual) / fit.size()),
                  constrain);
            });
    return describe(total, whole, delayStates);
  }

  private Inversion describe(
      TotalPopulation total, List<DelayFits.Fit> whole, List<DelayState> delayStates) {
    double[][] fitted =
        Dense.of(
            unknowns,
            e ->
                peaks == null
                    ? predicted.sampledColumns[e]
                    : Dense.times(peaks, predicted.sampledColumns[e]));
    List<String> report = new ArrayList<>(Preconditions.remarks(data.map));
    double condition = Conditioning.number(predicted.elements, fitted, !total.isFree());
    report.add(
        "Total population: "
            + total.description()
            + ". Condition number: "
            + (predicted.converged || settings.populationsOnly ? "" : "at least ")
            + Format.rounded(condition, 3)
            + (total.isFree()
                ? "."
                : " ("
                    + Format.rounded(Conditioning.number(predicted.elements, fitted, false), 3)
                    + " with the total left free)."));
    report.addAll(total.warnings());
    report.addAll(Misfit.remarks(predicted, whole, delayStates, total));
    return new Inversion(
        data.map.delaysFs(),
        predicted.elements,
        predicted.echo,
        delays,
        delayStates,
        condition,
        report);
  }

  private TotalPopulation totalPopulation(Progress progress) {
    if (predicted.echo || settings.population == TomographySettings.Population.FREE) {
      return free;
    }
    if (settings.population == TomographySettings.Population.AUTO
        && peaks == null
        && settings.lateFs == null) {
      List<DelayFits.Fit> fits =
          fitter.fit(delays, free.scales(), belief(free), DelayFits.FIRST_STRENGTH, true, progress);
      double[] strengths = fitter.strengths(fits);
      double[] inflations = fitter.inflations(fits);
      double[] errors =
          Vectors.of(
              fits.size(),
              i ->
                  Math.sqrt(
                          TotalPopulation.traceVariance(
                              fits.get(i)
                                  .estimator()
                                  .covariance(
                                      strengths[i], inflations[i] * fits.get(i).noiseMultiple(), 0),
                              model.sites()))
                      / predicted.elements.trace(fits.get(i).estimate()));
      if (Robust.median(errors) > 0 && Robust.quantile(errors, 0.9) < WELL_DETERMINED) {
        return free;
      }
    }
    return lateDelays().totalPopulation();
  }

  private LateDelays lateDelays() {
    return new LateDelays(data, predicted, fitter, delays, free.scales(), settings, model);
  }

  /**
   * Differences along delay take fast beats for noise; a model that fits far better disproves it.
   */
  private void dropImaginedNoise() {
    List<DelayFits.Fit> fits =
        fitter.fit(
            delays, free.scales(), belief(free), DelayFits.FIRST_STRENGTH, true, Progress.NONE);
    double ratio =
        fits.stream().mapToDouble(fit -> fit.misfit() / fit.expectedMisfit()).max().orElseThrow();
    if (ratio < 0.01) {
      data.scaleNoise(ratio);
    }
  }

  /** Refuses a fit at the peaks that would leave elements open even with next to no noise. */
  private void requireInvertible(StateEstimator estimator) {
    double[][] covariance = Dense.inverse(estimator.precision);
    List<String> names = States.names(predicted.elements, predicted.echo);
    List<String> open =
        IntStream.range(0, unknowns)
            .filter(
                e ->
                    Math.sqrt(covariance[e][e])
                        > Assumptions.undetermined(predicted.elements, e) / 2)
            .mapToObj(names::get)
            .toList();
    if (!open.isEmpty()) {
      throw new PumpProbeException(
          (data.map.isComplex()
                  ? "This model cannot be inverted from its peaks: the response there"
                  : "The absorptive part alone cannot be inverted from its peaks: it")
              + " does not determine "
              + Reconstruction.list(open)
              + ". Try method=spectrum or populations_only=true; Tomography Feasibility shows which"
              + " experiment would.");
    }
  }
}
