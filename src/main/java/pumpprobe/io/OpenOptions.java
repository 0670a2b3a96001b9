package pumpprobe.io;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * Overrides for what a file says or what would be guessed. Null leaves the choice to the reader.
 */
public final class OpenOptions {
  private @Nullable Path dispersive;
  private @Nullable Path delayFile;
  private @Nullable Path spectralFile;
  private @Nullable Rows rows;
  private @Nullable SpectralUnit spectralUnit;
  private @Nullable DelayUnit delayUnit;
  private @Nullable SignalKind signal;
  private boolean sort;

  /** Options that override nothing. */
  public OpenOptions() {}

  /** A second file with the dispersive part, on the same axes. */
  public OpenOptions dispersive(@Nullable Path value) {
    dispersive = value;
    return this;
  }

  /** The second file, or null. */
  public @Nullable Path dispersive() {
    return dispersive;
  }

  /** A file with the delays. */
  public OpenOptions delayFile(@Nullable Path value) {
    delayFile = value;
    return this;
  }

  @Nullable Path delayFile() {
    return delayFile;
  }

  /** A file with the spectral values. */
  public OpenOptions spectralFile(@Nullable Path value) {
    spectralFile = value;
    return this;
  }

  @Nullable Path spectralFile() {
    return spectralFile;
  }

  /** What the file's rows are; in a three-column list, its first column. */
  public OpenOptions rows(@Nullable Rows value) {
    rows = value;
    return this;
  }

  @Nullable Rows rows() {
    return rows;
  }

  /** The unit that the file's spectral values are in. */
  public OpenOptions spectralUnit(@Nullable SpectralUnit value) {
    spectralUnit = value;
    return this;
  }

  @Nullable SpectralUnit spectralUnit() {
    return spectralUnit;
  }

  /** The unit that the file's delays are in. */
  public OpenOptions delayUnit(@Nullable DelayUnit value) {
    delayUnit = value;
    return this;
  }

  @Nullable DelayUnit delayUnit() {
    return delayUnit;
  }

  /** What the file's values measure. */
  public OpenOptions signal(@Nullable SignalKind value) {
    signal = value;
    return this;
  }

  @Nullable SignalKind signal() {
    return signal;
  }

  /** Whether to sort axes that are out of order, instead of refusing them. */
  public OpenOptions sort(boolean value) {
    sort = value;
    return this;
  }

  boolean sort() {
    return sort;
  }

  /**
   * Applies the overrides that make sense for a map with exact axes of its own, and refuses the
   * rest.
   */
  public SpectralMap applyToStored(SpectralMap map) {
    if (delayFile != null
        || spectralFile != null
        || rows == Rows.DELAY
        || (delayUnit != null && delayUnit != DelayUnit.FEMTOSECOND)) {
      throw new PumpProbeException(
          "A TIFF carries its own axes, so rows, delay_unit and axis files do not apply. Open it"
              + " without them and run Set Pump-Probe Axes.");
    }
    Metadata metadata = map.metadata();
    return map.withMetadata(
        metadata
            .withUnit(Objects.requireNonNullElse(spectralUnit, metadata.unit()))
            .withKind(Objects.requireNonNullElse(signal, metadata.kind())));
  }
}
