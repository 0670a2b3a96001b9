package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.spectra.Axis;

/**
 * Solves dc/dt = K c + c₀ IRF(t) by matrix exponentials, to about 1e-5. No eigenvectors are needed,
 * so equal rates, back transfer and cycles are no special cases.
 *
 * @param matrix K in 1/fs
 */
record Populations(double[][] matrix, CausalKernel kernel) {
  /** After the IRF, the step doubles after this many nodes. */
  private static final int NODES_A_DOUBLING = 12;

  private static final int EARLY_NODES = 24;
  private static final int TAYLOR_TERMS = 8;

  /** Less than this is zero, which keeps clear of slow, subnormal numbers. */
  private static final double GONE = 1e-30;

  /** The populations up to a delay. */
  Curves of(double[] initial, double latestFs) {
    int n = initial.length;
    List<double[]> rows = new ArrayList<>();
    double[] now = throughPulse(initial, rows);
    double trace = IntStream.range(0, n).mapToDouble(k -> -matrix[k][k]).sum();
    double time = kernel.lastFs();
    double step = Math.min(1 / (8 * trace), Math.max(latestFs - time, kernel.stepFs()));
    double[][] change = expm1(matrix, step);
    for (int i = -NODES_A_DOUBLING; i == -NODES_A_DOUBLING || time < latestFs; i++) {
      if (i > 0 && i % NODES_A_DOUBLING == 0) {
        change = doubled(change);
        step *= 2;
      }
      Vectors.add(now, 1, Dense.times(change, now));
      Arrays.setAll(now, k -> Math.abs(now[k]) < GONE ? 0 : now[k]);
      time += step;
      rows.add(row(time, now, initial, 0));
    }
    double[][] columns = Vectors.transposed(rows.toArray(double[][]::new));
    return new Curves(
        columns[0],
        Arrays.copyOfRange(columns, 1, n + 1),
        Arrays.copyOfRange(columns, n + 1, 2 * n + 1));
  }

  /** Within a step the IRF is a parabola, whose value and two derivatives join the state. */
  private double[] throughPulse(double[] initial, List<double[]> rows) {
    int n = initial.length;
    double step = kernel.stepFs();
    double[][] joined = new double[n + 3][n + 3];
    for (int k = 0; k < n; k++) {
      System.arraycopy(Vectors.scaled(step, matrix[k]), 0, joined[k], 0, n);
      joined[k][n] = initial[k];
    }
    joined[n][n + 1] = 1;
    joined[n + 1][n + 2] = 1;
    double[][] change = expm1(joined, 1);
    double[] state = new double[n + 3];
    double[] pulse = kernel.samples();
    for (int i = 0; ; i += 2) {
      // The last node also starts a far longer piece, in which the IRF is over.
      boolean last = i == pulse.length - 1;
      rows.add(
          row(
              kernel.firstFs() + i * step / 2,
              Arrays.copyOf(state, n),
              initial,
              last ? 0 : pulse[i]));
      if (last) {
        return Arrays.copyOf(state, n);
      }
      state[n] = step * pulse[i];
      state[n + 1] = step * (4 * pulse[i + 1] - 3 * pulse[i] - pulse[i + 2]);
      state[n + 2] = 4 * step * (pulse[i] - 2 * pulse[i + 1] + pulse[i + 2]);
      Vectors.add(state, 1, Dense.times(change, state));
    }
  }

  /** A node: the delay, the populations and their derivatives. */
  private double[] row(double time, double[] now, double[] initial, double pulse) {
    int n = now.length;
    double[] row = new double[2 * n + 1];
    row[0] = time;
    for (int k = 0; k < n; k++) {
      row[1 + k] = now[k];
      row[1 + n + k] = Vectors.dot(matrix[k], now) + pulse * initial[k];
    }
    return row;
  }

  /**
   * The same as a synchroscan streak camera sees it. All earlier pulses have left (1 − exp KT)⁻¹
   * c₀, which shows a period T later, and mirrored in the sweep back half a period later.
   */
  Curves swept(double[] initial, double earliestFs, double latestFs, double periodFs) {
    Curves last = of(initial, latestFs);
    double first = last.nodes()[0];
    double start = Math.min(earliestFs, first - kernel.stepFs());
    double[] nodes =
        DoubleStream.concat(
                Arrays.stream(Axis.linear(start, first, EARLY_NODES + 1).toArray(), 0, EARLY_NODES),
                Arrays.stream(last.nodes()))
            .toArray();
    double[] piled =
        new LUDecomposition(new Array2DRowRealMatrix(expm1(matrix, periodFs)), 0)
            .getSolver()
            .solve(new ArrayRealVector(initial))
            .mapMultiply(-1)
            .toArray();
    Curves earlier = of(piled, 2 * periodFs);
    Curves sum = last.on(nodes);
    for (int direction : new int[] {1, -1}) {
      Curves part =
          earlier.on(
              Vectors.of(
                  nodes.length,
                  i -> direction > 0 ? periodFs + nodes[i] : periodFs / 2 - nodes[i]));
      Vectors.add(sum.values(), 1, part.values());
      Vectors.add(sum.slopes(), direction, part.slopes());
    }
    return sum;
  }

  /** exp(A t) − 1, which keeps a slow rate beside a far faster one. */
  private static double[][] expm1(double[][] a, double time) {
    double norm =
        Stream.of(a).mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum()).max().orElse(0);
    int halvings = Math.max(0, Math.getExponent(norm * time) + 5);
    double step = Math.scalb(time, -halvings);
    double[][] sum = new double[a.length][a.length];
    for (int k = TAYLOR_TERMS; k > 0; k--) {
      double[][] inner = Dense.times(a, sum);
      Vectors.add(inner, 1, a);
      sum = new double[a.length][a.length];
      Vectors.add(sum, step / k, inner);
    }
    for (int i = 0; i < halvings; i++) {
      sum = doubled(sum);
    }
    return sum;
  }

  private static double[][] doubled(double[][] change) {
    double[][] twice = Dense.times(change, change);
    Vectors.add(twice, 2, change);
    return twice;
  }
}
