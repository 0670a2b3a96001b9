package pumpprobe.tikhonov;

import pumpprobe.internal.Check;

/**
 * A penalty and a way to choose its strength.
 *
 * @param penalty the operator L
 * @param selection the rule for λ
 * @param lambda the value for {@link Selection#FIXED}; for the other rules, a factor on the one
 *     chosen
 */
public record Regularization(Penalty penalty, Selection selection, double lambda) {
  /** Second differences and generalized cross-validation, as Hoyer and Whaley recommend. */
  public static final Regularization DEFAULT = new Regularization(Penalty.D2, Selection.GCV, 1);

  /** Checks λ. */
  public Regularization {
    Check.positive(selection == Selection.FIXED ? "lambda" : "strength", lambda);
  }
}
