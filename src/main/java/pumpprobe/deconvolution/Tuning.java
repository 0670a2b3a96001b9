package pumpprobe.deconvolution;

import org.jspecify.annotations.Nullable;
import pumpprobe.deconvolution.twostage.StageRules;
import pumpprobe.internal.Check;
import pumpprobe.tikhonov.Regularization;

/**
 * How the per-column and per-row stages regularize. The joint method takes from it only the factor
 * on a chosen λ.
 *
 * @param regularization the penalty and the rule for λ
 * @param noise the standard deviation of a pixel for the discrepancy rule; null estimates it
 * @param weighted whether pixels are weighted by their noise, or all alike as in the paper
 */
public record Tuning(Regularization regularization, @Nullable Double noise, boolean weighted) {
  /** Second differences, generalized cross-validation and noise weights. */
  public static final Tuning DEFAULT = new Tuning(Regularization.DEFAULT, null, true);

  /** Checks the noise. */
  public Tuning {
    if (noise != null) {
      Check.positive("noise", noise);
    }
  }

  StageRules stageRules() {
    return new StageRules(regularization, noise, weighted);
  }
}
