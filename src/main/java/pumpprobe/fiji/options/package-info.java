/**
 * A command's options, read from its SciJava parameters. The macro parser, the dialog, the recorder
 * and the manual all work from these. This package serves the plugin and may change.
 */
@NullMarked
package pumpprobe.fiji.options;

import org.jspecify.annotations.NullMarked;
