package pumpprobe.exciton;

import java.util.Arrays;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.tikhonov.Samples;

/**
 * One molecule together with its {@link Hierarchy}, in a frame that turns with a carrier. Its state
 * after a pump is the hierarchy of the excited block, followed by that of the ground state's hole.
 */
final class OpenAggregate {
  final Hierarchy hierarchy;
  final double carrier;
  final Sector ground;
  final Sector single;
  private final Aggregate molecule;
  private final boolean eigenstates;

  /** Brings the dipoles' squares to a sum of 1, so that tolerances need not know their unit. */
  private final double dipoleScale;

  OpenAggregate(Aggregate molecule, Hierarchy hierarchy, Theory theory, double carrier) {
    this.molecule = molecule;
    this.hierarchy = hierarchy;
    this.carrier = carrier;
    eigenstates = theory.needsEigenstates();
    ground = Sector.of(molecule, 0, carrier, eigenstates);
    single = Sector.of(molecule, 1, carrier, eigenstates);
    dipoleScale =
        1 / Math.sqrt(Arrays.stream(molecule.dipoles).mapToDouble(d -> Vectors.dot(d, d)).sum());
  }

  /** The two-exciton states, which a single site lacks. */
  Sector pairs() {
    return Sector.of(molecule, 2, carrier, eigenstates);
  }

  /** The number of complex elements in the excited block's hierarchy. */
  int excitedSize() {
    return hierarchy.size() * single.size() * single.size();
  }

  /** The number of complex elements in a state. */
  int stateSize() {
    return excitedSize() + hierarchy.size();
  }

  /** The dipoles from the ground state to each working state, along a direction. */
  double[] dipoles(double[] direction) {
    return Vectors.scaled(
        dipoleScale, Dense.times(single.onEigenstates(), Dense.times(molecule.dipoles, direction)));
  }

  /** One component of the dipoles from working state a to pair state f, at [f][a]. */
  double[][] pairDipoles(Sector pairs, int axis) {
    return pairs.fromEigenstates(
        Vectors.transposed(
            Dense.of(
                single.size(), a -> Vectors.scaled(dipoleScale, molecule.pairDipoles[a][axis]))),
        single);
  }

  /** The state plus its adjoint. */
  Samples plusAdjoint(Samples state) {
    int n = single.size();
    int excited = excitedSize();
    double[] re = state.re().clone();
    double[] im = state.imOrZero().clone();
    for (int e = 0; e < re.length; e++) {
      int other =
          e < excited
              ? (hierarchy.adjoint(e / (n * n)) * n + e % n) * n + e / n % n
              : excited + hierarchy.adjoint(e - excited);
      re[e] += state.re()[other];
      im[e] -= state.imOrZero()[other];
    }
    return new Samples(re, im);
  }

  /** The electronic density matrix on excitons, as {@link States} writes it. */
  Samples reduced(Samples state, boolean echo) {
    double[][] re = onExcitons(state.re());
    double[][] im = onExcitons(state.imOrZero());
    Elements elements = new Elements(single.size());
    return new Samples(
        elements.of(re, im),
        echo ? elements.of(im, Dense.of(re.length, a -> Vectors.scaled(-1, re[a]))) : null);
  }

  private double[][] onExcitons(double[] part) {
    int n = single.size();
    double[][] matrix = Dense.of(n, a -> Arrays.copyOfRange(part, a * n, (a + 1) * n));
    return Dense.times(
        Vectors.transposed(single.onEigenstates()), Dense.times(matrix, single.onEigenstates()));
  }
}
