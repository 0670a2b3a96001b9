/** Plots, figures and windows. This package serves the commands and may change. */
@NullMarked
package pumpprobe.fiji.view;

import org.jspecify.annotations.NullMarked;
