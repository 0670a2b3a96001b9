/**
 * The noise of a measurement, estimated from the measurement itself. Like {@code internal}, this
 * package serves the others and is no part of the supported interface.
 *
 * <p>The one assumption is that noise changes from one delay to the next while the signal hardly
 * does, so high-order differences along delay hold noise alone.
 */
@NullMarked
package pumpprobe.noise;

import org.jspecify.annotations.NullMarked;
