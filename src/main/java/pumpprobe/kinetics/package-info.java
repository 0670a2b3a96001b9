/**
 * What follows a deconvolution: singular vectors, a global fit of decays, and a map of beats. Each
 * works on a {@link pumpprobe.kinetics.Window}: one plane of a map, within a range of delays.
 */
@NullMarked
package pumpprobe.kinetics;

import org.jspecify.annotations.NullMarked;
