package pumpprobe.measurement;

import java.util.Arrays;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;

/**
 * Takes the correlations of an {@link ErrorModel} out of lines: across channels, then along delay.
 */
final class Whitening {
  /** Stored patterns may leave a pixel no error of its own; it keeps this share of the whole. */
  private static final double LEAST_OWN_SHARE = 0.1;

  private Whitening() {}

  static double[][] of(ErrorModel errors, double[][] lines) {
    double[][] sd =
        Parallel.rows(
            lines.length,
            i -> {
              double[] own = errors.own(i);
              double[] total = errors.patterns().isEmpty() ? own : errors.total(i);
              return Vectors.of(own.length, x -> Math.max(own[x], LEAST_OWN_SHARE * total[x]));
            });
    double[][] standard = NoiseLevels.ratios(lines, sd);
    double[][] white =
        errors.factors().isEmpty()
                && errors.patterns().isEmpty()
                && errors.correlationChannels() <= 1
            ? standard
            : Vectors.transposed(
                Parallel.rows(
                    lines[0].length,
                    x ->
                        acrossChannels(
                            errors, sd, Vectors.of(lines.length, i -> standard[i][x]), x)));
    return errors.alongDelay().isWhite()
        ? white
        : Parallel.rows(white.length, i -> alongDelay(errors.alongDelay(), white[i]));
  }

  /** One line of unit errors without their correlation. */
  static double[] alongDelay(DelayCorrelation correlation, double[] line) {
    int[] present = Gaps.present(line);
    double[] values = Vectors.select(line, present);
    correlation.whiten(values, present);
    return placed(values, present, line);
  }

  private static double[] placed(double[] values, int[] indices, double[] among) {
    double[] all = among.clone();
    for (int i = 0; i < indices.length; i++) {
      all[indices[i]] = values[i];
    }
    return all;
  }

  /** One delay's values times (I + L Lᵀ) to the power −1/2, where L holds what is shared. */
  private static double[] acrossChannels(ErrorModel errors, double[][] sd, double[] column, int x) {
    int[] present = Gaps.present(column);
    DelayCorrelation near = ErrorBins.fading(errors.correlationChannels());
    // The quadratures are set apart, so that the end of one is no neighbour of the other's start.
    int[] places =
        Arrays.stream(present).map(i -> i + i / errors.height() * errors.height()).toArray();
    double[] values = Vectors.select(column, present);
    double[][] loadings =
        Stream.concat(
                errors.factors().stream()
                    .map(
                        f ->
                            Vectors.scaled(
                                Math.sqrt(f.variance()[x]), Vectors.select(f.pattern(), present))),
                errors.patterns().stream()
                    .map(
                        p ->
                            Vectors.of(
                                present.length,
                                i -> p.shape()[present[i]] * p.amplitude()[x] / sd[present[i]][x])))
            .map(Gaps::zeroed)
            .toArray(double[][]::new);
    near.whiten(values, places);
    Stream.of(loadings).forEach(loading -> near.whiten(loading, places));
    double[][] shrink =
        Eigen.of(Dense.timesTransposed(loadings, loadings))
            .apply(s -> -1 / (1 + s + Math.sqrt(1 + s)));
    Vectors.addCombination(values, Dense.times(shrink, Dense.times(loadings, values)), loadings);
    return placed(values, present, column);
  }
}
