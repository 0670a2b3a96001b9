package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** What a {@link ModelSearch} has found. */
public final class ModelSolution {

  private final Descent strict;
  private final Descent fit;
  private final Quantities quantities;

  /**
   * Takes two fits, which are one where the physics is enough.
   *
   * @param strict by the physics alone
   * @param fit with spectra of any smooth shape beside it
   */
  ModelSolution(Descent strict, Descent fit) {
    this.strict = strict;
    this.fit = fit;
    quantities = new Quantities(strict, fit);
  }

  /**
   * The states at some delays from time zero, in the fitted model's excitons.
   *
   * @param judged whether to ask of each beat what it is
   */
  public FittedStates states(
      Axis delaysFs, double timeZeroErrorFs, boolean judged, Progress progress) {
    return StateErrors.of(strict, fit, delaysFs, timeZeroErrorFs, judged, progress);
  }

  public ExcitonModel model() {
    return FittedModel.of(fit.hypothesis(), quantities);
  }

  /** The columns {@code name}, {@code value} and {@code standard_error}. */
  public Table parameters() {
    return quantities.table();
  }

  /** Which parameters the data determine, and what physics was added. */
  public List<String> report() {
    List<String> lines = new ArrayList<>(quantities.report());
    Hypothesis found = fit.hypothesis();
    if (mapFails() && Robust.peak(found.disorderSd()) == 0) {
      lines.add(
          "The model has no disorder, and the fit gives it none. If the sample has some, give"
              + " disorder_sd a rough value.");
    }
    if (foundMemory()) {
      lines.add(
          "Lorentzian lines do not fit, so the bath was given its memory, with a Stokes shift.");
    }
    if (found.corrections.driftSd() > Corrections.LEAST_DRIFT) {
      lines.add(
          "The total population departs from one exponential by about "
              + Format.rounded(100 * found.corrections.driftSd(), 1)
              + "%, as when the pump drifts; the fit follows that.");
    }
    if (strict.goodness().isRippled()) {
      lines.add(
          "Warning: the residual has ripples along the spectrum that are "
              + Format.rounded(Math.sqrt(strict.goodness().noise()), 2)
              + " times the noise and finer than the model's lines. They count as noise, which"
              + " blunts the test. Remove fringes or a fixed pattern with Subtract Pump-Probe"
              + " Background, mask narrow lines, or simulate with more samples.");
    }
    if (!fit.converged() && !strict.fails()) {
      lines.add(
          "Warning: the fit has not converged. Move the rough model towards the values that were"
              + " found, and fit again.");
    }
    return lines;
  }

  private boolean foundMemory() {
    return fit.hypothesis().memory() > 0
        && fit.hypothesis().setup.beliefs.model().bathMemory() == 0;
  }

