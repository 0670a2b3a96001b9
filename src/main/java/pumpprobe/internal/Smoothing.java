package pumpprobe.internal;

/** Running means over a matrix, which pass over NaN. */
public final class Smoothing {
  private Smoothing() {}

  /** Two passes of a running mean along each axis; the matrix itself if neither has a reach. */
  public static double[][] ofMatrix(double[][] matrix, int acrossLines, int alongLines) {
    double[][] along = alongRows(matrix, alongLines);
    return acrossLines == 0
        ? along
        : Vectors.transposed(alongRows(Vectors.transposed(along), acrossLines));
  }

  private static double[][] alongRows(double[][] rows, int reach) {
    return reach == 0
        ? rows
        : Parallel.rows(
            rows.length, i -> Gaps.runningMean(Gaps.runningMean(rows[i], reach), reach));
  }
}
