package pumpprobe.testing;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.Theory;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * A random aggregate and instrument, each number of which is a little off from what its user
 * believes.
 *
 * @param lateFs by how much the true delays exceed their labels
 */
public record Aggregates(
    ExcitonModel believed, ExcitonModel truth, Simulation simulation, double lateFs) {
  public static final Probe PROBE = Probe.of(new GaussianPulse(Scene.FWHM, 12800, 0));
  public static final Axis WAVENUMBERS = Axis.linear(12500, 13100, 181);
  public static final double TIME_ZERO_ERROR = 5;

  /** Draws one. Without errors, model and instrument are as believed. */
  public static Aggregates draw(int seed, int sites, Theory theory, boolean errors) {
    Random random = Seeds.random(seed);
    ExcitonModel believed = model(random, sites);
    double off = errors ? 1 : 0;
    double[][] h = believed.hamiltonian();
    double[][] dipoles = believed.dipoles();
    for (int i = 0; i < sites; i++) {
      h[i][i] += off * 20 * random.nextGaussian();
      for (int j = 0; j < i; j++) {
        h[i][j] *= 1 + off * 0.13 * random.nextGaussian();
        h[j][i] = h[i][j];
      }
      double length = Math.sqrt(Vectors.dot(dipoles[i], dipoles[i]));
      Vectors.add(dipoles[i], off * 0.13 * length, Vectors.of(3, k -> random.nextGaussian()));
    }
    DoubleUnaryOperator moved = value -> value * Math.exp(off * 0.2 * random.nextGaussian());
    Bath bath = believed.bath();
    ExcitonModel truth =
        new ExcitonModel(
            h,
            dipoles,
            Vectors.scaled(moved.applyAsDouble(1), believed.disorderSd()),
            believed.temperature(),
            new Bath(
                bath.type(),
                moved.applyAsDouble(bath.reorganization()),
                moved.applyAsDouble(bath.cutoff())));
    double late = off * TIME_ZERO_ERROR * random.nextGaussian();
    Pulse probe =
        new GaussianPulse(
            Scene.FWHM,
            12800 + off * 10 * random.nextGaussian(),
            off * 100 * random.nextGaussian());
    Pulse pump = new GaussianPulse(Scene.FWHM, 12800 + off * 15 * random.nextGaussian(), 0);
    Experiment experiment =
        new Experiment(
            Pump.isotropic(pump),
            Probe.of(probe),
            List.of(Polarization.ISOTROPIC),
            WAVENUMBERS,
            Axis.linear(50 + late, 1000 + late, 140));
    return new Aggregates(
        believed,
        truth,
        Simulation.run(Ensemble.of(truth), experiment, theory, Progress.NONE),
        late);
  }

  private static ExcitonModel model(Random random, int sites) {
    DoubleBinaryOperator between = (low, high) -> low + (high - low) * random.nextDouble();
    double span = between.applyAsDouble(100, 220) * (sites > 2 ? 1.3 : 1);
    double[][] h = new double[sites][sites];
    for (int i = 0; i < sites; i++) {
      h[i][i] = 12800 + span * (0.5 - i / (sites - 1.0));
      for (int j = 0; j < i; j++) {
        h[i][j] =
            between.applyAsDouble(80, 140)
                * (random.nextBoolean() ? 1 : -1)
                / (sites - 1)
                / Math.pow(i - j, 2);
        h[j][i] = h[i][j];
      }
    }
    double[][] dipoles =
        Dense.of(
            sites,
            i -> {
              double angle = i == 0 ? 0 : between.applyAsDouble(0.2, 1);
              return Vectors.scaled(
                  i == 0 ? 1 : between.applyAsDouble(1.3, 2.2),
                  new double[] {
                    Math.cos(angle), Math.sin(angle) * (i % 2), Math.sin(angle) * (1 - i % 2)
                  });
            });
    double disorder = between.applyAsDouble(20, sites > 2 ? 30 : 45);
    return new ExcitonModel(
        h,
        dipoles,
        Vectors.of(sites, i -> disorder),
        between.applyAsDouble(200, 300),
        new Bath(Bath.Type.OHMIC, between.applyAsDouble(7, 13), between.applyAsDouble(90, 150)));
  }

  /** The heterodyne signal with the paper's noise, as a file would hold it. */
  public SpectralMap signal(int seed) {
    return Detection.withNoise(
        new SpectralMap(
            Scene.DELAYS,
            WAVENUMBERS,
            simulation.signal().slices(),
            Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.HETERODYNE)),
        0.01,
        seed);
  }

  /** The true linear absorption with 0.3% noise. */
  public double[] absorption(int seed) {
    double[] clean = Ensemble.of(truth).linearAbsorption(WAVENUMBERS.toArray(), Progress.NONE);
    Random random = Seeds.random(seed);
    return Vectors.of(
        clean.length, i -> clean[i] + 0.003 * Robust.peak(clean) * random.nextGaussian());
  }
}
