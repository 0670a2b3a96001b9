package pumpprobe.fitting;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Variable projection: the amplitudes are solved for exactly at every step, and Levenberg-Marquardt
 * moves only the shared parameters. The normal equations are summed line by line, since a library's
 * optimizer would store a Jacobian of the map's size.
 */
public final class SeparableFit {
  private static final int LINES_A_TASK = 4;

  private final List<? extends Observed> lines;
  private final SeparableModel model;

  /**
   * The fit at some parameters.
   *
   * @param misfit χ², with all priors
   * @param gradient minus half its gradient
   * @param curvature half its Hessian, after Gauss and Newton
   * @param converged false if the steps ran out before the misfit stopped falling
   */
  public record State(
      List<Parameter> parameters,
      double misfit,
      double[] gradient,
      double[][] curvature,
      boolean converged) {
    /**
     * The covariance of the free parameters; the fixed ones have none. Where the data say nothing,
     * the bounds limit it.
     */
    public double[][] covariance() {
      double[][] matrix = restricted(curvature, p -> parameters.get(p).isFree());
      for (int p = 0; p < matrix.length; p++) {
        Parameter parameter = parameters.get(p);
        matrix[p][p] +=
            parameter.isFree() ? 12 / Math.pow(parameter.high() - parameter.low(), 2) : 0;
      }
      return new GramFactor(matrix).inverse();
    }
  }

  /** A fit of a model to these lines, which the model knows by their indices. */
  public SeparableFit(List<? extends Observed> lines, SeparableModel model) {
    this.lines = lines;
    this.model = model;
  }

  private static double[][] restricted(double[][] matrix, IntPredicate kept) {
    return Dense.of(
        matrix.length,
        p -> Vectors.of(matrix.length, q -> kept.test(p) && kept.test(q) ? matrix[p][q] : 0));
  }

  /** Each line's fit, turned into something else at once so that they are not all kept. */
  public <T> List<T> overLines(
      List<Parameter> parameters, BiFunction<Integer, LineFit, T> function) {
    SeparableModel.Basis basis =
        model.at(parameters.stream().mapToDouble(Parameter::value).toArray());
    return Parallel.map(
            (lines.size() + LINES_A_TASK - 1) / LINES_A_TASK,
            Progress.NONE,
            task ->
                IntStream.range(
                        task * LINES_A_TASK, Math.min(lines.size(), (task + 1) * LINES_A_TASK))
                    .mapToObj(i -> function.apply(i, new LineFit(lines.get(i), basis.of(i))))
                    .toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** χ² alone, at less than half the cost of {@link #at}. */
  public double misfit(List<Parameter> parameters) {
    return priorMisfit(parameters)
        + overLines(parameters, (i, fit) -> fit.misfit()).stream().mapToDouble(d -> d).sum();
  }

  private static double priorMisfit(List<Parameter> parameters) {
    return parameters.stream()
        .mapToDouble(p -> Math.pow((p.value() - p.expected()) / p.spread(), 2))
        .sum();
  }

  /** The state without a step taken. */
  public State at(List<Parameter> parameters) {
    int n = parameters.size();
    double misfit = priorMisfit(parameters);
    double[] gradient = new double[n];
    double[][] curvature = new double[n][n];
    for (int p = 0; p < n; p++) {
      Parameter parameter = parameters.get(p);
      curvature[p][p] = Math.pow(parameter.spread(), -2);
      gradient[p] = (parameter.expected() - parameter.value()) * curvature[p][p];
    }
    for (State line :
        overLines(
            parameters,
            (i, fit) -> {
              LineFit.Sensitivity slopes = fit.sensitivity();
              return new State(
                  parameters, fit.misfit(), slopes.gradient(), slopes.curvature(), true);
            })) {
      misfit += line.misfit;
      Vectors.add(gradient, 1, line.gradient);
      Vectors.add(curvature, 1, line.curvature);
    }
    return new State(parameters, misfit, gradient, curvature, true);
  }

  /**
   * Descends to the nearest minimum.
   *
   * @param tolerance the gain in χ², for a given χ², that is no longer worth a step
   */
  public State descend(
      List<Parameter> start, DoubleUnaryOperator tolerance, int mostSteps, Progress progress) {
    State best = at(start);
    double damping = 1e-4;
    for (int step = 0; step < mostSteps; step++) {
      progress.report(1 - Math.exp(-step / 10.0));
      double[] change = change(best, damping);
      double promised =
          2 * Vectors.dot(change, best.gradient)
              - Vectors.dot(change, Dense.times(best.curvature, change));
      if (!(promised > tolerance.applyAsDouble(best.misfit))) {
        return best;
      }
      List<Parameter> from = best.parameters;
      State trial =
          at(
              IntStream.range(0, change.length)
                  .mapToObj(p -> from.get(p).at(from.get(p).value() + change[p]))
                  .toList());
      double gain = best.misfit - trial.misfit;
      damping *= gain > 0.5 * promised ? 0.1 : gain > 0.1 * promised ? 1 : 12;
      damping = gain > 0 ? damping : Math.max(damping, 1e-3);
      best = gain > 0 ? trial : best;
    }
    return new State(best.parameters, best.misfit, best.gradient, best.curvature, false);
  }

  /**
   * A damped step. A parameter that would leave its bounds or overstep its stride is damped by
   * itself until it no longer does, so that one which the data hardly determine holds up no other.
   */
  public static double[] change(State state, double damping) {
    List<Parameter> parameters = state.parameters;
    double[][] matrix =
        restricted(
            state.curvature,
            p -> {
              Parameter parameter = parameters.get(p);
              boolean outwards =
                  state.gradient[p] > 0
                      == 2 * parameter.value() > parameter.low() + parameter.high();
              return parameter.isFree() && !(parameter.isAtBound() && outwards);
            });
    for (int p = 0; p < matrix.length; p++) {
      matrix[p][p] *= 1 + damping;
    }
    for (int pass = 0; ; pass++) {
      GramFactor equations = new GramFactor(matrix);
      double[] change = equations.solve(state.gradient);
      int worst = -1;
      double excess = 1.001;
      for (int p = 0; p < change.length; p++) {
        Parameter parameter = parameters.get(p);
        double room =
            change[p] > 0
                ? parameter.high() - parameter.value()
                : parameter.value() - parameter.low();
        double over =
            Math.abs(change[p])
                / Math.max(1e-7 * parameter.stride(), Math.min(room, parameter.stride()));
        if (over > excess) {
          worst = p;
          excess = over;
        }
      }
      if (worst < 0 || pass == 3 * change.length) {
        return Vectors.scaled(worst < 0 ? 1 : 1 / excess, change);
      }
      int held = worst;
      double variance = equations.solve(Vectors.of(change.length, p -> p == held ? 1 : 0))[held];
      matrix[held][held] += (excess - 1) / variance;
    }
  }
}
