/**
 * Removes the probe's blur from a measured signal.
 *
 * <p>{@link pumpprobe.deconvolution.Deconvolution} is the way in. It hands each slice's {@link
 * pumpprobe.measurement.Measurement} to an estimator in a package below: {@code twostage} is the
 * paper's method, {@code joint} the two-dimensional one, {@code causal} its form through the rise,
 * and {@code core} what they share. Those packages are no part of the supported interface.
 */
@NullMarked
package pumpprobe.deconvolution;

import org.jspecify.annotations.NullMarked;
