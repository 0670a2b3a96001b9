package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Table;

/**
 * What one experiment on a model could determine, judged from its pump-probe operator alone. It
 * counts white noise on the response, and not the error that disorder adds for an ensemble.
 */
public final class Feasibility {
  private final Elements elements;

  /** The real data that each element gives. */
  private final double[][] columns;

  private Feasibility(Elements elements, double[][] columns) {
    this.elements = elements;
    this.columns = columns;
  }

  /** The experiment that measures these operators, in both quadratures or the absorptive alone. */
  public static Feasibility of(List<ResponseOperator> operators, boolean complex) {
    int count = operators.get(0).absorptive().length;
    double[][] columns =
        Dense.of(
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
    return new Feasibility(new Elements((int) Math.round(Math.sqrt(count))), columns);
  }

  /** The same experiment, for the populations alone. */
  public Feasibility populationsOnly() {
    return new Feasibility(elements, Arrays.copyOf(columns, elements.size()));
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
   * Each element's standard error at one delay, with the total population known.
   *
   * @param noise the standard deviation of each value over the fully mixed state's largest
   */
  public double[] standardErrors(double noise) {
    int n = elements.size();
    double sd =
        Math.max(1e-7, Check.notNegative("noise", noise))
            * Robust.peak(Dense.combine(Vectors.of(n, a -> 1.0 / n), columns));
    double[][] precision =
        new Assumptions(columns.length, Assumptions.anyCoherence(elements), 1e-3)
            .precision(elements);
    Vectors.add(
        precision, 1 / (sd * sd), Subspace.combineRows(columns, Vectors.transposed(columns)));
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
    double[] errors = standardErrors(noise);
    return Vectors.of(
        errors.length, e -> errors[e] < Assumptions.undetermined(elements, e) ? 1 : 0);
  }

  /** The columns {@code element}, {@code standard_error} and {@code recoverable}. */
  public Table elementTable(double noise) {
    return new Table()
        .withText("element", elements.names().subList(0, columns.length))
        .with("standard_error", standardErrors(noise))
        .with("recoverable", recoverable(noise));
  }

  /** The columns {@code index} and {@code singular_value}. */
  public Table toTable() {
    return new Table()
        .with("index", Vectors.of(columns.length, i -> i + 1))
        .with("singular_value", singularValues());
  }
}
