/**
 * Resumable work on a folder of files. It serves the command Batch Pump-Probe and may change.
 *
 * <p>{@link pumpprobe.fiji.batch.BatchRun} takes a {@link pumpprobe.fiji.batch.Recipe} through the
 * files of one shard. Its {@code Journal} knows which results are still those of the present
 * sources, settings and plugin, and writes the summary.
 */
@NullMarked
package pumpprobe.fiji.batch;

import org.jspecify.annotations.NullMarked;
