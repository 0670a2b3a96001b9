/**
 * The way in from ImageJ. {@link pumpprobe.fiji.Pump_Probe} runs every entry of {@code
 * plugins.config}: it gathers the options from a macro or a dialog, runs the SciJava command, and
 * shows what that made. {@link pumpprobe.fiji.Launcher} runs a macro without Fiji.
 */
@NullMarked
package pumpprobe.fiji;

import org.jspecify.annotations.NullMarked;
