/**
 * Fits the whole map through time zero: baseline, dispersion, IRF and coherent artefact together
 * with the decays. It serves the other packages and is no part of the supported interface.
 *
 * <p>{@link pumpprobe.calibration.Calibration} is the way in. {@code Onsets} gives a rough curve.
 * Channels are averaged to a {@code BandSet}, {@code Terms} says what the model holds, {@code
 * RiseModel} evaluates it, and {@code TermSearch} lets the data choose the terms. Deconvolution
 * runs the same search with time zero and the IRF held.
 */
@NullMarked
package pumpprobe.calibration;

import org.jspecify.annotations.NullMarked;
