package pumpprobe.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.format.SavedHeader;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;

/**
 * The versioned {@code key: value} lines that carry a map's metadata through every saved format.
 *
 * @param metadata the map's metadata
 * @param timeZeroFs each channel's time zero, or null
 * @param channel {@code absorptive} or {@code dispersive}
 * @param label the slice's label
 * @param delayUnit the unit of the delays in the file that this was read from
 */
public record MapHeader(
    Metadata metadata,
    double @Nullable [] timeZeroFs,
    String channel,
    String label,
    DelayUnit delayUnit) {
  /** The header of one plane of a map. */
  public static MapHeader of(SpectralMap map, String channel, String label) {
    return new MapHeader(
        map.metadata(),
        map.hasTimeZero() ? map.timeZeroFs() : null,
        channel,
        label,
        DelayUnit.FEMTOSECOND);
  }

  /** The lines for a file whose delays are in this unit. */
  public List<String> lines(DelayUnit unit) {
    return saved().lines(unit);
  }

  /** The header among a file's lines of text, or null if this program did not write one. */
  public static @Nullable MapHeader find(List<String> lines) {
    SavedHeader found = SavedHeader.find(lines);
    return found == null
        ? null
        : new MapHeader(
            found.metadata(),
            found.timeZeroFs(),
            found.channel(),
            found.label(),
            found.delayUnit());
  }

  /** The map with the saved time zero. */
  public SpectralMap restore(SpectralMap map) {
    return saved().restore(map);
  }

  SavedHeader saved() {
    return new SavedHeader(metadata, timeZeroFs, channel, label, delayUnit);
  }
}
