package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Format;
import pumpprobe.internal.SparseMatrix;
import pumpprobe.spectra.PumpProbeException;

/**
 * The density matrix and its auxiliary matrices: one for each way to deal at most {@code depth}
 * quanta n to the {@link BathTerm}s k, with rates γ and amplitudes c.
 *
 * <pre>
 * dρ_n/dt = −i [H, ρ_n] + relaxation − Σ n_k γ_k ρ_n
 *           − i Σ [K_k, ρ_(n+k)] − i Σ n_k (c_k K_k ρ_(n−k) − mirrored_k ρ_(n−k) K_k)
 * </pre>
 *
 * They are stored one after another by rows, the density matrix first. Without terms it is alone.
 */
final class Hierarchy {
  static final String UNSTABLE =
      "The equations of motion do not settle for this model: its bath or modes are too strong for"
          + " this theory and depth. Try another depth, a shorter damping_fs of the modes, or"
          + " another theory.";

  /** With 181 wavenumbers, this many complex numbers take a few hundred MB for each thread. */
  private static final int MOST_ELEMENTS = 50_000;

  private static final int MOST_COUPLINGS = 4_000_000;

  private final ExcitonModel model;
  private final Theory theory;
  private final List<BathTerm> terms;
  private final List<List<Integer>> quanta = new ArrayList<>();

  /** For each matrix and term, the matrix with one more quantum; −1 beyond the depth. */
  private final int[][] above;

  private final int[] adjoints;

  Hierarchy(ExcitonModel model, Theory theory) {
    this.model = model;
    this.theory = theory;
    terms = new ArrayList<>(theory.memory(model));
    model.modes().forEach(mode -> terms.addAll(BathTerm.of(mode, model.temperature())));
    checkSize();
    Map<List<Integer>, Integer> places = new HashMap<>();
    quanta.add(Collections.nCopies(terms.size(), 0));
    places.put(quanta.get(0), 0);
    above = new int[(int) matrices(theory.depth())][terms.size()];
    for (int n = 0; n < above.length; n++) {
      boolean last = quanta.get(n).stream().mapToInt(q -> q).sum() == theory.depth();
      for (int k = 0; k < terms.size(); k++) {
        List<Integer> raised = new ArrayList<>(quanta.get(n));
        raised.set(k, raised.get(k) + 1);
        if (!last && places.putIfAbsent(raised, quanta.size()) == null) {
          quanta.add(raised);
        }
        above[n][k] = places.getOrDefault(raised, -1);
      }
    }
    adjoints = quanta.stream().mapToInt(n -> places.getOrDefault(swapped(n), -1)).toArray();
  }

  private List<Integer> swapped(List<Integer> n) {
    return IntStream.range(0, n.size()).mapToObj(k -> n.get(k + terms.get(k).partner())).toList();
  }

  private double matrices(int depth) {
    double count = 1;
    for (int d = 1; d <= depth; d++) {
      count = count * (terms.size() + d) / d;
    }
    return count;
  }

  /** Judges the largest block, which beyond three sites is that of excited-state absorption. */
  private boolean fits(int depth) {
    int n = model.sites();
    int rows = Math.max(n, n * (n - 1) / 2);
    double neighbours = 2.0 * terms.size() * depth / Math.max(1, terms.size() + depth);
    double perRow =
        theory.needsEigenstates() ? rows * n + neighbours * (rows + n) : rows + n + neighbours;
    double elements = matrices(depth) * rows * n;
    return elements <= MOST_ELEMENTS && elements * perRow <= MOST_COUPLINGS;
  }

