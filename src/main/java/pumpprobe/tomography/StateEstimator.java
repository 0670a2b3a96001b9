package pumpprobe.tomography;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;

/**
 * The linear estimator for delays with one set of pixels and like noise, and the parts of its
 * error. Vectors are divided by the total population.
 */
final class StateEstimator {
  /**
   * The paper's fit has no weights. Its pixels nominally have this error, relative to the signal.
   */
  private static final double NOMINAL_ERROR = 1e-4;

  /** The estimate's precision, with what was assumed. */
  final double[][] precision;

  /** The estimate's covariance for each unit of the disorder's strength, and of the noise's. */
  final double[][] fromDisorder;

  final double[][] fromNoise;

  /** The covariance from what was assumed and from the unknowns that are not fitted. */
  final double[][] fromBelief;

  /** The squared residual to be expected from the same three sources. */
  final double residualFromDisorder;

  final double residualFromNoise;
  final double residualFromBelief;

  /** What had to be added to a unit diagonal to solve the equations. */
  final double damping;

  /** How the estimate errs when the true total exceeds the assumed one. */
  private final double[] fromTrace;

  private final int[] present;
  private final double[][] columns;
  private final double[][] gain;
  private final double[] mean;

  /**
   * Builds an estimator.
   *
   * @param present the entries of the vectors that are not missing
   * @param noise the noise's covariance
   * @param disorderStrength the variance of a member's elements that the weights reckon with
   * @param peaks for the paper's fit, the rows that pick the values at the exciton energies
   */
  StateEstimator(
      PredictedSpectra predicted,
      Assumptions belief,
      int[] present,
      double[][] noise,
      double disorderStrength,
      double @Nullable [][] peaks) {
    this.present = present;
    int size = present.length;
    columns = Dense.of(belief.unknowns(), e -> select(predicted.columns[e]));
    mean = belief.mean(predicted.elements);
    double[][] disorder =
        predicted.hasDisorder() ? select(predicted.disorder) : new double[size][size];
    double[][] selectedNoise = select(noise);
    double[][] ignored =
        Dense.of(
            predicted.columns.length - columns.length,
            e ->
                Vectors.scaled(
                    belief.coherenceSd() / 2, select(predicted.columns[columns.length + e])));
    double[][] nuisance =
        ignored.length == 0
            ? new double[size][size]
            : Subspace.combineRows(Vectors.transposed(ignored), ignored);
    double[][] weighted;
    double added = 0;
    if (peaks == null) {
      double[][] covariance = Dense.copy(selectedNoise);
      Vectors.add(covariance, disorderStrength, disorder);
      Vectors.add(covariance, 1, nuisance);
      Dense.Damped solved = Dense.solveDamped(covariance, columns);
      weighted = solved.vectors();
      added = solved.damping();
    } else {
      double[][] picks = Dense.of(peaks.length, i -> select(peaks[i]));
      double[] mixed = Dense.times(picks, select(predicted.mixed()));
      weighted =
          Dense.times(
              Dense.timesTransposed(columns, picks),
              Dense.of(
                  picks.length,
                  i ->
                      Vectors.scaled(
                          picks.length
                              / (NOMINAL_ERROR * NOMINAL_ERROR * Vectors.dot(mixed, mixed)),
                          picks[i])));
    }
    precision = Subspace.combineRows(weighted, Vectors.transposed(columns));
    // The paper's fit holds the trace exactly, though its error counts all the same.
    Vectors.add(
        precision,
        1,
        (peaks == null || belief.traceSd() > 0.1
                ? belief
                : new Assumptions(belief.unknowns(), belief.coherenceSd(), NOMINAL_ERROR / 1e3))
            .precision(predicted.elements));
    Dense.Damped solved = Dense.solveDamped(precision, Vectors.transposed(weighted));
    gain = Vectors.transposed(solved.vectors());
    damping = Math.max(added, solved.damping());
    fromDisorder = sandwich(gain, disorder);
    fromNoise = sandwich(gain, selectedNoise);
    double[][] unresolved = Subspace.combineRows(gain, Vectors.transposed(columns));
    IntStream.range(0, unresolved.length).forEach(i -> unresolved[i][i] -= 1);
    fromTrace = Dense.times(unresolved, mean);
    fromBelief = sandwich(unresolved, belief.covariance(predicted.elements));
    Vectors.add(fromBelief, 1, sandwich(gain, nuisance));
    double[][] overlaps = Subspace.combineRows(columns, Vectors.transposed(columns));
    residualFromDisorder = leftOver(disorder, fromDisorder, overlaps);
    residualFromNoise = leftOver(selectedNoise, fromNoise, overlaps);
    residualFromBelief = leftOver(nuisance, fromBelief, overlaps);
  }

  private double[] select(double[] vector) {
    return Vectors.select(vector, present);
  }

  private double[][] select(double[][] matrix) {
    return Dense.of(present.length, i -> select(matrix[present[i]]));
  }

  private static double[][] sandwich(double[][] outer, double[][] inner) {
    return Subspace.combineRows(Subspace.combineRows(outer, inner), Vectors.transposed(outer));
  }

  /** The trace of (I − P G) C (I − P G)ᵀ, given G C Gᵀ and Pᵀ P. */
  private double leftOver(double[][] covariance, double[][] passed, double[][] overlaps) {
    double[][] gained = Subspace.combineRows(gain, covariance);
    double trace = IntStream.range(0, covariance.length).mapToDouble(i -> covariance[i][i]).sum();
    return Math.max(
        0,
        trace
            + IntStream.range(0, gain.length)
                .mapToDouble(
                    e ->
                        Vectors.dot(passed[e], overlaps[e])
                            - 2 * Vectors.dot(gained[e], columns[e]))
                .sum());
  }

  /** The unknowns for a vector. */
  double[] estimate(double[] vector) {
    double[] estimate = Dense.times(gain, residual(vector, mean));
    Vectors.add(estimate, 1, mean);
    return estimate;
  }

  /** The present entries of a vector, less what these unknowns predict. */
  double[] residual(double[] vector, double[] unknowns) {
    double[] residual = select(vector);
    Vectors.add(residual, -1, Dense.combine(unknowns, columns));
    return residual;
  }

  /**
   * The estimate's covariance for a strength of the disorder, a multiple of the noise, and an error
   * of the assumed total.
   */
  double[][] covariance(double disorderStrength, double noiseMultiple, double traceError) {
    double[][] covariance = Dense.copy(fromBelief);
    IntStream.range(0, covariance.length)
        .forEach(
            e -> Vectors.add(covariance[e], traceError * traceError * fromTrace[e], fromTrace));
    Vectors.add(covariance, disorderStrength, fromDisorder);
    Vectors.add(covariance, noiseMultiple, fromNoise);
    return covariance;
  }
}
