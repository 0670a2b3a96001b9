package pumpprobe.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/** All formats, and the choice among them. */
public final class Formats {
  /** The first that recognizes a file reads it: signatures, then keywords, then shapes of table. */
  private static final List<MapFormat> ALL =
      List.of(
          new UfsFormat(),
          new NpzFormat(),
          new RefusedFormats(),
          new GlotaranFormat(),
          new OptimusFormat(),
          new BareMatrixFormat(),
          new PointListFormat(),
          new DelimitedFormat());

  private Formats() {}

  /**
   * The map in a file, in the format that its content tells.
   *
   * @param channel the part that the file is taken for, {@code absorptive} or {@code dispersive}
   * @param report gets what the user should know
   */
  public static SpectralMap read(
      Path path, AxisFiles axisFiles, Overrides overrides, String channel, List<String> report)
      throws IOException {
    InputFile file = new InputFile(path, axisFiles);
    for (MapFormat format : ALL) {
      if (format.recognizes(file)) {
        return Interpretation.of(file, format.read(file), overrides, channel, report);
      }
    }
    throw new IllegalStateException("The last format takes every file.");
  }

  /** The extensions that {@link #write} takes. */
  public static List<String> extensions() {
    return writable().map(MapFormat.Writable::extension).sorted().toList();
  }

  /** Writes one of a map's planes in the format with one of the {@link #extensions}. */
  public static void write(
      String extension, OutputStream out, SpectralMap map, Plane plane, SavedHeader header)
      throws IOException {
    writable()
        .filter(format -> format.extension().equals(extension))
        .findFirst()
        .orElseThrow()
        .write(out, map, plane, header);
  }

  private static Stream<MapFormat.Writable> writable() {
    return ALL.stream()
        .filter(MapFormat.Writable.class::isInstance)
        .map(MapFormat.Writable.class::cast);
  }
}
