package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;

/**
 * Measures the total population where the coherences are gone. A spectrum can hardly tell the total
 * from the real part of a coherence, so an error here shows there, and not in the residual.
 */
final class LateDelays {
  /** The pump's tail and slow losses change even a constant population by about this much. */
  private static final double SMALLEST_SD = 1e-3;

  /** The size of the coherences that late delays, averaged, are taken to have left. */
  private static final double LATE_COHERENCE = 0.01;

  /** A pump makes coherences of about this size over the number of sites. */
  private static final double PUMPED_COHERENCE = 0.6;

  /** A fall over all delays counts as a decay beyond this, and beyond its own error. */
  private static final double NOTABLE_FALL = 0.015;

  private static final int FEWEST_FOR_A_DECAY = 4;

  private final Observations data;
  private final PredictedSpectra predicted;
  private final DelayFits fitter;
  private final int[] delays;
  private final TomographySettings settings;
  private final ExcitonModel model;
  private final Axis axis;
  private final double[] rough;

  /** The totals at some late delays, and their common relative error. */
  private record Totals(double[] timesFs, double[] values, double relativeSd) {
    String source() {
      return " from the "
          + timesFs.length
          + " delays after "
          + Format.rounded(timesFs[0], 4)
          + " fs";
    }
  }

  /** An exponential through totals. */
  private record Decay(double centreFs, double logValue, double slope, double slopeSd) {
    double at(double timeFs) {
      return Math.exp(logValue + slope * (timeFs - centreFs));
    }
  }

  LateDelays(
      Observations data,
      PredictedSpectra predicted,
      DelayFits fitter,
      int[] delays,
      double[] rough,
      TomographySettings settings,
      ExcitonModel model) {
    this.data = data;
    this.predicted = predicted;
    this.fitter = fitter;
    this.delays = delays;
    this.settings = settings;
    this.model = model;
    axis = data.map.delaysFs();
    this.rough = rough;
  }

  TotalPopulation totalPopulation() {
    boolean asked = settings.population == TomographySettings.Population.EXPONENTIAL;
    Totals half = totals(2);
    if (asked && half.values.length < FEWEST_FOR_A_DECAY) {
      throw new PumpProbeException(
          "population=exponential needs at least "
              + FEWEST_FOR_A_DECAY
              + " late delays, but there are "
              + half.values.length
              + ".");
    }
    Decay decay = half.values.length < FEWEST_FOR_A_DECAY ? new Decay(0, 0, 0, 0) : decay(half);
    double span = axis.get(delays[delays.length - 1]) - axis.get(delays[0]);
    boolean falls =
        -decay.slope * span > NOTABLE_FALL + 2 * half.relativeSd
            && -decay.slope > 3 * decay.slopeSd;
    List<String> warnings = new ArrayList<>();
    if (asked || (falls && settings.population == TomographySettings.Population.AUTO)) {
      double leftover = leftover(half.timesFs, warnings);
      double floor = 1e-9 * Robust.peak(rough);
      return new TotalPopulation(
          overDelays(t -> Math.max(floor, decay.at(t))),
          half.relativeSd,
          overDelays(t -> Math.hypot(leftover, decay.slopeSd * (t - decay.centreFs))),
          "an exponential with a lifetime of "
              + Format.rounded(-1 / decay.slope, 4)
              + " fs,"
              + half.source(),
          warnings);
    }
    if (falls) {
      warnings.add(
          "Warning: the total population is taken as constant, but decays with a lifetime of about "
              + Format.rounded(-1 / decay.slope, 3)
              + " fs. Use population=exponential.");
    }
    Totals last = totals(7);
    double leftover = leftover(last.timesFs, warnings);
    double centre = Robust.mean(last.timesFs);
    double mean = Robust.mean(last.values);
    // A fall too small to be sure of still widens the error bars.
    double drift = Math.max(0, -decay.slope - decay.slopeSd);
    return new TotalPopulation(
        overDelays(t -> mean),
        last.relativeSd,
        overDelays(t -> Math.hypot(leftover, Math.min(1, drift * Math.abs(t - centre)))),
        "constant," + last.source(),
        warnings);
  }

  /**
   * What the mean operator misses where the state is known to be populations alone; zero where
   * coherences may live on. Most of it comes from members being pumped unequally, which holds at
   * every delay.
   */
  double[] disorderError(double[] scales) {
    int[] late = late(7);
    double[] error = new double[data.size()];
    if (leftover(axis.select(late).toArray(), new ArrayList<>()) > LATE_COHERENCE) {
      return error;
    }
    List<DelayFits.Fit> fits =
        fitter.fit(
            late,
            scales,
            new Assumptions(predicted.columns.length, 1e-6, TotalPopulation.FREE_SD),
            DelayFits.FIRST_STRENGTH,
            true,
            Progress.NONE);
    for (int i = 0; i < late.length; i++) {
      double[] residual = Vectors.scaled(1 / scales[late[i]], data.values[late[i]]);
      Vectors.add(residual, -1, Dense.combine(fits.get(i).estimate(), predicted.columns));
      Vectors.add(error, 1.0 / late.length, Gaps.zeroed(residual));
    }
    return error;
  }

