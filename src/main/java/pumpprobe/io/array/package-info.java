/**
 * Files of named arrays: NumPy's, HDF5 and MATLAB's. Each reader lists {@link
 * pumpprobe.io.array.StoredArray}s and knows nothing of maps. This package serves {@code io} and
 * may change.
 */
@NullMarked
package pumpprobe.io.array;

import org.jspecify.annotations.NullMarked;
