package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.WaveScan;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;

/** Finds the damped wave that would explain most of what a hypothesis leaves. */
final class ModeScan {
  /** A mode turns by at least this many radians within its damping time. */
  private static final double FEWEST_RADIANS = 2;

  private static final int MOST_FREQUENCIES = 600;
  private static final double CLEAR = 8;

  private final List<WaveScan> scans = new ArrayList<>();
  private double span;

  /**
   * A wave.
   *
   * @param frequency in cm⁻¹
   * @param gain roughly what it takes from χ²
   */
  record Peak(double frequency, double dampingFs, double gain) {}

  ModeScan(Fit fit, Hypothesis hypothesis) {
    List<double[][]> residuals =
        fit.spread(fit.overLines(hypothesis, line -> line.fit().residual()), 0);
    for (Run run : fit.runs.list) {
      double[][] all = residuals.get(run.index());
      int[] rows = IntStream.range(0, all.length).filter(y -> Robust.peak(all[y]) > 0).toArray();
      double[] zeros = run.zerosFs(hypothesis);
      double[] delays = run.map().delaysFs().toArray();
      Axis own = run.window().delays();
      span = Math.max(span, own.last());
      if (rows.length > 0) {
        scans.add(
            new WaveScan(
                delays,
                Dense.of(
                    rows.length, i -> Vectors.of(delays.length, x -> delays[x] - zeros[rows[i]])),
                Dense.of(rows.length, i -> all[rows[i]]),
                Math.max(
                    Math.max(0, own.first()),
                    run.rise()
                        ? Math.max(
                            run.clock().fwhmFs(hypothesis),
                            hypothesis.value(run.artefactWidth(hypothesis)))
                        : 0)));
      }
    }
  }

  /** The best wave from one frequency to another, in cm⁻¹, at each of a ladder of dampings. */
  List<Peak> between(double low, double high) {
    List<Peak> peaks = new ArrayList<>();
    double first = 1.01 * FEWEST_RADIANS / (high * Units.RAD_PER_FS);
    for (double damping = first; damping == first || damping < 2 * span; damping *= 2) {
      double width = 1 / (damping * Units.RAD_PER_FS);
      double from = Math.max(low, FEWEST_RADIANS * width);
      int count = 1 + (int) ((high - from) / (0.7 * width));
      if (count > MOST_FREQUENCIES) {
        break;
      }
      double[] frequencies = Vectors.of(count, f -> from + (high - from) * (f + 0.5) / count);
      double[] gains = new double[count];
      for (WaveScan scan : scans) {
        Vectors.add(gains, 1, scan.gains(damping, Vectors.scaled(Units.RAD_PER_FS, frequencies)));
      }
      int best = Vectors.indexOfLargest(gains);
      peaks.add(new Peak(frequencies[best], damping, gains[best]));
    }
    return peaks;
  }

  /**
   * The best wave among those that ring longest. A short one also gains from whatever is amiss just
   * after the rise, so it is taken only if no longer one stands out.
   *
   * @param noise what one amplitude in every line gains by chance
   */
  Peak clearest(double low, double high, double noise) {
    List<Peak> peaks = between(low, high);
    for (int k = peaks.size() - 2; k > 0; k--) {
      double gain = peaks.get(k).gain;
      if (gain > CLEAR * noise && gain >= peaks.get(k - 1).gain && gain >= peaks.get(k + 1).gain) {
        return peaks.get(k);
      }
    }
    return peaks.stream().max(Comparator.comparingDouble(Peak::gain)).orElseThrow();
  }
}
