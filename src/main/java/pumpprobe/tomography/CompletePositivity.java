package pumpprobe.tomography;

import java.util.Arrays;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/**
 * Makes a propagator completely positive, which it is if its Choi matrix Σ |a⟩⟨b| ⊗ χ(|a⟩⟨b|) has
 * no negative eigenvalue. A propagator is the matrix that takes a state's {@link Elements} to later
 * ones.
 */
final class CompletePositivity {
  private static final int MOST_STEPS = 500;
  private static final double TOLERANCE = 1e-7;

  private final Elements elements;

  /** The Choi matrix's elements for each entry of a propagator, row by row; they are orthogonal. */
  private final double[][] toChoi;

  private final double[][] fromChoi;

  CompletePositivity(Elements elements) {
    this.elements = elements;
    int count = elements.count();
    toChoi = Dense.of(count * count, i -> choiOf(i / count, i % count));
    double[] twice = Vectors.of(count * count, e -> e < count ? 1 : 2);
    fromChoi =
        Dense.of(
            toChoi.length,
            i -> {
              double[] dual = Vectors.product(toChoi[i], twice);
              return Vectors.scaled(1 / Vectors.dot(dual, toChoi[i]), dual);
            });
  }

  /** The transpose of the matrix that reads one element, times the matrix of another. */
  private double[] choiOf(int to, int from) {
    int n = elements.size();
    int count = elements.count();
    double[] read = Vectors.of(count, e -> e != from ? 0 : e < n ? 1 : 0.5);
    double[] made = Vectors.of(count, e -> e == to ? 1 : 0);
    double[][] readRe = elements.real(read);
    double[][] readIm = elements.imaginary(read);
    double[][] madeRe = elements.real(made);
    double[][] madeIm = elements.imaginary(made);
    double[][] re = new double[count][count];
    double[][] im = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double x = readRe[j / n][i / n];
        double y = readIm[j / n][i / n];
        re[i][j] = x * madeRe[i % n][j % n] - y * madeIm[i % n][j % n];
        im[i][j] = x * madeIm[i % n][j % n] + y * madeRe[i % n][j % n];
      }
    }
    return new Elements(count).of(re, im);
  }

  /**
   * The nearest propagator that is completely positive and keeps the trace, in the Choi matrix's
   * Frobenius norm. Both sets are convex, so it is no further from the true one than the estimate.
   * Dykstra's alternating projections find it.
   */
  double[][] nearest(double[][] estimate) {
    int count = elements.count();
    double[] choi = choi(keepingTrace(estimate));
    double[] clippedOff = new double[choi.length];
    double[][] found = estimate;
    double gap = 1;
    for (int step = 0; step < MOST_STEPS && gap > TOLERANCE; step++) {
      Vectors.add(clippedOff, 1, choi);
      double[] positive = DensityMatrices.clipped(clippedOff);
      Vectors.add(clippedOff, -1, positive);
      double[] entries = Dense.times(fromChoi, positive);
      found =
          keepingTrace(
              Dense.of(count, i -> Arrays.copyOfRange(entries, i * count, (i + 1) * count)));
      choi = choi(found);
      Vectors.add(positive, -1, choi);
      gap = Math.sqrt(Vectors.dot(positive, positive));
    }
    // A trace of the process that mixes every state removes what negativity is left.
    int n = elements.size();
    double lack = Math.max(0, -DensityMatrices.smallestEigenvalue(choi));
    double share = lack / (lack + 1.0 / n);
    double[][] mixed = Dense.of(count, i -> Vectors.of(count, j -> i < n && j < n ? share / n : 0));
    Vectors.add(mixed, 1 - share, found);
    return mixed;
  }

  private double[] choi(double[][] propagator) {
    return Dense.combine(
        Arrays.stream(propagator).flatMapToDouble(Arrays::stream).toArray(), toChoi);
  }

  private double[][] keepingTrace(double[][] propagator) {
    int n = elements.size();
    double[] excess = Vectors.of(elements.count(), j -> j < n ? -1 : 0);
    double[][] kept = Dense.copy(propagator);
    for (int a = 0; a < n; a++) {
      Vectors.add(excess, 1, kept[a]);
    }
    for (int a = 0; a < n; a++) {
      Vectors.add(kept[a], -1.0 / n, excess);
    }
    return kept;
  }
}
