package pumpprobe.tikhonov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/** The banded solver against EJML's dense least squares. */
class TikhonovTest {
  private static final double NOISE = 0.01;
  private final Random random = new Random(1);
  private final Axis nodes = Axis.of(Vectors.of(60, i -> i + 0.004 * i * i));
  private final double[] points = Vectors.of(90, i -> 4 + 0.7 * i);
  private final BandedOperator blur = new Spline(nodes).blurred(points, Kernel.gaussian(1.5, 0.25));
  private final Samples data =
      Samples.real(
          Vectors.of(
              90,
              i ->
                  Math.sin(points[i] / 4) * Math.exp(-1.5 * 1.5 / 32)
                      + NOISE * random.nextGaussian()));

  /** The real matrix that acts on real parts stacked over imaginary ones. */
  private static DMatrixRMaj dense(BandedOperator operator) {
    DMatrixRMaj matrix = new DMatrixRMaj(2 * operator.rows(), 2 * operator.columns());
    for (int i = 0; i < operator.rows(); i++) {
      Samples run = operator.run(i);
      for (int k = 0; k < run.size(); k++) {
        int j = operator.firstColumn(i) + k;
        matrix.set(i, j, run.re()[k]);
        matrix.set(i + operator.rows(), j + operator.columns(), run.re()[k]);
        matrix.set(i + operator.rows(), j, run.imOrZero()[k]);
        matrix.set(i, j + operator.columns(), -run.imOrZero()[k]);
      }
    }
    return matrix;
  }

  private static double[] stacked(Samples samples) {
    return DoubleStream.concat(Arrays.stream(samples.re()), Arrays.stream(samples.imOrZero()))
        .toArray();
  }

  /** The matrix that takes data to the solution, from the pseudo-inverse of A over λ L. */
  private static DMatrixRMaj inverse(BandedOperator a, BandedOperator l, double lambda) {
    DMatrixRMaj penalty = dense(l);
    CommonOps_DDRM.scale(lambda, penalty);
    DMatrixRMaj both = new DMatrixRMaj(1, 1);
    CommonOps_DDRM.concatRows(dense(a), penalty, both);
    DMatrixRMaj inverse = new DMatrixRMaj(both.numCols, both.numRows);
    CommonOps_DDRM.pinv(both, inverse);
    return CommonOps_DDRM.extract(inverse, 0, inverse.numRows, 0, 2 * a.rows());
  }

  private static double[] times(DMatrixRMaj matrix, Samples b) {
    return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(stacked(b)), null).data;
  }

  @ParameterizedTest
  @EnumSource(Penalty.class)
  void realAndComplexSolutionsAreTheDenseOnes(Penalty penalty) {
    Kernel turning =
        new Kernel(
            -2,
            0.25,
            new Samples(
                Vectors.of(17, j -> Math.cos(0.2 * j) / 17),
                Vectors.of(17, j -> Math.sin(0.2 * j) / 17)));
    Samples complex = new Samples(data.re(), Vectors.of(90, i -> random.nextGaussian()));
    for (BandedOperator a : List.of(blur, new Spline(nodes).blurred(points, turning))) {
      for (double lambda : new double[] {0.01, 3}) {
        DMatrixRMaj inverse = inverse(a, penalty.on(nodes), lambda);
        for (Samples b : List.of(data, complex)) {
          assertArrayEquals(
              times(inverse, b),
              stacked(new Tikhonov(a, penalty.on(nodes)).solve(b, lambda).x()),
              1e-7);
        }
      }
    }
  }

  private double gcv(double lambda) {
    DMatrixRMaj influence =
        CommonOps_DDRM.mult(dense(blur), inverse(blur, Penalty.D2.on(nodes), lambda), null);
    double[] fit = times(influence, data);
    double misfit =
        IntStream.range(0, 90).mapToDouble(i -> Math.pow(fit[i] - data.re()[i], 2)).sum();
    return misfit / Math.pow(90 - CommonOps_DDRM.trace(influence) / 2, 2);
  }

  private Solution chosen(Selection selection) {
    return new Tikhonov(blur, Penalty.D2.on(nodes))
        .solve(data, new Regularization(Penalty.D2, selection, 1), NOISE);
  }

  @Test
  void gcvTakesTheMinimumOfTheDenseCurve() {
    double least =
        IntStream.rangeClosed(-20, 15)
            .mapToDouble(k -> gcv(Math.pow(10, k / 10.0)))
            .min()
            .orElseThrow();
    assertTrue(gcv(chosen(Selection.GCV).lambda()) <= 1.005 * least);
  }

  @Test
  void discrepancyLeavesAResidualOfTheNoise() {
    assertEquals(
        NOISE, Math.sqrt(chosen(Selection.DISCREPANCY).residual().squaredNorm() / 90), 0.1 * NOISE);
  }

  @ParameterizedTest
  @EnumSource(Selection.class)
  void everyRuleRecoversABlurredSine(Selection selection) {
    double[] x = chosen(selection).x().re();
    for (int i : nodes.indicesBetween(10, 60)) {
      assertEquals(Math.sin(nodes.get(i) / 4), x[i], 0.03);
    }
  }

  @Test
  void aSearchFromAGuessEndsAtTheMinimumOfGcv() {
    Tikhonov problem = new Tikhonov(blur, Penalty.D2.on(nodes));
    double best = problem.solve(data, Regularization.DEFAULT, NOISE).lambda();
    for (double factor : new double[] {0.1, 1, 10}) {
      // Each search stops within a step of the lattice, which is a twentieth of a decade.
      assertEquals(0, Math.log10(problem.solveNear(data, factor * best).lambda() / best), 0.101);
    }
  }

  @Test
  void filteredRowsGiveTheFilteredProduct() {
    Samples x = Samples.real(Vectors.of(60, Math::sin));
    double[] plain = blur.apply(x).re();
    assertArrayEquals(
        Vectors.of(90, i -> i == 0 ? 2 * plain[0] : plain[i] - 0.5 * plain[i - 1]),
        blur.filterRows(Dense.of(90, i -> i == 0 ? new double[] {2} : new double[] {1, -0.5}))
            .apply(x)
            .re(),
        1e-12);
  }

  @Test
  void theSplineReproducesAParabolaOnUnevenNodes() {
    Samples parabola = Samples.real(Vectors.of(60, i -> nodes.get(i) * nodes.get(i)));
    assertArrayEquals(
        Vectors.of(90, i -> points[i] * points[i]),
        new Spline(nodes).at(points).apply(parabola).re(),
        1e-9);
  }

  @Test
  void badSettingsAreRefused() {
    assertRefused(() -> new Regularization(Penalty.I, Selection.FIXED, -1), "lambda");
    assertRefused(() -> Kernel.ofPointSpread(new double[] {1, 1}, 1), "odd number");
  }
}
