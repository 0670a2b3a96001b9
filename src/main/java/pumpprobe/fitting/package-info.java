/**
 * Separable least squares, without physics. It serves the other packages and is no part of the
 * supported interface.
 *
 * <p>A {@link pumpprobe.fitting.SeparableModel} gives, for some nonlinear {@link
 * pumpprobe.fitting.Parameter}s, the terms of which each {@link pumpprobe.fitting.Observed} line is
 * a linear combination. {@link pumpprobe.fitting.LineFit} solves for one line's amplitudes, and
 * {@link pumpprobe.fitting.SeparableFit} moves the parameters that all lines share.
 */
@NullMarked
package pumpprobe.fitting;

import org.jspecify.annotations.NullMarked;
