package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ResidualNoise;

/** Makes the fits of some maps under a weighting. */
record Weights(Runs runs, FitSettings.Weighting weighting) {
  /** The artefact reaches this many half widths from time zero. */
  private static final int ARTEFACT_BINS = 7;

  /** Noise that all channels share may have this many times its variance at one delay. */
  private static final double CHANCE = 2;

  /** The fit with the noise that the pixels' differences show, or with one level for all. */
  Fit first() {
    if (weighting.byNoise()) {
      return fit(
          (run, y) -> run.window().values[y],
          (run, y) -> Arrays.stream(run.window().weights[y]).map(Math::sqrt).toArray());
    }
    DelayWindow window = runs.list.get(0).window();
    double level =
        Math.sqrt(
            Robust.median(
                Arrays.stream(window.rows)
                    .mapToDouble(y -> Robust.peak(window.weights[y]))
                    .toArray()));
    return fit(
        (run, y) -> run.window().values[y], (run, y) -> Vectors.of(run.map().width(), x -> level));
  }

  private Fit fit(FitLine.Pixels values, FitLine.Pixels inverseSd) {
    List<double[]> factors =
        runs.list.stream().map(run -> weighting.factors(run.map().spectral())).toList();
    return Fit.of(
        runs,
        values,
        (run, y) -> Vectors.scaled(factors.get(run.index())[y], inverseSd.trace(run, y)));
  }

  /**
   * The fit with the noise that a residual shows. Through the rise that matters, since counting
   * noise and the pump's fluctuation come only with the signal.
   */
  Fit refined(Fit fit, Hypothesis hypothesis) {
    if (!weighting.byNoise() || !runs.showRise()) {
      return fit;
    }
    List<double[][]> fitted = fit.fitted(hypothesis);
    double terms =
        hypothesis.scheme().species().size() + 2 * hypothesis.modes() + hypothesis.artefact();
    List<double[][]> sd =
        runs.list.stream()
            .map(
                run -> {
                  double[][] signal = fitted.get(run.index());
                  double[][] residual = Dense.copy(run.window().values);
                  Vectors.add(residual, -1, signal);
                  double[][] noise = ResidualNoise.of(residual, signal, terms).sd();
                  return run.artefact(hypothesis) > 0
                      ? withMisfit(noise, residual, run, hypothesis)
                      : noise;
                })
            .toList();
    return fit(
        (run, y) -> run.window().values[y],
        (run, y) -> {
          // A channel that never changes would seem to have no noise at all.
          double most = 3 * Math.sqrt(Robust.peak(run.window().weights[y]));
          return Arrays.stream(sd.get(run.index())[y])
              .map(value -> Math.min(most, 1 / value))
              .toArray();
        });
  }

  /**
   * A real artefact has more shape than its terms. What they leave of it counts as noise, so that
   * decays and modes are not spent on it.
   */
  private static double[][] withMisfit(
      double[][] sd, double[][] residual, Run run, Hypothesis hypothesis) {
    double bin =
        Math.max(run.clock().fwhmFs(hypothesis), hypothesis.value(run.artefactWidth(hypothesis)))
            / 2;
    double[] zeros = run.zerosFs(hypothesis);
    double[] delays = run.map().delaysFs().toArray();
    double[] sums = new double[2 * ARTEFACT_BINS + 1];
    double[] counts = new double[sums.length];
    for (int y : run.window().rows) {
      for (int x = 0; x < delays.length; x++) {
        double at = Math.rint((delays[x] - zeros[y]) / bin) + ARTEFACT_BINS;
        if (at > 0 && at < sums.length - 1 && !Double.isNaN(residual[y][x])) {
          sums[(int) at] += Math.pow(residual[y][x] / sd[y][x], 2);
          counts[(int) at]++;
        }
      }
    }
    double[] factors =
        Vectors.of(sums.length, i -> Math.sqrt(Math.max(1, sums[i] / (counts[i] + 5) / CHANCE)));
    return Parallel.rows(
        sd.length,
        y ->
            Vectors.of(
                delays.length,
                x -> sd[y][x] * Gaps.at(factors, (delays[x] - zeros[y]) / bin + ARTEFACT_BINS)));
  }
}
