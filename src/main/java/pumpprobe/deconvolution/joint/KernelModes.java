package pumpprobe.deconvolution.joint;

import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/**
 * All channels' kernels as combinations of a few real ones: K_w = Σ_m α_m(w) B_m. An IRF needs one,
 * a probe field about ten. No operator then has to be built or stored for each channel.
 */
final class KernelModes {
  private static final double NEGLIGIBLE_ENERGY = 1e-12;

  /** α_m at [channel][m]. */
  final double[][] re;

  final double[][] im;

  /** B_m, from the values at the spline's nodes to the blurred values there. */
  final List<BandedOperator> blurs;

  private final int[] firstColumns;
  private final int[] lastColumns;

  KernelModes(Geometry geometry, int[] rows) {

    DelayResponse response = geometry.response();
    double step = geometry.quadratureStepFs();
    Kernel layout = response.kernel(rows[0], step);
    boolean field = response.mixesQuadratures();
    List<Samples> taps =
        Parallel.map(
            rows.length,
            Progress.NONE,
            i -> field ? response.kernel(rows[i], step).weights() : layout.weights());
    double[][] modes;
    if (field) {
      double[][] scaled =
          taps.stream()
              .flatMap(
                  t ->
                      t.parts().stream()
                          .map(part -> Vectors.scaled(1 / Math.sqrt(t.squaredNorm()), part)))
              .toArray(double[][]::new);
      Svd svd = Svd.of(scaled);
      modes =
          IntStream.range(0, svd.values().length)
              .filter(m -> Math.pow(svd.values()[m] / svd.values()[0], 2) > NEGLIGIBLE_ENERGY)
              .mapToObj(m -> svd.right()[m])
              .toArray(double[][]::new);
    } else {
      modes =
          new double[][] {
            Vectors.scaled(1 / Math.sqrt(layout.weights().squaredNorm()), layout.weights().re())
          };
    }
    re = Dense.of(rows.length, i -> Dense.times(modes, taps.get(i).re()));
    im = Dense.of(rows.length, i -> Dense.times(modes, taps.get(i).imOrZero()));
    blurs =
        Parallel.map(
            modes.length, Progress.NONE, m -> operator(geometry.spline(), layout, modes[m]));
    int nodes = geometry.spline().nodes().size();
    firstColumns = new int[nodes];
    lastColumns = new int[nodes];
    for (int i = 0; i < nodes; i++) {
      int back = nodes - 1 - i;
      firstColumns[back] = i == 0 ? nodes : firstColumns[back + 1];
      lastColumns[i] = i == 0 ? 0 : lastColumns[i - 1];
      for (BandedOperator blur : blurs) {
        firstColumns[back] = Math.min(firstColumns[back], blur.firstColumn(back));
        lastColumns[i] = Math.max(lastColumns[i], blur.firstColumn(i) + blur.run(i).size() - 1);
      }
    }
  }

  int count() {
    return blurs.size();
  }

  private static BandedOperator operator(Spline spline, Kernel layout, double[] weights) {
    return spline.blurred(
        spline.nodes().toArray(),
        new Kernel(layout.firstOffset(), layout.step(), Samples.real(weights)));
  }

  /** A column before which no mode's rows from this node on have an entry. */
  int firstColumn(int node) {
    return firstColumns[Math.max(0, Math.min(firstColumns.length - 1, node))];
  }

  /** A column after which no mode's rows up to this node have an entry. */
  int lastColumn(int node) {
    return lastColumns[Math.max(0, Math.min(lastColumns.length - 1, node))];
  }
}
