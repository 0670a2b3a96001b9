package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.tikhonov.Samples;

/**
 * The total excited population along delay, on the response's scale.
 *
 * @param scales its value at each delay; where it is left free, a rough one
 * @param relativeSd how closely the fit is held to it
 * @param doubts at each delay, a further relative error that counts for the error bars alone
 * @param description in words
 * @param warnings for the user
 */
record TotalPopulation(
    double[] scales,
    double relativeSd,
    double[] doubts,
    String description,
    List<String> warnings) {
  static final double FREE_SD = 1;

  /** A scale for each delay from the size of its vector alone. */
  static TotalPopulation free(Observations data, PredictedSpectra predicted, int[] delays) {
    double[] mixed = predicted.mixed();
    double[] scales = new double[data.values.length];
    for (int delay : delays) {
      int[] present = Gaps.present(data.values[delay]);
      scales[delay] =
          Math.sqrt(
              Samples.real(data.values[delay]).select(present).squaredNorm()
                  / Samples.real(mixed).select(present).squaredNorm());
    }
    return new TotalPopulation(
        scales, FREE_SD, new double[scales.length], "fitted at each delay", List.of());
  }

  boolean isFree() {
    return relativeSd >= FREE_SD;
  }

  /** The variance of the sum of the populations. */
  static double traceVariance(double[][] covariance, int populations) {
    return IntStream.range(0, populations)
        .mapToDouble(i -> Arrays.stream(covariance[i], 0, populations).sum())
        .sum();
  }
}
