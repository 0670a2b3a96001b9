package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/**
 * The n² real numbers that describe a Hermitian matrix: the populations p1 … pn, then for each pair
 * a &lt; b the real and imaginary part of ρ_ab, as re1_2, im1_2, re1_3 and so on.
 *
 * @param size the number of states n
 */
public record Elements(int size) {
  /** The number of real elements. */
  public int count() {
    return size * size;
  }

  /** The index of the real part of ρ_ab for a &lt; b; the imaginary part follows it. */
  public int coherence(int a, int b) {
    return size + a * (2 * size - a - 1) + 2 * (b - a - 1);
  }

  /** The elements' names. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int a = 1; a <= size; a++) {
      names.add("p" + a);
    }
    for (int a = 1; a <= size; a++) {
      for (int b = a + 1; b <= size; b++) {
        names.add("re" + a + "_" + b);
        names.add("im" + a + "_" + b);
      }
    }
    return names;
  }

  /**
   * The element shown at a cell of an n × n picture: populations on the diagonal, real parts above
   * it and imaginary parts below.
   */
  public int atCell(int row, int column) {
    return row == column ? row : row < column ? coherence(row, column) : coherence(column, row) + 1;
  }

  /** The sum of the populations. */
  public double trace(double[] elements) {
    return Arrays.stream(elements, 0, size).sum();
  }

  /** The real part of the matrix. */
  public double[][] real(double[] elements) {
    return Dense.of(
        size, a -> Vectors.of(size, b -> elements[atCell(Math.min(a, b), Math.max(a, b))]));
  }

  /** The imaginary part of the matrix. */
  public double[][] imaginary(double[] elements) {
    return Dense.of(
        size,
        a ->
            Vectors.of(
                size,
                b -> Integer.signum(b - a) * elements[atCell(Math.max(a, b), Math.min(a, b))]));
  }

  /** The elements of the Hermitian part of the matrix re + i im. */
  public double[] of(double[][] re, double[][] im) {
    double[] elements = new double[count()];
    for (int a = 0; a < size; a++) {
      elements[a] = re[a][a];
      for (int b = a + 1; b < size; b++) {
        elements[coherence(a, b)] = (re[a][b] + re[b][a]) / 2;
        elements[coherence(a, b) + 1] = (im[a][b] - im[b][a]) / 2;
      }
    }
    return elements;
  }
}
