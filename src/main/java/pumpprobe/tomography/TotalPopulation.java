package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * The total excited population along delay, on the response's scale.
 *
 * @param scales its value at each delay; where it is left free, a rough one
 * @param relativeSd how far the truth may lie from that
 * @param description in words
 */
record TotalPopulation(double[] scales, double relativeSd, String description) {
  /** The pump's tail and slow losses change even a constant population by about this much. */
  private static final double SMALLEST_SD = 1e-3;

  /** The size of the coherences that late delays, averaged, are taken to have left. */
  private static final double LATE_COHERENCE = 0.01;

  private static final double FREE_SD = 1;

  /** A scale for each delay from the size of its vector alone. */
  static TotalPopulation free(Observations data, Design design, int[] delays) {
    double[] mixed = design.mixed();
    double[] scales = new double[data.values.length];
    for (int delay : delays) {
      int[] present = Gaps.present(data.values[delay]);
      scales[delay] =
          Math.sqrt(
              Samples.real(data.values[delay]).select(present).squaredNorm()
                  / Samples.real(mixed).select(present).squaredNorm());
    }
    return new TotalPopulation(scales, FREE_SD, "fitted at each delay");
  }

  boolean isFree() {
    return relativeSd >= FREE_SD;
  }

  /** The population from late delays, where the coherences are gone. */
  static TotalPopulation fromLateDelays(
      Observations data,
      Design design,
      Readouts readouts,
      int[] delays,
      TomographySettings settings) {
    boolean decays = settings.population == TomographySettings.Population.EXPONENTIAL;
    Axis axis = data.map.delaysFs();
    double from =
        settings.lateFs != null
            ? settings.lateFs
            : axis.get(delays[delays.length - Math.max(1, delays.length / (decays ? 2 : 7))]);
    double[] rough = free(data, design, delays).scales;
    double strongest = Robust.peak(rough);
    int[] late = Arrays.stream(delays).filter(delay -> axis.get(delay) >= from).toArray();
    if (late.length < (decays ? 4 : 1)) {
      throw new PumpProbeException(
          "Only "
              + late.length
              + " usable delays lie at or after late="
              + Format.brief(from)
              + " fs; the last is "
              + Format.brief(axis.get(delays[delays.length - 1]))
              + " fs.");
    }
    if (!decays && Robust.mean(Samples.real(rough).select(late).re()) < 0.25 * strongest) {
      throw new PumpProbeException(
          "By the late delays the signal has fallen to less than a quarter, so the total population"
              + " is not constant. Use population=exponential, population=free, or crop the"
              + " delays.");
    }
    boolean paper = settings.fit == TomographySettings.Fit.PEAKS;
    Assumptions belief =
        new Assumptions(
            settings.populationsOnly ? design.elements.size() : design.columns.length,
            paper ? 1e-8 : LATE_COHERENCE,
            FREE_SD);
    List<Readouts.Delay> fits =
        readouts.fit(late, rough, belief, Readouts.FIRST_STRENGTH, false, Progress.NONE);
    double[] totals =
        Vectors.of(
            late.length, i -> rough[late[i]] * design.elements.trace(fits.get(i).estimate()));
    if (!(Robust.median(totals) > 0)) {
      throw new PumpProbeException(
          "The late delays give a negative total population. Bleach must be negative: for"
              + " transmission data open them with signal=dT/T. Otherwise the model does not fit.");
    }
    List<Readouts.Delay> whole =
        paper
            ? readouts.fit(late, rough, belief, Readouts.FIRST_STRENGTH, true, Progress.NONE)
            : fits;
    Readouts.Delay middle = fits.get(late.length / 2);
    // Errors of a deconvolved response are alike at near delays, so averaging gains little.
    double sd =
        Math.sqrt(
                traceVariance(
                    middle
                        .readout()
                        .covariance(
                            Robust.mean(readouts.strengths(whole)),
                            Robust.mean(readouts.inflations(whole)) / Math.sqrt(late.length)),
                    design.elements.size()))
            / Math.abs(design.elements.trace(middle.estimate()));
    double relativeSd = Math.max(SMALLEST_SD, Math.min(0.5, sd));
    String source = " from the " + late.length + " delays after " + Format.rounded(from, 4) + " fs";
    if (!decays) {
      return new TotalPopulation(
          Vectors.of(rough.length, x -> Robust.mean(totals)), relativeSd, "constant," + source);
    }
    double[] line = exponential(Samples.real(axis.toArray()).select(late).re(), totals);
    return new TotalPopulation(
        Vectors.of(
            rough.length,
            x -> Math.max(1e-9 * strongest, Math.exp(line[0] + line[1] * axis.get(x)))),
        relativeSd,
        "an exponential with a lifetime of " + Format.rounded(-1 / line[1], 4) + " fs," + source);
  }

  /** The variance of the sum of the populations. */
  static double traceVariance(double[][] covariance, int populations) {
    return IntStream.range(0, populations)
        .mapToDouble(i -> Arrays.stream(covariance[i], 0, populations).sum())
        .sum();
  }

  /**
   * The intercept and slope of the logarithm, weighted so that the errors of the values count
   * alike.
   */
  private static double[] exponential(double[] times, double[] values) {
    double[] weights = Vectors.of(values.length, i -> values[i] > 0 ? values[i] * values[i] : 0);
    double[] logs = Vectors.of(values.length, i -> values[i] > 0 ? Math.log(values[i]) : 0);
    double total = Arrays.stream(weights).sum();
    double centre = Vectors.dot(weights, times) / total;
    double[] offsets = Vectors.of(times.length, i -> times[i] - centre);
    double[] levers = Vectors.product(weights, offsets);
    double slope = Vectors.dot(levers, logs) / Vectors.dot(levers, offsets);
    return new double[] {Vectors.dot(weights, logs) / total - slope * centre, slope};
  }
}
