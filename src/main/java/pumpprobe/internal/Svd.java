package pumpprobe.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import pumpprobe.spectra.PumpProbeException;

/**
 * The thin singular value decomposition of a real matrix, by EJML.
 *
 * @param values the singular values, descending
 * @param left one unit vector for each value, as long as a column
 * @param right one unit vector for each value, as long as a row
 */
public record Svd(double[] values, double[][] left, double[][] right) {
  /** Decomposes the matrix with these rows. */
  public static Svd of(double[][] rows) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    SingularValueDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true);
    if (!solver.decompose(matrix)) {
      throw new PumpProbeException("A singular value decomposition did not converge.");
    }
    DMatrixRMaj u = solver.getU(null, true);
    DMatrixRMaj v = solver.getV(null, true);
    double[] values = Arrays.copyOf(solver.getSingularValues(), solver.numberOfSingularValues());
    SingularOps_DDRM.descendingOrder(u, true, values, values.length, v, true);
    return new Svd(values, Dense.rows(u), Dense.rows(v));
  }

  /** The singular values alone, descending. */
  public static double[] valuesOf(double[][] rows) {
    return SingularOps_DDRM.singularValues(new DMatrixRMaj(rows));
  }
}
