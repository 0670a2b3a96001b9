package pumpprobe.tikhonov;

/**
 * A regularized solution.
 *
 * @param x the unknowns
 * @param lambda the strength used
 * @param residual b − A x
 * @param penaltyNorm ‖L x‖
 */
public record Solution(Samples x, double lambda, Samples residual, double penaltyNorm) {}
