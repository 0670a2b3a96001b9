/**
 * What was measured, and how well. Like {@code internal}, this package serves the others and is no
 * part of the supported interface.
 *
 * <p>A {@link pumpprobe.measurement.Measurement} is some pixels of one slice, each at a delay from
 * its channel's time zero. Its {@link pumpprobe.measurement.DelayResponse} says how the instrument
 * shows a function of delay, and its {@link pumpprobe.measurement.ErrorModel} how the pixels err.
 * Deconvolution, kinetics and tomography all start from it.
 *
 * <p>A signal's errors are estimated from the signal itself, by {@link
 * pumpprobe.measurement.NoiseEstimate}: it changes little from one delay to the next, so high-order
 * differences along delay hold noise alone. A response is smooth, and has only the errors that were
 * stored with it.
 *
 * <p>Pixels are held as {@link pumpprobe.measurement.SliceTraces}, in which a complex trace is −i
 * times the signal: its real part is absorptive and its imaginary part minus the dispersive.
 * Absorptive data alone are then simply a real part.
 */
@NullMarked
package pumpprobe.measurement;

import org.jspecify.annotations.NullMarked;
