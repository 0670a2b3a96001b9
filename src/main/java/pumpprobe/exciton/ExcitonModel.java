package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.Vibration;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/** An aggregate of two-level sites. Error messages name the fields as a model file spells them. */
public final class ExcitonModel {
  private final double[][] hamiltonian;
  private final double[][] dipoles;
  private final double[] disorderSd;
  private final double temperature;
  private final Bath bath;
  private final List<Mode> modes;
  private final ModelUncertainty uncertainty;
  private final double bathMemory;

  /**
   * A checked model, exactly known and without modes.
   *
   * @param hamiltonian symmetric, with the site energies on its diagonal, in cm⁻¹
   * @param dipoles x, y and z of each site's transition dipole, on any common scale
   * @param disorderSd the standard deviation of each site's energy over the ensemble, in cm⁻¹
   * @param temperature in K
   */
  public ExcitonModel(
      double[][] hamiltonian,
      double[][] dipoles,
      double[] disorderSd,
      double temperature,
      Bath bath) {
    int n = hamiltonian.length;
    Limits.checkSites(n);
    checkHamiltonian(hamiltonian);
    checkDipoles(dipoles, n);
    if (disorderSd.length != n) {
      throw new PumpProbeException(
          "disorder_sd has "
              + disorderSd.length
              + " values; give one number, or one for each of the "
              + n
              + " sites.");
    }
    Arrays.stream(disorderSd).forEach(sd -> Check.notNegative("disorder_sd", sd));
    this.hamiltonian =
        Dense.of(n, i -> Vectors.of(n, j -> (hamiltonian[i][j] + hamiltonian[j][i]) / 2));
    this.dipoles = Dense.copy(dipoles);
    this.disorderSd = disorderSd.clone();
    this.temperature = Check.positive("temperature", temperature);
    this.bath = bath;
    modes = List.of();
    uncertainty = ModelUncertainty.none(n);
    bathMemory = 0;
  }

  private ExcitonModel(
      ExcitonModel plain, List<Mode> modes, ModelUncertainty uncertainty, double bathMemory) {
    hamiltonian = plain.hamiltonian;
    dipoles = plain.dipoles;
    disorderSd = plain.disorderSd;
    temperature = plain.temperature;
    bath = plain.bath;
    int n = hamiltonian.length;
    Check.between("modes: their number", modes.size(), 0, 1000);
    modes.forEach(mode -> mode.sites().forEach(site -> Check.between("modes: sites", site, 1, n)));
    uncertainty.checkShape(n);
    this.modes = List.copyOf(modes);
    this.uncertainty = uncertainty;
    this.bathMemory = Check.notNegative("bath.memory", bathMemory);
    if (bathMemory > 1) {
      throw new PumpProbeException(
          "bath.memory is a share, from 0 to 1, but is " + Format.brief(bathMemory) + ".");
    }
  }

  private static void checkHamiltonian(double[][] h) {
    if (h.length == 0) {
      throw new PumpProbeException("hamiltonian is empty.");
    }
    for (int i = 0; i < h.length; i++) {
      if (h[i].length != h.length) {
        throw new PumpProbeException(
            "hamiltonian is not square: row "
                + (i + 1)
                + " has "
                + h[i].length
                + " values, but there are "
                + h.length
                + " rows.");
      }
      Check.positive("hamiltonian: the energy of site " + (i + 1), h[i][i]);
      for (int j = 0; j < i; j++) {
        if (!(Math.abs(h[i][j] - h[j][i]) <= 1e-6)) {
          throw new PumpProbeException(
              "hamiltonian is not symmetric: row "
                  + (j + 1)
                  + ", column "
                  + (i + 1)
                  + " is "
                  + Format.brief(h[j][i])
                  + ", but row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " is "
                  + Format.brief(h[i][j])
                  + ".");
        }
      }
    }
  }

  private static void checkDipoles(double[][] dipoles, int sites) {
    if (dipoles.length != sites) {
      throw new PumpProbeException(
          "dipoles has " + dipoles.length + " vectors, but hamiltonian has " + sites + " sites.");
    }
    double strength = 0;
    for (int i = 0; i < sites; i++) {
      if (dipoles[i].length != 3) {
        throw new PumpProbeException(
            "dipoles: vector "
                + (i + 1)
                + " has "
                + dipoles[i].length
                + " components instead of x, y and z.");
      }
      strength += Vectors.dot(dipoles[i], dipoles[i]);
    }
    Check.positive("dipoles: the sum of their squares", strength);
  }

  public int sites() {
    return hamiltonian.length;
  }

  public double[][] hamiltonian() {
    return Dense.copy(hamiltonian);
  }

  public double[][] dipoles() {
    return Dense.copy(dipoles);
  }

  public double[] disorderSd() {
    return disorderSd.clone();
  }

