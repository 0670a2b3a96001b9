package pumpprobe.preparation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * A first, rough time zero: where each band leaves its baseline, and the curve that most bands
 * agree on.
 *
 * @param curve the curve
 * @param sigmaFs roughly the standard deviation of the rise
 * @param from the lowest spectral value whose onset lies on the curve
 * @param to the highest
 */
record Onsets(ChirpCurve curve, double sigmaFs, double from, double to) {
  static final int HIGHEST_AUTOMATIC_ORDER = 4;

  private static final int BANDS = 64;
  private static final int TRIALS = 400;

  /** An onset leaves the baseline by this many times its noise. */
  private static final double SIGNIFICANT = 5;

  /** In most channels, the first delays must lie below this share of the largest signal. */
  private static final double LARGEST_BASELINE = 0.55;

  private record Onset(
      double spectral, double delayFs, double sigmaFs, double stepFs, double height) {}

  /** Finds the curve of an order, or with null of the lowest order that will do. */
  static Onsets find(SpectralMap map, @Nullable Integer order) {
    List<Band> bands = Band.of(map, BANDS);
    List<Onset> onsets = bands.stream().map(Onsets::onset).flatMap(Optional::stream).toList();
    // Without a stretch before time zero, the first change of a standing signal would pose as an
    // onset.
    double standing =
        Robust.median(
            bands.stream()
                .mapToDouble(
                    band ->
                        Math.abs(baseline(band.values()))
                            / Robust.peak(Robust.runningMedian(band.values(), 1)))
                .toArray());
    if (onsets.isEmpty() || onsets.size() < bands.size() / 10 || standing > LARGEST_BASELINE) {
      throw noOnset();
    }
    double[] spectral = onsets.stream().mapToDouble(Onset::spectral).toArray();
    double[] delays = onsets.stream().mapToDouble(Onset::delayFs).toArray();
    double step = Robust.quantile(onsets.stream().mapToDouble(Onset::stepFs).toArray(), 0.3);
    // Noise cuts a rise short, so the width comes from the clearest third.
    double sigma =
        Math.max(
            step / 2,
            Robust.median(
                onsets.stream()
                    .sorted(Comparator.comparingDouble(onset -> -onset.height()))
                    .limit(1 + onsets.size() / 3)
                    .mapToDouble(Onset::sigmaFs)
                    .toArray()));
    double tolerance = Math.max(2.5 * sigma, 1.5 * step);
    int highest =
        Math.min(
            order == null ? HIGHEST_AUTOMATIC_ORDER : order,
            order == null ? (onsets.size() - 1) / 4 : onsets.size() - 1);
    ChirpCurve best = ChirpCurve.zero(map);
    double bestLoss = Double.POSITIVE_INFINITY;
    for (int trial = order == null ? 0 : highest; trial <= highest; trial++) {
      ChirpCurve curve = consensus(ChirpCurve.zero(map), spectral, delays, trial, tolerance);
      double loss = loss(curve, spectral, delays, tolerance) + 2.5 * trial;
      if (loss < bestLoss) {
        best = curve;
        bestLoss = loss;
      }
    }
    ChirpCurve chosen = best;
    double[] agreeing =
        IntStream.range(0, spectral.length)
            .filter(i -> Math.abs(chosen.at(spectral[i]) - delays[i]) < tolerance)
            .mapToDouble(i -> spectral[i])
            .toArray();
    if (3 * agreeing.length < onsets.size()) {
      throw noOnset();
    }
    return new Onsets(chosen, sigma, agreeing[0], agreeing[agreeing.length - 1]);
  }

  static PumpProbeException noOnset() {
    return new PumpProbeException(
        "No onset was found: the traces need a flat stretch before time zero and a rise above their"
            + " noise. Set time zero from a solvent run, points, a polynomial or a table.");
  }

  private static double baseline(double[] trace) {
    return Robust.median(Arrays.copyOf(trace, Math.max(2, Math.min(9, trace.length / 40))));
  }

