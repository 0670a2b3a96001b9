package pumpprobe.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.io.format.AxisFiles;
import pumpprobe.io.format.Formats;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Opens a map in any supported format but TIFF, which needs ImageJ.
 *
 * <pre>{@code
 * SpectralMap map = MapReader.open(path, new OpenOptions().delayUnit(DelayUnit.PICOSECOND)).map();
 * }</pre>
 */
public final class MapReader {
  private MapReader() {}

  /** Reads a file, whose format is told from its content, or a folder with a curve in each file. */
  public static Opened open(Path path, OpenOptions options) {
    AxisFiles axisFiles = options.readAxisFiles();
    Opened first = single(path, axisFiles, options, "absorptive");
    Path secondPath = options.dispersive();
    return secondPath == null
        ? first
        : joined(first, single(secondPath, axisFiles, options, "dispersive"));
  }

  /** Joins an absorptive and a dispersive part into one complex map. */
  public static Opened joined(Opened absorptive, Opened dispersive) {
    SpectralMap first = absorptive.map();
    SpectralMap second = dispersive.map();
    if (!first.hasAxesOf(second)
        || first.slices().size() != second.slices().size()
        || first.isComplex()
        || second.isComplex()) {
      throw new PumpProbeException(
          "The dispersive file must hold one channel on the axes of the first file. It has delays"
              + " of "
              + second.delaysFs()
              + " fs and channels of "
              + second.spectral()
              + ", against "
              + first.delaysFs()
              + " and "
              + first.spectral()
              + ".");
    }
    List<Slice> slices =
        IntStream.range(0, first.slices().size())
            .mapToObj(
                z ->
                    new Slice(
                        first.slices().get(z).label(),
                        first.slices().get(z).absorptive(),
                        second.slices().get(z).absorptive()))
            .toList();
    return new Opened(
        first.withSlices(slices),
        Stream.concat(absorptive.report().stream(), dispersive.report().stream())
            .distinct()
            .toList());
  }

  private static Opened single(
      Path path, AxisFiles axisFiles, OpenOptions options, String channel) {
    List<String> report = new ArrayList<>();
    if (Files.isDirectory(path)) {
      return new Opened(
          Formats.readCurves(
              path, Folders.list(path, "*"), axisFiles, options.overrides(), channel, report),
          report);
    }
    SpectralMap map =
        Source.read(
            path, () -> Formats.read(path, axisFiles, options.overrides(), channel, report));
    return new Opened(map, report);
  }

  /** Whether a file begins as a TIFF does. It is checked as any input file is. */
  public static boolean isTiff(Path path) {
    return !Files.isDirectory(path)
        && Source.read(path, () -> Source.start(path, 4).matches("II\\*\0|MM\0\\*"));
  }
}
