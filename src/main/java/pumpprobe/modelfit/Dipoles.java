package pumpprobe.modelfit;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;

/**
 * A model's dipoles, moved by a fit's parameters. An isotropic sample shows only their scalar
 * products, and those are linear in the cosines even where dipoles are parallel.
 *
 * @param vectors with the axes' weights, these give the scalar products
 */
record Dipoles(double[][] vectors, double[][] axes) {
  static double[][] cosines(double[][] dipoles) {
    double[][] units = Dense.of(dipoles.length, i -> unit(dipoles[i]));
    return Dense.timesTransposed(units, units);
  }

  static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector));
  }

  private static double[] unit(double[] vector) {
    return length(vector) > 0 ? Vectors.scaled(1 / length(vector), vector) : new double[] {1, 0, 0};
  }

  static Dipoles of(double[][] believed, ToDoubleFunction<Knob> values) {
    int n = believed.length;
    double[] lengths =
        Vectors.of(n, i -> length(believed[i]) * Math.exp(values.applyAsDouble(Kind.DIPOLE.at(i))));
    if (n > Priors.FEW_SITES) {
      return new Dipoles(
          Dense.of(
              n,
              i -> {
                double[] direction = unit(believed[i]);
                double[] along = direction.clone();
                double[][] across =
                    Eigen.of(Dense.of(3, k -> Vectors.scaled(along[k], along))).vectors();
                Vectors.add(
                    direction,
                    values.applyAsDouble(Kind.TURN.at(i, 0)),
                    across[0],
                    values.applyAsDouble(Kind.TURN.at(i, 1)),
                    across[1]);
                return Vectors.scaled(lengths[i], unit(direction));
              }),
          Dense.identity(3));
    }
    double[][] cosines = cosines(believed);
    return new Dipoles(
        Dense.of(n, i -> Vectors.of(3, k -> k == i ? lengths[i] : 0)),
        Dense.of(
            3,
            i ->
                Vectors.of(
                    3,
                    j ->
                        i == j
                            ? 1
                            : Math.max(i, j) >= n
                                ? 0
                                : cosines[i][j]
                                    + values.applyAsDouble(
                                        Kind.COSINE.at(Math.min(i, j), Math.max(i, j))))));
  }

  /**
   * Vectors in space with these products, or the nearest possible, turned to lie by the believed.
   */
  double[][] inSpace(double[][] believed) {
    double[][] root = Eigen.of(axes).apply(value -> Math.sqrt(Math.max(0, value)));
    double[][] turned = Dense.times(vectors, root);
    double[][] found =
        Dense.of(vectors.length, i -> Vectors.scaled(length(vectors[i]), unit(turned[i])));
    if (vectors.length > Priors.FEW_SITES) {
      return found;
    }
    SingularValueDecomposition overlap =
        new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(Dense.times(Vectors.transposed(found), believed)));
    return Dense.times(found, overlap.getU().multiply(overlap.getVT()).getData());
  }

  /** The scalar products of all dipoles. */
  double[][] products() {
    return Dense.timesTransposed(Dense.times(vectors, axes), vectors);
  }
}
