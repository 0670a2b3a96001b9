/**
 * Text as people save it: encodings, lines, separators and numbers. It knows nothing of maps,
 * serves {@code pumpprobe.io} and may change.
 *
 * <p>{@link pumpprobe.io.text.Lines} decodes a file, a {@link pumpprobe.io.text.Dialect} splits its
 * lines and {@link pumpprobe.io.text.Numbers} parses the cells. {@link pumpprobe.io.text.Sheet}
 * finds the table among them.
 */
@NullMarked
package pumpprobe.io.text;

import org.jspecify.annotations.NullMarked;