  /** What the fit has changed most, in words; empty if it has changed nothing for sure. */
  public String changes() {
    Stream<String> modes =
        fit.hypothesis().modes().stream()
            .filter(mode -> mode.found() && mode.counts())
            .map(mode -> "a vibration at " + Format.rounded(mode.frequency(), 3) + " cm-1");
    return Stream.concat(
            modes, Stream.of(foundMemory() ? "a bath with memory" : "", quantities.mostMoved()))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Whether the map's residual is more than noise, with all the physics that was found. */
  public boolean mapFails() {
    return strict.missesMap();
  }

  /** Whether the linear absorption's is. */
  public boolean absorptionFails() {
    return strict.missesAbsorption();
  }

  /**
   * Whether the residual is noise alone, without even the scatter of a large ensemble's members.
   */
  public boolean leavesNoise() {
    return !strict.goodness().fails();
  }

  /** The chance that a right model leaves as much of a residual. */
  public double chance() {
    return strict.goodness().chance();
  }

  /** The misfit's size over the signal's. */
  public double misfitShare() {
    return strict.misfitShare();
  }

  /** The data, the fit and the residual, in the bins that were fitted. */
  public List<SpectralMap> maps() {
    FitData data = fit.hypothesis().setup.data;

    double[][] fitted = fitted();
    return Stream.of(data.values, fitted, residual(fitted)).map(data::toMap).toList();
  }

  /** The bins' values that the physics and the state give, without any free shapes. */
  private double[][] fitted() {
    return strict.trial().prediction.values(strict.trial().corrections);
  }

  private double[][] residual(double[][] fitted) {
    double[][] residual = Dense.copy(fit.hypothesis().setup.data.values);
    Vectors.add(residual, -1, fitted);
    return residual;
  }

  /**
   * The columns {@code wavenumber_cm-1}, {@code measured} and {@code fit}; no rows without a
   * spectrum.
   */
  public Table absorption() {
    LinearAbsorption absorption = fit.hypothesis().setup.absorption;
    return new Table()
        .with("wavenumber_cm-1", absorption.centres)
        .with("measured", absorption.values)
        .with(
            "fit",
            absorption.predicted(
                strict.trial().prediction.signal.absorption(), strict.hypothesis()));
  }

  /**
   * The root mean square of the residual, in the map's units, at each of some delays; and the
   * map's.
   */
  public double[][] sizes(Axis delaysFs) {
    FitData data = fit.hypothesis().setup.data;
    return Stream.of(residual(fitted()), data.values)
        .map(
            rows ->
                Vectors.of(
                    delaysFs.size(),
                    t -> {
                      double[] row = rows[data.timesFs.nearest(delaysFs.get(t))];
                      return Math.sqrt(Robust.mean(Vectors.product(row, row)));
                    }))
        .toArray(double[][]::new);
  }

  /**
   * The response of the wave packets at [delay]: the real parts at these wavenumbers, then the
   * imaginary.
   */
  public double[][] packets(double[] wavenumbers, Axis delaysFs, Progress progress) {
    Molecule molecule = fit.hypothesis().molecule();
    double[][] channels = Dense.of(wavenumbers.length, y -> new double[] {wavenumbers[y]});
    Quadrature quadrature =
        Quadrature.of(molecule, channels, new double[0][], delaysFs.last(), Quadrature.Effort.FINE);
    double[][] packets =
        EnsembleSignal.of(molecule, quadrature, delaysFs.toArray(), progress).packets();
    double[] totals = fit.trial().prediction.totals(delaysFs);
    return Dense.of(packets.length, t -> Vectors.scaled(totals[t], packets[t]));
  }

  /** The last delay that was fitted, from time zero. */
  public double lastFs() {
    FitData data = fit.hypothesis().setup.data;
    return Arrays.stream(data.delaysFs[data.delaysFs.length - 1]).max().orElseThrow()
        - Robust.mean(data.timeZeroFs);
  }

  /** The mean spectrum of each of the state's elements, in the quadratures that were measured. */
  public double[][] operator() {
    double[][] whole = fit.trial().prediction.signal.operator();
    int length = whole[0].length;
    return Dense.of(
        whole.length,
        e -> Arrays.copyOfRange(whole[e], length - fit.hypothesis().setup.data.lines(), length));
  }

  public double firstFs() {
    return fit.hypothesis().setup.data.timesFs.first();
  }

  /** The root mean square of the residual, at a typical delay. */
  public double residualLevel() {
    return Robust.median(sizes(fit.hypothesis().setup.data.timesFs)[0]);
  }

  /** Whether a mode or the bath's memory moves the sites against each other. */
  public boolean mixesExcitons() {
    return fit.hypothesis().mixingReorganization() > 0;
  }

  /** Whether a delay from time zero lies among those that were fitted, and not in a gap. */
  public boolean hasDataAt(double delayFs, double stepFs) {
    Setup setup = fit.hypothesis().setup;
    Axis times = setup.data.timesFs;
    return Math.abs(times.get(times.nearest(delayFs)) - delayFs)
        <= Math.max(stepFs, setup.blur.resolutionFs());
  }
}
