/**
 * The formats of maps, one class each. It serves {@code pumpprobe.io} and may change.
 *
 * <p>{@link pumpprobe.io.format.Formats} asks each {@code MapFormat} whether it recognizes a file.
 * A format gives a {@code RawMatrix}: the numbers as they stand, with whatever the file says about
 * them. {@code Interpretation} then settles orientation and units in one place, and reports its
 * guesses.
 */
@NullMarked
package pumpprobe.io.format;

import org.jspecify.annotations.NullMarked;
