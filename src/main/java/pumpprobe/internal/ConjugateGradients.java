package pumpprobe.internal;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Preconditioned conjugate gradients, for unknowns held as several vectors. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /**
   * Improves x in place towards the solution of M x = b.
   *
   * @param residual b − M x at the start; it is used up
   * @param tolerance the residual's preconditioned energy at which to stop
   * @return that energy at the end, which exceeds the tolerance if the steps ran out
   */
  public static double improve(
      double[][] x,
      double[][] residual,
      UnaryOperator<double[][]> matrix,
      UnaryOperator<double[][]> preconditioner,
      double tolerance,
      int mostSteps) {
    double[][] direction = preconditioner.apply(residual);
    double energy = dot(residual, direction);
    for (int step = 0; step < mostSteps && energy > tolerance; step++) {
      double[][] image = matrix.apply(direction);
      double curvature = dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.add(x, energy / curvature, direction);
      Vectors.add(residual, -energy / curvature, image);
      double[][] next = preconditioner.apply(residual);
      double previous = energy;
      energy = dot(residual, next);
      Vectors.add(next, energy / previous, direction);
      direction = next;
    }
    return energy;
  }

  private static double dot(double[][] a, double[][] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Vectors.dot(a[i], b[i])).sum();
  }
}
