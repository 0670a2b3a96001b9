package pumpprobe.deconvolution.core;

import java.util.Arrays;
import pumpprobe.spectra.Axis;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Spline;

/**
 * The spline's interpolation from its nodes to one channel's pixels, in flat arrays, which take a
 * third of a {@link BandedOperator}'s memory when every channel has its own time zero.
 */
public final class Resampling {
  private final int nodes;
  private final int run;
  private final int[] first;
  private final double[] weights;

  public Resampling(Spline spline, double[] positions) {
    Axis axis = spline.nodes();
    // Pixels before the start lie outside the nodes; they have no weight in any fit.
    BandedOperator operator =
        spline.at(Arrays.stream(positions).map(p -> Math.max(axis.first(), p)).toArray());
    nodes = axis.size();
    run = operator.bandwidth() + 1;
    first = new int[positions.length];
    weights = new double[run * positions.length];
    for (int x = 0; x < first.length; x++) {
      first[x] = Math.min(operator.firstColumn(x), nodes - run);
      double[] entries = operator.run(x).re();
      System.arraycopy(
          entries, 0, weights, run * x + operator.firstColumn(x) - first[x], entries.length);
    }
  }

  public double[] toPixels(double[] atNodes) {
    double[] pixels = new double[first.length];
    for (int x = 0; x < pixels.length; x++) {
      int at = first[x];
      if (run == 4) {
        pixels[x] =
            weights[4 * x] * atNodes[at]
                + weights[4 * x + 1] * atNodes[at + 1]
                + weights[4 * x + 2] * atNodes[at + 2]
                + weights[4 * x + 3] * atNodes[at + 3];
      } else {
        for (int j = 0; j < run; j++) {
          pixels[x] += weights[run * x + j] * atNodes[at + j];
        }
      }
    }
    return pixels;
  }

  /** The transpose of {@link #toPixels}. */
  public double[] toNodes(double[] pixels) {
    double[] atNodes = new double[nodes];
    for (int x = 0; x < pixels.length; x++) {
      for (int j = 0; j < run; j++) {
        atNodes[first[x] + j] += weights[run * x + j] * pixels[x];
      }
    }
    return atNodes;
  }

  /** How many neighbouring nodes a pixel depends on. */
  public int run() {
    return run;
  }

  public int firstNode(int x) {
    return first[x];
  }

  public double weight(int x, int index) {
    return weights[run * x + index];
  }

  /** One diagonal of Iᵀ W I, for the weights W of the pixels. */
  public double[] gramDiagonal(double[] pixelWeights, int distance) {
    double[] diagonal = new double[nodes];
    for (int x = 0; x < first.length; x++) {
      for (int j = 0; j + distance < run; j++) {
        diagonal[first[x] + j] +=
            pixelWeights[x] * weights[run * x + j] * weights[run * x + j + distance];
      }
    }
    return diagonal;
  }
}
