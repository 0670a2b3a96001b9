package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.fitting.GramFactor;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.measurement.Measurement;
import pumpprobe.modelfit.Beliefs;
import pumpprobe.modelfit.FittedStates;
import pumpprobe.modelfit.ModelSearch;
import pumpprobe.modelfit.ModelSolution;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * State tomography of a molecule that is known only roughly: molecule, instrument and state are
 * fitted to the signal together.
 *
 * <pre>{@code
 * ExcitonFit fit = ExcitonFit.run(signal, rough, new ExcitonFitSettings(Irf.gaussian(40)), Progress.NONE);
 * TableFile.save(path, fit.state().toTable());
 * ModelFile.save(other, fit.model());
 * }</pre>
 *
 * <p>A model's {@link pumpprobe.exciton.ModelUncertainty} sets the priors; values without one get
 * wide ones.
 */
public final class ExcitonFit {

  /** A fault that moves a dimer's Bloch vector by less than this is not worth a warning. */
  static final double HARMLESS = 0.15;

  /** A model that misses this share of the signal is wrong, whatever that does to its state. */
  private static final double GROSS = 0.03;

  private final ModelSolution solution;
  private final Reconstruction state;

  private ExcitonFit(ModelSolution solution, Reconstruction state) {
    this.solution = solution;
    this.state = state;
  }

  /** Fits a signal of an isotropic sample at the magic angle. */
  public static ExcitonFit run(
      SpectralMap signal, ExcitonModel rough, ExcitonFitSettings settings, Progress progress) {
    Preconditions.checkSignal(signal, settings.instrument);
    Preconditions.checkPulses(settings, rough);
    Instrument instrument = settings.instrument;
    List<String> report = new ArrayList<>();
    double startFs =
        Objects.requireNonNullElse(
            settings.startFs, Measurement.START_PER_FWHM * instrument.fwhmFs());
    Measurement measurement =
        Measurement.of(signal, 0)
            .screened(report)
            .through(instrument)
            .lit()
            .between(startFs, Double.POSITIVE_INFINITY);
    double stored =
        instrument instanceof Irf irf ? StoredCalibration.widthErrorFs(signal.metadata(), irf) : 0;
    Double widthError =
        settings.fwhmErrorFs == null && stored > 0 ? Double.valueOf(stored) : settings.fwhmErrorFs;
    ModelSolution solution =
        ModelSearch.run(
            measurement,
            new Beliefs(
                rough,
                instrument,
                widthError == null ? null : widthError / instrument.fwhmFs(),
                settings.pumpCarrier,
                settings.pumpFwhmFs,
                settings.absorption),
            progress.part(0, 0.9));
    Axis delaysFs = signal.delaysFromTimeZero();
    int[] delays =
        Arrays.stream(
                delaysFs.indicesBetween(
                    startFs - 1e-9, solution.lastFs() + delaysFs.stepAt(solution.lastFs()) / 2))
            .filter(x -> solution.hasDataAt(delaysFs.get(x), delaysFs.stepAt(delaysFs.get(x))))
            .toArray();
    List<String> timing = new ArrayList<>();
    double timeZeroError =
        TimeZeroError.of(signal, settings.timeZeroErrorFs, instrument.fwhmFs(), timing);
    FittedStates found =
        solution.states(delaysFs.select(delays), timeZeroError, true, progress.part(0.9, 1));
    report.addAll(goodness(solution, found.harm()));
    report.addAll(solution.report());
    report.addAll(found.verdicts());
    report.addAll(timing);
    Elements elements = new Elements(rough.sites());
    double[][] sizes = solution.sizes(delaysFs.select(delays));
    double[][] excitons = settings.siteBasis ? solution.model().excitons() : null;
    if (excitons != null && found.covariances().get(0).length < elements.count()) {
      throw new PumpProbeException(
          "basis=site needs the coherences, which are not fitted beyond ten sites.");
    }
    List<DelayState> states =
        Parallel.map(
            delays.length,
            Progress.NONE,
            t ->
                atDelay(
                    elements, found, t, settings.physical, excitons, sizes[0][t] / sizes[1][t]));
    return new ExcitonFit(
        solution,
        new Reconstruction(
            delaysFs,
            elements,
            false,
            delays,
            states,
            Conditioning.number(
                elements,
                Arrays.copyOf(solution.operator(), found.covariances().get(0).length),
                true),
            report,
            false));
  }