  private void checkSize() {
    if (fits(theory.depth())) {
      return;
    }
    if (terms.isEmpty()) {
      throw new PumpProbeException(
          "The full Redfield tensor of "
              + model.sites()
              + " sites is too large. Use fewer sites, or theory=secular.");
    }
    int deepest = IntStream.range(1, theory.depth()).filter(this::fits).max().orElse(0);
    throw new PumpProbeException(
        "The hierarchy is too large: "
            + terms.size()
            + " terms of bath and modes at depth "
            + theory.depth()
            + " need "
            + Format.rounded(matrices(theory.depth()), 6)
            + " matrices for "
            + model.sites()
            + " sites. Use "
            + (deepest > 0 ? "depth=" + deepest + " or less, " : "")
            + (theory instanceof HeomTheory heom
                ? (heom.matsubaraTerms(model) > 0 ? "a smaller matsubara, " : "")
                    + "theory=redfield, "
                : "")
            + "or a model with fewer modes or sites.");
  }

  /** The number of matrices. */
  int size() {
    return above.length;
  }

  /** The matrix that is this one's adjoint when the state is Hermitian. */
  int adjoint(int matrix) {
    return adjoints[matrix];
  }

  /** The equations of motion, in cm⁻¹, of the block with these rows and columns. */
  SparseMatrix generator(Sector rows, Sector columns) {
    int block = rows.size() * columns.size();
    SparseMatrix.Builder all = new SparseMatrix.Builder(size() * block);
    SparseMatrix free =
        commutator(rows.hamiltonian(), Complex.ONE, columns.hamiltonian(), Complex.ONE);
    SparseMatrix relaxation = theory.relaxation(model, rows, columns);
    for (int n = 0; n < size(); n++) {
      place(all, n, n, 1, free);
      place(all, n, n, 1, relaxation);
      Complex decay = Complex.ZERO;
      for (int k = 0; k < terms.size(); k++) {
        decay = decay.add(terms.get(k).rate().multiply(quanta.get(n).get(k)));
      }
      for (int e = n * block; e < (n + 1) * block; e++) {
        all.add(e, e, -decay.getReal(), -decay.getImaginary());
      }
    }
    for (int k = 0; k < terms.size(); k++) {
      BathTerm term = terms.get(k);
      double[][] left = rows.occupation(term.sites());
      double[][] right = columns.occupation(term.sites());
      SparseMatrix fromAbove = commutator(left, Complex.ONE, right, Complex.ONE);
      SparseMatrix fromBelow = commutator(left, term.amplitude(), right, term.mirrored());
      for (int n = 0; n < size(); n++) {
        if (above[n][k] >= 0) {
          double root = Math.sqrt(quanta.get(n).get(k) + 1.0);
          place(all, n, above[n][k], root * term.coupling(), fromAbove);
          place(all, above[n][k], n, root / term.coupling(), fromBelow);
        }
      }
    }
    return all.build();
  }

  private static void place(
      SparseMatrix.Builder all, int to, int from, double factor, SparseMatrix block) {
    int size = block.size();
    block.forEach(
        (i, j, re, im) -> all.add(to * size + i, from * size + j, factor * re, factor * im));
  }

  /** The map from ρ to −i (p L ρ − q ρ R), for symmetric L and R. */
  private static SparseMatrix commutator(double[][] left, Complex p, double[][] right, Complex q) {
    int width = right.length;
    SparseMatrix.Builder map = new SparseMatrix.Builder(left.length * width);
    for (int a = 0; a < left.length; a++) {
      for (int b = 0; b < width; b++) {
        int to = a * width + b;
        Complex own = p.multiply(left[a][a]).subtract(q.multiply(right[b][b]));
        map.add(to, to, own.getImaginary(), -own.getReal());
        for (int c = 0; c < left.length; c++) {
          double entry = c == a ? 0 : left[a][c];
          map.add(to, c * width + b, p.getImaginary() * entry, -p.getReal() * entry);
        }
        for (int d = 0; d < width; d++) {
          double entry = d == b ? 0 : right[d][b];
          map.add(to, a * width + d, -q.getImaginary() * entry, q.getReal() * entry);
        }
      }
    }
    return map.build();
  }
}
