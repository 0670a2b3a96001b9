/**
 * What a command computes, where that takes several calls of the library. It keeps the commands
 * thin and free of numerics, and may change.
 */
@NullMarked
package pumpprobe.workflow;

import org.jspecify.annotations.NullMarked;
