package pumpprobe.exciton;

import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Resolvent;
import pumpprobe.internal.Robust;
import pumpprobe.internal.SparseMatrix;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/**
 * The spectrum of each element of an {@link OpenAggregate}'s state. The probe turns the state into
 * an optical coherence x with equations of motion L, which radiates −i μ · (L + i ω)⁻¹ x. Solving
 * with the transpose of L gives that for every x at once.
 */
final class HierarchyOperator {
  private final OpenAggregate molecule;
  private final List<Polarization> polarizations;
  private final double[] detunings;
  private final List<ResponseOperator> operators;
  private final int sites;

  private HierarchyOperator(OpenAggregate molecule, Experiment experiment) {
    this.molecule = molecule;
    polarizations = experiment.polarizations();
    detunings =
        Arrays.stream(experiment.wavenumbers().toArray()).map(w -> w - molecule.carrier).toArray();
    operators =
        polarizations.stream()
            .map(p -> ResponseOperator.zero(molecule.stateSize(), detunings.length))
            .toList();
    sites = molecule.single.size();
  }

  /** One operator for each polarization. */
  static List<ResponseOperator> of(
      OpenAggregate molecule, Experiment experiment, Progress progress) {
    HierarchyOperator sum = new HierarchyOperator(molecule, experiment);
    double[][] axes = Dense.identity(3);
    double[][][] dipoles = new double[3][][];
    Arrays.setAll(dipoles, k -> Vectors.transposed(new double[][] {molecule.dipoles(axes[k])}));
    sum.addBand(molecule.single, molecule.ground, dipoles, progress.part(0, 0.4));
    if (sum.sites > 1) {
      Sector pairs = molecule.pairs();
      Arrays.setAll(dipoles, k -> molecule.pairDipoles(pairs, k));
      sum.addBand(pairs, molecule.single, dipoles, progress.part(0.4, 1));
    }
    return sum.operators;
  }

  /** Adds the transitions between two sectors, whose dipoles are at [axis][upper][lower]. */
  private void addBand(Sector upper, Sector lower, double[][][] dipoles, Progress progress) {
    SparseMatrix adjoint = molecule.hierarchy.generator(upper, lower).transposed();
    for (int axis = 0; axis < 3; axis++) {
      int signal = axis;
      double[] radiating =
          Arrays.copyOf(
              Arrays.stream(dipoles[signal]).flatMapToDouble(Arrays::stream).toArray(),
              2 * adjoint.size());
      if (Robust.peak(radiating) == 0) {
        continue;
      }
      double[][] lines =
          Resolvent.solve(adjoint, radiating, detunings, () -> progress.report(signal / 3.0))
              .orElseThrow(() -> new PumpProbeException(Hierarchy.UNSTABLE));
      for (int p = 0; p < polarizations.size(); p++) {
        for (int probe = 0; probe < 3; probe++) {
          double weight = polarizations.get(p).weight(signal, probe);
          if (weight != 0 && lower.excitations() == 0) {
            addBleachAndEmission(operators.get(p), weight, dipoles[probe], lines);
          } else if (weight != 0) {
            addAbsorption(operators.get(p), weight, dipoles[probe], lines);
          }
        }
      }
    }
  }

  /** The probe makes μ ρ_hole − ρ μ. */
  private void addBleachAndEmission(
      ResponseOperator sum, double weight, double[][] probe, double[][] lines) {
    for (int line = 0; line < lines.length / 2; line++) {
      add(sum, molecule.excitedSize() + line / sites, weight * probe[line % sites][0], lines, line);
      for (int b = 0; b < sites; b++) {
        add(sum, line * sites + b, -weight * probe[b][0], lines, line);
      }
    }
  }

  /** The probe makes μ ρ. */
  private void addAbsorption(
      ResponseOperator sum, double weight, double[][] probe, double[][] lines) {
    for (int line = 0; line < lines.length / 2; line++) {
      int matrix = line / (sites * probe.length);
      double[] toPair = probe[line / sites % probe.length];
      for (int a = 0; a < sites; a++) {
        add(sum, (matrix * sites + a) * sites + line % sites, weight * toPair[a], lines, line);
      }
    }
  }

  /** Adds −i times a multiple of one line. */
  private static void add(
      ResponseOperator sum, int element, double strength, double[][] lines, int line) {
    Vectors.add(sum.dispersive()[element], strength, lines[lines.length / 2 + line]);
    Vectors.add(sum.absorptive()[element], -strength, lines[line]);
  }
}
