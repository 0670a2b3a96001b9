package pumpprobe.exciton;

import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.SparseMatrix;
import pumpprobe.internal.Vectors;

/**
 * dρ/dt = −Σ_i [K_i, Λ_i ρ − ρ Λ_iᵀ], where K_i counts site i's excitation and Λ_ab is K_ab C(E_b −
 * E_a).
 */
final class RedfieldTheory extends Theory {
  private final boolean secular;

  RedfieldTheory(boolean secular, int depth) {
    super(depth);
    this.secular = secular;
  }

  @Override
  public Theory withDepth(int other) {
    return new RedfieldTheory(secular, other);
  }

  @Override
  boolean isSecular() {
    return secular;
  }

  @Override
  boolean needsEigenstates() {
    return true;
  }

  @Override
  List<BathTerm> memory(ExcitonModel model) {
    return List.of();
  }

  @Override
  SparseMatrix relaxation(ExcitonModel model, Sector rows, Sector columns) {
    int height = rows.size();
    int width = columns.size();
    double[][] tensor = new double[height * width][height * width];
    for (int site = 0; site < model.sites(); site++) {
      double[][] left = rows.occupation(List.of(site + 1));
      double[][] right = columns.occupation(List.of(site + 1));
      double[][] leftRates = weighted(model, rows, left);
      double[][] rightRates = weighted(model, columns, right);
      double[][] leftLoss = Dense.times(left, leftRates);
      double[][] rightLoss = Dense.times(right, rightRates);
      for (int to = 0; to < tensor.length; to++) {
        int a = to / width;
        int b = to % width;
        for (int c = 0; c < height; c++) {
          for (int d = 0; d < width; d++) {
            tensor[to][c * width + d] +=
                left[a][c] * rightRates[b][d]
                    + leftRates[a][c] * right[b][d]
                    - (b == d ? leftLoss[a][c] : 0)
                    - (a == c ? rightLoss[b][d] : 0);
          }
        }
      }
    }
    boolean hasPopulations = rows.excitations() == columns.excitations();
    SparseMatrix.Builder kept = new SparseMatrix.Builder(tensor.length);
    for (int to = 0; to < tensor.length; to++) {
      for (int from = 0; from < tensor.length; from++) {
        boolean transfer = hasPopulations && to % (width + 1) == 0 && from % (width + 1) == 0;
        if (!secular || to == from || transfer) {
          kept.add(to, from, tensor[to][from], 0);
        }
      }
    }
    return kept.build();
  }

  private static double[][] weighted(ExcitonModel model, Sector sector, double[][] coupling) {
    double[][] h = sector.hamiltonian();
    return Dense.of(
        h.length,
        a ->
            Vectors.of(
                h.length,
                b ->
                    coupling[a][b]
                        * model.bath().correlation(h[b][b] - h[a][a], model.temperature())));
  }
}
