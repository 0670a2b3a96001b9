/**
 * Fits a molecule and an instrument to a map, under priors, with a state that stays free. It serves
 * tomography and is no part of the supported interface.
 *
 * <pre>R(ω, τ) = N(τ) [Σ w P ρ(τ) + wave packets + baseline + mean(P) δ(τ)]</pre>
 *
 * <p>The sum is over the members of the ensemble, each with the state that the model predicts for
 * it. δ is a correction that all share, so the data have the last word on the state.
 *
 * <p>{@link pumpprobe.modelfit.ModelSearch} is the way in. {@code FitData} holds the pixels in
 * bins, {@code Hypothesis} the parameters, {@code EnsembleSignal} the sum, {@code Optics} the
 * instrument and {@code Corrections} the basis of δ. {@code Descent} finds the best parameters, and
 * {@code StateErrors} the errors.
 */
@NullMarked
package pumpprobe.modelfit;

import org.jspecify.annotations.NullMarked;
