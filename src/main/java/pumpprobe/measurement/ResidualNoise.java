package pumpprobe.measurement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.fitting.GramFactor;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * The noise that a fit's residual shows. Unlike differences along delay, a residual holds the slow
 * part of correlated noise too.
 *
 * <p>The variance is a level for each line, plus counting noise in proportion to the signal, plus
 * the pump's fluctuation in proportion to its square, all times a slow profile along delay.
 *
 * @param sd each pixel's standard deviation
 * @param correlation how the noise goes together along delay
 */
public record ResidualNoise(double[][] sd, DelayCorrelation correlation) {
  /** No model is exact beyond this share of the signal's peak, so noise is never taken as less. */
  private static final double FLOOR = 1e-4;

  /** Squares count up to this many variances, so that wild pixels set no level. */
  private static final double CLIP = 16;

  /** A line's own level is at least this share of its mean variance, also where nothing counts. */
  private static final double QUIETEST = 0.005;

  private static final int PROFILE_REACH = 15;

  /** Where all channels share their noise, the profile scatters by about this factor by chance. */
  private static final double PROFILE_CHANCE = 1.8;

  /**
   * Estimates the noise.
   *
   * @param residuals NaN where a pixel is missing
   * @param signal the fitted signal, on which the noise may depend
   * @param terms how many terms the fit has taken out of each line
   */
  public static ResidualNoise of(double[][] residuals, double[][] signal, double terms) {
    double peak =
        Math.max(
            1e-100,
            Gaps.zeroed(
                new double[] {
                  Robust.quantile(Vectors.of(signal.length, i -> Robust.peak(signal[i])), 0.9)
                })[0]);
    double range =
        Gaps.zeroed(
            new double[] {
              Robust.quantile(Vectors.of(signal.length, i -> Robust.range(signal[i])), 0.9)
            })[0];
    double floor = Math.pow(FLOOR * Math.max(1e-3 * peak, Math.min(peak, range)), 2);
    double[][] strength =
        Parallel.rows(
            signal.length,
            i ->
                Vectors.of(
                    signal[i].length,
                    x -> Double.isNaN(signal[i][x]) ? 0 : Math.abs(signal[i][x]) / peak));
    double[][] variance =
        Parallel.rows(
            signal.length,
            i -> {
              double level = Math.pow(Robust.scale(residuals[i]), 2);
              double[] flat = new double[signal[i].length];
              Arrays.fill(flat, level > floor ? level : floor);
              return flat;
            });
    for (int pass = 0; pass < 4 && refine(residuals, strength, variance, floor); pass++) {
      // Each pass weighs the pixels by the variances of the one before.
    }
    double[] profile = profile(residuals, variance);
    double[][] sd =
        Parallel.rows(
            signal.length,
            i ->
                Vectors.of(
                    profile.length, x -> Math.sqrt(Math.max(floor, variance[i][x] * profile[x]))));
    DelayCorrelation correlation =
        DelayCorrelation.estimate(
            Dense.of(sd.length, i -> Vectors.of(profile.length, x -> residuals[i][x] / sd[i][x])),
            terms);
    return new ResidualNoise(
        Parallel.rows(
            sd.length,
            i -> {
              double share = Math.min(0.5, terms / Math.max(1, Gaps.present(residuals[i]).length));
              double lost = Math.min(0.6, share * correlation.power(Math.PI * share / 2));
              return Vectors.scaled(1 / Math.sqrt(1 - lost), sd[i]);
            }),
        correlation);
  }

  /** The weighted sums of products of 1, the strength, its square and the squared residual. */
  private static double[][] moments(double[] residual, double[] strength, double[] variance) {
    double[][] sums = new double[3][4];
    for (int x = 0; x < residual.length; x++) {
      if (!Double.isNaN(residual[x])) {
        double s = strength[x];
        double square = Math.min(CLIP * variance[x], residual[x] * residual[x]);
        double weight = 1 / variance[x] / variance[x];
        for (double[] row : sums) {
          row[0] += weight;
          row[1] += weight * s;
          row[2] += weight * s * s;
          row[3] += weight * square;
          weight *= s;
        }
      }
    }
    return sums;
  }

  /** One regression of the squares on the signal; false if the noise does not grow with it. */
  private static boolean refine(
      double[][] residuals, double[][] strength, double[][] variance, double floor) {
    List<double[][]> lines =
        Parallel.map(
            residuals.length, Progress.NONE, i -> moments(residuals[i], strength[i], variance[i]));
    double[][] pooled = new double[3][4];
    for (double[][] sums : lines) {
      for (int k = 1; k < 3 && sums[0][0] > 0; k++) {
        Vectors.add(pooled[k], 1, sums[k], -sums[k][0] / sums[0][0], sums[0]);
      }
    }
    double[] growth = growth(pooled);
    if (growth[0] + growth[1] == 0) {
      return false;
    }
    Parallel.loop(
        residuals.length,
        Progress.NONE,
        i -> {
          double[] sums = lines.get(i)[0];
          if (sums[0] > 0) {
            double level =
                Math.max(
                    QUIETEST * Robust.mean(variance[i]),
                    (sums[3] - growth[0] * sums[1] - growth[1] * sums[2]) / sums[0]);
            Arrays.setAll(
                variance[i],
                x ->
                    Math.max(
                        floor, level + strength[i][x] * (growth[0] + growth[1] * strength[i][x])));
          }
        });
    return true;
  }

  /** The two coefficients, neither negative; zeros unless they pass five standard errors. */
  private static double[] growth(double[][] sums) {
    double[] right = {sums[1][3], sums[2][3]};
    double[] both =
        new GramFactor(new double[][] {{sums[1][1], sums[1][2]}, {sums[2][1], sums[2][2]}})
            .solve(right);
    return Stream.of(
            both, new double[] {right[0] / sums[1][1], 0}, new double[] {0, right[1] / sums[2][2]})
        .filter(c -> c[0] >= 0 && c[1] >= 0 && Vectors.dot(c, right) / 2 > 25)
        .max(Comparator.comparingDouble(c -> Vectors.dot(c, right)))
        .orElse(new double[2]);
  }

  private static double[] profile(double[][] residuals, double[][] variance) {
    double[] sums = new double[residuals[0].length];
    double[] counts = new double[sums.length];
    for (int i = 0; i < residuals.length; i++) {
      for (int x = 0; x < sums.length; x++) {
        if (!Double.isNaN(residuals[i][x])) {
          sums[x] += Math.min(CLIP, residuals[i][x] * residuals[i][x] / variance[i][x]);
          counts[x]++;
        }
      }
    }
    // The median passes over a misfit that is confined to the rise.
    double[] local =
        Gaps.filled(
            Robust.runningMedian(
                Gaps.runningMean(Vectors.of(sums.length, x -> sums[x] / counts[x]), 2),
                PROFILE_REACH));
    boolean flat = Arrays.stream(local).allMatch(p -> p < PROFILE_CHANCE && p > 1 / PROFILE_CHANCE);
    return Vectors.of(local.length, x -> flat ? 1 : Math.max(0.2, 0.2 + 0.85 * local[x]));
  }
}
