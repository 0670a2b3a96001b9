package pumpprobe.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.PumpProbeException;

/** Axes that come in files of their own, for a bare matrix or in place of a file's own axis. */
final class AxisFiles {
  private final @Nullable RawAxis delays;
  private final @Nullable RawAxis spectral;
  private final List<String> titles = new ArrayList<>();
  private final @Nullable Rows rows;

  AxisFiles(OpenOptions options) {
    delays = read(options.delayFile());
    spectral = read(options.spectralFile());
    rows = options.rows();
  }

  private @Nullable RawAxis read(@Nullable Path path) {
    return path == null
        ? null
        : Source.read(
            path,
            () -> {
              Sheet sheet = Sheet.read(path, dialect(Lines.numericHead(path)));
              double[][] cells = sheet.matrix();
              if (cells.length > 1 && cells[0].length > 1) {
                throw new PumpProbeException(
                    "An axis file holds one column or one row, but this has "
                        + cells.length
                        + " rows of "
                        + cells[0].length
                        + " values.");
              }
              titles.addAll(sheet.titles());
              return RawAxis.of(
                  Stream.of(cells).flatMapToDouble(Arrays::stream).toArray(),
                  String.valueOf(path.getFileName()));
            });
  }

  /** In a single column, a comma within a line can only be a decimal mark. */
  private static Dialect dialect(List<String> head) {
    if (head.size() > 1 && head.stream().allMatch(line -> line.strip().endsWith(","))) {
      return Dialect.COMMA;
    }
    long single =
        head.stream()
            .filter(line -> Double.isFinite(Numbers.parse(line.replaceFirst(";\\s*$", "").strip())))
            .count();
    return single > 1 ? Dialect.SEMICOLON : Dialect.detect(head);
  }

  /** The sheet as a bare matrix, or null unless both axes were given and fit it. */
  @Nullable RawMatrix bareMatrix(Sheet sheet) {
    if (delays == null || spectral == null) {
      return null;
    }
    List<Row> body = sheet.numericRows();
    int width = body.stream().mapToInt(Row::length).max().orElse(0);
    boolean spectralRows = body.size() == spectral.size() && width == delays.size();
    boolean delayRows = body.size() == delays.size() && width == spectral.size();
    if (!spectralRows && !delayRows) {
      // One row and one column more: the file has axes of its own, which these replace.
      int inner = sheet.block().size() - 1;
      if ((inner == spectral.size() && width - 1 == delays.size())
          || (inner == delays.size() && width - 1 == spectral.size())) {
        return null;
      }
      throw new PumpProbeException(
          "The matrix has "
              + body.size()
              + " rows of "
              + width
              + " values, but delay_file has "
              + delays.size()
              + " values and spectral_file "
              + spectral.size()
              + ".");
    }
    Hints hints = new Hints("bare matrix with axis files");
    hints.readText(sheet.titles());
    hints.readText(titles);
    hints.square = spectralRows && delayRows;
    hints.rows = spectralRows ? Rows.SPECTRAL : Rows.DELAY;
    if (!hints.square && rows != null && rows != hints.rows) {
      throw new PumpProbeException(
          "rows="
              + rows.label()
              + " does not fit: the matrix has "
              + body.size()
              + " rows, as the "
              + hints.rows.label()
              + " axis has values.");
    }
    return new RawMatrix(
        spectralRows ? spectral : delays,
        spectralRows ? delays : spectral,
        Sheet.matrix(body, width),
        hints);
  }

  /** The given axis in place of the file's own, whose unit then no longer applies. */
  RawAxis replace(Rows role, RawAxis own, Hints hints) {
    RawAxis given = role == Rows.DELAY ? delays : spectral;
    if (given == null || Arrays.equals(given.values(), own.values())) {
      return own;
    }
    if (given.size() != own.size()) {
      throw new PumpProbeException(
          role.label()
              + "_file has "
              + given.size()
              + " values, but the file's own "
              + role.label()
              + " axis has "
              + own.size()
              + ". A matrix without axes needs both delay_file and spectral_file.");
    }
    if (role == Rows.DELAY) {
      hints.delayUnit = null;
    } else {
      hints.spectralUnit = null;
    }
    hints.prose = null;
    hints.readText(titles);
    hints.remarks.add("The " + role.label() + " axis is taken from " + role.label() + "_file.");
    return given;
  }

  static double[] values(Path path) {
    return requireNonNull(new AxisFiles(new OpenOptions().delayFile(path)).delays).values();
  }
}
