package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * A simulated measurement with its known answers.
 *
 * <pre>{@code
 * Simulation dimer = Simulation.run(Ensemble.of(model),
 *     Experiment.isotropic(new GaussianPulse(28.2843, 12800, 0),
 *         Axis.linear(12500, 13100, 181), Axis.linear(50, 1000, 140)), Progress.NONE);
 * SpectralMap noisy = Detection.withNoise(dimer.signal(), 0.01, 1);
 * }</pre>
 *
 * <p>Only pump-then-probe pathways are included, so delays where the pulses overlap lack the
 * coherent artefact of a real measurement.
 *
 * @param signal the heterodyne signal without noise, on the response's scale
 * @param response the true response, scaled to a largest modulus of 1
 * @param states the mean of the members' states, each in its own exciton basis
 */
public record Simulation(SpectralMap signal, SpectralMap response, States states) {
  /** Runs the simulation under {@link Theory#secular}. */
  public static Simulation run(Ensemble ensemble, Experiment experiment, Progress progress) {
    return run(ensemble, experiment, Theory.secular(), progress);
  }

  /**
   * Runs the simulation under a theory. {@link HierarchyCheck} tells whether its depth suffices.
   */
  public static Simulation run(
      Ensemble ensemble, Experiment experiment, Theory theory, Progress progress) {
    Probe probe = experiment.probe();
    Axis delays = experiment.delaysFs();
    double stepFs = quadratureStep(ensemble.model(), experiment);
    Axis times = neededTimes(delays, probe, stepFs);
    EnsembleResponse truth =
        EnsembleResponse.of(ensemble, experiment, theory, times.toArray(), progress.part(0, 0.9));
    int[] atDelays = Arrays.stream(delays.toArray()).mapToInt(times::nearest).toArray();
    double peak = 0;
    for (ResponseOperator spectra : truth.spectra) {
      for (int t : atDelays) {
        peak =
            Math.max(
                peak,
                Robust.peak(
                    Vectors.of(
                        experiment.wavenumbers().size(),
                        w -> Math.hypot(spectra.absorptive()[t][w], spectra.dispersive()[t][w]))));
      }
    }
    if (!(peak > 0)) {
      throw new PumpProbeException(
          "There is no signal: all delays lie before the pump, or the polarizations are"
              + " perpendicular to every dipole.");
    }
    double scale = 1 / peak;
    List<Slice> responses = new ArrayList<>();
    List<Slice> signals = new ArrayList<>();
    for (int p = 0; p < truth.spectra.size(); p++) {
      ResponseOperator spectra = truth.spectra.get(p);
      Polarization polarization = experiment.polarizations().get(p);
      String label = polarization == Polarization.ISOTROPIC ? "" : polarization.label();
      responses.add(
          slice(
              label,
              scale,
              Arrays.stream(atDelays)
                  .mapToObj(t -> new Samples(spectra.dispersive()[t], spectra.absorptive()[t]))
                  .toList()));
      signals.add(
          slice(
              label,
              scale,
              Parallel.map(
                  delays.size(),
                  progress.part(0.9, 1).step(p, truth.spectra.size()),
                  x -> heterodyne(spectra, times, stepFs, experiment, delays.get(x)))));
    }
    Metadata metadata = describe(experiment);
    return new Simulation(
        new SpectralMap(delays, experiment.wavenumbers(), signals, metadata),
        new SpectralMap(
            delays, experiment.wavenumbers(), responses, metadata.withKind(SignalKind.RESPONSE)),
        States.normalized(delays, Arrays.stream(atDelays).mapToObj(truth.states::get).toList()));
  }

