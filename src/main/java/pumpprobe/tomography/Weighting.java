package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;

/**
 * The weights of a fit for delays of like noise. The covariance is factorized once: a delay that
 * lacks some values gets its exact weights by a correction whose rank is their number.
 */
final class Weighting {
  /**
   * The paper's fit has no weights. Its pixels nominally have this error, relative to the signal.
   */
  static final double NOMINAL_ERROR = 1e-4;

  /** The entries of the vectors that any of the delays has. */
  final int[] entries;

  /** The vector of each unknown over these entries. */
  final double[][] columns;

  /** The diagonals of the covariances of disorder, noise, and the unknowns that are not fitted. */
  final List<double[]> variances;

  /** What had to be added to a unit diagonal to solve the equations. */
  final double damping;

  final boolean atPeaks;

  /** The places among the entries that some delay lacks. */
  private final int[] gaps;

  /**
   * The weighted columns, followed by the inverse covariance's row for each gap; then the same
   * times each of the three covariances.
   */
  private final List<double[][]> rows;

  /**
   * Factorizes.
   *
   * @param gaps places among the entries, ascending
   * @param noise the noise's covariance
   * @param disorderStrength the variance of a member's elements that the weights reckon with
   * @param peaks for the paper's fit, the rows that pick the values at the exciton energies
   */
  Weighting(
      PredictedSpectra predicted,
      Assumptions belief,
      int[] entries,
      int[] gaps,
      double[][] noise,
      double disorderStrength,
      double @Nullable [][] peaks) {
    this.entries = entries;
    this.gaps = gaps;
    atPeaks = peaks != null;
    int size = entries.length;
    columns = Dense.of(belief.unknowns(), e -> select(predicted.columns[e]));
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
    if (peaks == null) {
      double[][] covariance = Dense.copy(selectedNoise);
      Vectors.add(covariance, disorderStrength, disorder);
      Vectors.add(covariance, 1, nuisance);
      Dense.Damped solved =
          Dense.solveDamped(
              covariance,
              Dense.of(
                  columns.length + gaps.length,
                  r ->
                      r < columns.length
                          ? columns[r]
                          : Vectors.of(size, i -> i == gaps[r - columns.length] ? 1 : 0)));
      weighted = solved.vectors();
      damping = solved.damping();
    } else {
      double[][] picks = Dense.of(peaks.length, i -> select(peaks[i]));
      double[] mixed = Dense.times(picks, select(predicted.mixed()));
      double weight = picks.length / (NOMINAL_ERROR * NOMINAL_ERROR * Vectors.dot(mixed, mixed));
      weighted =
          Dense.times(
              Dense.timesTransposed(columns, picks),
              Dense.of(picks.length, i -> Vectors.scaled(weight, picks[i])));
      damping = 0;
    }
    List<double[][]> sources = List.of(disorder, selectedNoise, nuisance);
    variances = sources.stream().map(source -> Vectors.of(size, i -> source[i][i])).toList();
    rows =
        Stream.concat(
                Stream.<double[][]>of(weighted),
                sources.stream().map(source -> Subspace.combineRows(weighted, source)))
            .toList();
  }

  private double[] select(double[] vector) {
    return Vectors.select(vector, entries);
  }

  private double[][] select(double[][] matrix) {
    return Dense.of(entries.length, i -> select(matrix[entries[i]]));
  }

  /**
   * The weighted columns for a delay that has these places among the entries, and then their
   * products with the three covariances. The paper's fit takes only delays that have all peaks, and
   * needs no correction.
   */
  List<double[][]> over(int[] places) {
    int unknowns = columns.length;
    int[] missing =
        IntStream.range(0, atPeaks ? 0 : gaps.length)
            .filter(g -> Arrays.binarySearch(places, gaps[g]) < 0)
            .toArray();
    int[] at = Arrays.stream(missing).map(g -> gaps[g]).toArray();
    double[][] weighted = rows.get(0);
    double[][] shares =
        missing.length == 0
            ? new double[unknowns][0]
            : Dense.solve(
                Dense.of(at.length, m -> Vectors.select(weighted[unknowns + missing[m]], at)),
                Dense.of(unknowns, e -> Vectors.select(weighted[e], at)));
    return rows.stream()
        .map(
            all ->
                Dense.of(
                    unknowns,
                    e -> {
                      double[] row = all[e].clone();
                      for (int m = 0; m < missing.length; m++) {
                        Vectors.add(row, -shares[e][m], all[unknowns + missing[m]]);
                      }
                      return Vectors.select(row, places);
                    }))
        .toList();
  }
}
