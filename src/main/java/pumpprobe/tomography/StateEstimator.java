package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;

/**
 * The linear estimator for delays with one set of pixels and like noise, and the parts of its
 * error. Vectors are divided by the total population.
 */
final class StateEstimator {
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
   * @param places those of the weighting's entries that are not missing
   */
  StateEstimator(
      PredictedSpectra predicted, Assumptions belief, Weighting weighting, int[] places) {
    present = Arrays.stream(places).map(i -> weighting.entries[i]).toArray();
    columns = Dense.of(belief.unknowns(), e -> Vectors.select(weighting.columns[e], places));
    mean = belief.mean(predicted.elements);
    List<double[][]> products = weighting.over(places);
    double[][] weighted = products.get(0);
    precision = Subspace.combineRows(weighted, Vectors.transposed(columns));
    // The paper's fit holds the trace exactly, though its error counts all the same.
    Vectors.add(
        precision,
        1,
        (!weighting.atPeaks || belief.traceSd() > 0.1
                ? belief
                : new Assumptions(
                    belief.unknowns(), belief.coherenceSd(), Weighting.NOMINAL_ERROR / 1e3))
            .precision(predicted.elements));
    Dense.Damped solved = Dense.solveDamped(precision, Vectors.transposed(weighted));
    gain = Vectors.transposed(solved.vectors());
    damping = Math.max(weighting.damping, solved.damping());
    List<double[][]> gained =
        products.stream()
            .skip(1)
            .map(rows -> Vectors.transposed(Dense.solve(precision, Vectors.transposed(rows))))
            .toList();
    double[][] byEntry = solved.vectors();
    fromDisorder = Subspace.combineRows(gained.get(0), byEntry);
    fromNoise = Subspace.combineRows(gained.get(1), byEntry);
    double[][] unresolved = Subspace.combineRows(gain, Vectors.transposed(columns));
    IntStream.range(0, unresolved.length).forEach(i -> unresolved[i][i] -= 1);
    fromTrace = Dense.times(unresolved, mean);
    fromBelief = sandwich(unresolved, belief.covariance(predicted.elements));
    Vectors.add(fromBelief, 1, Subspace.combineRows(gained.get(2), byEntry));
    double[][] overlaps = Subspace.combineRows(columns, Vectors.transposed(columns));
    double[] traces =
        weighting.variances.stream()
            .mapToDouble(diagonal -> Arrays.stream(Vectors.select(diagonal, places)).sum())
            .toArray();
    residualFromDisorder = leftOver(traces[0], gained.get(0), fromDisorder, overlaps);
    residualFromNoise = leftOver(traces[1], gained.get(1), fromNoise, overlaps);
    residualFromBelief = leftOver(traces[2], gained.get(2), fromBelief, overlaps);
  }

  private double[] select(double[] vector) {
    return Vectors.select(vector, present);
  }

  private static double[][] sandwich(double[][] outer, double[][] inner) {
    return Subspace.combineRows(Subspace.combineRows(outer, inner), Vectors.transposed(outer));
  }

  /** The trace of (I − P G) C (I − P G)ᵀ, given that of C, and G C, G C Gᵀ and Pᵀ P. */
  private double leftOver(double trace, double[][] gained, double[][] passed, double[][] overlaps) {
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
