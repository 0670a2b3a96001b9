package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ResidualNoise;

/**
 * The slow drift of the pump's intensity. It multiplies the whole spectrum, so it cannot be told
 * from kinetics and stays in the response; its size goes into the errors.
 */
final class PumpDrift {
  /** The decays take up most of a drift, which is this many times what they leave (simulated). */
  private static final double WHOLE_OVER_LEFT = 2.6;

  /** A wave may be drift if this share of it is in proportion to the signal. */
  private static final double PROPORTIONAL = 0.8;

  /** A wave that is larger than this share of the signal, rms, is the sample's. */
  private static final double LARGEST = 0.05;

  /** So is one whose period has fewer delays. */
  private static final double SHORTEST_PERIOD = 12;

  private final double[][] decays;
  private final ResidualNoise noise;

  /** For a signal of which the decays alone give these pixels. */
  PumpDrift(double[][] decays, ResidualNoise noise) {
    this.decays = decays;
    this.noise = noise;
  }

  /** At each delay the weighted products of signal and deviation: s d, s s and d d. */
  private double[][] products(double[][] deviation) {
    double[][] sums = new double[3][decays[0].length];
    for (int i = 0; i < decays.length; i++) {
      for (int x = 0; x < sums[0].length; x++) {
        double signal = decays[i][x] / noise.sd()[i][x];
        double value = deviation[i][x] / noise.sd()[i][x];
        if (!Double.isNaN(value)) {
          sums[0][x] += signal * value;
          sums[1][x] += signal * signal;
          sums[2][x] += value * value;
        }
      }
    }
    return sums;
  }

  /** Whether a deviation has the signal's own spectrum, and is as small and slow as a drift. */
  boolean couldCause(double[][] deviation) {
    double[][] sums = products(deviation);
    double[] gains = Vectors.of(sums[0].length, x -> sums[0][x] / Math.sqrt(1e-100 + sums[1][x]));
    double power = Vectors.dot(gains, gains);
    double change =
        IntStream.range(1, gains.length)
            .mapToDouble(x -> Math.pow(gains[x] - gains[x - 1], 2))
            .sum();
    return power < LARGEST * LARGEST * Arrays.stream(sums[1]).sum()
        && change < Math.pow(2 * Math.PI / SHORTEST_PERIOD, 2) * power
        && power > PROPORTIONAL * Arrays.stream(sums[2]).sum();
  }

  /** The relative standard deviation that a deviation shows; 0 unless it stands above the noise. */
  double size(double[][] deviation) {
    double[][] products = products(deviation);
    double[] sums = products[0];
    double[] weights = products[1];
    int width = sums.length;
    double enough = 0.03 * Robust.peak(weights);
    int[] used = IntStream.range(0, width).filter(x -> weights[x] > enough).toArray();
    if (used.length < 20) {
      return 0;
    }
    double[] gains = Vectors.of(used.length, i -> sums[used[i]] / weights[used[i]]);
    double[] shares = Vectors.of(used.length, i -> Math.sqrt(weights[used[i]]));
    // Products of neighbours hold the slow part alone.
    double slow = 0;
    double all = 0;
    double total = 0;
    for (int i = 1; i < gains.length; i++) {
      double weight = Math.sqrt(shares[i] * shares[i - 1]);
      slow +=
          weight
              * (gains[i] * gains[i - 1]
                  - noise.correlation().neighbours() / (shares[i] * shares[i - 1]));
      all += weight * gains[i] * gains[i];
      total += weight;
    }
    return slow > 2 * all / Math.sqrt(used.length) ? WHOLE_OVER_LEFT * Math.sqrt(slow / total) : 0;
  }
}