  public double temperature() {
    return temperature;
  }

  public Bath bath() {
    return bath;
  }

  /** The underdamped vibrations. */
  public List<Mode> modes() {
    return modes;
  }

  public ModelUncertainty uncertainty() {
    return uncertainty;
  }

  public ExcitonModel withModes(List<Mode> others) {
    return new ExcitonModel(this, others, uncertainty, bathMemory);
  }

  public ExcitonModel withUncertainty(ModelUncertainty other) {
    return new ExcitonModel(this, modes, other, bathMemory);
  }

  /**
   * The share of the bath that line shapes take with its memory. At 0 it gives Lorentzians; at 1 it
   * is an overdamped oscillator, with a Stokes shift. A {@link Simulation} goes by its theory
   * alone.
   */
  public double bathMemory() {
    return bathMemory;
  }

  public ExcitonModel withBathMemory(double share) {
    return new ExcitonModel(this, modes, uncertainty, share);
  }

  /** The molecule with shifted site energies; its excitons are signed to overlap the mean ones. */
  Aggregate member(double[][] meanExcitons, double[] shifts) {
    double[][] shifted = hamiltonian();
    for (int i = 0; i < shifts.length; i++) {
      shifted[i][i] += shifts[i];
    }
    return new Aggregate(
        shifted, dipoles, meanExcitons, w -> bath.correlation(w, temperature), temperature);
  }

  /** The bath's part with memory, and the modes. */
  List<Vibration> vibrations() {
    List<Vibration> all = new ArrayList<>();
    if (bathMemory > 0) {
      all.add(
          Vibration.overdamped(
              bathMemory * bath.reorganization(),
              bathMemory * bath.correlation(0, temperature),
              temperature,
              sites()));
    }
    for (Mode mode : modes) {
      double[] moved = Vectors.of(sites(), i -> mode.sites().contains(i + 1) ? 1 : 0);
      all.add(
          Vibration.underdamped(
              mode.frequency(),
              mode.huangRhys(),
              mode.dampingFs(),
              temperature,
              new double[][] {moved}));
    }
    return all;
  }

  private ExcitonModel with(double[][] energies, double[] sd, double kelvin) {
    return new ExcitonModel(
        new ExcitonModel(energies, dipoles, sd, kelvin, bath), modes, uncertainty, bathMemory);
  }

  public ExcitonModel withHamiltonian(double[][] other) {
    return with(other, disorderSd, temperature);
  }

  public ExcitonModel withTemperature(double kelvin) {
    return with(hamiltonian, disorderSd, kelvin);
  }

  /** The model with this standard deviation, in cm⁻¹, on every site. */
  public ExcitonModel withDisorder(double sd) {
    Check.notNegative("disorder", sd);
    return with(hamiltonian, Vectors.of(sites(), i -> sd), temperature);
  }

  /** The mean Hamiltonian's exciton energies, ascending. */
  public double[] excitonEnergies() {
    return Eigen.of(hamiltonian).values();
  }

  /** For each exciton its site amplitudes, signed so that the (first) largest is positive. */
  public double[][] excitons() {
    double[][] vectors = Eigen.of(hamiltonian).vectors();
    return Dense.of(
        sites(),
        a -> {
          double peak = Robust.peak(vectors[a]);
          double top =
              Arrays.stream(vectors[a])
                  .filter(v -> Math.abs(v) > peak - 1e-12)
                  .findFirst()
                  .orElseThrow();
          return Vectors.scaled(Math.signum(top), vectors[a]);
        });
  }

  /** The excitons' band with a margin for the line widths, rounded outwards to 100 cm⁻¹. */
  public Axis spectralRange(int points) {
    double[] energies = excitonEnergies();
    double margin = Math.max(150, 3 * Robust.peak(disorderSd));
    return Axis.linear(
        Math.max(1, 100 * Math.floor((energies[0] - margin) / 100)),
        100 * Math.ceil((energies[sites() - 1] + margin) / 100),
        points);
  }

  /** The root mean square, over pairs of excitons, of what is left of a coherence after a time. */
  public double coherenceLeft(double timeFs) {
    Aggregate molecule = member(excitons(), new double[sites()]);
    double time = Math.max(0, timeFs) * Units.RAD_PER_FS;
    double sum = 0;
    for (int a = 0; a < sites(); a++) {
      for (int b = 0; b < a; b++) {
        double[] spread =
            Vectors.product(
                Samples.real(molecule.single.occupations()[a])
                    .minus(Samples.real(molecule.single.occupations()[b]))
                    .re(),
                disorderSd);
        sum +=
            Math.exp(
                -2 * molecule.coherenceWidths[a][b] * time
                    - Vectors.dot(spread, spread) * time * time);
      }
    }
    return Math.sqrt(sum / Math.max(1, sites() * (sites() - 1) / 2));
  }
}
