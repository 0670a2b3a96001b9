package pumpprobe.deconvolution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.SharedErrors;

/**
 * One slice's response.
 *
 * @param response on the output delays, with standard errors if there are any
 * @param refit the signal that it gives, in the kind of the traces that were fitted
 * @param strengths the λs
 * @param shared the errors that the channels share, if they are known
 */
record Estimate(
    Traces response,
    Traces refit,
    List<Strengths.Entry> strengths,
    @Nullable SharedErrors shared) {}
