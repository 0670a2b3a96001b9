/**
 * The joint method under an IRF, through the rise. It serves {@code Deconvolution} and is no part
 * of the supported interface.
 *
 * <p>{@link pumpprobe.deconvolution.causal.CausalFit} is the way in. The decays, beats, artefact
 * and baseline come from the calibration's search. {@code FreeKinetics} adds what they leave of the
 * signal, {@code SmoothSpectra} ties neighbouring channels together, and {@code CausalErrors} sums
 * up all that is uncertain.
 */
@NullMarked
package pumpprobe.deconvolution.causal;

import org.jspecify.annotations.NullMarked;
