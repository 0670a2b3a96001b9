package pumpprobe.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import pumpprobe.spectra.PumpProbeException;

/**
 * The eigensystem of a real symmetric matrix, by EJML.
 *
 * @param values the eigenvalues, ascending
 * @param vectors one unit eigenvector for each value
 */
public record Eigen(double[] values, double[][] vectors) {
  /** Decomposes a symmetric matrix, which is left unchanged. */
  public static Eigen of(double[][] matrix) {
    int n = matrix.length;
    if (n <= 1) {
      return n == 0
          ? new Eigen(new double[0], matrix)
          : new Eigen(matrix[0].clone(), new double[][] {{1}});
    }
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, true, true);
    if (!solver.decompose(new DMatrixRMaj(matrix))) {
      throw new PumpProbeException("An eigenvalue problem did not converge.");
    }
    double[] found = Vectors.of(n, i -> solver.getEigenvalue(i).real);
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> found[i]))
            .mapToInt(i -> i)
            .toArray();
    double[][] vectors = new double[n][];
    Arrays.setAll(vectors, i -> requireNonNull(solver.getEigenVector(order[i])).data);
    return new Eigen(Vectors.of(n, i -> found[order[i]]), vectors);
  }

  /** The matrix with the same eigenvectors and this function of each eigenvalue. */
  public double[][] apply(DoubleUnaryOperator function) {
    double[][] result = new double[values.length][values.length];
    for (int k = 0; k < values.length; k++) {
      double value = function.applyAsDouble(values[k]);
      for (int i = 0; value != 0 && i < values.length; i++) {
        Vectors.add(result[i], value * vectors[k][i], vectors[k]);
      }
    }
    return result;
  }
}
