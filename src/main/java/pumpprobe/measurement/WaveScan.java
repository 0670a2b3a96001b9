package pumpprobe.measurement;

import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;

/**
 * A matched filter for damped waves in the residuals of several channels, each with an amplitude
 * and a phase of its own.
 *
 * @param delaysFs the delay axis
 * @param offsetsFs each channel's delays from its time zero
 * @param residuals in units of their noise; zero where a pixel is missing
 * @param fromFs pixels before this offset are left out
 */
public record WaveScan(
    double[] delaysFs, double[][] offsetsFs, double[][] residuals, double fromFs) {
  /**
   * Roughly the χ² that a wave of this lifetime would gain at evenly spaced frequencies in rad/fs.
   */
  public double[] gains(double lifetimeFs, double[] frequencies) {
    double end = Math.max(fromFs + lifetimeFs, 2.5 * lifetimeFs);
    int[] columns =
        IntStream.range(0, delaysFs.length)
            .filter(
                x ->
                    IntStream.range(0, residuals.length)
                        .anyMatch(
                            b ->
                                residuals[b][x] != 0
                                    && offsetsFs[b][x] > fromFs
                                    && offsetsFs[b][x] < end))
            .toArray();
    // Each channel's phase is free, so all can take theirs from the delay axis.
    int count = frequencies.length;
    double[][] waves = Parallel.rows(columns.length, i -> wave(frequencies, delaysFs[columns[i]]));
    double[][] gains =
        Parallel.rows(
            residuals.length,
            b -> {
              double[] envelope =
                  Vectors.of(
                      columns.length,
                      i ->
                          offsetsFs[b][columns[i]] < fromFs || residuals[b][columns[i]] == 0
                              ? 0
                              : Math.exp(-offsetsFs[b][columns[i]] / lifetimeFs));
              double[] sums = new double[2 * count];
              Vectors.addCombination(
                  sums, Vectors.product(envelope, Vectors.select(residuals[b], columns)), waves);
              double norm = Vectors.dot(envelope, envelope) / 2 + 1e-9;
              return Vectors.of(
                  count, f -> (sums[f] * sums[f] + sums[count + f] * sums[count + f]) / norm);
            });
    return Dense.combine(Vectors.of(gains.length, b -> 1), gains);
  }

  /** The cosines and then the sines at evenly spaced frequencies, by repeated turning. */
  private static double[] wave(double[] frequencies, double delay) {
    int count = frequencies.length;
    double turn = (frequencies[Math.min(1, count - 1)] - frequencies[0]) * delay;
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    double[] wave = new double[2 * count];
    wave[0] = Math.cos(frequencies[0] * delay);
    wave[count] = Math.sin(frequencies[0] * delay);
    for (int f = 1; f < count; f++) {
      wave[f] = wave[f - 1] * cos - wave[count + f - 1] * sin;
      wave[count + f] = wave[f - 1] * sin + wave[count + f - 1] * cos;
    }
    return wave;
  }
}
