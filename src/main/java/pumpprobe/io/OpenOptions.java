package pumpprobe.io;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.format.ArrayChoice;
import pumpprobe.io.format.AxisFiles;
import pumpprobe.io.format.AxisRole;
import pumpprobe.io.format.Overrides;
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
  private @Nullable String array;
  private @Nullable String delayArray;
  private @Nullable String spectralArray;
  private @Nullable String index;
  private @Nullable Double delayStepFs;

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

  /** A file with the spectral values. */
  public OpenOptions spectralFile(@Nullable Path value) {
    spectralFile = value;
    return this;
  }

  /** What the file's rows are; in a three-column list, its first column. */
  public OpenOptions rows(@Nullable Rows value) {
    rows = value;
    return this;
  }

  /** The unit that the file's spectral values are in. */
  public OpenOptions spectralUnit(@Nullable SpectralUnit value) {
    spectralUnit = value;
    return this;
  }

  /** The unit that the file's delays are in. */
  public OpenOptions delayUnit(@Nullable DelayUnit value) {
    delayUnit = value;
    return this;
  }

  /** What the file's values measure. */
  public OpenOptions signal(@Nullable SignalKind value) {
    signal = value;
    return this;
  }

  /** Whether to sort axes that are out of order, instead of refusing them. */
  public OpenOptions sort(boolean value) {
    sort = value;
    return this;
  }

  /** The array or the sheet that holds the signal, where a file has several. */
  public OpenOptions array(@Nullable String value) {
    array = value;
    return this;
  }

  /** The array with the delays. */
  public OpenOptions delayArray(@Nullable String value) {
    delayArray = value;
    return this;
  }

  /** The array with the spectral values. */
  public OpenOptions spectralArray(@Nullable String value) {
    spectralArray = value;
    return this;
  }

  /**
   * An entry for each dimension beyond the axes: a place from 1, first:last, first:step:last or a
   * colon.
   */
  public OpenOptions index(@Nullable String value) {
    index = value;
    return this;
  }

  /** The time between the rows of a table that has no delays. */
  public OpenOptions delayStepFs(@Nullable Double value) {
    delayStepFs = value;
    return this;
  }

  AxisFiles readAxisFiles() {
    return new AxisFiles(delayFile, spectralFile);
  }

  Overrides overrides() {
    return new Overrides(
        role(),
        spectralUnit,
        delayUnit,
        signal,
        sort,
        dispersive != null,
        delayStepFs,
        new ArrayChoice(array, delayArray, spectralArray, index));
  }

  private @Nullable AxisRole role() {
    return rows == null ? null : AxisRole.valueOf(rows.name());
  }

  /**
   * Applies the overrides that make sense for a map with exact axes of its own, and refuses the
   * rest.
   */
  public SpectralMap applyToStored(SpectralMap map) {
    if (Stream.of(delayFile, spectralFile, array, delayArray, spectralArray, index, delayStepFs)
            .anyMatch(Objects::nonNull)
        || rows == Rows.DELAY
        || (delayUnit != null && delayUnit != DelayUnit.FEMTOSECOND)) {
      throw new PumpProbeException(
          "A TIFF carries its own axes, so rows, delay_unit, arrays and axis files do not apply."
              + " Open it without them and run Set Pump-Probe Axes.");
    }
    Metadata metadata = map.metadata();
    return map.withMetadata(
        metadata
            .withUnit(Objects.requireNonNullElse(spectralUnit, metadata.unit()))
            .withKind(Objects.requireNonNullElse(signal, metadata.kind())));
  }
}
