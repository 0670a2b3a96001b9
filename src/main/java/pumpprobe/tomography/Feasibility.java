package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;

/**
 * What one experiment on a model could determine. {@link #rehearsed} tries tomography on it; {@link
 * #of} judges from the pump-probe operator alone, and so gives the best that could be hoped for.
 */
public final class Feasibility {
  /** Beyond this, a rehearsal would take minutes. */
  private static final int MOST_REHEARSED_SITES = 10;

  private final Elements elements;

  /** The real data that each element gives. */
  private final double[][] columns;

  /** The same from a second draw of random members, or else the same again. */
  private final double[][] second;

  private final SamplingScatter scatter;

  private final boolean complex;
  private final @Nullable Rehearsal rehearsal;

  private Feasibility(
      Elements elements,
      double[][] columns,
      double[][] second,
      boolean complex,
      @Nullable Rehearsal rehearsal) {
    this.elements = elements;
    this.columns = columns;
    this.second = second;
    this.complex = complex;
    this.rehearsal = rehearsal;
    scatter = SamplingScatter.of(columns, second);
  }

  /**
   * The experiment that measures these operators, in both quadratures or the absorptive alone. It
   * counts white noise on the response, and neither disorder nor the scatter of random members.
   */
  public static Feasibility of(List<ResponseOperator> operators, boolean complex) {
    return of(operators, operators, complex, null);
  }

  static Feasibility of(
      List<ResponseOperator> operators,
      List<ResponseOperator> second,
      boolean complex,
      @Nullable Rehearsal rehearsal) {
    double[][] columns = columnsOf(operators, complex);
    return new Feasibility(
        new Elements((int) Math.round(Math.sqrt(columns.length))),
        columns,
        columnsOf(second, complex),
        complex,
        rehearsal);
  }

  /**
   * The experiment on an ensemble, with the scatter of random members kept out. Up to ten sites its
   * response is also simulated, and no error is given as smaller than {@link Tomography} finds it.
   */
  public static Feasibility rehearsed(
      Ensemble ensemble,
      double[] wavenumbers,
      List<Polarization> polarizations,
      boolean complex,
      Progress progress) {
    List<ResponseOperator> operators =
        ensemble.meanOperators(wavenumbers, polarizations, Pathway.ALL, progress.part(0, 0.2));
    return of(
        operators,
        SamplingScatter.secondDraw(ensemble)
            .map(
                other ->
                    other.meanOperators(
                        wavenumbers, polarizations, Pathway.ALL, progress.part(0.2, 0.4)))
            .orElse(operators),
        complex,
        ensemble.model().sites() > MOST_REHEARSED_SITES
            ? null
            : new Rehearsal(ensemble, wavenumbers, polarizations, progress.part(0.4, 1)));
  }

  private static double[][] columnsOf(List<ResponseOperator> operators, boolean complex) {
    int count = operators.get(0).absorptive().length;
    return Dense.of(
        count,
        e ->
            operators.stream()
                .flatMap(
                    operator ->
                        complex
                            ? Stream.of(operator.absorptive()[e], operator.dispersive()[e])
                            : Stream.of(operator.absorptive()[e]))
                .flatMapToDouble(Arrays::stream)
                .toArray());
  }

  /** The same experiment, for the populations alone. */
  public Feasibility populationsOnly() {
    return new Feasibility(
        elements,
        Arrays.copyOf(columns, elements.size()),
        Arrays.copyOf(second, elements.size()),
        complex,
        rehearsal);
  }

  /**
   * False where the scatter of random members lifts singular values, so that the condition number
   * is only a lower bound.
   */
  public boolean isConverged() {
    return scatter.converged();
  }

  /** Whether the errors include those that tomography of a simulated response gives. */
  public boolean isRehearsed() {
    return rehearsal != null;
  }

  /** The operator's singular values over the largest, on the basis of the {@link Elements}. */
  public double[] singularValues() {
    double[] values = Conditioning.singularValues(columns);
    return Vectors.of(values.length, i -> values[i] / values[0]);
  }

  /** The largest singular value over the smallest. */
  public double conditionNumber() {
    return 1 / singularValues()[columns.length - 1];
  }

  /**
   * Each element's standard error at one delay: that from white noise with the total population
   * known, or the rehearsal's if it is larger.
   *
   * @param noise the standard deviation of each value over the fully mixed state's largest
   */
  public double[] standardErrors(double noise) {
    double[] least = fromNoise(noise);
    if (rehearsal == null) {
      return least;
    }
    double[] found =
        rehearsal.standardErrors(noise, complex, columns.length < elements.count(), Progress.NONE);
    return Vectors.of(least.length, e -> Math.max(least[e], found[e]));
  }

  private double[] fromNoise(double noise) {
    int n = elements.size();
    double sd =
        Math.max(1e-7, Check.notNegative("noise", noise))
            * Robust.peak(Dense.combine(Vectors.of(n, a -> 1.0 / n), columns));
    double[][] precision =
        new Assumptions(columns.length, Assumptions.anyCoherence(elements), 1e-3)
            .precision(elements);
    Vectors.add(
        precision,
        1 / (sd * sd),
        Subspace.combineRows(scatter.columns(), Vectors.transposed(scatter.columns())));
    double[][] covariance = Dense.solve(precision, Dense.identity(columns.length));
    return Vectors.of(
        columns.length,
        e ->
            Math.sqrt(
                Math.max(
                    0,
                    covariance[e][e]
                        - Math.pow(Arrays.stream(covariance[e], 0, n).sum(), 2)
                            / TotalPopulation.traceVariance(covariance, n)
                            * (e < n ? 1 : 0))));
  }

  /** For each element 1 if its standard error is well below its own range, otherwise 0. */
  public double[] recoverable(double noise) {
    return recoverable(standardErrors(noise));
  }

  private double[] recoverable(double[] errors) {
    return Vectors.of(
        errors.length, e -> errors[e] < Assumptions.undetermined(elements, e) ? 1 : 0);
  }

  /** The columns {@code element}, {@code standard_error} and {@code recoverable}. */
  public Table elementTable(double noise) {
    double[] errors = standardErrors(noise);
    return new Table()
        .withText("element", elements.names().subList(0, columns.length))
        .with("standard_error", errors)
        .with("recoverable", recoverable(errors));
  }

  /** The columns {@code index} and {@code singular_value}. */
  public Table toTable() {
    return new Table()
        .with("index", Vectors.of(columns.length, i -> i + 1))
        .with("singular_value", singularValues());
  }
}
