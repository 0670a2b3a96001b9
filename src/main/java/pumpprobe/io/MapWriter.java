package pumpprobe.io;

import java.nio.file.Path;
import java.util.Locale;
import pumpprobe.io.format.Formats;
import pumpprobe.io.format.SavedHeader;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** Saves one plane of a map as CSV, Glotaran ASCII or {@code .ufs}, by the file's extension. */
public final class MapWriter {
  private MapWriter() {}

  /**
   * Writes a file that {@link MapReader} opens with the same axes, values and metadata. Standard
   * errors are not saved. A failure leaves an existing file whole.
   *
   * @param slice the slice's index, from 0
   * @param dispersive whether to save that part instead of the absorptive one
   */
  public static void save(Path path, SpectralMap map, int slice, boolean dispersive) {
    Slice chosen = map.slice(slice);
    Plane plane = chosen.plane(dispersive);
    String extension = extension(path);
    if (!Formats.extensions().contains(extension)) {
      throw new PumpProbeException(
          "Cannot tell a format from the name "
              + path.getFileName()
              + ". Valid extensions: ."
              + String.join(", .", Formats.extensions())
              + ", .tif, .tiff.");
    }
    SavedHeader header =
        MapHeader.of(map, dispersive ? "dispersive" : "absorptive", chosen.label()).saved();
    SafeFile.write(path, out -> Formats.write(extension, out, map, plane, header));
  }

  /** What follows the last dot of a file's name, in lower case; empty without one. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}
