package pumpprobe.exciton;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.tikhonov.Samples;

/** Adds up molecules' pump-probe operators, in buffers that are allocated once. */
final class OperatorSum {
  private final int size;
  private final double[] wavenumbers;
  private final List<Polarization> polarizations;
  private final Set<Pathway> pathways;

  /** For each polarization, P_ab at row a n + b. */
  private final List<ResponseOperator> sums;

  private final ResponseOperator groundLines;
  private final ResponseOperator pairLines;

  OperatorSum(
      int size, double[] wavenumbers, List<Polarization> polarizations, Set<Pathway> pathways) {
    this.size = size;
    this.wavenumbers = wavenumbers;
    this.polarizations = polarizations;
    this.pathways = pathways;
    sums =
        polarizations.stream()
            .map(p -> ResponseOperator.zero(size * size, wavenumbers.length))
            .toList();
    groundLines = ResponseOperator.zero(size, wavenumbers.length);
    pairLines = ResponseOperator.zero(size * (size - 1) / 2, wavenumbers.length);
  }

  OperatorSum add(double weight, Aggregate molecule) {
    for (int a = 0; a < size; a++) {
      line(
          molecule.single.energies()[a],
          molecule.groundWidths[a],
          groundLines.dispersive()[a],
          groundLines.absorptive()[a]);
    }
    for (int p = 0; p < sums.size(); p++) {
      addGroundTransitions(weight, molecule, polarizations.get(p), sums.get(p));
    }
    for (int b = 0; b < size && pathways.contains(Pathway.ABSORPTION); b++) {
      for (int f = 0; f < molecule.pairEnergies.length; f++) {
        line(
            molecule.pairEnergies[f] - molecule.single.energies()[b],
            molecule.pairWidths[b][f],
            pairLines.dispersive()[f],
            pairLines.absorptive()[f]);
      }
      for (int p = 0; p < sums.size(); p++) {
        addAbsorption(weight, molecule, b, polarizations.get(p), sums.get(p));
      }
    }
    return this;
  }

  void merge(OperatorSum other) {
    for (int p = 0; p < sums.size(); p++) {
      sums.get(p).add(1, other.sums.get(p));
    }
  }

  /** The Lorentzian i / (Γ − i (ω − ω₀)). */
  private void line(double centre, double width, double[] re, double[] im) {
    double[] at = wavenumbers;
    for (int w = 0; w < at.length; w++) {
      double detuning = centre - at[w];
      double inverse = 1 / (width * width + detuning * detuning);
      re[w] = detuning * inverse;
      im[w] = width * inverse;
    }
  }

  private void addGroundTransitions(
      double weight, Aggregate molecule, Polarization polarization, ResponseOperator sum) {
    double[][] mu = molecule.dipoles;
    Samples bleach = groundLines.apply(Vectors.of(size, c -> polarization.product(mu[c], mu[c])));
    for (int a = 0; a < size; a++) {
      if (pathways.contains(Pathway.BLEACH)) {
        Vectors.add(sum.dispersive()[a * size + a], -weight, bleach.re());
        Vectors.add(sum.absorptive()[a * size + a], -weight, bleach.imOrZero());
      }
      for (int b = 0; b < size && pathways.contains(Pathway.EMISSION); b++) {
        double strength = -weight * polarization.product(mu[a], mu[b]);
        Vectors.add(sum.dispersive()[a * size + b], strength, groundLines.dispersive()[a]);
        Vectors.add(sum.absorptive()[a * size + b], strength, groundLines.absorptive()[a]);
      }
    }
  }

  private void addAbsorption(
      double weight, Aggregate molecule, int b, Polarization polarization, ResponseOperator sum) {
    double[] strengths = new double[molecule.pairEnergies.length];
    for (int a = 0; a < size; a++) {
      Arrays.fill(strengths, 0);
      for (int axes = 0; axes < 9; axes++) {
        double share = weight * polarization.weight(axes / 3, axes % 3);
        double[] signal = molecule.pairDipoles[b][axes / 3];
        double[] probe = molecule.pairDipoles[a][axes % 3];
        for (int f = 0; share != 0 && f < strengths.length; f++) {
          strengths[f] += share * signal[f] * probe[f];
        }
      }
      Vectors.addCombination(sum.dispersive()[a * size + b], strengths, pairLines.dispersive());
      Vectors.addCombination(sum.absorptive()[a * size + b], strengths, pairLines.absorptive());
    }
  }

  /** The sums so far, one for each polarization, on the Hermitian basis. */
  List<ResponseOperator> operators() {
    return sums.stream().map(this::onHermitianBasis).toList();
  }

  private ResponseOperator onHermitianBasis(ResponseOperator sum) {
    Elements elements = new Elements(size);
    ResponseOperator result = ResponseOperator.zero(elements.count(), wavenumbers.length);
    double[][] re = sum.dispersive();
    double[][] im = sum.absorptive();
    for (int a = 0; a < size; a++) {
      Vectors.add(result.dispersive()[a], 1, re[a * size + a]);
      Vectors.add(result.absorptive()[a], 1, im[a * size + a]);
      for (int b = a + 1; b < size; b++) {
        int e = elements.coherence(a, b);
        int ab = a * size + b;
        int ba = b * size + a;
        Vectors.add(result.dispersive()[e], 1, re[ab], 1, re[ba]);
        Vectors.add(result.absorptive()[e], 1, im[ab], 1, im[ba]);
        Vectors.add(result.dispersive()[e + 1], -1, im[ab], 1, im[ba]);
        Vectors.add(result.absorptive()[e + 1], 1, re[ab], -1, re[ba]);
      }
    }
    return result;
  }
}
