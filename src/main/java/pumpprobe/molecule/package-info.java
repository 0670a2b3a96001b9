/**
 * One molecule of an ensemble, in cm⁻¹, and in cm for times (fs times 2πc). It serves the forward
 * model and its fit, and is no part of the supported interface.
 *
 * <p>An {@link pumpprobe.molecule.Aggregate} is diagonalized, and has the secular Redfield rates of
 * a bath without memory. A {@link pumpprobe.molecule.Vibration} adds memory, by the cumulant to
 * second order. {@link pumpprobe.molecule.LineShapes} gives each transition's coherence along the
 * time after a field, and {@link pumpprobe.molecule.Windows} sums those to the pump-probe operator,
 * which {@link pumpprobe.molecule.CoherenceTimes} turns into spectra.
 */
@NullMarked
package pumpprobe.molecule;

import org.jspecify.annotations.NullMarked;
