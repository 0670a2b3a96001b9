package pumpprobe.deconvolution.twostage;

import org.jspecify.annotations.Nullable;
import pumpprobe.tikhonov.Regularization;

/**
 * How a stage regularizes its problems.
 *
 * @param regularization the penalty and the rule for λ
 * @param noise the standard deviation of a pixel for the discrepancy rule; null estimates it
 * @param weighted whether pixels are weighted by their noise
 */
public record StageRules(Regularization regularization, @Nullable Double noise, boolean weighted) {}
