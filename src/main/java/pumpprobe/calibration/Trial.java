package pumpprobe.calibration;

/**
 * Terms as a search has fitted them.
 *
 * @param misfit their χ²
 * @param score that with their price
 */
record Trial(Terms terms, double misfit, double score) {}
