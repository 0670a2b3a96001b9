package pumpprobe.tomography;

import java.util.Arrays;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;

/** How much an inversion can amplify relative errors. */
final class Conditioning {
  private Conditioning() {}

  /**
   * The ratio of the largest to the smallest singular value on an orthonormal basis of the states.
   *
   * @param columns the data that each unknown gives
   * @param traceKnown whether to leave out the direction that changes the trace
   */
  static double number(Elements elements, double[][] columns, boolean traceKnown) {
    int n = elements.size();
    double[] mixed = Dense.combine(Vectors.of(n, a -> 1.0 / n), columns);
    double[][] scaled =
        Dense.of(
            columns.length,
            e -> {
              double[] column =
                  Vectors.scaled(e % elements.count() < n ? 1 : Math.sqrt(0.5), columns[e]);
              Vectors.add(column, traceKnown && e < n ? -1 : 0, mixed);
              return column;
            });
    double[] values = singularValues(scaled);
    int last = columns.length - (traceKnown ? 2 : 1);
    return last < 0 ? 1 : values[0] / values[last];
  }

  /** One singular value for each column, descending; zero where there are too few data. */
  static double[] singularValues(double[][] columns) {
    return Arrays.copyOf(Svd.valuesOf(Vectors.transposed(columns)), columns.length);
  }
}
