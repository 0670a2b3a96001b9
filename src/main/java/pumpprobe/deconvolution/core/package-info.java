/**
 * What the estimators of a response share. This package is no part of the supported interface.
 *
 * <p>{@link pumpprobe.deconvolution.core.OutputDelays} says where a response is given, and {@link
 * pumpprobe.deconvolution.core.Geometry} adds the spline on which it is sought. {@link
 * pumpprobe.deconvolution.core.Smoother} chooses a prior for one curve from its {@link
 * pumpprobe.deconvolution.core.NormalEquations}. Each estimator returns an {@link
 * pumpprobe.deconvolution.core.Estimate}.
 */
@NullMarked
package pumpprobe.deconvolution.core;

import org.jspecify.annotations.NullMarked;