  private static Metadata describe(Experiment experiment) {
    Metadata metadata =
        Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.HETERODYNE)
            .withFact(Metadata.PHOTON_ECHO, experiment.pump().isEcho() ? true : null);
    Probe probe = experiment.probe();
    return probe.field() instanceof GaussianPulse pulse && pulse.equals(probe.localOscillator())
        ? metadata
            .withFact(Metadata.PROBE_FWHM, pulse.fwhmFs())
            .withFact(Metadata.PROBE_CARRIER, pulse.carrier())
            .withFact(Metadata.PROBE_GDD, pulse.gddFs2())
        : metadata;
  }

  /** A step at which nothing in the probe's integral is aliased: not beats, detuning or pulses. */
  private static double quadratureStep(ExcitonModel model, Experiment experiment) {
    double[] energies = model.excitonEnergies();
    double overtone = 2 * model.modes().stream().mapToDouble(Mode::frequency).max().orElse(0);
    double beat =
        energies[energies.length - 1]
            - energies[0]
            + 8 * Robust.peak(model.disorderSd())
            + overtone;
    double carrier = experiment.probe().field().carrier();
    double detuning =
        Math.max(
            Math.abs(experiment.wavenumbers().first() - carrier),
            Math.abs(experiment.wavenumbers().last() - carrier));
    double bandwidth =
        7 / experiment.probe().resolutionFs() + 7 / experiment.pump().pulse().resolutionFs();
    double largest = 2 * Math.PI / ((beat + detuning) * Units.RAD_PER_FS + bandwidth);
    // A step that divides the delays' own lets one propagator serve them all.
    Axis delays = experiment.delaysFs();
    double delayStep = delays.stepAt(delays.first());
    return delays.isEven() && delayStep > largest / 2
        ? delayStep / Math.ceil(delayStep / largest)
        : largest;
  }

  /** The delays, and the points of one even lattice that lie within the probe's reach of any. */
  private static Axis neededTimes(Axis delays, Probe probe, double stepFs) {
    Limits.checkPixels(100 * (probe.latestFs() - probe.earliestFs()) / stepFs);
    TreeSet<Double> times = new TreeSet<>();
    for (double delay : delays.toArray()) {
      Arrays.stream(lattice(delays, probe, stepFs, delay)).forEach(times::add);
    }
    for (double delay : delays.toArray()) {
      if (times.subSet(delay - 1e-9, true, delay + 1e-9, true).isEmpty()) {
        times.add(delay);
      }
    }
    return Axis.of(times.stream().mapToDouble(t -> t).toArray());
  }

  private static double[] lattice(Axis delays, Probe probe, double stepFs, double delay) {
    long first = (long) Math.ceil((delay - delays.first() + probe.earliestFs()) / stepFs);
    long last = (long) Math.floor((delay - delays.first() + probe.latestFs()) / stepFs);
    return Vectors.of((int) (last - first + 1), j -> delays.first() + (first + j) * stepFs);
  }

  /** The spectrum P conj(E_LO) at one delay. */
  private static Samples heterodyne(
      ResponseOperator response, Axis times, double stepFs, Experiment experiment, double delay) {
    Probe probe = experiment.probe();
    double[] lattice = lattice(experiment.delaysFs(), probe, stepFs, delay);
    List<Complex> fields =
        Arrays.stream(lattice).mapToObj(time -> probe.field().envelope(time - delay)).toList();
    int[] rows = Arrays.stream(lattice).mapToInt(times::nearest).toArray();
    Samples spectrum = Samples.zeros(experiment.wavenumbers().size(), true);
    for (int w = 0; w < spectrum.size(); w++) {
      double wavenumber = experiment.wavenumbers().get(w);
      double detuning = (wavenumber - probe.field().carrier()) * Units.RAD_PER_FS;
      Complex turn = new Complex(0, detuning * stepFs).exp();
      Complex sum = Complex.ZERO;
      for (int j = lattice.length - 1; j >= 0; j--) {
        sum =
            sum.multiply(turn)
                .add(
                    fields
                        .get(j)
                        .multiply(
                            new Complex(
                                response.dispersive()[rows[j]][w],
                                response.absorptive()[rows[j]][w])));
      }
      sum =
          sum.multiply(new Complex(0, detuning * (lattice[0] - delay)).exp())
              .multiply(probe.localOscillator().spectrum(wavenumber).conjugate())
              .multiply(stepFs);
      spectrum.re()[w] = sum.getReal();
      spectrum.imOrZero()[w] = sum.getImaginary();
    }
    return spectrum;
  }

  private static Slice slice(String label, double scale, List<Samples> spectra) {
    int height = spectra.get(0).size();
    return new Slice(
        label,
        Plane.of(spectra.size(), height, (x, y) -> scale * spectra.get(x).imOrZero()[y]),
        Plane.of(spectra.size(), height, (x, y) -> scale * spectra.get(x).re()[y]));
  }
}