  private static Optional<Onset> onset(Band band) {
    double[] y = band.values();
    int n = y.length;
    double[] jumps = Vectors.of(n - 2, i -> (y[i] - 2 * y[i + 1] + y[i + 2]) / Math.sqrt(6));
    double overall = Robust.scale(jumps);
    double early = Robust.scale(Arrays.copyOf(jumps, Math.max(6, n / 12)));
    double noise = Math.min(3 * overall, early);
    double baseline = baseline(y);
    double[] size = Vectors.of(n, i -> Math.abs(y[i] - baseline));
    double threshold =
        Math.max(SIGNIFICANT * noise, 0.06 * Robust.peak(Robust.runningMedian(size, 1)));
    for (int i = 1; i + 2 < n; i++) {
      if (size[i] > threshold && Math.max(size[i + 1], size[i + 2]) > threshold) {
        return size[0] > threshold ? Optional.empty() : Optional.of(rise(band, size, i, noise));
      }
    }
    return Optional.empty();
  }

  /**
   * The middle and the width of the first rise, which ends where the signal's growth has slowed.
   */
  private static Onset rise(Band band, double[] size, int first, double noise) {
    double[] t = band.delaysFs();
    int top = first;
    double steepest = (size[first] - size[first - 1]) / (t[first] - t[first - 1]);
    while (top + 1 < size.length) {
      int ahead = Math.min(size.length - 1, top + (size[top] < 20 * noise ? 3 : 1));
      double slope = (size[ahead] - size[top]) / (t[ahead] - t[top]);
      if (slope < 0.3 * steepest) {
        break;
      }
      steepest = Math.max(steepest, slope);
      top++;
    }
    int end = top;
    DoubleUnaryOperator crossing =
        share -> {
          int i = end;
          while (i > 1 && size[i - 1] > share * size[end]) {
            i--;
          }
          return t[i]
              - (t[i] - t[i - 1])
                  * Math.min(
                      1, (size[i] - share * size[end]) / Math.max(1e-300, size[i] - size[i - 1]));
        };
    return new Onset(
        band.spectral(),
        crossing.applyAsDouble(0.5),
        (crossing.applyAsDouble(0.85) - crossing.applyAsDouble(0.2)) / 1.6,
        t[first] - t[first - 1],
        Robust.peak(size) / Math.max(1e-300, noise));
  }

  private static double loss(
      ChirpCurve curve, double[] spectral, double[] delays, double tolerance) {
    return IntStream.range(0, spectral.length)
        .mapToDouble(i -> Math.min(1, Math.pow((curve.at(spectral[i]) - delays[i]) / tolerance, 2)))
        .sum();
  }

  /** Random sample consensus with a fixed seed, then least squares with Tukey's weights. */
  private static ChirpCurve consensus(
      ChirpCurve zero, double[] spectral, double[] delays, int order, double tolerance) {
    Random random = Seeds.random(order);
    int n = spectral.length;
    ChirpCurve best = zero;
    double bestLoss = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] chosen = new double[n];
      for (int k = 0; k <= order; k++) {
        int from = k * n / (order + 1);
        chosen[from + random.nextInt((k + 1) * n / (order + 1) - from)] = 1;
      }
      ChirpCurve curve = zero.fitted(spectral, delays, chosen, order);
      double loss = loss(curve, spectral, delays, tolerance);
      if (loss < bestLoss) {
        best = curve;
        bestLoss = loss;
      }
    }
    for (int pass = 0; pass < 5; pass++) {
      ChirpCurve curve = best;
      best =
          zero.fitted(
              spectral,
              delays,
              Vectors.of(
                  n,
                  i ->
                      1e-12
                          + Math.pow(
                              Math.max(
                                  0,
                                  1
                                      - Math.pow(
                                          (curve.at(spectral[i]) - delays[i]) / (1.5 * tolerance),
                                          2)),
                              2)),
              order);
    }
    return best;
  }
}