  private static DelayState atDelay(
      Elements elements,
      FittedStates found,
      int t,
      boolean physical,
      double @Nullable [][] excitons,
      double residual) {
    double[][] covariance = Dense.copy(found.covariances().get(t));
    double[] estimate = Arrays.copyOf(found.states()[t], covariance.length);
    for (int e = 0; e < covariance.length; e++) {
      // What the data do not see would otherwise come out as the model predicts it, and look
      // measured.
      boolean unseen = e >= elements.size() && found.isUnseen(t, e);
      covariance[e][e] += 1e-10 + (unseen ? Math.pow(Assumptions.anyCoherence(elements), 2) : 0);
    }
    boolean constrain = physical && !PositiveFit.isPositive(elements, estimate);
    return DelayState.of(
        elements,
        false,
        constrain
            ? new PositiveFit(elements, new GramFactor(covariance).inverse()).nearest(estimate)
            : estimate,
        covariance,
        excitons,
        found.totals()[t],
        residual,
        constrain);
  }

  private static List<String> goodness(ModelSolution solution, double harm) {
    String size =
        "The state may be off by "
            + Format.rounded(Math.min(2, harm), 2)
            + " on the Bloch sphere's scale, and its errors allow for that.";
    List<String> lines = new ArrayList<>();
    if (solution.mapFails()) {
      String found =
          "leaves "
              + Format.rounded(100 * solution.misfitShare(), 2)
              + "% of the signal unexplained, beyond noise. ";
      lines.add(
          harm > HARMLESS || solution.misfitShare() > GROSS
              ? "Warning: the fitted model "
                  + found
                  + size
                  + " Look at the residual: a later start leaves out an artefact, a crop leaves out"
                  + " other bands, and a pigment or mode may be missing."
              : "The fitted model " + found + "That does little harm. " + size);
    } else {
      lines.add(
          solution.leavesNoise()
              ? "The residual is noise: a right model leaves as much in "
                  + Format.rounded(100 * solution.chance(), 2)
                  + "% of cases, and the test fails below 0.1%."
              : "The residual is noise, but for "
                  + Format.rounded(100 * solution.misfitShare(), 2)
                  + "% of the signal, which is within the scatter of the ensemble's random"
                  + " members.");
      if (harm > HARMLESS && solution.mixesExcitons()) {
        lines.add(
            "Warning: the vibrations mix the excitons so strongly that the line shapes are only"
                + " approximate. "
                + size
                + " To see how much that matters, fit a Simulate Pump-Probe of the fitted model.");
      }
    }
    if (solution.absorptionFails()) {
      lines.add(
          "Warning: the fitted model does not give the linear absorption, which therefore counts"
              + " for less. Check that it is of the same sample at the same temperature, and its"
              + " baseline.");
    }
    return lines;
  }

  /** The states, in the fitted model's excitons, and the report of the whole fit. */
  public Reconstruction state() {
    return state;
  }

  /** The fitted model, with the modes that were found, and its errors as uncertainties. */
  public ExcitonModel model() {
    return solution.model();
  }

  /** The columns {@code name}, {@code value} and {@code standard_error}. */
  public Table parameters() {
    return solution.parameters();
  }

  /** The signal in the bins that were fitted, with delays from time zero. */
  public SpectralMap data() {
    return solution.maps().get(0);
  }

  /** What the fitted physics and state give in those bins. */
  public SpectralMap fit() {
    return solution.maps().get(1);
  }

  /** The data less the fit. */
  public SpectralMap residual() {
    return solution.maps().get(2);
  }

  /**
   * The linear absorption as {@code wavenumber_cm-1}, {@code measured} and {@code fit}, if one was
   * given.
   */
  public Table absorption() {
    return solution.absorption();
  }
}
