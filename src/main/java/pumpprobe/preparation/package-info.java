/**
 * From a file's map to a clean one: time zero and chirp, background, masks, crops and bins, the
 * mean of scans, and units. Each step takes a map and returns a new one.
 */
@NullMarked
package pumpprobe.preparation;

import org.jspecify.annotations.NullMarked;
