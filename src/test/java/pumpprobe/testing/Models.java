package pumpprobe.testing;

import java.util.Random;
import java.util.stream.IntStream;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.TableFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** Random models and their measurements. */
public final class Models {
  private Models() {}

  /** Coupled sites near 12800 cm⁻¹ with random dipoles and no disorder. */
  public static ExcitonModel random(int sites, Random random) {
    double[][] hamiltonian = new double[sites][sites];
    for (int i = 0; i < sites; i++) {
      hamiltonian[i][i] = 12800 + 110 * (i - (sites - 1) / 2.0) + 25 * random.nextGaussian();
      for (int j = 0; j < i; j++) {
        hamiltonian[i][j] = (random.nextBoolean() ? 1 : -1) * random.nextDouble(25, 80);
        hamiltonian[j][i] = hamiltonian[i][j];
      }
    }
    return new ExcitonModel(
        hamiltonian,
        Dense.of(sites, i -> Vectors.of(3, k -> random.nextGaussian())),
        new double[sites],
        random.nextDouble(100, 300),
        new Bath(
            random.nextBoolean() ? Bath.Type.OHMIC : Bath.Type.DEBYE,
            random.nextDouble(8, 16),
            random.nextDouble(80, 160)));
  }

  /** The paper's pulses at magic angle. */
  public static Simulation isotropic(
      ExcitonModel model, double carrier, Axis wavenumbers, Axis delays) {
    return Simulation.run(
        Ensemble.of(model),
        Experiment.isotropic(new GaussianPulse(Scene.FWHM, carrier, 0), wavenumbers, delays),
        Progress.NONE);
  }

  /** An oriented sample in all nine polarizations; a coherence time makes it a photon echo. */
  public static Simulation oriented(
      ExcitonModel model, double carrier, Double coherenceTime, Axis delays) {
    Pulse pulse = new GaussianPulse(Scene.FWHM, carrier, 0);
    return Simulation.run(
        Ensemble.of(model),
        new Experiment(
            new Pump(pulse, new double[] {1, 0.6, -0.4}, coherenceTime),
            Probe.of(pulse),
            Polarization.oriented(),
            model.spectralRange(181),
            delays),
        Progress.NONE);
  }

  /** The largest difference in any element at any delay; NaN if one is missing. */
  public static double largestError(States estimate, States truth) {
    return IntStream.range(0, truth.names().size())
        .mapToDouble(e -> largestError(estimate.series(e), truth.series(e)))
        .reduce(0, Math::max);
  }

  /** The largest difference; NaN if a value is missing. */
  public static double largestError(double[] estimate, double[] truth) {
    return IntStream.range(0, truth.length)
        .mapToDouble(i -> Math.abs(estimate[i] - truth[i]))
        .reduce(0, Math::max);
  }

  /** The states in a reference table. */
  public static States referenceStates(String name) {
    return States.fromTable(TableFile.readNumbers(Data.path("reference/" + name + ".csv")));
  }
}
