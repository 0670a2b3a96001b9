package pumpprobe.exciton;

import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;

/**
 * A molecule's states with 0, 1 or 2 excitations, on a working basis of eigenstates or of sites.
 *
 * @param hamiltonian on the working basis, less a carrier for each excitation
 * @param onSites each working state's amplitudes on the states of excited sites
 * @param onEigenstates each working state's amplitudes on the eigenstates
 */
record Sector(
    int excitations, double[][] hamiltonian, double[][] onSites, double[][] onEigenstates) {
  static Sector of(Aggregate molecule, int excitations, double carrier, boolean eigenstates) {
    double[] energies =
        List.of(new double[1], molecule.single.energies(), molecule.pairEnergies).get(excitations);
    double[][] vectors =
        List.of(Dense.identity(1), molecule.excitons, molecule.pairStates).get(excitations);
    int n = energies.length;
    double[][] diagonal =
        Dense.of(n, a -> Vectors.of(n, b -> a == b ? energies[a] - excitations * carrier : 0));
    if (eigenstates) {
      return new Sector(excitations, diagonal, vectors, Dense.identity(n));
    }
    double[][] sites = Vectors.transposed(vectors);
    return new Sector(
        excitations,
        Dense.timesTransposed(Dense.times(sites, diagonal), sites),
        Dense.identity(n),
        sites);
  }

  int size() {
    return hamiltonian.length;
  }

  /** The operator that counts the excitations on these sites, which are numbered from 1. */
  double[][] occupation(List<Integer> sites) {
    double[] counts = new double[size()];
    for (int site : sites) {
      if (excitations == 1) {
        counts[site - 1]++;
      }
      // The pairs among the first j sites are fewer than all, as long as j is a site.
      for (int j = 0; excitations == 2 && j * (j - 1) / 2 < size(); j++) {
        if (j != site - 1) {
          counts[Aggregate.pair(site - 1, j)]++;
        }
      }
    }
    return Dense.timesTransposed(
        Dense.of(size(), a -> Vectors.product(onSites[a], counts)), onSites);
  }

  /** An operator between eigenstates, with rows here and columns in another sector, rewritten. */
  double[][] fromEigenstates(double[][] operator, Sector columns) {
    return Dense.timesTransposed(Dense.times(onEigenstates, operator), columns.onEigenstates);
  }
}
