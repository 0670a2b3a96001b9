package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;

/**
 * A static disorder as weighted points. The shift of all sites together needs none, since it is
 * averaged in closed form, so the points span one dimension less than the sites.
 *
 * @param points in standard deviations, for each site
 */
record Members(double[][] points, double[] weights) {
  /** Beyond this many standard deviations lies 1e-4 of a plane's normal distribution. */
  private static final double REACH = 4.3;

  static Members single(int sites) {
    return new Members(new double[1][sites], new double[] {1});
  }

  /**
   * An even grid for up to three sites, which for a normal weight converges faster than Gauss and
   * Hermite's points do.
   */
  static Members grid(double[] sd, double spacing) {
    int n = sd.length;
    double[] common = commonDirection(sd);
    double[][] across = Eigen.of(Dense.of(n, i -> Vectors.scaled(common[i], common))).vectors();
    int dimensions = commonSd(sd) > 0 ? n - 1 : n;
    int side = 2 * (int) (REACH / spacing) + 1;
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < Math.pow(side, dimensions); index++) {
      double[] point = new double[n];
      for (int k = 0, digits = index; k < dimensions; k++, digits /= side) {
        Vectors.add(point, spacing * (digits % side - (side - 1) / 2.0), across[k]);
      }
      if (Vectors.dot(point, point) <= REACH * REACH) {
        points.add(point);
      }
    }
    double[] weights = points.stream().mapToDouble(p -> Math.exp(-Vectors.dot(p, p) / 2)).toArray();
    return new Members(
        points.toArray(double[][]::new), Vectors.scaled(1 / Arrays.stream(weights).sum(), weights));
  }

  /** Sobol's points, in mirrored pairs. */
  static Members scattered(int sites, int count) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(sites);
    sequence.skipTo(count / 2);
    double[][] points = new double[count][];
    for (int m = 0; m < count; m += 2) {
      points[m] =
          Arrays.stream(sequence.nextVector())
              .map(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1))
              .toArray();
      points[m + 1] = Vectors.scaled(-1, points[m]);
    }
    return new Members(points, Vectors.of(count, m -> 1.0 / count));
  }

  /** The standard deviation of the largest common shift that leaves the rest independent of it. */
  static double commonSd(double[] sd) {
    return 1 / Math.sqrt(Arrays.stream(sd).map(s -> 1 / (s * s)).sum());
  }

  private static double[] commonDirection(double[] sd) {
    double common = commonSd(sd);
    return Vectors.of(sd.length, i -> common > 0 ? common / sd[i] : 0);
  }

  int size() {
    return weights.length;
  }

  /** A member's shifts of the site energies, without their common part. */
  double[] shifts(int member, double[] sd) {
    double[] common = commonDirection(sd);
    double[] point = points[member].clone();
    Vectors.add(point, -Vectors.dot(point, common), common);
    return Vectors.product(point, sd);
  }
}
