package pumpprobe.fitting;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;

/** The factorization of a small Gram matrix, whose terms may be all but dependent. */
public final class GramFactor {
  /** On a unit diagonal, this keeps two terms that agree to rounding from breaking the solve. */
  private static final double RIDGE = 1e-12;

  private final double[] scales;
  private final double[] lower;

  /** Factorizes a symmetric matrix that has no negative eigenvalue beyond rounding. */
  public GramFactor(double[][] gram) {
    int n = gram.length;
    scales = Vectors.of(n, i -> gram[i][i] > 1e-290 ? 1 / Math.sqrt(gram[i][i]) : 0);
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (double ridge = RIDGE; ; ridge *= 1000) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          matrix.data[i * n + j] = i == j ? 1 + ridge : gram[i][j] * scales[i] * scales[j];
        }
      }
      if (n == 0 || new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
        break;
      }
      if (ridge > 1) {
        throw new PumpProbeException(
            "The fit broke down; the data hold values too extreme to compute with.");
      }
    }
    lower = matrix.data;
  }

  /** The solution of G x = b. */
  public double[] solve(double[] b) {
    double[] x = Vectors.product(b, scales);
    TriangularSolver_DDRM.solveL(lower, x, x.length);
    TriangularSolver_DDRM.solveTranL(lower, x, x.length);
    return Vectors.product(x, scales);
  }

  /** G⁻¹. */
  public double[][] inverse() {
    return Stream.of(Dense.identity(scales.length)).map(this::solve).toArray(double[][]::new);
  }
}
