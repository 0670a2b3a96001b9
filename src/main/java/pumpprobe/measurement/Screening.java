package pumpprobe.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;

/**
 * Traces without the pixels that measure nothing: dead channels, stretches in which the detector
 * clipped or its counter overflowed, delays at which the laser failed, padding, and single wild
 * pixels.
 *
 * @param lines the traces, with NaN for what was left out
 * @param dead the lines that never change
 * @param saturated the lines with a clipped or overflowed stretch
 * @param wild each wild pixel's line and column
 * @param badDelays the columns at which the laser failed
 * @param padding how many zeros at the traces' ends were left out
 * @param lostShare the share of all other pixels that was left out
 */
public record Screening(
    double[][] lines,
    int[] dead,
    int[] saturated,
    List<int[]> wild,
    int[] badDelays,
    int padding,
    double lostShare) {
  /** A wild pixel lies this many standard deviations beyond both of its neighbours along delay. */
  private static final double WILD = 6;

  /** One pixel in twenty of white noise lies this far beyond both neighbours. */
  private static final double COMMON_EXCESS = 2;

  /** And it does so this many times more than all pixels around it but one. */
  private static final double ALONE = 3;

  private static final int SHORTEST_CLIP = 3;
  private static final int FEW_DIGITS = 4;
  private static final int MOST_NAMED = 5;

  /** A counter's range is at least this many times its noise. */
  private static final double CLEAR_WRAP = 30;

  /** Losing more than this share of the pixels is worth a warning. */
  private static final double NOTABLE_LOSS = 0.1;

  /** Screens traces, which stay as they are. */
  public static Screening of(double[][] traces, Axis delaysFs) {
    return of(traces, delaysFs, WILD);
  }

  /** The same with the standard deviations by which a wild pixel passes both of its neighbours. */
  public static Screening of(double[][] traces, Axis delaysFs, double wildBeyond) {
    double[][] lines = Dense.copy(traces);
    int padding = Stream.of(lines).mapToInt(Padding::mask).sum();
    double[] noise =
        Vectors.transposed(Parallel.rows(lines.length, i -> new double[] {roughness(lines[i])}))[0];
    double[] peaks = Vectors.of(lines.length, i -> Robust.peak(lines[i]));
    // Without noise, a constant trace or a plateau is as likely to be true.
    double rounding = 1e-5 * Robust.median(peaks);
    boolean noisy = Robust.median(noise) > rounding;
    double top =
        Robust.peak(Vectors.of(lines.length, i -> Robust.peak(Robust.medianOfThree(lines[i]))));
    int[] dead =
        IntStream.range(0, lines.length).filter(i -> noisy && isConstant(lines[i])).toArray();
    Arrays.stream(dead).forEach(i -> Arrays.fill(lines[i], Double.NaN));
    int[] badDelays = noisy ? BadDelays.of(lines, noise, delaysFs.toArray()) : new int[0];
    Stream.of(lines).forEach(line -> Arrays.stream(badDelays).forEach(x -> line[x] = Double.NaN));
    int[] saturated =
        IntStream.range(0, lines.length)
            .filter(
                i ->
                    noisy
                        && (top > CLEAR_WRAP * noise[i] ? maskOverflow(lines[i], top) : 0)
                                + maskClipped(lines[i], Math.max(10 * noise[i], 0.2 * top))
                            > 0)
            .toArray();
    List<int[]> wild = noisy ? wildPixels(lines, noise, wildBeyond) : List.of();
    wild.forEach(pixel -> lines[pixel[0]][pixel[1]] = Double.NaN);
    return new Screening(
        lines,
        dead,
        saturated,
        wild,
        badDelays,
        padding,
        1 - count(lines) / Math.max(1, count(traces) - padding));
  }

  private static double count(double[][] lines) {
    return Stream.of(lines).mapToInt(line -> Gaps.present(line).length).sum();
  }

  /** The size of a trace's second differences, scaled as white noise's; NaN if it has none. */
  public static double roughness(double[] trace) {
    double[] y = Vectors.select(trace, Gaps.present(trace));
    return Robust.scale(
        Vectors.of(
            Math.max(0, y.length - 2), i -> (y[i] - 2 * y[i + 1] + y[i + 2]) / Math.sqrt(6)));
  }

  private static boolean isConstant(double[] trace) {
    int[] present = Gaps.present(trace);
    return present.length > 1
        && Arrays.stream(present).allMatch(x -> trace[x] == trace[present[0]]);
  }

  /**
   * The pixels that stand alone along delay and across the channels, each as its line and column.
   *
   * @param noise each line's standard deviation
   */
  public static List<int[]> wildPixels(double[][] lines, double[] noise) {
    return wildPixels(lines, noise, WILD);
  }

  private static List<int[]> wildPixels(double[][] lines, double[] noise, double beyond) {
    double[][] excess = Parallel.rows(lines.length, i -> excess(lines[i], noise[i]));
    List<int[]> wild = new ArrayList<>();
    for (int i = 0; lines.length >= 3 && i < lines.length; i++) {
      for (int x = 0; x < excess[i].length; x++) {
        if (excess[i][x] > beyond && isAlone(excess, i, x)) {
          wild.add(new int[] {i, x});
        }
      }
    }
    return wild;
  }

  private static double[] excess(double[] trace, double noise) {
    int[] present = Gaps.present(trace);
    double[] excess = new double[trace.length];
    int last = present.length - 1;
    for (int i = 0; last >= 2 && noise > 0 && i <= last; i++) {
      double a = trace[present[i == 0 ? 2 : i - 1]];
      double b = trace[present[i == last ? last - 2 : i + 1]];
      double value = trace[present[i]];
      excess[present[i]] =
          Math.max(0, Math.max(value - Math.max(a, b), Math.min(a, b) - value)) / noise;
    }
    // Interpolated and counted noise are smooth in most places, and rough in the others.
    double common = Robust.quantile(excess, 0.95) / COMMON_EXCESS;
    return present.length >= 60 && common > 1 ? Vectors.scaled(1 / common, excess) : excess;
  }

  private static boolean isAlone(double[][] excess, int line, int column) {
    int rivals = -1;
    for (int i = Math.max(0, line - 2); i <= Math.min(excess.length - 1, line + 2); i++) {
      for (int x = Math.max(0, column - 2); x <= Math.min(excess[i].length - 1, column + 2); x++) {
        rivals += excess[i][x] * ALONE > excess[line][column] ? 1 : 0;
      }
    }
    return rivals <= 1;
  }

  /** Masks an extreme value at which a noisy trace stays; gives the pixels lost. */
  private static int maskClipped(double[] trace, double least) {
    // A wild pixel may lie beyond the limit.
    double[] calm = Robust.medianOfThree(trace);
    DoubleSummaryStatistics range =
        Arrays.stream(calm).filter(v -> !Double.isNaN(v)).summaryStatistics();
    return maskRuns(trace, range.getMax(), least) + maskRuns(trace, range.getMin(), least);
  }

  private static int maskRuns(double[] trace, double limit, double least) {
    double quantum = Double.POSITIVE_INFINITY;
    int run = 0;
    int longest = 0;
    for (int x = 0; x < trace.length; x++) {
      run = trace[x] == limit ? run + 1 : 0;
      longest = Math.max(longest, run);
      double step = x == 0 ? 0 : Math.abs(trace[x] - trace[x - 1]);
      quantum = step > 0 ? Math.min(quantum, step) : quantum;
    }
    if (longest < SHORTEST_CLIP) {
      return 0;
    }
    double[] rest = Vectors.of(trace.length, x -> trace[x] == limit ? Double.NaN : trace[x]);
    // Coarse rounding and empty counters repeat a value too, but near zero or within their steps.
    if (!(roughness(rest) > 2 * Math.max(quantum, lastDigit(trace, limit)))
        || !(Math.abs(limit) > least)) {
      return 0;
    }
    int lost = Gaps.present(trace).length - Gaps.present(rest).length;
    System.arraycopy(rest, 0, trace, 0, trace.length);
    return lost;
  }

  /** The worth of the last digit at a value, if a trace was written with few digits; else 0. */
  private static double lastDigit(double[] trace, double value) {
    for (int digits = 2; digits <= FEW_DIGITS; digits++) {
      int count = digits;
      DoubleUnaryOperator unit =
          v -> Math.pow(10, Math.floor(Math.log10(Math.abs(v)) + 1e-6) + 1 - count);
      if (Arrays.stream(trace)
          .filter(v -> Math.abs(v) > 0)
          .map(v -> v / unit.applyAsDouble(v))
          .allMatch(v -> Math.abs(v - Math.rint(v)) < 0.01)) {
        return unit.applyAsDouble(value);
      }
    }
    return 0;
  }

  /** Masks from where a counter wraps from its top to its bottom until it wraps back. */
  private static int maskOverflow(double[] trace, double top) {
    int from = -1;
    int to = -1;
    for (int x = 2; x + 1 < trace.length; x++) {
      if (from < 0
          && trace[x - 2] > 0.5 * top
          && trace[x - 1] > 0.75 * top
          && trace[x - 1] - trace[x] > 0.7 * top
          && trace[x] > -0.02 * top) {
        from = x;
      }
      if (from >= 0
          && trace[x + 1] > 0.5 * top
          && trace[x] > 0.75 * top
          && trace[x] - trace[x - 1] > 0.7 * top) {
        to = x;
      }
    }
    // A single low pixel is a wild one, and no counter goes below zero.
    if (to - from < 2 || to < 0 || Arrays.stream(trace).anyMatch(value -> value < -0.05 * top)) {
      return 0;
    }
    Arrays.fill(trace, from, to, Double.NaN);
    return to - from;
  }

  /** What was left out of a map's channels, a line each. Lines past its height are dispersive. */
  public List<String> report(SpectralMap map) {
    List<String> report = new ArrayList<>();
    if (saturated.length > 0) {
      report.add(
          "Warning: the detector is saturated in "
              + channels(map, saturated)
              + "; those stretches are left out. Pixels near them may be compressed too, so"
              + " mask these channels or measure with less light.");
    }
    if (dead.length > 0) {
      report.add(
          "The signal never changes in " + channels(map, dead) + ", taken as dead and left out.");
    }
    if (badDelays.length > 0) {
      report.add(
          "Delays left out, at which most channels jump as after a failed shot: "
              + Arrays.stream(badDelays)
                  .limit(MOST_NAMED)
                  .mapToObj(x -> Format.brief(map.delaysFs().get(x)))
                  .collect(Collectors.joining(", "))
              + (badDelays.length > MOST_NAMED
                  ? " fs and " + (badDelays.length - MOST_NAMED) + " more."
                  : " fs."));
    }
    if (padding > 0) {
      report.add(
          "Zeros at the ends of the traces, taken as padding and left out: " + padding + ".");
    }
    if (!wild.isEmpty()) {
      report.add("Single wild pixels left out: " + wild.size() + ".");
    }
    if (lostShare > NOTABLE_LOSS) {
      report.add(
          "Warning: "
              + Math.round(100 * lostShare)
              + "% of the pixels are dead, saturated or wild, and left out. Crop the map to the"
              + " range in which the detector works.");
    }
    return report;
  }

  private static String channels(SpectralMap map, int[] lines) {
    return Channels.describe(map, Arrays.stream(lines).map(i -> i % map.height()).toArray());
  }
}
