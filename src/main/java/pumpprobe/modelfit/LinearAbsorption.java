package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.PumpProbeException;

/** A measured linear absorption spectrum near the band, at a peak of 1, in bins; or none. */
final class LinearAbsorption {
  private static final int MOST_BINS = 60;
  private static final int FEWEST_POINTS = 10;

  /** No line shape here is better than this share of the peak, however quiet the spectrum. */
  private static final double FLOOR = 0.002;

  /** A misfit below this share of the peak only lowers the spectrum's weight. */
  private static final double TOLERATED = 0.01;

  final double[][] groups;
  final double[] centres;
  final double[] values;
  final double sd;

  /** Takes the wavenumbers and the values, or null, and the share by which the model scatters. */
  LinearAbsorption(double @Nullable [][] spectrum, double[] energies, double scatter) {
    double[][] given = spectrum == null ? new double[2][0] : spectrum;
    double low = energies[0];
    double high = energies[energies.length - 1];
    int[] near =
        IntStream.range(0, given[0].length)
            .filter(
                i ->
                    given[0][i] > low - FitData.REACH
                        && given[0][i] < high + FitData.REACH
                        && Double.isFinite(given[1][i]))
            .toArray();
    double[] raw = Vectors.select(given[1], near);
    double peak = Arrays.stream(raw).max().orElse(1);
    if (spectrum != null && near.length < FEWEST_POINTS) {
      throw new PumpProbeException(
          "absorption: only "
              + near.length
              + " of its points lie near the model's excitons, "
              + Format.brief(low)
              + " to "
              + Format.brief(high)
              + " cm-1, and a fit needs "
              + FEWEST_POINTS
              + ". Check its unit and the model.");
    }
    if (spectrum != null && !(peak >= Robust.peak(raw) && peak > 0)) {
      throw new PumpProbeException(
          "absorption: the spectrum is not positive near the model's excitons. Give an absorbance,"
              + " not a bleach.");
    }
    int size = Math.max(1, (near.length + MOST_BINS - 1) / MOST_BINS);
    groups =
        Dense.of(
            near.length / size,
            g -> Vectors.select(given[0], Arrays.copyOfRange(near, g * size, (g + 1) * size)));
    centres = Vectors.of(groups.length, g -> Robust.mean(groups[g]));
    values =
        Vectors.of(
            groups.length,
            g -> Robust.mean(Arrays.copyOfRange(raw, g * size, (g + 1) * size)) / peak);
    sd =
        spectrum == null
            ? 1
            : Math.hypot(
                Math.max(FLOOR, scatter), Screening.roughness(raw) / peak / Math.sqrt(size));
  }

  /** The spectrum that a line shape gives. An absorbance may or may not carry a factor of ω. */
  double[] predicted(double[] lineShape, Hypothesis hypothesis) {
    double scale =
        Math.exp(hypothesis.get(Kind.ABSORPTION.at(0)))
            * Arrays.stream(values).sum()
            / Arrays.stream(lineShape).sum();
    return Vectors.of(
        values.length,
        g ->
            scale
                    * lineShape[g]
                    * Math.pow(
                        centres[g] / centres[values.length / 2],
                        hypothesis.get(Kind.ABSORPTION.at(2)))
                + hypothesis.get(Kind.ABSORPTION.at(1)));
  }

  /** The whitened residual. */
  double[] residual(double[] lineShape, Hypothesis hypothesis) {
    double[] predicted = predicted(lineShape, hypothesis);
    return Vectors.of(values.length, g -> (values[g] - predicted[g]) / sd);
  }

  /** Whether a doubt about it means a misfit that matters. */
  boolean isMissed(Doubt doubt, ModelTrial trial) {
    return doubt.absorption() > 1
        && sd * Math.sqrt(trial.absorptionMisfit() / values.length) > TOLERATED;
  }
}
