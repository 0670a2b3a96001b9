package pumpprobe.tikhonov;

import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * What a regularized solution knows, with the penalty read as a Gaussian prior and the data's noise
 * as 1. With M = Aᴴ A and the penalty's matrix P, the covariance is (M + P)⁻¹.
 *
 * @param data M
 * @param factor the factorization of M + P
 * @param covariance the band of (M + P)⁻¹
 */
public record Posterior(HermitianBand data, BandCholesky factor, HermitianBand covariance) {
  /** Computes the covariance's band. */
  public static Posterior of(HermitianBand data, BandCholesky factor) {
    return new Posterior(data, factor, factor.inverseBand());
  }

  /** Each unknown's variance. */
  public double[] variances() {
    return Vectors.of(data.size(), i -> Math.max(0, covariance.real(i, i)));
  }

  /**
   * The variance of each row of a real operator, whose runs must fit into the covariance's band.
   */
  public double[] variancesOf(BandedOperator operator) {
    return Vectors.of(
        operator.rows(),
        i -> {
          double[] row = operator.run(i).re();
          int first = operator.firstColumn(i);
          double variance = 0;
          for (int a = 0; a < row.length; a++) {
            for (int b = 0; b < row.length; b++) {
              variance += row[a] * row[b] * covariance.real(first + a, first + b);
            }
          }
          return variance;
        });
  }

  /** The effective number of parameters. */
  public double parameters() {
    return covariance.traceOfProduct(data);
  }

  /**
   * The FWHM, on the nodes' axis, of what the solution makes of a spike at one node. It is infinite
   * where that does not fall to half on either side.
   */
  public double resolution(Axis nodes, int node) {
    int n = data.size();
    double[] spread =
        factor
            .solve(
                new Samples(
                    Vectors.of(n, i -> data.real(i, node)),
                    Vectors.of(n, i -> data.imaginary(i, node))))
            .re();
    double before = nodes.get(node) - halfPoint(spread, nodes, node, -1);
    double after = halfPoint(spread, nodes, node, 1) - nodes.get(node);
    double width =
        Double.isNaN(before) ? 2 * after : Double.isNaN(after) ? 2 * before : before + after;
    return Double.isNaN(width) ? Double.POSITIVE_INFINITY : width;
  }

  private static double halfPoint(double[] spread, Axis nodes, int node, int direction) {
    double half = spread[node] / 2;
    for (int i = node + direction; half > 0 && i >= 0 && i < spread.length; i += direction) {
      if (spread[i] < half) {
        return nodes.valueAt(
            i - direction * (half - spread[i]) / (spread[i - direction] - spread[i]));
      }
    }
    return Double.NaN;
  }
}
