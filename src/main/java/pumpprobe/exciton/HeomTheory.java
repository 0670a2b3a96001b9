package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.SparseMatrix;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;

/**
 * A Debye bath's correlation function is one exponential at the cutoff and one at each Matsubara
 * frequency 2πk kT. The slow ones join the hierarchy, and the others act at once, as −Δ Σ_i [K_i,
 * [K_i, ρ]] with Δ their integral.
 */
final class HeomTheory extends Theory {
  private final @Nullable Integer matsubara;

  HeomTheory(@Nullable Integer matsubara, int depth) {
    super(depth);
    this.matsubara = matsubara;
  }

  @Override
  public Theory withDepth(int other) {
    return new HeomTheory(matsubara, other);
  }

  @Override
  boolean isSecular() {
    return false;
  }

  @Override
  boolean needsEigenstates() {
    return false;
  }

  @Override
  List<BathTerm> memory(ExcitonModel model) {
    if (model.bath().type() != Bath.Type.DEBYE) {
      throw new PumpProbeException(
          "theory=heom needs a bath of type debye, but the model's is "
              + model.bath().type().label()
              + ". Give a model file with a debye bath, or use theory=redfield.");
    }
    List<BathTerm> terms = new ArrayList<>();
    for (int site = 1; site <= model.sites(); site++) {
      terms.addAll(termsOf(model, site));
    }
    return terms;
  }

  private List<BathTerm> termsOf(ExcitonModel model, int site) {
    double thermal = Units.BOLTZMANN * model.temperature();
    double cutoff = model.bath().cutoff();
    double strength = model.bath().reorganization() * cutoff;
    double first = 2 * Math.PI * thermal;
    List<BathTerm> terms = new ArrayList<>();
    terms.add(
        BathTerm.decaying(
            site, cutoff, new Complex(strength / Math.tan(cutoff / (2 * thermal)), -strength)));
    int count = matsubaraTerms(model);
    for (int k = 1; k <= count; k++) {
      double rate = k * first;
      if (Math.abs(rate / cutoff - 1) < 1e-3) {
        throw new PumpProbeException(
            "bath.cutoff coincides with the Matsubara frequency "
                + Format.rounded(rate, 5)
                + " cm-1, where the hierarchy is singular. Change it or the temperature by 1%.");
      }
      terms.add(
          BathTerm.decaying(
              site,
              rate,
              new Complex(4 * strength * thermal * rate / (rate * rate - cutoff * cutoff))));
    }
    return terms;
  }

  /** A term may act at once only if it is much faster than both the bath and the excitons. */
  int matsubaraTerms(ExcitonModel model) {
    double first = 2 * Math.PI * Units.BOLTZMANN * model.temperature();
    double cutoff = model.bath().cutoff();
    if (matsubara == null) {
      double[] energies = model.excitonEnergies();
      double band = energies[energies.length - 1] - energies[0];
      return (int) Math.min(100, Math.max(4 * cutoff, 2 * band) / first);
    }
    int fewest = (int) (1.01 * cutoff / first);
    if (matsubara < fewest) {
      throw new PumpProbeException(
          "matsubara must be at least "
              + fewest
              + " at this temperature, or terms slower than bath.cutoff are left out.");
    }
    return matsubara;
  }

  @Override
  SparseMatrix relaxation(ExcitonModel model, Sector rows, Sector columns) {
    double rest =
        model.bath().correlation(0, model.temperature())
            - termsOf(model, 1).stream()
                .mapToDouble(term -> term.amplitude().divide(term.rate()).getReal())
                .sum();
    int width = columns.size();
    double[] differing = new double[rows.size() * width];
    for (int site = 1; site <= model.sites(); site++) {
      double[][] left = rows.occupation(List.of(site));
      double[][] right = columns.occupation(List.of(site));
      for (int e = 0; e < differing.length; e++) {
        differing[e] += Math.pow(left[e / width][e / width] - right[e % width][e % width], 2);
      }
    }
    SparseMatrix.Builder dephasing = new SparseMatrix.Builder(differing.length);
    for (int e = 0; e < differing.length; e++) {
      dephasing.add(e, e, -rest * differing[e], 0);
    }
    return dephasing.build();
  }
}
