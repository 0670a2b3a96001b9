package pumpprobe.measurement;

import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * Tells noise from a fast signal. A beat with few points a period shows in differences just as
 * noise does, but it leaves most of the spectrum empty.
 */
final class Whiteness {
  private static final int SHORTEST = 24;

  /** Sampling error alone seldom takes the floor below this share of the true level. */
  private static final double PLAUSIBLE_SHARE = 0.3;

  private Whiteness() {}

  /**
   * The variance of the white noise in a series.
   *
   * @param measured the variance that its differences suggest, which stands if it is plausible
   */
  static double variance(double[] series, double measured) {
    int n = series.length;
    if (n < SHORTEST) {
      return measured;
    }
    double mean = Robust.mean(series);
    double[] taper = Vectors.of(n, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / n), 2));
    int padded = Integer.highestOneBit(n - 1) << 1;
    double[][] spectrum = {
      Vectors.of(padded, i -> i < n ? taper[i] * (series[i] - mean) : 0), new double[padded]
    };
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power =
        IntStream.rangeClosed(padded / 8, padded / 2)
            .mapToDouble(k -> spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k])
            .toArray();
    double floor = Robust.median(power) / Math.log(2) / Vectors.dot(taper, taper);
    return floor < PLAUSIBLE_SHARE * measured ? floor : measured;
  }
}
