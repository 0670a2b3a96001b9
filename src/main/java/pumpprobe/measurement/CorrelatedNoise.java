package pumpprobe.measurement;

import java.util.Arrays;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * What differences along delay miss of noise that is correlated along delay, found without a fit.
 * Differences across channels take out the signal, which is smooth there, and leave the noise's
 * course along delay as it is.
 *
 * @param correlation white unless the traces show otherwise
 * @param gains for each line, the noise's size over that of its {@link Differences}
 */
record CorrelatedNoise(DelayCorrelation correlation, double[] gains) {
  /** Fourth differences, scaled so that white noise keeps its size. */
  private static final double[] STENCIL =
      Vectors.scaled(1 / Math.sqrt(70), new double[] {1, -4, 6, -4, 1});

  private static final int FEWEST_CHANNELS = 12;
  private static final int FEWEST_DELAYS = 24;

  /** So many components are examined; signal stands this far above the last of them. */
  private static final int COMPONENTS = 8;

  private static final double SIGNAL_MARGIN = 1.6;

  static CorrelatedNoise of(SliceTraces traces, Axis delaysFs) {
    CorrelatedNoise white =
        new CorrelatedNoise(DelayCorrelation.WHITE, Vectors.of(traces.lines().length, i -> 1));
    int[] rows = traces.rowsWith(FEWEST_DELAYS);
    if (rows.length < FEWEST_CHANNELS) {
      return white;
    }
    double[][] lines = traces.select(rows).lines();
    double[][] across =
        withoutSignal(
            Parallel.rows(
                lines.length,
                i ->
                    Dense.combine(
                        STENCIL,
                        Arrays.copyOfRange(
                            lines,
                            first(i, rows.length),
                            first(i, rows.length) + STENCIL.length))));
    double[] levels = Vectors.of(across.length, i -> Robust.scale(across[i]));
    if (!(Robust.median(levels) > NoiseEstimate.floor(lines))) {
      return white;
    }
    DelayCorrelation correlation =
        DelayCorrelation.estimate(
            Dense.of(across.length, i -> Vectors.scaled(1 / levels[i], across[i])), 0);
    if (correlation.isWhite()) {
      return white;
    }
    // Interpolation leaves each channel another share of the fastest noise, but the same slow
    // noise. So a line is given the level of its neighbourhood.
    double[] fastAcross = Differences.of(across, delaysFs).levels();
    double[] fast = Differences.of(lines, delaysFs).levels();
    double[] ratios =
        Vectors.of(
            lines.length,
            i -> {
              double[] near =
                  Vectors.product(
                      STENCIL,
                      Arrays.copyOfRange(
                          fast, first(i, rows.length), first(i, rows.length) + STENCIL.length));
              return Math.sqrt(Vectors.dot(near, near)) / fastAcross[i];
            });
    // This is 1 unless neighbouring channels share their noise, which their differences then lack.
    double shared = Robust.median(ratios);
    for (int i = 0; i < lines.length; i++) {
      double gain = levels[i] * shared / fast[i];
      white.gains[i / rows.length * traces.height() + rows[i % rows.length]] =
          gain > 1 && Double.isFinite(gain) ? gain : 1;
    }
    return new CorrelatedNoise(correlation, white.gains);
  }

  /** The first line of the stencil around a line, within its own quadrature. */
  private static int first(int line, int channels) {
    return line
        - line % channels
        + Math.max(0, Math.min(channels - STENCIL.length, line % channels - STENCIL.length / 2));
  }

  /** Takes out what is sharp across channels and yet no noise, such as offsets and narrow lines. */
  private static double[][] withoutSignal(double[][] lines) {
    double[] scales = Vectors.of(lines.length, i -> Robust.scale(lines[i]) + 1e-300);
    Svd svd =
        Subspace.leading(
            Dense.of(lines.length, i -> Vectors.scaled(1 / scales[i], lines[i])), COMPONENTS, 2);
    double[] values = svd.values();
    for (int k = 0;
        k < Math.min(values.length, lines.length / 6)
            && values[k] > SIGNAL_MARGIN * values[Math.min(values.length - 1, lines.length / 4)];
        k++) {
      for (int i = 0; i < lines.length; i++) {
        Vectors.add(lines[i], -scales[i] * values[k] * svd.left()[k][i], svd.right()[k]);
      }
    }
    return lines;
  }
}
