package pumpprobe.calibration;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;

/**
 * Where one trace changes fastest. Nothing after the pump is sharper than the IRF, so that is near
 * time zero even where a drift or a signal before time zero comes first.
 *
 * @param spectral the trace's spectral value
 * @param delayFs the middle of the change
 * @param sigmaFs roughly its standard deviation
 * @param stepFs the delay step there
 * @param height its size over the noise
 * @param steepestFs where it is steepest
 */
record Onset(
    double spectral,
    double delayFs,
    double sigmaFs,
    double stepFs,
    double height,
    double steepestFs) {
  /** A change counts by what it exceeds this many times its noise. */
  private static final double SIGNIFICANT = 4.5;

  /** The onset reaches as far as the slope stays above this share of its steepest. */
  private static final double FLANK = 0.4;

  /** Smoothed noise can be this much larger in long means than its second differences show. */
  private static final double MOST_HIDDEN_NOISE = 7;

  /** The onset of a band, if it has a flat stretch and then a change above its noise. */
  static Optional<Onset> of(Band band, double[] delaysFs) {
    int[] present = Gaps.present(band.trace());
    double[] t = Vectors.select(delaysFs, present);
    double[] raw = Vectors.select(band.trace(), present);
    int n = t.length;
    if (n < Band.FEWEST_DELAYS) {
      return Optional.empty();
    }
    // The median of three takes out a delay at which the laser failed.
    double[] y = Robust.medianOfThree(raw);
    double noise = Math.max(1e-6 * Robust.peak(raw), Screening.roughness(raw));
    double[] slopes = slopes(t, y, raw, noise);
    double steepest = Robust.peak(slopes);
    if (!(steepest > 0)) {
      return Optional.empty();
    }
    int top =
        IntStream.range(1, n).filter(i -> slopes[i] >= 0.7 * steepest).findFirst().orElseThrow();
    int first = edge(slopes, top, top, -1, FLANK * steepest);
    int last = edge(slopes, first, top, 1, FLANK * steepest);
    if (!followsFlatStretch(y, slopes, first, last, noise)) {
      return Optional.empty();
    }
    double[] moments = new double[3];
    for (int i = first; i <= last; i++) {
      double offset = (t[i] + t[i - 1]) / 2 - t[top];
      Vectors.add(
          moments,
          slopes[i] * slopes[i] * (t[i] - t[i - 1]),
          new double[] {1, offset, offset * offset});
    }
    double mean = moments[1] / moments[0];
    int peak = IntStream.range(1, n).filter(i -> slopes[i] == steepest).findFirst().orElseThrow();
    return Optional.of(
        new Onset(
            band.spectral(),
            t[top] + mean,
            1.5 * Math.sqrt(Math.max(0, moments[2] / moments[0] - mean * mean)),
            t[top] - t[top - 1],
            range(y, first - 1, last + 1) / noise,
            (t[peak] + t[peak - 1]) / 2));
  }

  /** Before each pixel, the steepest slope that means over any number of pixels show for sure. */
  private static double[] slopes(double[] t, double[] y, double[] raw, double noise) {
    int n = t.length;
    double[] sumT = new double[n + 1];
    double[] sumY = new double[n + 1];
    for (int i = 0; i < n; i++) {
      sumT[i + 1] = sumT[i] + t[i];
      sumY[i + 1] = sumY[i] + y[i];
    }
    double[] louder = localNoise(raw, noise);
    double[] slopes = new double[n];
    for (int reach = 1; reach == 1 || reach <= n / 6; reach *= 2) {
      double[] sizes = new double[n - 1];
      double[] scales = new double[n - 1];
      for (int i = 1; i < n; i++) {
        int from = Math.max(0, i - reach);
        int to = Math.min(n, i + reach);
        double spread = Math.sqrt(1.0 / (i - from) + 1.0 / (to - i));
        sizes[i - 1] =
            Math.abs((sumY[to] - sumY[i]) / (to - i) - (sumY[i] - sumY[from]) / (i - from))
                / spread;
        double distance = (sumT[to] - sumT[i]) / (to - i) - (sumT[i] - sumT[from]) / (i - from);
        // One step that jitter has made tiny would otherwise look steep.
        double usual =
            Math.min(t[i - 1] - t[Math.max(0, i - 3)], t[Math.min(n - 1, i + 2)] - t[i]) / 3;
        scales[i - 1] = spread / Math.max(usual, distance);
      }
      // A third of a normal distribution lies within 0.43 standard deviations.
      double level =
          Math.max(
              noise, Math.min(MOST_HIDDEN_NOISE * noise, Robust.quantile(sizes, 1 / 3.0) / 0.43));
      for (int i = 1; i < n; i++) {
        slopes[i] =
            Math.max(slopes[i], (sizes[i - 1] - SIGNIFICANT * level * louder[i]) * scales[i - 1]);
      }
    }
    return slopes;
  }

  /** By how much the noise around each pixel exceeds the trace's, as counting noise does. */
  private static double[] localNoise(double[] y, double noise) {
    int block = 12;
    double[] jumps =
        Vectors.of(y.length - 2, i -> Math.abs(y[i] - 2 * y[i + 1] + y[i + 2]) / Math.sqrt(6));
    double[] levels =
        Vectors.of(
            y.length / block + 1,
            b ->
                Robust.SD_PER_MAD
                    * Robust.median(
                        Robust.window(
                            jumps, Math.min(jumps.length - 1, b * block + block / 2), 2 * block)));
    return Vectors.of(y.length, i -> Math.max(1, levels[i / block] / noise / 1.3));
  }

  /** The last steep pixel in a direction. The turning points of an artefact are passed over. */
  private static int edge(double[] slopes, int other, int from, int direction, double threshold) {
    int edge = from;
    for (int i = from + direction;
        i >= 1
            && i < slopes.length
            && Math.abs(i - edge) <= Math.min(6, 1 + (Math.abs(edge - other) + 1) / 2);
        i += direction) {
      edge = slopes[i] > threshold ? i : edge;
    }
    return edge;
  }

  private static double range(double[] y, int from, int to) {
    return Robust.range(Arrays.copyOfRange(y, Math.max(0, from), Math.min(y.length, to)));
  }

  /** Otherwise a drift, or the first change of a standing signal, would pose as an onset. */
  private static boolean followsFlatStretch(
      double[] y, double[] slopes, int first, int last, double noise) {
    int length = last - first + 1;
    int before = Math.min(first - 1, Math.max(2, length));
    if (before < 1) {
      return false;
    }
    double rise = range(y, first - 1, last + 1);
    if ((Math.abs(y[first - 1] - y[first - 1 - before]) - 2 * noise) / before > 0.6 * rise / length
        && rise < 0.6 * range(y, 0, y.length)) {
      return false;
    }
    boolean brief = first - 1 < Math.max(5, length);
    double later =
        Robust.peak(
            Arrays.copyOfRange(
                slopes, Math.min(slopes.length, last + 1 + length / 2), slopes.length));
    return !brief || !(Math.abs(y[0]) > 0.55 * Robust.peak(y) || later > 0.7 * Robust.peak(slopes));
  }
}
