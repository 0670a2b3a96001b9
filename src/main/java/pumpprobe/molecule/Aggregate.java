package pumpprobe.molecule;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;

/**
 * One molecule of an ensemble, diagonalized. Indices a and b are excitons, f two-exciton states.
 */
public final class Aggregate {
  public final Manifold single;
  public final double[] pairEnergies;

  /** Each exciton's site amplitudes. */
  public final double[][] excitons;

  /** Each two-exciton state's amplitudes, in the order of {@link #pair}. */
  public final double[][] pairStates;

  /** The transition dipole from the ground state, at [a][xyz]. */
  public final double[][] dipoles;

  /** The transition dipole from a to f, at [a][xyz][f]. */
  public final double[][][] pairDipoles;

  /** The line width between a and the ground state. */
  public final double[] groundWidths;

  /** The decay rate of the coherence between a and b. */
  public final double[][] coherenceWidths;

  /** The line width between a and f, at [a][f]. */
  public final double[][] pairWidths;

  /** For each two-exciton state, the mean excitation of each site. */
  final double[][] pairOccupations;

  /**
   * Diagonalizes a molecule.
   *
   * @param h its Hamiltonian, which is used up
   * @param meanExcitons those of the mean Hamiltonian, to overlap which its own are signed
   * @param correlation the bath's C(ω) at the temperature, which is in K
   */
  public Aggregate(
      double[][] h,
      double[][] siteDipoles,
      double[][] meanExcitons,
      DoubleUnaryOperator correlation,
      double temperature) {
    int n = h.length;
    // The eigenvectors are more accurate with the large common energy taken out.
    double offset = h[0][0];
    for (int i = 0; i < n; i++) {
      h[i][i] -= offset;
    }
    Eigen one = Eigen.of(h);
    excitons =
        Dense.of(
            n,
            a ->
                Vectors.scaled(
                    Vectors.dot(one.vectors()[a], meanExcitons[a]) < 0 ? -1 : 1, one.vectors()[a]));
    int[][] ownState = new int[n][];
    Arrays.setAll(ownState, i -> new int[] {i});
    single =
        Manifold.of(
            Vectors.of(n, a -> one.values()[a] + offset),
            excitons,
            ownState,
            correlation,
            temperature);

    Eigen two = Eigen.of(pairHamiltonian(h));
    pairStates = two.vectors();
    int[][] pairsOfSite = new int[n][];
    Arrays.setAll(
        pairsOfSite, i -> IntStream.range(0, n).filter(j -> j != i).map(j -> pair(i, j)).toArray());
    pairEnergies = Vectors.of(two.values().length, f -> two.values()[f] + 2 * offset);
    Manifold pairs =
        Manifold.of(pairEnergies, two.vectors(), pairsOfSite, correlation, temperature);
    pairOccupations = pairs.occupations();

    dipoles = Dense.times(excitons, siteDipoles);
    pairDipoles = new double[n][][];
    Arrays.setAll(
        pairDipoles,
        a ->
            Dense.of(
                3, axis -> Dense.times(two.vectors(), raised(excitons[a], siteDipoles, axis))));

    double atZero = correlation.applyAsDouble(0);
    groundWidths = Manifold.ground(n).dephasing(single, atZero)[0];
    coherenceWidths = single.dephasing(single, atZero);
    pairWidths = single.dephasing(pairs, atZero);
  }

  public int size() {
    return excitons.length;
  }

  /** The coupling between two-exciton states of a coordinate that moves the sites so. */
  double[][] pairCouplings(double[] displacement) {
    double[] moved = new double[pairEnergies.length];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < i; j++) {
        moved[pair(i, j)] = displacement[i] + displacement[j];
      }
    }
    return Dense.gram(pairStates, moved);
  }

  /** The index of the basis state with two different sites excited. */
  public static int pair(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) - 1) / 2 + Math.min(i, j);
  }

  private static double[][] pairHamiltonian(double[][] h) {
    int n = h.length;
    double[][] pairs = new double[n * (n - 1) / 2][n * (n - 1) / 2];
    for (int spectator = 0; spectator < n; spectator++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          if (i != spectator && j != spectator) {
            pairs[pair(spectator, i)][pair(spectator, j)] += h[i][j];
          }
        }
      }
    }
    return pairs;
  }

  /** One component of the dipole operator applied to an exciton, on the pair basis. */
  private static double[] raised(double[] exciton, double[][] siteDipoles, int axis) {
    int n = exciton.length;
    double[] state = new double[n * (n - 1) / 2];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        state[pair(i, j)] = siteDipoles[i][axis] * exciton[j] + siteDipoles[j][axis] * exciton[i];
      }
    }
    return state;
  }
}
