/**
 * One way from a {@link pumpprobe.fiji.figure.Drawing} to the screen and to PNG, SVG and PDF. This
 * package is no part of the supported interface.
 */
@NullMarked
package pumpprobe.fiji.figure;

import org.jspecify.annotations.NullMarked;