  private double[] overDelays(DoubleUnaryOperator function) {
    return Arrays.stream(axis.toArray()).map(function).toArray();
  }

  /** The relative error that coherences which live on into the late delays may cause. */
  private double leftover(double[] timesFs, List<String> warnings) {
    double[] energies = model.excitonEnergies();
    double gap = (energies[energies.length - 1] - energies[0]) / Math.max(1, energies.length - 1);
    double periods =
        (timesFs[timesFs.length - 1] - timesFs[0]) * gap * Units.RAD_PER_FS / (2 * Math.PI);
    double error =
        PUMPED_COHERENCE
            / model.sites()
            * model.coherenceLeft(timesFs[0])
            / (1 + Math.PI * periods);
    if (error > 2 * LATE_COHERENCE) {
      warnings.add(
          "Warning: the model's coherences have not died out by "
              + Format.rounded(timesFs[0], 4)
              + " fs, so the total population is uncertain. Later delays would help.");
    }
    return error;
  }

  /** The delays from the one asked for, or else over the last of so many parts of the delays. */
  private int[] late(int parts) {
    double from =
        settings.lateFs != null
            ? settings.lateFs
            : axis.get(delays[delays.length - Math.max(1, delays.length / parts)]);
    int[] late = Arrays.stream(delays).filter(delay -> axis.get(delay) >= from).toArray();
    if (late.length == 0) {
      throw new PumpProbeException(
          "No usable delay lies at or after late="
              + Format.brief(from)
              + " fs; the last is "
              + Format.brief(axis.get(delays[delays.length - 1]))
              + " fs.");
    }
    return late;
  }

  private Totals totals(int parts) {
    int[] late = late(parts);
    boolean paper = settings.fit == TomographySettings.Fit.PEAKS;
    Assumptions belief =
        new Assumptions(
            settings.populationsOnly ? predicted.elements.size() : predicted.columns.length,
            paper ? 1e-8 : LATE_COHERENCE,
            TotalPopulation.FREE_SD);
    List<DelayFits.Fit> fits =
        fitter.fit(late, rough, belief, DelayFits.FIRST_STRENGTH, false, Progress.NONE);
    double[] values =
        Vectors.of(
            late.length, i -> rough[late[i]] * predicted.elements.trace(fits.get(i).estimate()));
    if (!(Robust.mean(values) > 0)) {
      throw new PumpProbeException(
          "The late delays give a negative total population. Bleach must be negative: for"
              + " transmission data open them with signal=dT/T. Otherwise the model does not fit.");
    }
    List<DelayFits.Fit> whole =
        paper
            ? fitter.fit(late, rough, belief, DelayFits.FIRST_STRENGTH, true, Progress.NONE)
            : fits;
    DelayFits.Fit typical = fits.get(late.length / (parts == 2 ? 4 : 2));
    // Errors of a deconvolved response are alike at near delays, so averaging gains little.
    double[][] covariance =
        typical
            .estimator()
            .covariance(
                Robust.median(fitter.strengths(whole)),
                Robust.median(fitter.inflations(whole)) / Math.sqrt(late.length),
                0);
    double sd =
        Math.sqrt(TotalPopulation.traceVariance(covariance, predicted.elements.size()))
            / Math.abs(predicted.elements.trace(typical.estimate()));
    return new Totals(
        axis.select(late).toArray(), values, Math.max(SMALLEST_SD, Math.min(0.5, sd)));
  }

  /** A line through the logarithms, weighted so that the errors of the values count alike. */
  private static Decay decay(Totals totals) {
    double[] values = totals.values;
    int n = values.length;
    double[] weights = Vectors.of(n, i -> values[i] > 0 ? values[i] * values[i] : 0);
    double[] logs = Vectors.of(n, i -> values[i] > 0 ? Math.log(values[i]) : 0);
    double total = Arrays.stream(weights).sum();
    double centre = Vectors.dot(weights, totals.timesFs) / total;
    double[] offsets = Vectors.of(n, i -> totals.timesFs[i] - centre);
    double spread = Vectors.dot(Vectors.product(weights, offsets), offsets);
    if (!(spread > 0)) {
      return new Decay(centre, Vectors.dot(weights, logs) / total, 0, 0);
    }
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    OLSMultipleLinearRegression line = new OLSMultipleLinearRegression();
    line.setNoIntercept(true);
    line.newSampleData(
        Vectors.product(roots, logs),
        Dense.of(n, i -> new double[] {roots[i], roots[i] * offsets[i]}));
    double[] found = line.estimateRegressionParameters();
    double misfit = line.calculateResidualSumOfSquares();
    // The totals scatter smoothly, so only about eight of them count as independent.
    return new Decay(centre, found[0], found[1], Math.sqrt(misfit / spread / Math.min(n - 2, 8)));
  }
}
