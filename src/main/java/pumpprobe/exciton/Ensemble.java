package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/** A model's static disorder as weighted members, each with its own site energies. */
public final class Ensemble {
  /** Sums over members are kept in this many parts, which bounds the threads that they can use. */
  static final int PARTIAL_SUMS = 16;

  private final ExcitonModel model;
  private final double[][] meanExcitons;
  private final double[][] shifts;
  private final double[] weights;

  private Ensemble(ExcitonModel model, double[][] shifts, double[] weights) {
    this(model, model.excitons(), shifts, weights);
  }

  private Ensemble(
      ExcitonModel model, double[][] meanExcitons, double[][] shifts, double[] weights) {
    this.model = model;
    this.shifts = shifts;
    this.weights = Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
    this.meanExcitons = meanExcitons;
  }

  /**
   * The default for a model: Gauss-Hermite quadrature up to three sites, with 24 points a site (14
   * for three), then 1000 random members up to ten sites, and 200 beyond.
   */
  public static Ensemble of(ExcitonModel model) {
    return of(model, 0);
  }

  /** The same with another seed for random members. */
  public static Ensemble of(ExcitonModel model, long seed) {
    int n = model.sites();
    return n <= 3
        ? quadrature(model, n == 3 ? 14 : 24)
        : sampled(model, n <= 10 ? 1000 : 200, seed);
  }

  /** Random members; one alone where the model has no disorder. A seed always gives the same. */
  public static Ensemble sampled(ExcitonModel model, int count, long seed) {
    Check.between("samples", count, 1, 1_000_000);
    double[] sd = model.disorderSd();
    int members = Robust.peak(sd) == 0 ? 1 : count;
    Random random = Seeds.random(seed);
    return new Ensemble(
        model,
        Dense.of(members, m -> Vectors.of(sd.length, i -> sd[i] * random.nextGaussian())),
        Vectors.of(members, m -> 1));
  }

  private static Ensemble quadrature(ExcitonModel model, int order) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(order);
    double[] sd = model.disorderSd();
    int[] disordered = IntStream.range(0, sd.length).filter(i -> sd[i] > 0).toArray();
    double floor = 1e-12 * Math.pow(rule.getWeight(order / 2), disordered.length);
    List<double[]> shifts = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int index = 0; index < Math.pow(order, disordered.length); index++) {
      double[] shift = new double[sd.length];
      double weight = 1;
      int digits = index;
      for (int site : disordered) {
        shift[site] = Math.sqrt(2) * sd[site] * rule.getPoint(digits % order);
        weight *= rule.getWeight(digits % order);
        digits /= order;
      }
      if (weight > floor) {
        shifts.add(shift);
        weights.add(weight);
      }
    }
    return new Ensemble(model, shifts.toArray(double[][]::new), weights.build().toArray());
  }

  public ExcitonModel model() {
    return model;
  }

  /** The number of members. */
  public int size() {
    return weights.length;
  }

  /** A member's weight; they add up to 1. */
  public double weight(int member) {
    return weights[member];
  }

  /** The same site shifts and weights about another Hamiltonian; excitons keep their signs. */
  public Ensemble withHamiltonian(double[][] hamiltonian) {
    return new Ensemble(model.withHamiltonian(hamiltonian), meanExcitons, shifts, weights);
  }

  /** The same members of a model nearby, with their shifts scaled to its disorder. */
  public Ensemble withModel(ExcitonModel other) {
    double[] from = model.disorderSd();
    double[] to = other.disorderSd();
    if (to.length != from.length) {
      throw new PumpProbeException("An ensemble's model cannot change its number of sites.");
    }
    double[] scales = Vectors.of(from.length, i -> from[i] > 0 ? to[i] / from[i] : 0);
    return new Ensemble(
        other, meanExcitons, Dense.of(size(), m -> Vectors.product(shifts[m], scales)), weights);
  }

  Aggregate member(int index) {
    return model.member(meanExcitons, shifts[index]);
  }

  /** One member's operators in its own exciton basis, one for each polarization. */
  public List<ResponseOperator> memberOperators(
      int member, double[] wavenumbers, List<Polarization> polarizations) {
    return (model.vibrations().isEmpty()
        ? new OperatorSum(model.sites(), wavenumbers, polarizations, Pathway.ALL)
            .add(1, member(member))
            .operators()
        : new ShapedOperators(model, wavenumbers, polarizations, Pathway.ALL).of(member(member)));
  }

  /**
   * The mean of the members' operators, one for each polarization. Modes and the bath's memory
   * shape their lines.
   */
  public List<ResponseOperator> meanOperators(
      double[] wavenumbers,
      List<Polarization> polarizations,
      Set<Pathway> pathways,
      Progress progress) {
    long numbers = 2L * model.sites() * model.sites() * wavenumbers.length * polarizations.size();
    Limits.checkPixels((double) numbers);
    if (!model.vibrations().isEmpty()) {
      return new ShapedOperators(model, wavenumbers, polarizations, pathways).mean(this, progress);
    }
    return Parallel.sum(
            size(),
            partialSums(numbers),
            progress,
            () -> new OperatorSum(model.sites(), wavenumbers, polarizations, pathways),
            (sum, m) -> sum.add(weights[m], member(m)),
            OperatorSum::merge)
        .operators();
  }

  /** How many partial sums of this many numbers each fit into about 250 MB. */
  static int partialSums(long numbers) {
    return (int) Math.max(1, Math.min(PARTIAL_SUMS, 32_000_000 / Math.max(1, numbers)));
  }

  /** The isotropic linear absorption's line shape; for Lorentzians, Σ |μ|² / 3 × Γ / (Γ² + Δ²). */
  public double[] linearAbsorption(double[] wavenumbers, Progress progress) {
    return Vectors.scaled(
        -1,
        meanOperators(
                wavenumbers, List.of(Polarization.ISOTROPIC), Set.of(Pathway.BLEACH), progress)
            .get(0)
            .absorptive()[0]);
  }
}
