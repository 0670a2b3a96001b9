package pumpprobe.kinetics;

import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Table;
import pumpprobe.tikhonov.Samples;

/**
 * The spectra that go with a global fit's lifetimes. Their errors include those of the lifetimes.
 */
final class AssociatedSpectra {
  private AssociatedSpectra() {}

  static Table of(
      Window window, LifetimeFit fit, Decays decays, double[][] lifetimeCovariance, double memory) {
    int terms = decays.terms();
    double[] logs = decays.logLifetimes();
    double[][] mixing = mixing(decays.rates());
    double nudge = 1e-6;
    List<double[][]> nudged =
        IntStream.range(0, logs.length)
            .mapToObj(
                k ->
                    mixing(
                        decays
                            .with(Vectors.of(logs.length, j -> logs[j] + (j == k ? nudge : 0)))
                            .rates()))
            .toList();
    boolean smoothed =
        window.map.metadata().kind() == SignalKind.RESPONSE
            && window.measurement.errors().isKnown();
    double[][] columns =
        Vectors.transposed(
            fit.overChannels(
                    decays,
                    (y, channel) -> {
                      double[] weights = window.weights[y];
                      int count = Gaps.present(window.values[y]).length;
                      double variance =
                          Vectors.dot(
                                  Vectors.product(channel.residual(), weights), channel.residual())
                              / Math.max(1, count - terms);

                      double noise =
                          Math.max(variance, smoothed ? 1 : 0)
                              * Math.min(count, (1 + memory) / (1 - memory));
                      double[] values = Dense.times(mixing, channel.amplitudes());
                      double[][] slopes =
                          Dense.of(
                              logs.length,
                              k -> {
                                double[] slope =
                                    Vectors.scaled(
                                        1 / nudge,
                                        Samples.real(
                                                Dense.times(nudged.get(k), channel.amplitudes()))
                                            .minus(Samples.real(values))
                                            .re());
                                Vectors.add(slope, -1, Dense.times(mixing, channel.absorbed()[k]));
                                return slope;
                              });
                      return Vectors.of(
                          4 * terms,
                          i -> {
                            int j = i / 2;
                            double[] slope = Vectors.of(logs.length, k -> slopes[k][j]);
                            return i % 2 == 0
                                ? values[j]
                                : Math.sqrt(
                                    noise
                                            * Vectors.dot(
                                                mixing[j],
                                                Dense.times(channel.inverseGram(), mixing[j]))
                                        + Vectors.dot(
                                            slope, Dense.times(lifetimeCovariance, slope)));
                          });
                    })
                .toArray(double[][]::new));
    Table table = new Table().with("spectral", window.map.spectral().toArray());
    for (int error = 0; error < 2; error++) {
      for (int j = 0; j < 2 * terms; j++) {
        table =
            table.with(
                (error == 1 ? "se_" : "") + (j < terms ? "das_" : "eas_") + (j % terms + 1),
                window.spread(columns[2 * j + error]));
      }
    }
    return table;
  }

  /**
   * From the decays' amplitudes to themselves, then to the spectra of a sequence's states. State l
   * is what the decays from l on leave when the earlier states are empty.
   */
  private static double[][] mixing(double[] rates) {
    int n = rates.length;
    return Dense.of(
        2 * n,
        row ->
            Vectors.of(
                n,
                j ->
                    row < n
                        ? (j == row ? 1 : 0)
                        : IntStream.range(0, row - n)
                            .mapToDouble(m -> 1 - rates[j] / rates[m])
                            .reduce(1, (a, b) -> a * b)));
  }
}
