package pumpprobe.tikhonov;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/**
 * Minimizes ‖A x − b‖² + λ² ‖L x‖² for any number of right-hand sides b.
 *
 * <pre>{@code
 * Tikhonov problem = new Tikhonov(blur, Penalty.D2.on(nodes));
 * Samples sharp = problem.solve(blurred, Regularization.DEFAULT, noise).x();
 * }</pre>
 *
 * <p>Leave missing data out of A and b, and weigh data by scaling their rows. A chosen λ is a power
 * of 10^(1/20), so right-hand sides share factorizations. Instances are safe for several threads.
 */
public final class Tikhonov {
  /**
   * The factorizations and inverses that one problem keeps hold at most about this many numbers.
   */
  private static final long CACHED_NUMBERS = 4_000_000;

  private final BandedOperator a;
  private final BandedOperator l;
  private final HermitianBand dataGram;
  private final HermitianBand penaltyGram;
  private final Map<Double, BandCholesky> factors = new ConcurrentHashMap<>();
  private final Map<Double, Posterior> posteriors = new ConcurrentHashMap<>();
  private final Map<Double, Double> freedoms = new ConcurrentHashMap<>();

  /** The problem with operator A and penalty operator L. */
  public Tikhonov(BandedOperator a, BandedOperator l) {
    if (a.columns() != l.columns()) {
      throw new IllegalArgumentException("A and L must have the same number of columns.");
    }
    this.a = a;
    this.l = l;
    dataGram = a.gram();
    penaltyGram = l.gram();
  }

  /** The solution at a given λ. */
  public Solution solve(Samples b, double lambda) {
    Solution solution = attempt(b, a.applyAdjoint(b), lambda);
    if (solution == null) {
      throw new PumpProbeException(
          "At lambda = "
              + Format.brief(lambda)
              + " the equations are singular to working precision. Choose a lambda nearer to 1.");
    }
    return solution;
  }

  /**
   * The solution at the λ that a rule chooses.
   *
   * @param noise the standard deviation of each real number in b; only the discrepancy rule uses it
   */
  public Solution solve(Samples b, Regularization rule, double noise) {
    if (rule.selection() == Selection.FIXED) {
      return solve(b, rule.lambda());
    }
    Solution chosen = new LambdaSearch(this, b).choose(rule.selection(), noise);
    return rule.lambda() == 1 ? chosen : solve(b, rule.lambda() * chosen.lambda());
  }

  /**
   * The solution at the minimum of GCV that lies downhill from a guess of λ, such as that of a like
   * problem. It takes a third of the work of a search over all decades.
   */
  public Solution solveNear(Samples b, double guess) {
    return new LambdaSearch(this, b).nearestMinimum(Check.positive("lambda", guess));
  }

  /**
   * What the rules see, at five values of λ a decade: the columns {@code lambda}, {@code gcv},
   * {@code ncp}, {@code residual_norm} and {@code penalty_norm}.
   */
  public Table selectionCurve(Samples b) {
    return new LambdaSearch(this, b).curve();
  }

  /** The variances and the resolution at a λ that has given a solution. */
  public Posterior posterior(double lambda) {
    Posterior posterior = posteriors.get(lambda);
    if (posterior == null) {
      posterior = Posterior.of(dataGram, requireNonNull(factor(lambda)));
      posteriors.put(lambda, posterior);
    }
    return posterior;
  }

  /** The operator A. */
  public BandedOperator operator() {
    return a;
  }

  /** The size of A's entries, to which the range of λ is tied. */
  double scale() {
    return Math.sqrt(dataGram.largestDiagonal());
  }

  /** The solution given Aᴴ b, or null where the equations are singular. */
  @Nullable Solution attempt(Samples b, Samples projected, double lambda) {
    BandCholesky factor = factor(lambda);
    if (factor == null) {
      return null;
    }
    Samples x = factor.solve(projected);
    return new Solution(x, lambda, b.minus(a.apply(x)), Math.sqrt(l.apply(x).squaredNorm()));
  }

  /** The number of data less the trace of the influence matrix; NaN where that is singular. */
  public double residualFreedom(double lambda) {
    Double known = freedoms.get(lambda);
    if (known != null) {
      return known;
    }
    BandCholesky factor = factor(lambda);
    double freedom =
        factor == null
            ? Double.NaN
            : a.rows()
                - a.columns()
                + lambda * lambda * posterior(lambda).covariance().traceOfProduct(penaltyGram);
    freedoms.put(lambda, freedom);
    return freedom;
  }

  private @Nullable BandCholesky factor(double lambda) {
    BandCholesky factor = factors.get(lambda);
    if (factor == null) {
      factor = dataGram.plus(lambda * lambda, penaltyGram).factorize();
      if ((long) (factors.size() + posteriors.size()) * dataGram.size() * (dataGram.bandwidth() + 3)
          > CACHED_NUMBERS) {
        factors.clear();
        posteriors.clear();
      }
      if (factor != null) {
        factors.put(lambda, factor);
      }
    }
    return factor;
  }
}
