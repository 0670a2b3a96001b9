package pumpprobe.tomography;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;

/** Functions of Hermitian matrices that are given as their {@link Elements}. */
public final class DensityMatrices {
  private DensityMatrices() {}

  private static Elements basis(double[] elements) {
    return new Elements((int) Math.round(Math.sqrt(elements.length)));
  }

  /**
   * The real symmetric matrix of twice the size that has each eigenvalue twice. EJML as Fiji ships
   * it has no complex one.
   */
  private static double[][] embedded(double[] elements) {
    Elements basis = basis(elements);
    int n = basis.size();
    double[][] re = basis.real(elements);
    double[][] im = basis.imaginary(elements);
    return Dense.of(
        2 * n,
        i ->
            Vectors.of(
                2 * n,
                j -> i / n == j / n ? re[i % n][j % n] : (i < n ? -1 : 1) * im[i % n][j % n]));
  }

  /** The smallest eigenvalue. */
  public static double smallestEigenvalue(double[] elements) {
    return Eigen.of(embedded(elements)).values()[0];
  }

  /** The nearest matrix without negative eigenvalues. */
  static double[] clipped(double[] elements) {
    Elements basis = basis(elements);
    int n = basis.size();
    double[][] matrix = Eigen.of(embedded(elements)).apply(value -> Math.max(0, value));
    return basis.of(
        Dense.of(n, i -> Arrays.copyOf(matrix[i], n)),
        Dense.of(n, i -> Arrays.copyOf(matrix[n + i], n)));
  }

  /** Tr ρ². */
  public static double purity(double[] elements) {
    int n = basis(elements).size();
    return IntStream.range(0, elements.length)
        .mapToDouble(e -> (e < n ? 1 : 2) * elements[e] * elements[e])
        .sum();
  }

  /** Tr √(√a b √a), not squared, of two states at trace 1; NaN if an element is. */
  public static double fidelity(double[] a, double[] b) {
    if (Double.isNaN(Vectors.dot(a, b))) {
      return Double.NaN;
    }
    DoubleUnaryOperator root = value -> Math.sqrt(Math.max(0, value));
    double[][] half = Eigen.of(embedded(a)).apply(root);
    return Arrays.stream(Eigen.of(Dense.times(Dense.times(half, embedded(b)), half)).values())
            .map(root)
            .sum()
        / 2;
  }

  /** A dimer's r in ρ = (1 + r · σ) / 2, with the first state at the north pole. */
  public static double[] blochVector(double[] elements) {
    return new double[] {2 * elements[2], -2 * elements[3], elements[0] - elements[1]};
  }

  /** The matrix on the sites, given each exciton's site amplitudes. */
  public static double[] onSites(double[] elements, double[][] excitons) {
    Elements basis = basis(elements);
    double[][] back = Vectors.transposed(excitons);
    UnaryOperator<double[][]> rotate = matrix -> Dense.times(Dense.times(back, matrix), excitons);
    return basis.of(rotate.apply(basis.real(elements)), rotate.apply(basis.imaginary(elements)));
  }
}
