package pumpprobe.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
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

  /** A spectrum in fewer channels is too rough for differences to take it out. */
  private static final int FEWEST_CHANNELS = 20;

  private static final int FEWEST_DELAYS = 24;

  /** So many pixels give a correlation to about 0.01. */
  private static final int ENOUGH_PIXELS = 30_000;

  /** More than any distance over which a correlation is measured. */
  private static final int GAP = 10;

  /** So many components are examined; signal stands this far above the last of them. */
  private static final int COMPONENTS = 8;

  private static final double SIGNAL_MARGIN = 2.2;

  /**
   * In simulated noise, the lower quartile of the stretches' correlations lies 0.1 to 0.15 below
   * the whole's.
   */
  private static final double CHANCE_SHORTFALL = 0.25;

  /** Differences along delay lower smoothed noise up to a hundredfold, and a signal far more. */
  private static final double LARGEST_GAIN = 150;

  /** Chance and cubic interpolation give no negative correlation of this size. */
  private static final double BEAT = 0.25;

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
    double[] levels = Vectors.of(across.length, i -> level(across[i]));
    if (!(Robust.median(levels) > NoiseEstimate.floor(lines))) {
      return white;
    }
    double[] joined = joined(across, levels);
    DelayCorrelation correlation = DelayCorrelation.estimate(new double[][] {joined}, 0);
    if (correlation.isWhite() || oscillates(joined) || !isEverywhere(joined, correlation)) {
      return white;
    }
    double[] fastAcross = Differences.of(across, delaysFs).levels();
    if (!(Robust.median(levels) < LARGEST_GAIN * Robust.median(fastAcross))) {
      return white;
    }
    // Interpolation leaves each channel another share of the fastest noise, but the same slow
    // noise. So a line is given the level of its neighbourhood.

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

  /** Differences at the size of the whole noise. */
  Differences restore(Differences differences) {
    return correlation.isWhite()
        ? differences
        : new Differences(
            Dense.of(gains.length, i -> Vectors.scaled(gains[i], differences.lines()[i])),
            differences.order());
  }

  /**
   * Some lines end to end, in units of their levels and with gaps between. As separate lines, their
   * overlap would pass for shared signal, and the slowest noise would be taken out with it.
   */
  private static double[] joined(double[][] lines, double[] levels) {
    int count = Math.min(lines.length, Math.max(FEWEST_CHANNELS, ENOUGH_PIXELS / lines[0].length));
    int length = lines[0].length + GAP;
    return Vectors.of(
        count * length,
        i -> {
          int line = i / length * lines.length / count;
          return i % length < lines[line].length
              ? lines[line][i % length] / levels[line]
              : Double.NaN;
        });
  }

  /**
   * Whether a line of unit size returns with the opposite sign, as a beat does and noise does not.
   */
  private static boolean oscillates(double[] line) {
    return IntStream.range(1, GAP)
        .anyMatch(
            lag ->
                Robust.mean(Vectors.of(line.length - lag, x -> line[x] * line[x + lag])) < -BEAT);
  }

  /** Whether all stretches of a line show the correlation, as noise does; signal comes and goes. */
  private static boolean isEverywhere(double[] joined, DelayCorrelation correlation) {
    double[] line = Vectors.select(joined, Gaps.present(joined));
    double[] links =
        Vectors.of(
            line.length / FEWEST_DELAYS,
            k -> {
              double[] stretch =
                  Arrays.copyOfRange(line, k * FEWEST_DELAYS, (k + 1) * FEWEST_DELAYS);
              return Vectors.dot(Arrays.copyOfRange(stretch, 1, FEWEST_DELAYS), stretch)
                  / Vectors.dot(stretch, stretch);
            });
    return Robust.quantile(links, 0.25) > correlation.neighbours() - CHANCE_SHORTFALL;
  }

  /** A line's size; NaN if it has none, as a channel with a few lone counts has not. */
  private static double level(double[] line) {
    double scale = Robust.scale(line);
    return scale > 0 ? scale : Double.NaN;
  }

  /** The first line of the stencil around a line, within its own quadrature. */
  private static int first(int line, int channels) {
    return line
        - line % channels
        + Math.max(0, Math.min(channels - STENCIL.length, line % channels - STENCIL.length / 2));
  }

  /** Takes out what is sharp across channels and yet no noise, such as offsets and narrow lines. */
  private static double[][] withoutSignal(double[][] lines) {
    double[] scales = Vectors.of(lines.length, i -> level(lines[i]));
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
