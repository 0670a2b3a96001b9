/**
 * Removes the probe's blur from a measured signal.
 *
 * <p>{@link pumpprobe.deconvolution.Deconvolution} is the way in. {@code Geometry} says how the
 * response reaches each channel, and {@code Traces} holds one slice's pixels. The paper's method is
 * {@code ColumnStage} followed by {@code RowStage}; the two-dimensional one is {@code Joint}.
 *
 * <p>Inside the package a complex trace is −i times the signal: its real part is absorptive and its
 * imaginary part minus the dispersive. Absorptive-only data are then simply a real part.
 */
@NullMarked
package pumpprobe.deconvolution;

import org.jspecify.annotations.NullMarked;
