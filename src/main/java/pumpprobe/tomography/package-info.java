/**
 * State tomography: from a response and a model to the excitons' density matrix along delay.
 *
 * <p>{@link pumpprobe.tomography.Tomography} is the way in. {@code Observations} holds the response
 * as one vector a delay, {@code PredictedSpectra} what the model predicts for it, and a {@code
 * StateEstimator} is the linear estimator for delays of like noise. {@link
 * pumpprobe.tomography.Feasibility} and {@link pumpprobe.tomography.SpeciesSpectra} study a model
 * without data. {@link pumpprobe.tomography.ProcessTomography} goes on from the states after
 * several pumps to the propagator and its rates.
 */
@NullMarked
package pumpprobe.tomography;

import org.jspecify.annotations.NullMarked;
