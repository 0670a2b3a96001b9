package pumpprobe.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A diagonal matrix of lines, whose resolvent is known. */
class ResolventTest {
  private static final int LINES = 300;
  private static final double[] SHIFTS = {-5000, 0, 77.7, 299};
  private static final double[] ONES = Vectors.of(2 * LINES, i -> i < LINES ? 1 : 0);

  private static SparseMatrix lines(double width) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(LINES);
    for (int i = 0; i < LINES; i++) {
      matrix.add(i, i, -width, -i);
    }
    return matrix.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {25, LINES})
  void solvesWithAndWithoutRestarts(int basis) {
    double[][] x = Resolvent.solve(lines(20), ONES, SHIFTS, basis, () -> {}).orElseThrow();
    for (int i = 0; i < LINES; i++) {
      for (int w = 0; w < SHIFTS.length; w++) {
        Complex exact = new Complex(-20, SHIFTS[w] - i).reciprocal();
        assertEquals(0, exact.subtract(new Complex(x[i][w], x[LINES + i][w])).abs(), 1e-7);
      }
    }
  }

  @Test
  void stalledSolutionIsNotReturned() {
    assertTrue(Resolvent.solve(lines(0.01), ONES, SHIFTS, 5, () -> {}).isEmpty());
  }
}
