package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Units;

/**
 * A process of constant rates. In a secular one populations hop, and each coherence turns and
 * decays by itself.
 *
 * @param values four for each pair of excitons a &lt; b, in the order of the {@link Elements}: the
 *     rates downhill, uphill and of dephasing in 1/ps, and the beat's frequency in cm⁻¹. Unless the
 *     process is secular, the couplings of every element to and from a coherence follow, in 1/ps
 */
record ConstantRates(Elements elements, double[] values) {
  static final int PER_PAIR = 4;
  static final int DEPHASING = 2;
  static final int FREQUENCY = 3;

  /** The names of the secular values, with their units. */
  static List<String> names(Elements elements) {
    List<String> names = new ArrayList<>();
    for (int a = 1; a <= elements.size(); a++) {
      for (int b = a + 1; b <= elements.size(); b++) {
        names.add("transfer_" + b + "_to_" + a + "_ps-1");
        names.add("transfer_" + a + "_to_" + b + "_ps-1");
        names.add("dephasing_" + a + "_" + b + "_ps-1");
        names.add("frequency_" + a + "_" + b + "_cm-1");
      }
    }
    return names;
  }

  /** How many non-secular couplings may follow the secular values. */
  static int couplings(Elements elements) {
    int coherences = elements.count() - elements.size();
    return coherences * (elements.count() + elements.size() - 1);
  }

  /** The matrix that takes a state's elements to those a time later. */
  double[][] after(double timePs) {
    double[][] generator = generator();
    return exponential(Dense.of(generator.length, i -> Vectors.scaled(timePs, generator[i])));
  }

  private double[][] generator() {
    int n = elements.size();
    double[][] matrix = new double[elements.count()][elements.count()];
    int next = 0;
    for (int a = 0; a < n; a++) {
      for (int b = a + 1; b < n; b++, next += PER_PAIR) {
        matrix[a][b] = values[next];
        matrix[b][a] = values[next + 1];
        int e = elements.coherence(a, b);
        matrix[e][e] = -values[next + DEPHASING];
        matrix[e + 1][e + 1] = matrix[e][e];
        matrix[e + 1][e] = values[next + FREQUENCY] * Units.RAD_PER_FS * 1000;
        matrix[e][e + 1] = -matrix[e + 1][e];
        matrix[b][b] -= matrix[a][b];
        matrix[a][a] -= matrix[b][a];
      }
    }
    // The first population loses what the others gain, which keeps the trace.
    for (int i = 1; next < values.length; i++) {
      for (int j = i < n ? n : 0; j < matrix.length; j++, next++) {
        matrix[i][j] += values[next];
        matrix[0][j] -= i < n ? values[next] : 0;
      }
    }
    return matrix;
  }

  /** By scaling and squaring. */
  private static double[][] exponential(double[][] matrix) {
    int n = matrix.length;
    double size = n * Robust.peak(Vectors.of(n, i -> Robust.peak(matrix[i])));
    int squarings = Math.max(0, Math.getExponent(size) + 3);
    double[][] sum = Dense.identity(n);
    for (int order = 8; order > 0; order--) {
      double[][] next = Dense.identity(n);
      Vectors.add(next, Math.scalb(1.0 / order, -squarings), Dense.times(matrix, sum));
      sum = next;
    }
    for (int i = 0; i < squarings; i++) {
      sum = Dense.times(sum, sum);
    }
    return sum;
  }
}
