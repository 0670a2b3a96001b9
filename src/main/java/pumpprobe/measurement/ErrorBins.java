package pumpprobe.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/** The errors of means over neighbouring pixels. */
final class ErrorBins {
  /** The noise's spectrum is summed over this many frequencies for each pixel of a bin. */
  private static final int FREQUENCIES = 64;

  private ErrorBins() {}

  static ErrorModel of(ErrorModel errors, List<int[]> columns, List<int[]> rows) {
    int height = errors.height();
    List<int[]> lines =
        IntStream.range(0, errors.lines() / height * rows.size())
            .mapToObj(
                i ->
                    Arrays.stream(rows.get(i % rows.size()))
                        .map(y -> y + i / rows.size() * height)
                        .toArray())
            .toList();
    double length = errors.correlationChannels();
    double[] alongDelay = shares(errors.alongDelay(), columns);
    // Errors that smoothing has spread over channels are smooth, so a narrow bin lowers them
    // little.
    double[] acrossChannels = Vectors.of(height + 1, n -> Math.min(1, length / n));
    double[][] own =
        Parallel.rows(
            lines.size(),
            i ->
                Vectors.of(
                    columns.size(),
                    x -> {
                      double[] variances =
                          Arrays.stream(lines.get(i))
                              .mapToDouble(
                                  line ->
                                      varianceOfMean(errors.own(line), columns.get(x), alongDelay))
                              .toArray();
                      return Math.sqrt(
                          Robust.mean(variances) * acrossChannels[Gaps.present(variances).length]);
                    }));
    List<ErrorModel.Pattern> patterns =
        Stream.concat(
                errors.factors().stream().map(factor -> asPattern(errors, factor)),
                errors.patterns().stream())
            .map(
                pattern ->
                    new ErrorModel.Pattern(
                        lines.stream()
                            .mapToDouble(bin -> Robust.mean(Vectors.select(pattern.shape(), bin)))
                            .toArray(),
                        columns.stream()
                            .mapToDouble(
                                bin ->
                                    Math.sqrt(varianceOfMean(pattern.amplitude(), bin, alongDelay)))
                            .toArray()))
            .toList();
    return new ErrorModel(
        own,
        null,
        rows.size(),
        new ErrorModel.Links(
            List.of(),
            patterns,
            errors.linksChannels() ? lengthInBins(length, rows, acrossChannels) : Double.NaN,
            columns.size() == errors.own(0).length
                ? errors.alongDelay()
                : fading(lengthInBins(errors.alongDelay().longRunVariance(), columns, alongDelay))),
        true);
  }

  /** The correlation that fades geometrically, and under which so many values count as one. */
  static DelayCorrelation fading(double length) {
    return length > 1 ? DelayCorrelation.of((length - 1) / (length + 1)) : DelayCorrelation.WHITE;
  }

  /** Binning leaves the variance of a long mean as it is. */
  private static double lengthInBins(double length, List<int[]> bins, double[] shares) {
    return Math.max(
        1,
        length
            / Robust.median(
                bins.stream().mapToDouble(bin -> bin.length * shares[bin.length]).toArray()));
  }

  private static double varianceOfMean(double[] sd, int[] bin, double[] shares) {
    double[] some = Vectors.select(sd, bin);
    return Robust.mean(Vectors.product(some, some)) * shares[Gaps.present(some).length];
  }

  /** For each count up to the largest bin's, the share of a value's variance that a mean keeps. */
  private static double[] shares(DelayCorrelation correlation, List<int[]> bins) {
    int most = bins.stream().mapToInt(bin -> bin.length).max().orElseThrow();
    double[] frequencies = Vectors.of(FREQUENCIES * Math.max(8, Math.min(most, 100)), i -> i + 0.5);
    double[] power =
        Arrays.stream(frequencies)
            .map(i -> correlation.power(Math.PI * i / frequencies.length))
            .toArray();
    double[] shares = new double[most + 1];
    double sum = 0;
    double lagged = 0;
    for (int n = 1; n <= most; n++) {
      int lag = n - 1;
      lagged +=
          lag == 0 || correlation.isWhite()
              ? 0
              : Robust.mean(
                  Vectors.of(
                      power.length,
                      i -> power[i] * Math.cos(lag * Math.PI * frequencies[i] / power.length)));
      sum += 1 + 2 * lagged;
      shares[n] = sum / ((double) n * n);
    }
    return shares;
  }

  /** A factor in the data's units, as far as σ is a product of a line's level and a delay's. */
  private static ErrorModel.Pattern asPattern(ErrorModel errors, ErrorModel.Factor factor) {
    double[] levels = Vectors.of(errors.lines(), i -> Robust.median(errors.own(i)));
    return new ErrorModel.Pattern(
        Gaps.zeroed(Vectors.product(levels, factor.pattern())),
        Vectors.of(
            factor.variance().length,
            x ->
                Math.sqrt(factor.variance()[x])
                    * Robust.median(Vectors.of(levels.length, i -> errors.own(i)[x] / levels[i]))));
  }
}
