package pumpprobe.tomography;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Samples;

/**
 * Fits every delay, and learns from the residuals how much disorder and noise there are. Delays of
 * like noise share one {@link Weighting}, and with the same missing pixels one {@link
 * StateEstimator}.
 */
final class DelayFits {
  /** The variance of a member's elements with which the first fit is weighted. */
  static final double FIRST_STRENGTH = 1e-3;

  /**
   * This share of the disorder's variance is added to each value, for what the model leaves out.
   */
  private static final double NUGGET = 1e-4;

  /**
   * The disorder's error exceeds what its residual shows, since the fit absorbs much of it. The
   * factor is set on simulated dimers and trimers, for 95% intervals that hold.
   */
  private static final double HIDDEN_DISORDER = 1.4;

  /**
   * One delay's fit, in units of its scale.
   *
   * @param estimator the estimator
   * @param estimate the unknowns
   * @param misfit the squared residual
   * @param noiseMultiple this delay's noise variance over the estimator's
   * @param size the squared length of the vector
   */
  record Fit(
      StateEstimator estimator,
      double[] estimate,
      double misfit,
      double noiseMultiple,
      double size) {
    double expectedMisfit() {
      return noiseMultiple * estimator.residualFromNoise;
    }
  }

  private final Observations data;
  private final PredictedSpectra predicted;
  private final double @Nullable [][] peaks;

  private final double[] lateError;

  DelayFits(Observations data, PredictedSpectra predicted, double @Nullable [][] peaks) {
    this(data, predicted, peaks, new double[data.size()]);
  }

  /** The same, but weighted against an error of this shape, which the residual then reveals. */
  DelayFits against(double[] error) {
    return new DelayFits(data, predicted, peaks, error);
  }

  private DelayFits(
      Observations data,
      PredictedSpectra predicted,
      double @Nullable [][] peaks,
      double[] lateError) {
    this.lateError = lateError;
    this.data = data;
    this.predicted = predicted;
    this.peaks = peaks;
  }

  /** The weights for the mean of some delays, whose noise is taken as that of one. */
  private Weighting forDelays(
      int[] delays, double[] scales, Assumptions belief, double strength, boolean plain) {
    IntUnaryOperator lacking =
        i -> (int) Arrays.stream(delays).filter(x -> Double.isNaN(data.values[x][i])).count();
    int[] entries =
        IntStream.range(0, data.size())
            .filter(i -> lacking.applyAsInt(i) < delays.length)
            .toArray();
    int[] gaps =
        IntStream.range(0, entries.length)
            .filter(i -> lacking.applyAsInt(entries[i]) > 0)
            .toArray();
    double[][] noise = data.noiseCovariance(delays, scales);
    double nugget =
        predicted.hasDisorder()
            ? NUGGET
                * strength
                * Robust.mean(Vectors.of(noise.length, i -> predicted.disorder[i][i]))
            : 0;
    for (int i = 0; i < noise.length; i++) {
      noise[i][i] += nugget;
      Vectors.add(noise[i], lateError[i], lateError);
    }
    return new Weighting(predicted, belief, entries, gaps, noise, strength, plain ? null : peaks);
  }

  /** The peaks whose bins are all present. */
  private double @Nullable [][] usablePeaks(int[] present) {
    return peaks == null
        ? null
        : Stream.of(peaks)
            .filter(pick -> Arrays.stream(present).mapToDouble(i -> pick[i]).sum() > 1 - 1e-9)
            .toArray(double[][]::new);
  }

  /** Whether a delay has enough of its values to be fitted. */
  boolean isUsable(int delay) {
    int[] present = Gaps.present(data.values[delay]);
    double[][] usable = usablePeaks(present);
    return 4 * present.length > data.size()
        && (usable == null || usable.length == requireNonNull(peaks).length)
        && Robust.peak(data.values[delay]) > 0;
  }

  /**
   * Fits the given delays.
   *
   * @param plain whether to fit the whole spectrum even where the paper's peaks were asked for
   */
  List<Fit> fit(
      int[] delays,
      double[] scales,
      Assumptions belief,
      double strength,
      boolean plain,
      Progress progress) {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < delays.length; i++) {
      int delay = delays[i];
      int key = Math.getExponent(data.noise(delay) / scales[delay]);
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(i);
    }
    Fit[] fits = new Fit[delays.length];
    List<List<Integer>> members = List.copyOf(groups.values());
    Parallel.loop(
        members.size(),
        progress,
        g -> {
          int[] own = members.get(g).stream().mapToInt(i -> delays[i]).toArray();
          Weighting weighting = forDelays(own, scales, belief, strength, plain);
          Map<IntBuffer, StateEstimator> estimators = new HashMap<>();
          IntToDoubleFunction noise = delay -> Math.pow(data.noise(delay) / scales[delay], 2);
          double typical = Arrays.stream(own).mapToDouble(noise).average().orElseThrow();
          for (int i : members.get(g)) {
            double[] vector = Vectors.scaled(1 / scales[delays[i]], data.values[delays[i]]);
            StateEstimator estimator =
                estimators.computeIfAbsent(
                    IntBuffer.wrap(Gaps.present(Vectors.select(vector, weighting.entries))),
                    places -> new StateEstimator(predicted, belief, weighting, places.array()));
            double[] estimate = estimator.estimate(vector);
            double[] residual = estimator.residual(vector, estimate);
            fits[i] =
                new Fit(
                    estimator,
                    estimate,
                    Vectors.dot(residual, residual),
                    noise.applyAsDouble(delays[i]) / typical,
                    Samples.real(Gaps.zeroed(vector)).squaredNorm());
          }
        });
    return List.of(fits);
  }

  /** For each delay, the disorder's strength that explains the residuals near it. */
  double[] strengths(List<Fit> fits) {
    if (!predicted.hasDisorder()) {
      return new double[fits.size()];
    }
    double[] excess =
        Vectors.of(
            fits.size(),
            i ->
                (fits.get(i).misfit() - fits.get(i).expectedMisfit())
                    / Math.max(1e-300, fits.get(i).estimator().residualFromDisorder));
    int reach = 1 + fits.size() / 30;
    double floor = Math.max(1e-7, 0.2 * Robust.mean(excess));
    return Arrays.stream(Gaps.runningMean(Gaps.runningMean(excess, reach), reach))
        .map(strength -> HIDDEN_DISORDER * Math.max(floor, strength))
        .toArray();
  }

  /** For each delay, by how much the noise has to be raised to explain what disorder cannot. */
  double[] inflations(List<Fit> fits) {
    double[] ratios =
        Vectors.of(
            fits.size(),
            i ->
                predicted.hasDisorder()
                    ? 1
                    : fits.get(i).misfit()
                        / Math.max(
                            1e-300,
                            fits.get(i).expectedMisfit()
                                + fits.get(i).estimator().residualFromBelief));
    return Arrays.stream(Gaps.runningMean(ratios, 1 + fits.size() / 30))
        .map(ratio -> Math.max(1, ratio))
        .toArray();
  }
}
