package pumpprobe.calibration;

/**
 * Other terms that fit nearly as well. Their disagreement goes into the errors.
 *
 * @param weight from 1 for a tie down to 0
 */
public record Rival(Terms terms, double weight) {}
