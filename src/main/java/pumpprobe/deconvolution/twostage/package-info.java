/**
 * Hoyer and Whaley's deconvolution. This package is no part of the supported interface.
 *
 * <p>{@link pumpprobe.deconvolution.twostage.TwoStage} runs the {@link
 * pumpprobe.deconvolution.twostage.ColumnStage} and then the {@link
 * pumpprobe.deconvolution.twostage.RowStage}.
 */
@NullMarked
package pumpprobe.deconvolution.twostage;

import org.jspecify.annotations.NullMarked;
