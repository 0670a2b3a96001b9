package pumpprobe.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import pumpprobe.io.array.NetCdf;
import pumpprobe.io.format.Formats;
import pumpprobe.io.format.NetCdfMaps;
import pumpprobe.io.format.SavedHeader;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Saves one plane of a map as CSV, Glotaran ASCII, netCDF-4 or {@code .ufs}, by the file's
 * extension.
 */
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
    if (NetCdf.takes(extension)) {
      save(
          path,
          map.withSlices(List.of(new Slice(chosen.label(), plane, null))),
          dispersive ? "dispersive" : "absorptive");
      return;
    }
    if (!Formats.extensions().contains(extension)) {
      throw new PumpProbeException(
          "Cannot tell a format from the name "
              + path.getFileName()
              + ". Valid extensions: ."
              + String.join(", .", Formats.extensions())
              + ", .nc, .h5, .tif, .tiff.");
    }
    SavedHeader header =
        MapHeader.of(map, dispersive ? "dispersive" : "absorptive", chosen.label()).saved();
    SafeFile.write(path, out -> Formats.write(extension, out, map, plane, header));
  }

  /**
   * Writes a whole map as netCDF-4: every slice and part, with its standard errors and time zero.
   */
  public static void saveNetCdf(Path path, SpectralMap map) {
    save(path, map, "absorptive");
  }

  private static void save(Path path, SpectralMap map, String channel) {
    SafeFile.write(
        path,
        NetCdfMaps.of(
                map,
                MapHeader.of(map, channel, map.slices().size() == 1 ? map.slice(0).label() : "")
                    .saved())
            ::write);
  }

  /** What follows the last dot of a file's name, in lower case; empty without one. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}
