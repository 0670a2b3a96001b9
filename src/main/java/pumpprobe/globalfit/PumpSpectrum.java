package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Units;

/**
 * The pump's fluctuation against frequency. A drift, or white noise that a deconvolution has
 * smoothed, has far more power at some frequencies than at others, and there passes for a beat.
 *
 * <p>Frequencies are in radians a delay, since the pump knows only the order of the measurements.
 */
final class PumpSpectrum {
  /** The level is a median over this many resolved frequencies on either side, at least. */
  private static final double REACH = 6;

  /** Further up it reaches this share of the frequency. */
  private static final double RELATIVE_REACH = 0.3;

  /** Delays with this share of the largest weighted square of the signal show the pump. */
  private static final double STRONG = 0.05;

  private static final int FEWEST_DELAYS = 30;
  private static final int LEVELS = 2048;
  private static final FastFourierTransformer FOURIER =
      new FastFourierTransformer(DftNormalization.STANDARD);

  private final PumpIntensity pump;
  private final double[] power;
  private final double[] excess;

  /** The relative variance that white noise of like power would have, from frequency 0 to π. */
  private final double[] levels;

  /** For what a hypothesis leaves of a single map. */
  PumpSpectrum(Fit fit, Hypothesis hypothesis) {
    pump = PumpIntensity.of(fit, fit.fitted(hypothesis));
    power = pump.power().get(0);
    excess = pump.excess().get(0);
    double enough =
        Math.min(
            STRONG * Robust.peak(power),
            Robust.median(Arrays.stream(power).filter(value -> value > 0).toArray()));
    int[] strong = IntStream.range(0, power.length).filter(x -> power[x] > enough).toArray();
    levels =
        (strong.length < FEWEST_DELAYS || fit.lines.size() < PumpIntensity.FEWEST_LINES)
            ? new double[2]
            : levels(strong);
  }

  /** The taper passes over a beat that dies out, and the median over one that lasts. */
  private double[] levels(int[] strong) {
    int n = strong.length;
    double[] taper = Vectors.of(n, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / n), 2));
    Complex[] waves =
        transformed(Vectors.of(n, i -> taper[i] * excess[strong[i]] / power[strong[i]]));
    double[] squares = Vectors.product(taper, taper);
    double total = Arrays.stream(squares).sum();
    double detector = Vectors.dot(squares, Vectors.of(n, i -> pump.variance() / power[strong[i]]));
    int half = waves.length / 2;
    double[] periodogram = Vectors.of(half + 1, f -> Math.pow(waves[f].abs(), 2));
    double resolved = (double) waves.length / n;
    IntToDoubleFunction median =
        f ->
            Robust.median(
                    Robust.window(
                        periodogram, f, (int) Math.max(REACH * resolved, RELATIVE_REACH * f)))
                / Math.log(2);
    // Below this the median would be one-sided, and a drift goes on rising by up to four an octave.
    int lowest = (int) (REACH * resolved);
    double floor = median.applyAsDouble(lowest);
    double rise =
        Math.max(1, Math.min(4, (floor - detector) / (median.applyAsDouble(2 * lowest) + 1e-300)));
    return Vectors.of(
        Math.min(half, LEVELS) + 1,
        k -> {
          int f = k * (half / Math.min(half, LEVELS));
          double mean =
              f >= lowest
                  ? median.applyAsDouble(f)
                  : floor
                      * Math.pow(rise, Math.log(lowest / Math.max(f, 2 * resolved)) / Math.log(2));
          return Math.max(0, mean - detector) / total;
        });
  }

  /** Padded with zeros, so that a filter does not carry one end round to the other. */
  private static Complex[] transformed(double[] series) {
    return FOURIER.transform(
        Arrays.copyOf(series, 4 * Integer.highestOneBit(series.length)), TransformType.FORWARD);
  }

  private double level(double radians) {
    return Gaps.at(levels, Math.min(1, radians / Math.PI) * (levels.length - 1));
  }

  /** The mean χ² that a damped wave gains from the fluctuation alone. */
  double chanceGain(double frequency, double dampingFs) {
    DelayWindow window = pump.fit().runs.list.get(0).window();
    int middle = window.rows[window.rows.length / 2];
    double[] envelope =
        Vectors.of(
            power.length,
            x ->
                power[x] > 0 ? Math.exp(-2 * Math.max(0, window.delay(x, middle)) / dampingFs) : 0);
    double step =
        window
            .delays()
            .stepAt(window.delays().first() + Math.min(dampingFs, window.delays().last() / 2));
    return 2
        * level(frequency * Units.RAD_PER_FS * step)
        * Vectors.dot(envelope, power)
        / Math.max(1e-300, Arrays.stream(envelope).sum());
  }

  /** The fluctuation's relative standard deviation. */
  double spread() {
    return Math.sqrt(Robust.mean(levels));
  }

  /** The χ² that it makes up. */
  double misfit() {
    return Robust.mean(levels) * Arrays.stream(power).sum();
  }

  /**
   * The fit of pixels in which the signal's shape keeps as much noise as any other, at every
   * frequency. A real beat of that shape then still shows, if it stands above the pump's.
   *
   * @param fitted what the pixels would be without noise
   */
  Fit whitened(Fit raw, List<double[][]> fitted) {
    PumpIntensity seen = PumpIntensity.of(raw, fitted);
    double[] square = seen.power().get(0);
    double[] shaped =
        Vectors.of(
            square.length, x -> square[x] > 0 ? seen.excess().get(0)[x] / Math.sqrt(square[x]) : 0);
    Complex[] waves = transformed(shaped);
    // The filter hangs on the signal's size, so there is one for each factor of two in its square.
    Map<Long, Complex[]> filtered = new HashMap<>();
    double peak = Robust.peak(square);
    return seen.dividedBy(
        List.of(
            Vectors.of(
                square.length,
                x ->
                    square[x] < 1e-6 * peak
                        ? 0
                        : filtered
                                .computeIfAbsent(
                                    Math.round(Math.log(square[x] / peak) / Math.log(2)),
                                    octave -> surplus(waves, peak * Math.pow(2, octave)))[x]
                                .getReal()
                            / Math.sqrt(square[x]))));
  }

  /** What must go from a series to leave it white, under a signal of this weighted square. */
  private Complex[] surplus(Complex[] waves, double square) {
    return FOURIER.transform(
        IntStream.range(0, waves.length)
            .mapToObj(
                f -> {
                  double level = level(2 * Math.PI * Math.min(f, waves.length - f) / waves.length);
                  return waves[f].multiply(1 - 1 / Math.sqrt(1 + square * level / pump.variance()));
                })
            .toArray(Complex[]::new),
        TransformType.INVERSE);
  }
}
