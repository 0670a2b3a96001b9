package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * Finds lifetimes by variable projection: the amplitudes are solved for exactly at every step, and
 * Levenberg-Marquardt moves only the lifetimes, with Kaufman's Jacobian. The normal equations are
 * summed channel by channel, since a library's optimizer would store a Jacobian of the map's size.
 */
final class VariableProjection {
  private static final int MOST_STEPS = 100;
  private static final int SEARCH_CHANNELS = 32;

  private final Window window;
  private final int[] rows;
  private final double shortest;
  private final double longest;

  /**
   * The state of the fit at some lifetimes.
   *
   * @param misfit the weighted squared residual
   * @param gradient Jᵀ W r
   * @param curvature Jᵀ W J
   */
  record Step(Decays decays, double misfit, double[] gradient, double[][] curvature) {}

  VariableProjection(Window window, int[] rows) {
    this.window = window;
    this.rows = rows;
    Axis delays = window.delays();
    double first = Math.max(0, delays.first());
    // Anything faster is over before the window opens, or within a step.
    shortest = Math.log(Math.max(first / 4, delays.stepAt(first) / 2));
    longest = Math.log(100 * Math.max(delays.last(), delays.last() - delays.first()));
  }

  /** Whether a log lifetime lies at an end of what the delays can show. */
  boolean isAtLimit(double logLifetime) {
    return logLifetime <= shortest + 1e-6 || logLifetime >= longest - 1e-6;
  }

  /**
   * Each channel's projection, turned into something else at once so that they are not all kept.
   */
  <T> List<T> overChannels(Decays decays, BiFunction<Integer, Projection, T> function) {
    IntFunction<double[][]> evaluate =
        y -> decays.evaluate(Vectors.of(window.map.width(), x -> window.delay(x, y)));
    double[][] common = evaluate.apply(rows[0]);
    return Parallel.map(
        rows.length,
        Progress.NONE,
        i ->
            function.apply(
                rows[i],
                Projection.of(
                    decays,
                    window.timeZeroFs[rows[i]] == window.timeZeroFs[rows[0]]
                        ? common
                        : evaluate.apply(rows[i]),
                    window.values[rows[i]],
                    window.weights[rows[i]])));
  }

  private Step at(Decays decays) {
    int n = decays.logLifetimes().length;
    double[][] sum = new double[n + 1][n + 1];
    overChannels(
            decays,
            (y, channel) ->
                Dense.gram(
                    Dense.of(n + 1, k -> k < n ? channel.slopes()[k] : channel.residual()),
                    window.weights[y]))
        .forEach(gram -> Vectors.add(sum, 1, gram));
    return new Step(
        decays, sum[n][n], Arrays.copyOf(sum[n], n), Dense.of(n, k -> Arrays.copyOf(sum[k], n)));
  }

  /** The nearest minimum. */
  Step descend(Decays start, Progress progress) {
    Step best = at(start);
    double damping = 1e-3;
    for (int step = 0;
        step < MOST_STEPS && damping < 1e8 && start.logLifetimes().length > 0;
        step++) {
      progress.report(1 - Math.exp(-step / 10.0));
      double[][] matrix = Dense.copy(best.curvature());
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][k] = matrix[k][k] * (1 + damping) + 1e-14 * best.misfit() + 1e-300;
      }
      double[] change = Dense.solve(matrix, new double[][] {best.gradient()})[0];
      double[] from = best.decays().logLifetimes();
      double[] to =
          Vectors.of(
              from.length,
              k ->
                  Math.max(
                      shortest,
                      Math.min(longest, from[k] + change[k] / Math.max(1, Robust.peak(change)))));
      Step trial = at(best.decays().with(to));
      double gain = best.misfit() - trial.misfit();
      damping *= gain > 0 ? 0.2 : 10;
      best = gain > 0 ? trial : best;
      if (Math.abs(gain) <= 1e-10 * best.misfit()) {
        break;
      }
    }
    return best;
  }

  /**
   * Starting lifetimes: they are added one by one, each from the best of a grid, on a few channels.
   */
  Decays search(Decays none, int count, Progress progress) {
    int used = Math.min(SEARCH_CHANNELS, rows.length);
    VariableProjection few =
        new VariableProjection(
            window,
            IntStream.range(0, used)
                .map(i -> rows[(2 * i + 1) * rows.length / (2 * used)])
                .toArray());
    Decays found = none;
    for (int k = 0; k < count; k++) {
      double[] known = found.logLifetimes();
      Progress part = progress.step(k, count);
      found =
          Arrays.stream(Axis.linear(shortest + 1, longest - 4, 12).toArray())
              .mapToObj(
                  extra ->
                      few.at(
                          none.with(
                              DoubleStream.concat(Arrays.stream(known), DoubleStream.of(extra))
                                  .sorted()
                                  .toArray())))
              .sorted(Comparator.comparingDouble(Step::misfit))
              .limit(3)
              .map(start -> few.descend(start.decays(), part))
              .min(Comparator.comparingDouble(Step::misfit))
              .orElseThrow()
              .decays();
    }
    return found;
  }
}
