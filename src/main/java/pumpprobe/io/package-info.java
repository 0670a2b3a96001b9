/**
 * Reading and writing files.
 *
 * <p>{@link pumpprobe.io.MapReader} tells formats apart by their content. Each format's reader
 * gives a {@code RawMatrix}: the numbers as they stand, with whatever the file says about them.
 * {@code Interpretation} then settles orientation and units in one place, and reports its guesses.
 * All text passes through {@code Lines}, {@code Dialect} and {@code Numbers}, and all writing
 * through {@link pumpprobe.io.SafeFile}.
 */
@NullMarked
package pumpprobe.io;

import org.jspecify.annotations.NullMarked;
