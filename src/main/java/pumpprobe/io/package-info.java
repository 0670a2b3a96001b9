/**
 * Reading and writing files.
 *
 * <p>{@link pumpprobe.io.MapReader} and {@link pumpprobe.io.MapWriter} are the ways in to the
 * formats in {@code io.format}. All text is read through {@code io.text}, and all writing goes
 * through {@link pumpprobe.io.SafeFile}.
 */
@NullMarked
package pumpprobe.io;

import org.jspecify.annotations.NullMarked;
