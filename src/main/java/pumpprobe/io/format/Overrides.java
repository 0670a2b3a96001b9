package pumpprobe.io.format;

import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralUnit;

/**
 * What the user says of a file, which outranks the file's own word. Null says nothing.
 *
 * @param rows what the file's rows are
 * @param sort whether to sort axes that are out of order
 * @param paired whether the file is opened with another as one complex map
 * @param delayStepFs the time between the rows of a table without delays
 */
public record Overrides(
    @Nullable AxisRole rows,
    @Nullable SpectralUnit spectralUnit,
    @Nullable DelayUnit delayUnit,
    @Nullable SignalKind signal,
    boolean sort,
    boolean paired,
    @Nullable Double delayStepFs,
    ArrayChoice selection) {}
