package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Samples;

/**
 * Whether a refit leaves only noise. The residual is looked at in single channels and in bands, in
 * short stretches and as a whole, and must be both beyond chance and large enough to matter.
 */
final class ResidualCheck {
  private static final int BANDS = 12;
  private static final int STRETCH = 8;

  /** Chance gives a stretch this many times its expected power once in ten million. */
  private static final double IN_A_STRETCH = 6;

  /** Over a whole trace, twice the expected power passes any likely error of the noise's level. */
  private static final double IN_A_TRACE = 2;

  /** A pixel counts for at most this many variances, so that one or two fill no stretch. */
  private static final double CLIP = 16;

  /** A misfit below this share of the signal's peak changes no conclusion. */
  private static final double TOLERATED = 0.02;

  /**
   * Nor does one below this many times a pixel's own noise: smoothing rounds a peak off by as much.
   */
  private static final double SMOOTHING_BIAS = 1.5;

  /**
   * Noise beyond this share of the peak marks the dark edge of a spectrum, which no model follows.
   */
  private static final double DROWNED = 0.1;

  /** Single channels count once this share of them misfit. */
  private static final double CHANNEL_SHARE = 0.03;

  /** A correlation of this size, not allowed for, makes errors a third larger than stated. */
  private static final double NOTABLE_LINK = 0.3;

  /** A residual below this share of the peak may be the model's own inexactness. */
  private static final double SMALLEST_NOISE = 1e-3;

  /** A misfit's root mean square in the signal's units, and a pixel in the middle of it. */
  private record Misfit(double size, int line, int column) {}

  private final double[][] residual;
  private final double[][] sd;
  private final ErrorModel noise;
  private final DelayCorrelation correlation;

  private ResidualCheck(double[][] residual, ErrorModel noise) {
    this.residual = residual;
    this.noise = noise;
    sd = Dense.of(residual.length, noise::total);
    correlation = noise.alongDelay();
  }

  static List<String> of(Measurement signal, SliceTraces refit, ErrorModel noise) {
    double[][] lines = signal.traces().lines();
    ResidualCheck check =
        new ResidualCheck(
            Dense.of(
                lines.length,
                i -> Samples.real(lines[i]).minus(Samples.real(refit.lines()[i])).re()),
            noise);
    // The refit's peak is free of noise and of wild pixels.
    double peak =
        Robust.quantile(Vectors.of(lines.length, i -> Robust.peak(refit.lines()[i])), 0.98);
    int height = refit.height();
    int count = Math.min(BANDS, height);
    List<Misfit> inBands =
        check.misfits(lines.length / height * count, b -> b * height / count, peak);
    List<Misfit> inChannels = check.misfits(lines.length, i -> i, peak);
    List<String> found =
        (inChannels.size() > CHANNEL_SHARE * lines.length ? inChannels : inBands)
            .stream()
                .max(Comparator.comparingDouble(Misfit::size))
                .map(
                    worst ->
                        "Warning: the response does not reproduce the signal. The residual is more"
                            + " than noise, up to "
                            + Format.rounded(100 * worst.size / peak, 2)
                            + "% of the peak near "
                            + Times.format(signal.delayFs(worst.column, worst.line % height), 3)
                            + " and "
                            + Format.rounded(signal.map().spectral().get(worst.line % height), 4)
                            + " "
                            + signal.map().metadata().unit().label()
                            + ". Look at the residual; check time zero and fwhm, start later, mask"
                            + " what is spoilt, or lower strength.")
                .stream()
                .toList();
    return found.isEmpty() ? check.memory(peak) : found;
  }

  /**
   * Noise that is correlated along delay, where too few channels kept that from being allowed for.
   */
  private List<String> memory(double peak) {
    double size = Robust.median(Vectors.of(residual.length, i -> Robust.scale(residual[i])));
    if (!correlation.isWhite() || !(size > SMALLEST_NOISE * peak)) {
      return List.of();
    }
    double link =
        Robust.median(
            Vectors.of(
                residual.length,
                i -> {
                  double[] line =
                      Gaps.zeroed(
                          Vectors.of(
                              sd[i].length,
                              x -> Math.max(-4, Math.min(4, residual[i][x] / sd[i][x]))));
                  return Vectors.dot(Arrays.copyOfRange(line, 1, line.length), line)
                      / Vectors.dot(line, line);
                }));
    return link > NOTABLE_LINK
        ? List.of(
            "Warning: the residual of neighbouring delays correlates at "
                + Format.rounded(link, 2)
                + ", so the errors are too small. The data may be smoothed, interpolated or"
                + " drifting: use the raw pixels, or bin the delays.")
        : List.of();
  }

  private List<Misfit> misfits(int bands, IntUnaryOperator firstLine, double peak) {
    return Parallel.map(
            bands,
            Progress.NONE,
            b -> worstIn(firstLine.applyAsInt(b), firstLine.applyAsInt(b + 1), DROWNED * peak))
        .stream()
        .filter(misfit -> misfit.size > TOLERATED * peak)
        .toList();
  }

  private Misfit worstIn(int from, int to, double drowned) {
    int width = residual[0].length;
    double[] sums = new double[width];
    double[] weights = new double[width];
    for (int i = from; i < to; i++) {
      for (int x = 0; x < width; x++) {
        double weight = 1 / (sd[i][x] * sd[i][x]);
        if (Double.isFinite(weight * residual[i][x])) {
          sums[x] += weight * residual[i][x];
          weights[x] += weight;
        }
      }
    }
    double[] standard = Vectors.of(width, x -> sums[x] / Math.sqrt(weights[x]));
    int[] present = Gaps.present(standard);
    double[] white = Vectors.select(standard, present);
    double[] mean = Vectors.of(present.length, i -> sums[present[i]] / weights[present[i]]);
    correlation.whiten(white, present);
    // Channels that share their noise raise that of their mean, which its fast changes show.
    // So does a channel whose noise is whiter than that of the rest.
    double variance =
        (to - from == 1 && correlation.isWhite()) || white.length < 3
            ? 1
            : Math.max(
                1,
                Math.pow(
                        Robust.scale(
                            Vectors.of(
                                white.length - 2, i -> white[i] - 2 * white[i + 1] + white[i + 2])),
                        2)
                    / 6);
    double[] power = Vectors.of(white.length, i -> Math.min(CLIP, white[i] * white[i] / variance));
    double pixelNoise = Robust.median(Vectors.of(to - from, i -> Robust.mean(noise.own(from + i))));
    Misfit worst = new Misfit(0, from, 0);
    for (int length : new int[] {STRETCH, white.length}) {
      double chance =
          Math.max(IN_A_TRACE, 1 + (IN_A_STRETCH - 1) * Math.sqrt((double) STRETCH / length));
      for (int first = 0;
          length >= STRETCH && first + length <= white.length;
          first += length / 2) {
        double found = 0;
        double squares = 0;
        for (int i = first; i < first + length; i++) {
          found += power[i] / length;
          squares += mean[i] * mean[i] / length;
        }
        double size =
            found > chance && squares / found < drowned * drowned
                ? Math.sqrt(squares * (1 - 1 / found))
                : 0;

        worst =
            size > Math.max(worst.size, SMOOTHING_BIAS * pixelNoise)
                ? new Misfit(size, (from + to) / 2, present[first + length / 2])
                : worst;
      }
    }
    return worst;
  }
}
