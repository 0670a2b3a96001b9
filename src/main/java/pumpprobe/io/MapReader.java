package pumpprobe.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Reads a file, whose format is told from its content. */
  public static Opened open(Path path, OpenOptions options) {
    AxisFiles axisFiles = new AxisFiles(options);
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
    return Source.read(
        path,
        () -> {
          RawMatrix matrix = raw(path, axisFiles);
          MapHeader header = matrix.hints().header;
          if (header != null && !header.channel().equals(channel)) {
            if (options.dispersive() != null) {
              throw new PumpProbeException(
                  "This file holds the "
                      + header.channel()
                      + " part, but is given as the "
                      + channel
                      + " one.");
            }
            matrix
                .hints()
                .remarks
                .add(
                    "This file holds a dispersive part, but channel 1 is always taken as"
                        + " absorptive. Open it with dispersive= beside its absorptive file.");
          }
          return Interpretation.of(path, matrix, axisFiles, options);
        });
  }

  /** Whether a file begins as a TIFF does. It is checked as any input file is. */
  public static boolean isTiff(Path path) {
    return Source.read(
        path,
        () ->
            new String(start(path), StandardCharsets.ISO_8859_1)
                .matches("(?s)(II\\*\0|MM\0\\*).*"));
  }

  private static byte[] start(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(16);
    }
  }

  private static RawMatrix raw(Path path, AxisFiles axisFiles) throws IOException {
    byte[] start = start(path);
    if (UfsFormat.recognizes(start)) {
      return UfsFormat.read(path);
    }
    if (NpzFormat.recognizes(start)) {
      return NpzFormat.read(path);
    }
    refuseKnownUnsupported(new String(start, StandardCharsets.ISO_8859_1));
    List<String> head = Lines.head(path, 20);
    if (GlotaranFormat.recognizes(head)) {
      return GlotaranFormat.read(path);
    }
    if (OptimusFormat.recognizes(head)) {
      return OptimusFormat.read(path);
    }
    Sheet sheet = Sheet.read(path);
    RawMatrix bare = axisFiles.bareMatrix(sheet);
    return bare != null ? bare : DelimitedFormat.read(path, sheet);
  }

  private static void refuseKnownUnsupported(String start) {
    Map<String, String> formats =
        Map.of(
            "\u0089HDF",
            "an HDF5 file",
            "CDF\u0001",
            "a netCDF file",
            "MATLAB ",
            "a MATLAB file",
            "\u00d0\u00cf\u0011",
            "an Excel workbook",
            "\u0093NUMPY",
            "a single NumPy array without axes",
            "Pump-probe, ",
            "a raw HARPIA scan");
    formats.forEach(
        (magic, name) -> {
          if (start.startsWith(magic)) {
            throw new PumpProbeException(
                "This is "
                    + name
                    + ", which cannot be read. Export it as a matrix in CSV or .npz.");
          }
        });
  }
}
