package pumpprobe.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** A matrix small enough to check on paper. */
class ProfileCholeskyTest {
  @Test
  void aBandWithOneLongRow() {
    // L has the rows (2), (1 3), (0 1 2) and (1 0 2 1).
    ProfileCholesky factor =
        new ProfileCholesky(new double[][] {{4}, {2, 10}, {0, 3, 5}, {2, 1, 4, 6}});
    assertArrayEquals(
        new double[] {1, -1, 2, 0.5}, factor.solve(new double[] {3, -1.5, 9, 12}), 1e-12);
    assertArrayEquals(new double[] {0, 0, 1, -1}, factor.half(new double[] {0, 0, 2, 1}), 1e-12);
    assertEquals(2 * Math.log(12), factor.logDeterminant(), 1e-12);
  }
}
