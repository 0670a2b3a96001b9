package pumpprobe.modelfit;

import java.util.Objects;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/** What stays the same while a map is fitted. */
final class Setup {
  /** The pump's FWHM where nothing tells of it. */
  private static final double USUAL_PUMP_FS = 40;

  final Beliefs beliefs;
  final Blur blur;
  final FitData data;
  final LinearAbsorption absorption;

  final Goodness.Test test;
  final double[][] excitons;
  final double pumpCarrier;

  /** The standard deviation of the pump's field. */
  final double pumpSdFs;

  /** Takes the pixels of a measurement that starts where the fit does. */
  Setup(Measurement measurement, Beliefs beliefs) {
    this.beliefs = beliefs;
    ExcitonModel model = beliefs.model();
    excitons = model.excitons();
    SpectralMap map = measurement.map();
    Metadata metadata = map.metadata();
    Instrument instrument = beliefs.instrument();
    double[] energies = model.excitonEnergies();
    double band = energies[energies.length - 1] - energies[0];
    Double carrier =
        instrument instanceof Probe probe
            ? Double.valueOf(probe.field().carrier())
            : instrument == null ? metadata.number(Measurement.REMOVED_CARRIER) : null;
    Double widthFs =
        instrument == null
            ? metadata.number(Measurement.REMOVED_FWHM)
            : Double.valueOf(instrument.fwhmFs());
    // An IRF is the correlation of two pulses.
    Double probeFs =
        widthFs == null
            ? metadata.number(Metadata.PROBE_FWHM)
            : Double.valueOf(carrier == null ? widthFs / Math.sqrt(2) : widthFs);
    pumpCarrier =
        Objects.requireNonNullElse(
            beliefs.pumpCarrier(), Objects.requireNonNullElse(carrier, energies[0] + band / 2));
    double perFwhm = Math.sqrt(2) / Units.FWHM_PER_SIGMA;
    pumpSdFs =
        perFwhm
            * Objects.requireNonNullElse(
                beliefs.pumpFwhmFs(), Objects.requireNonNullElse(probeFs, USUAL_PUMP_FS));
    boolean heterodyne = metadata.kind() == SignalKind.HETERODYNE;
    if (instrument instanceof Probe probe) {
      blur = new Blur.Field(probe, !heterodyne);
    } else if (instrument instanceof Irf irf) {
      blur = new Blur.Real(irf);
    } else {
      blur =
          new Blur.Restored(
              Objects.requireNonNullElse(carrier, pumpCarrier),
              carrier == null || probeFs == null ? 0 : perFwhm * probeFs,
              Math.min(10, 0.55 / (band * Units.RAD_PER_FS)));
    }
    double[] wavenumbers = map.wavenumbers();
    double[] gains =
        Vectors.of(
            map.height(),
            y ->
                heterodyne && instrument instanceof Probe probe
                    ? probe.gain(wavenumbers[y]).abs()
                    : 1);
    data =
        new FitData(
            measurement,
            model,
            instrument == null ? 2 * blur.resolutionFs() : blur.resolutionFs(),
            gains);
    test = new Goodness.Test(data);
    absorption = new LinearAbsorption(beliefs.absorption(), energies, scatter() / 2);
  }

  /** The highest frequency, in cm⁻¹, of which the instrument and the delays let a beat show. */
  double highestBeat() {
    double step =
        Robust.quantile(
            Vectors.of(data.timesFs.size() - 1, x -> data.timesFs.get(x + 1) - data.timesFs.get(x)),
            0.3);
    return Math.min(2.5 / blur.resolutionFs(), 0.9 * Math.PI / step) / Units.RAD_PER_FS;
  }

  /**
   * The share of the signal by which an ensemble of random members may be off; 0 for a small one.
   */
  double scatter() {
    int sites = excitons.length;
    return sites <= Priors.FEW_SITES || Robust.peak(beliefs.model().disorderSd()) == 0
        ? 0
        : sites <= Priors.MANY_SITES ? 0.015 : 0.04;
  }

  Lattice lattice(Hypothesis hypothesis) {
    double[] energies = beliefs.model().excitonEnergies();
    double band = (energies[energies.length - 1] - energies[0]) * Units.RAD_PER_FS;
    double beyond =
        Math.max(
            Corrections.BANDWIDTH,
            5 * Robust.peak(beliefs.model().disorderSd()) * Units.RAD_PER_FS);
    double mode =
        hypothesis.modes().stream().mapToDouble(ModeSet::frequency).max().orElse(0)
            * Units.RAD_PER_FS;
    return Lattice.of(data, blur, Math.max(band + beyond, 1.1 * mode), -4 * pumpSdFs);
  }

  Quadrature quadrature(Molecule molecule, Quadrature.Effort effort) {
    return Quadrature.of(molecule, data.channels, absorption.groups, data.timesFs.last(), effort);
  }
}
