/**
 * The two-dimensional deconvolution, as a few spectra times their kinetics. This package is no part
 * of the supported interface.
 *
 * <p>{@link pumpprobe.deconvolution.joint.Joint} is the way in. It alternates two {@code HalfStep}s
 * on {@code JointData}, through the {@code BilinearModel}.
 */
@NullMarked
package pumpprobe.deconvolution.joint;

import org.jspecify.annotations.NullMarked;
