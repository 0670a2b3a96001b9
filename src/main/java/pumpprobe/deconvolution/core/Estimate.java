package pumpprobe.deconvolution.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.SharedErrors;

/**
 * One slice's response.
 *
 * @param response on the output delays, with standard errors if there are any
 * @param refit the signal that it gives, in the kind of the traces that were fitted
 * @param strengths the λs
 * @param shared the errors that the channels share, if they are known
 */
public record Estimate(
    SliceTraces response,
    SliceTraces refit,
    List<Strengths.Entry> strengths,
    @Nullable SharedErrors shared) {}
