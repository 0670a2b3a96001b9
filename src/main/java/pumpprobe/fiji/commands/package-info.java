/**
 * The SciJava commands. Each declares its options, makes one call into the library and hands over
 * what is to be shown; see {@link pumpprobe.fiji.commands.PumpProbeCommand} for how scripts call
 * them.
 */
@NullMarked
package pumpprobe.fiji.commands;

import org.jspecify.annotations.NullMarked;
