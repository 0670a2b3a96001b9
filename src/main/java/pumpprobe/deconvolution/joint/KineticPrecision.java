package pumpprobe.deconvolution.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.deconvolution.core.Resampling;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.HermitianBand;

/**
 * How precisely the pixels fix one component's kinetics: the exact band of its normal equations. An
 * approximation would not do, since the choice of the prior reads any mismatch between this matrix
 * and the gradient as sharp signal.
 */
final class KineticPrecision {
  private final JointData data;
  private final List<BandedOperator> blurs;

  /** What each kernel mode is multiplied by, at [mode][line]. */
  private final double[][] coefficients;

  private final int nodes;

  private KineticPrecision(JointData data, double[] spectrum) {
    this.data = data;
    blurs = data.model.kernels.blurs;
    coefficients = Vectors.transposed(data.model.coefficients(new double[][] {spectrum}));
    nodes = data.nodeScales.length;
  }

  static HermitianBand of(JointData data, double[] spectrum) {
    KineticPrecision precision = new KineticPrecision(data, spectrum);
    HermitianBand independent = precision.independent();
    return data.precision.sharedPatterns().length == 0
        ? independent
        : independent.plus(-1, precision.lostToSharedNoise());
  }

  /** Σ B_mᵀ G_mn B_n, where G_mn sums the lines' weights on the nodes. */
  private HermitianBand independent() {
    int modes = blurs.size();
    int reach = data.weightBands.size() - 1;
    double[][] products =
        Dense.of(
            modes * (modes + 1) / 2,
            pair -> {
              int m = (int) ((Math.sqrt(8 * pair + 1) - 1) / 2);
              return Vectors.product(coefficients[m], coefficients[pair - m * (m + 1) / 2]);
            });
    List<double[][]> diagonals =
        data.weightBands.stream().map(band -> Subspace.combineRows(products, band)).toList();
    int width =
        IntStream.range(0, nodes)
            .map(i -> lastColumn(i + reach) - firstColumn(i - reach))
            .max()
            .orElseThrow();
    HermitianBand sum = new HermitianBand(nodes, width, false);
    for (int i = 0; i < nodes; i++) {
      int first = firstColumn(i - reach);
      double[] weighted = new double[lastColumn(i + reach) - first + 1];
      for (int m = 0; m < modes; m++) {
        Arrays.fill(weighted, 0);
        for (int j = Math.max(0, i - reach); j <= Math.min(nodes - 1, i + reach); j++) {
          for (int n = 0; n < modes; n++) {
            int pair = Math.max(m, n) * (Math.max(m, n) + 1) / 2 + Math.min(m, n);
            addRow(
                weighted,
                first,
                diagonals.get(Math.abs(i - j))[pair][Math.min(i, j)],
                blurs.get(n),
                j);
          }
        }
        sum.addLowerProduct(first, weighted, blurs.get(m).firstColumn(i), blurs.get(m).run(i).re());
      }
    }
    return sum;
  }

  /** What estimating the shared fluctuations at each delay takes away; it spans the chirp. */
  private HermitianBand lostToSharedNoise() {
    double[][] patterns = data.precision.sharedPatterns();
    int[][] spans = data.nodeSpans;
    int width =
        Stream.of(spans)
            .mapToInt(span -> lastColumn(span[1]) - firstColumn(span[0]))
            .max()
            .orElseThrow();
    HermitianBand sum = new HermitianBand(nodes, width, false);
    for (int x = 0; x < spans.length; x++) {
      if (spans[x][0] <= spans[x][1]) {
        int first = firstColumn(spans[x][0]);
        double[][] rows = new double[patterns.length][lastColumn(spans[x][1]) - first + 1];
        for (int m = 0; m < blurs.size(); m++) {
          double[][] atNodes = overlaps(x, m, patterns);
          for (int node = 0; node < atNodes.length; node++) {
            for (int j = 0; j < rows.length; j++) {
              addRow(rows[j], first, atNodes[node][j], blurs.get(m), spans[x][0] + node);
            }
          }
        }
        double[][] weighted = Dense.times(data.precision.sharedCovariance(x), rows);
        for (int j = 0; j < rows.length; j++) {
          sum.addLowerProduct(first, weighted[j], first, rows[j]);
        }
      }
    }
    return sum;
  }

  /** For each node in a delay's span, how its blurred value under one mode drives each pattern. */
  private double[][] overlaps(int x, int mode, double[][] patterns) {
    int[] span = data.nodeSpans[x];
    double[][] sums = new double[span[1] - span[0] + 1][patterns.length];
    for (int line = 0; line < data.model.lines; line++) {
      double amplitude = coefficients[mode][line] * data.precision.inverseSd(line)[x];
      Resampling resampling = data.model.resampling(line);
      for (int i = 0; amplitude != 0 && i < resampling.run(); i++) {
        double weight = amplitude * resampling.weight(x, i);
        double[] sum = sums[resampling.firstNode(x) + i - span[0]];
        for (int j = 0; j < sum.length; j++) {
          sum[j] += weight * patterns[j][line];
        }
      }
    }
    return sums;
  }

  private static void addRow(
      double[] target, int first, double factor, BandedOperator operator, int row) {
    double[] entries = operator.run(row).re();
    int offset = operator.firstColumn(row) - first;
    for (int i = 0; factor != 0 && i < entries.length; i++) {
      target[offset + i] += factor * entries[i];
    }
  }

  private int firstColumn(int node) {
    return data.model.kernels.firstColumn(node);
  }

  private int lastColumn(int node) {
    return data.model.kernels.lastColumn(node);
  }
}
