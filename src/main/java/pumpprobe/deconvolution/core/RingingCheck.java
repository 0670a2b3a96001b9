package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Units;

/**
 * Whether a response swings far more than the signal that it explains. A true beat is there in the
 * signal too, only weaker; a response rings where it goes to and fro under a signal that does not.
 */
final class RingingCheck {
  /** After the pump has passed, no blur hides a response this many times the signal. */
  private static final double LARGEST_GROWTH = 4;

  /** A beat that the instrument damps more than this rests on the kernel's far wings. */
  private static final double LARGEST_GAIN = 4;

  /** Swings count from this share of the signal's peak, and from this many standard errors. */
  private static final double NOTABLE = 0.05;

  private static final double SIGNIFICANT = 3;

  /**
   * Ringing turns within this many widths of the kernel; it damps slower swings less than
   * threefold.
   */
  private static final double SLOWEST_TURN = 1;

  /** A wave packet that passes a channel and returns makes four swings; ringing makes more. */
  private static final int SWINGS = 5;

  /** So large a share of the channels must ring. */
  private static final double CHANNEL_SHARE = 0.05;

  /**
   * Some swings in a row.
   *
   * @param size that of the smallest
   * @param path that of all together
   * @param middle the index of a turn in the middle
   */
  private record Zigzag(double size, double path, double fromFs, double toFs, int middle) {}

  private RingingCheck() {}

  static List<String> of(
      Measurement signal, SliceTraces refit, Axis delaysFs, SliceTraces response) {
    int height = refit.height();
    double width = signal.response().instrument().resolutionFs() * Units.FWHM_PER_SIGMA;
    double[][] lines = response.lines();
    double[] gains = Vectors.of(lines.length, i -> signal.response().gain(i % height).abs());
    double[] peaks = Vectors.of(lines.length, i -> Robust.peak(refit.lines()[i]) / gains[i]);
    int[] late = delaysFs.indicesBetween(width, Double.POSITIVE_INFINITY);
    double growth =
        Robust.peak(Vectors.of(lines.length, i -> Robust.peak(Vectors.select(lines[i], late))))
            / Robust.peak(
                Vectors.of(lines.length, i -> Robust.peak(signal.traces().lines()[i]) / gains[i]));
    if (growth > LARGEST_GROWTH) {
      return List.of(
          "Warning: the response reaches "
              + Format.rounded(growth, 2)
              + " times the largest signal, which is likely amplified noise or artefact. Check fwhm"
              + " and start, or raise strength.");
    }
    double peak = Robust.quantile(peaks, 0.98);
    double[] delays = delaysFs.toArray();
    double[][] errors = response.errors();
    List<Zigzag> ringing =
        Parallel.map(
                lines.length,
                Progress.NONE,
                i -> {
                  Axis times = Axis.of(signal.delaysFs(i % height));
                  return zigzags(delays, lines[i]).stream()
                      .filter(
                          zigzag ->
                              zigzag.toFs - zigzag.fromFs < SWINGS * SLOWEST_TURN * width
                                  && zigzag.size
                                      > Math.max(
                                          NOTABLE * peak,
                                          errors == null
                                              ? 0
                                              : SIGNIFICANT * errors[i][zigzag.middle])
                                  && zigzag.path
                                      > LARGEST_GAIN
                                          * path(times, refit.lines()[i], zigzag)
                                          / gains[i])
                      .max(Comparator.comparingDouble(Zigzag::size));
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (ringing.size() <= CHANNEL_SHARE * Gaps.present(peaks).length) {
      return List.of();
    }
    Zigzag worst = Collections.max(ringing, Comparator.comparingDouble(Zigzag::size));
    return List.of(
        "Warning: the response rings. From "
            + Times.format(worst.fromFs, 3)
            + " to "
            + Times.format(worst.toFs, 3)
            + " it swings to and fro by "
            + Format.rounded(100 * worst.size / peak, 2)
            + "% of the signal's peak, and the signal does not. The kernel may be too wide, or a"
            + " coherent artefact left in: lower fwhm, start later, or raise strength.");
  }

  /** How far a trace goes up and down during a zigzag. */
  private static double path(Axis axis, double[] trace, Zigzag during) {
    double[] values =
        Arrays.copyOfRange(trace, axis.interval(during.fromFs), axis.interval(during.toFs) + 2);
    return (values.length - 1)
        * Robust.mean(Vectors.of(values.length - 1, x -> Math.abs(values[x + 1] - values[x])));
  }

  private static List<Zigzag> zigzags(double[] delays, double[] trace) {
    int[] present = Gaps.present(trace);
    int[] turns =
        IntStream.range(0, present.length)
            .filter(
                i ->
                    i == 0
                        || i == present.length - 1
                        || (trace[present[i]] > trace[present[i - 1]])
                            != (trace[present[i + 1]] > trace[present[i]]))
            .map(i -> present[i])
            .toArray();
    double[] swings =
        Vectors.of(
            Math.max(0, turns.length - 1), k -> Math.abs(trace[turns[k + 1]] - trace[turns[k]]));
    List<Zigzag> zigzags = new ArrayList<>();
    for (int k = 0; k + SWINGS < turns.length; k++) {
      double size = Double.POSITIVE_INFINITY;
      double path = 0;
      for (int j = k; j < k + SWINGS; j++) {
        size = Math.min(size, swings[j]);
        path += swings[j];
      }
      zigzags.add(
          new Zigzag(
              size, path, delays[turns[k]], delays[turns[k + SWINGS]], turns[k + SWINGS / 2]));
    }
    return zigzags;
  }
}
