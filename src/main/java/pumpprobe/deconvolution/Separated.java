package pumpprobe.deconvolution;

import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.SpectralMap;

/**
 * A deconvolution with the coherent artefact that it has taken out.
 *
 * @param deconvolved the response and all that goes with it
 * @param artefact on the input's axes and scale; null unless the fit went through the rise
 */
public record Separated(Deconvolved deconvolved, @Nullable SpectralMap artefact) {}
