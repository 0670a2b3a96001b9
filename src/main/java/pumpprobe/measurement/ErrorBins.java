package pumpprobe.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/** The errors of means over neighbouring pixels. */
final class ErrorBins {
  /** Errors whose neighbours correlate beyond this, where the model's filter ends, count as one. */
  private static final double LONGEST = 0.97;

  /** Enough to follow the spectrum of that correlation. */
  private static final int FREQUENCIES = 256;

  private ErrorBins() {}

  static ErrorModel of(ErrorModel errors, List<int[]> columns, List<int[]> rows) {
    int height = errors.height();
    List<int[]> lines = linesOf(rows, height, errors.lines());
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
    double[] used =
        Vectors.of(errors.lines(), i -> Gaps.present(errors.own(i)).length > 0 ? 1 : Double.NaN);
    List<ErrorModel.Pattern> patterns =
        Stream.concat(
                errors.factors().stream().map(factor -> asPattern(errors, factor)),
                errors.patterns().stream())
            .map(
                pattern ->
                    new ErrorModel.Pattern(
                        lines.stream()
                            .mapToDouble(
                                bin ->
                                    Robust.mean(
                                        Vectors.select(
                                            Vectors.product(pattern.shape(), used), bin)))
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

  private static List<int[]> linesOf(List<int[]> rows, int height, int lines) {
    return IntStream.range(0, lines / height * rows.size())
        .mapToObj(
            i ->
                Arrays.stream(rows.get(i % rows.size()))
                    .map(y -> y + i / rows.size() * height)
                    .toArray())
        .toList();
  }

  /**
   * For each binned line, the noise of its mean over that which independent channels would give.
   * Where the traces show no noise, the channels are taken to err alike.
   */
  static double[] excess(SliceTraces traces, Axis delaysFs, List<int[]> rows, boolean shifted) {
    // At the highest frequencies, channels that were shifted against each other share less than
    // they do overall. Differences over every other delay see middle ones.
    int stride = shifted ? 2 : 1;
    int[] columns = IntStream.iterate(0, x -> x < traces.width(), x -> x + stride).toArray();
    Differences differences =
        Differences.of(
            Dense.of(traces.lines().length, i -> Vectors.select(traces.lines()[i], columns)),
            delaysFs.select(columns));
    double[] levels = differences.levels();
    double floor = 1e-3 * NoiseEstimate.floor(traces.lines());
    List<int[]> lines =
        linesOf(rows, traces.height(), levels.length).stream()
            .map(bin -> Arrays.stream(bin).filter(i -> levels[i] >= 0).toArray())
            .toList();
    double[] correlations =
        Vectors.of(
            lines.size(),
            i -> {
              int[] bin = lines.get(i);
              double own =
                  Arrays.stream(bin).mapToDouble(line -> levels[line] * levels[line]).sum();
              if (bin.length < 2 || own < floor * floor) {
                return bin.length < 2 ? Double.NaN : 1;
              }
              double sum =
                  Robust.scale(
                      Vectors.of(
                          columns.length,
                          x ->
                              bin.length
                                  * Robust.mean(
                                      Vectors.of(
                                          bin.length, j -> differences.lines()[bin[j]][x]))));
              return (sum * sum / own - 1) / (bin.length - 1);
            });
    // One bin's estimate scatters by a fifth on a hundred delays.
    double[] pooled = Gaps.filled(Gaps.runningMean(correlations, 3));
    return Vectors.of(
        lines.size(),
        i -> Math.sqrt(1 + Math.max(0, pooled[i]) * Math.max(0, lines.get(i).length - 1)));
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
    double[] links = correlations(correlation, most);
    double[] shares = new double[most + 1];
    double sum = 0;
    double lagged = 0;
    for (int n = 1; n <= most; n++) {
      lagged += links[n - 1];
      sum += 2 * lagged - 1;
      shares[n] = sum / ((double) n * n);
    }
    return shares;
  }

  /** The correlations at so many distances from 0, as the transform of the noise's power. */
  static double[] correlations(DelayCorrelation correlation, int count) {
    if (correlation.isWhite() || correlation.neighbours() > LONGEST) {
      return Vectors.of(count, lag -> lag == 0 || !correlation.isWhite() ? 1 : 0);
    }
    double[] frequencies = Vectors.of(FREQUENCIES, i -> Math.PI * (i + 0.5) / FREQUENCIES);
    double[] power = Arrays.stream(frequencies).map(correlation::power).toArray();
    return Vectors.of(
        count,
        lag ->
            lag > FREQUENCIES
                ? 0
                : Robust.mean(
                    Vectors.of(FREQUENCIES, i -> power[i] * Math.cos(lag * frequencies[i]))));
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
