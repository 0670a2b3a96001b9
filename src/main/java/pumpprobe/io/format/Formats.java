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
  /** The shapes that a table may have, in text or on a sheet. */
  private static final List<MapFormat> TABLES =
      List.of(
          new LabelledColumnsFormat(),
          new BareMatrixFormat(),
          new PointListFormat(),
          new SteppedFormat(),
          new TraceFormat(),
          new DelimitedFormat());

  /** The first that recognizes a file reads it: signatures, then keywords, then shapes of table. */
  private static final List<MapFormat> ALL =
      Stream.concat(
              Stream.of(
                  new UfsFormat(),
                  new WorkbookFormat(sheet -> () -> read(sheet, TABLES)),
                  new ArrayFormat(),
                  new RefusedFormats(),
                  new GlotaranFormat(),
                  new OptimusFormat()),
              TABLES.stream())
          .toList();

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
    return Interpretation.of(
        path,
        read(new InputFile(path, axisFiles, overrides), ALL),
        axisFiles,
        overrides,
        channel,
        report);
  }

  /** The map in a folder's files, which hold one curve each. */
  public static SpectralMap readCurves(
      Path folder,
      List<Path> files,
      AxisFiles axisFiles,
      Overrides overrides,
      String channel,
      List<String> report) {
    return Interpretation.of(
        folder, CurveFolder.read(files), axisFiles, overrides, channel, report);
  }

  private static RawMatrix read(InputFile file, List<MapFormat> formats) throws IOException {
    for (MapFormat format : formats) {
      if (format.recognizes(file)) {
        return TABLES.contains(format)
            ? DelaySteps.inPlaceOfCounter(file, format.read(file))
            : format.read(file);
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
