package pumpprobe.deconvolution.causal;

import java.util.Random;
import java.util.stream.IntStream;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;

/**
 * Further draws of a measurement's noise, made of its own residual. Each delay takes the whitened
 * residual spectrum of a delay nearby, with a random sign, so that whatever the channels share is
 * kept without a model of it.
 */
final class NoiseReplicas {
  static final int COUNT = 20;

  /** Near enough that noise in proportion to the signal keeps its spectrum. */
  private static final int REACH = 20;

  private final double[][] white;
  private final int[][] sources = new int[COUNT][];
  private final double[][] signs = new double[COUNT][];

  NoiseReplicas(ChannelFit fit) {
    white = fit.whitenedResiduals();
    int width = white[0].length;
    Random random = Seeds.random(1);
    for (int r = 0; r < COUNT; r++) {
      sources[r] =
          IntStream.range(0, width)
              .map(x -> random.nextInt(Math.max(0, x - REACH), Math.min(width, x + REACH + 1)))
              .toArray();
      signs[r] = Vectors.of(width, x -> random.nextBoolean() ? 1 : -1);
    }
  }

  /** For each replica, its products with a line's whitened terms. */
  double[][] products(int line, int[] columns, double[][] terms) {
    double[] own = white[line];
    // A fit has taken a little of the noise with it.
    double scale =
        Math.sqrt(columns.length / Math.max(columns.length / 2.0, columns.length - terms.length));
    double[] draw = new double[columns.length];
    return Dense.of(
        COUNT,
        r -> {
          for (int i = 0; i < draw.length; i++) {
            int x = columns[i];
            double value = own[sources[r][x]];
            draw[i] = scale * signs[r][x] * (Double.isNaN(value) ? own[x] : value);
          }
          return Products.of(draw, terms);
        });
  }
}
