package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Axes that come in files of their own, for a bare matrix or in place of a file's own axis. */
public final class AxisFiles {
  private final @Nullable RawAxis delays;
  private final @Nullable RawAxis spectral;
  private final List<String> titles = new ArrayList<>();
  private final @Nullable AxisRole rows;

  /** Reads the files that are given; rows is what the user says the matrix's rows are. */
  public AxisFiles(@Nullable Path delayFile, @Nullable Path spectralFile, @Nullable AxisRole rows) {
    delays = read(delayFile);
    spectral = read(spectralFile);
    this.rows = rows;
  }

  /** The axis that was given for a role, or null. */
  @Nullable RawAxis axis(AxisRole role) {
    return role == AxisRole.DELAY ? delays : spectral;
  }

  /** The text above their numbers. */
  List<String> titles() {
    return titles;
  }

  /** What the user says the matrix's rows are, or null. */
  @Nullable AxisRole rows() {
    return rows;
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

  /** The given axis in place of the file's own, whose unit then no longer applies. */
  RawAxis replace(AxisRole role, RawAxis own, Hints hints) {
    RawAxis given = axis(role);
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
    if (role == AxisRole.DELAY) {
      hints.delayUnit = null;
    } else {
      hints.spectralUnit = null;
    }
    hints.prose = null;
    hints.readText(titles);
    hints.remarks.add("The " + role.label() + " axis is taken from " + role.label() + "_file.");
    return given;
  }

  /** The one column or one row of numbers in a file. */
  public static double[] values(Path path) {
    return requireNonNull(new AxisFiles(path, null, null).delays).values();
  }
}
