/**
 * The values that every other package exchanges.
 *
 * <p>A {@link pumpprobe.spectra.SpectralMap} is a signal over delay and a spectral axis. It holds
 * one {@link pumpprobe.spectra.Slice} for each scan or polarization, and a slice holds one {@link
 * pumpprobe.spectra.Plane} of pixels for each quadrature. All of them are immutable.
 */
@NullMarked
package pumpprobe.spectra;

import org.jspecify.annotations.NullMarked;
