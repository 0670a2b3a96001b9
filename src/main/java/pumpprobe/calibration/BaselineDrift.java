package pumpprobe.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Axis;

/**
 * Tells whether the baseline drifts in the course of the scan. Only the pixels before time zero
 * have a say, or a drift would take the place of slow kinetics.
 */
final class BaselineDrift {
  /** A drift moves the baseline by this share of a band's range before time zero, or more. */
  private static final double LEAST = 0.04;

  /** It does so by this many standard errors, in 40% of the bands. */
  private static final double SIGNIFICANT = 3;

  private BaselineDrift() {}

  static boolean shows(BandSet set, Terms terms) {
    double[] scores =
        Vectors.of(
            set.bands().size(),
            b -> {
              int end =
                  (int) (0.85 * Axis.of(set.offsets(b, terms)).interval(-3 * terms.sigmaFs()));
              double[] early = Arrays.copyOf(set.bands().get(b).trace(), end);
              return DoubleStream.of(0.1, 3, 10)
                  .map(rate -> score(early, rate, set.size(b)))
                  .max()
                  .orElseThrow();
            });
    return !set.hasPrecursor() && Robust.quantile(scores, 0.6) > SIGNIFICANT;
  }

  /** The significance of a change that levels off at this rate over the whole stretch. */
  private static double score(double[] early, double rate, double range) {
    SimpleRegression line = new SimpleRegression();
    for (int x : Gaps.present(early)) {
      line.addData(Math.expm1(-rate * x / early.length) / Math.expm1(-rate), early[x]);
    }
    if (line.getN() < 6 || Math.abs(line.getSlope()) < LEAST * range) {
      return 0;
    }
    // Scatter beyond what the differences show is slow noise, which averages out less.
    double slow =
        Math.max(
            1, Math.min(6, line.getMeanSquareError() / Math.pow(Screening.roughness(early), 2)));
    return Gaps.zeroed(
        new double[] {Math.abs(line.getSlope()) / line.getSlopeStdErr() / Math.sqrt(slow)})[0];
  }
}
