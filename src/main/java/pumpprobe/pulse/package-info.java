/**
 * Laser pulses, and the blur that they cause.
 *
 * <p>A {@link pumpprobe.pulse.Pulse} is a complex field. An {@link pumpprobe.pulse.Instrument} is
 * what is known of the blur: a {@link pumpprobe.pulse.Probe} field, or a real {@link
 * pumpprobe.pulse.Irf}.
 */
@NullMarked
package pumpprobe.pulse;

import org.jspecify.annotations.NullMarked;
