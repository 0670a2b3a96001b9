package pumpprobe.io.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.NumPyFiles;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Axes that come in files of their own, for a bare matrix or in place of a file's own axis. */
public final class AxisFiles {
  /** One axis, with the text above its numbers. */
  private record Given(RawAxis axis, String name, List<String> titles) {}

  private final Map<AxisRole, Given> given = new EnumMap<>(AxisRole.class);

  /** Reads the files that are given. */
  public AxisFiles(@Nullable Path delayFile, @Nullable Path spectralFile) {
    if (delayFile != null) {
      given.put(AxisRole.DELAY, read(delayFile));
    }
    if (spectralFile != null) {
      given.put(AxisRole.SPECTRAL, read(spectralFile));
    }
  }

  private AxisFiles with(AxisRole role, Given axis) {
    AxisFiles all = new AxisFiles(null, null);
    all.given.putAll(given);
    all.given.put(role, axis);
    return all;
  }

  /** The axis that was given for a role, or null. */
  @Nullable RawAxis axis(AxisRole role) {
    Given found = given.get(role);
    return found == null ? null : found.axis;
  }

  /** The text above their numbers. */
  List<String> titles() {
    return given.values().stream().flatMap(axis -> axis.titles.stream()).toList();
  }

  boolean isFrom(String name) {
    return given.values().stream().anyMatch(axis -> axis.name.equals(name));
  }

  /** With the axis on a workbook's sheet, if that holds one and none is given. */
  AxisFiles orSheet(AxisRole role, String name, Supplier<Sheet> sheet) {
    try {
      return given.containsKey(role) ? this : with(role, of(sheet.get(), name));
    } catch (PumpProbeException noAxis) {
      return this;
    }
  }

  /**
   * With the files beside a matrix that fit its lengths, provided that both axes are then known.
   */
  AxisFiles orBeside(Path matrix, long[] lengths, Hints hints) {
    AxisFiles all = this;
    List<String> names = new ArrayList<>();
    for (AxisRole role : AxisRole.values()) {
      List<Given> fitting =
          given.containsKey(role)
              ? List.of()
              : AxisNeighbours.of(matrix, role).stream()
                  .flatMap(AxisFiles::tried)
                  .filter(
                      found ->
                          Arrays.stream(lengths).anyMatch(length -> length == found.axis.size()))
                  .toList();
      if (fitting.size() == 1) {
        all = all.with(role, fitting.get(0));
        names.add(role.label() + "_file=" + fitting.get(0).name);
      }
    }
    if (all.given.size() < 2 || names.isEmpty()) {
      return this;
    }
    hints.remarks.add("The axes are from the files beside it: " + String.join(" ", names) + ".");
    return all;
  }

  private static Stream<Given> tried(Path path) {
    try {
      return Stream.of(read(path));
    } catch (PumpProbeException noAxis) {
      return Stream.empty();
    }
  }

  private static Given read(Path path) {
    String name = String.valueOf(path.getFileName());
    return Source.read(
        path,
        () -> {
          if (!Source.start(path, 6).equals(NumPyFiles.SIGNATURE)) {
            return of(Sheet.read(path, dialect(Lines.numericHead(path))), name);
          }
          try (ArrayFile file = NumPyFiles.single(path)) {
            if (file.arrays.size() != 1 || file.arrays.get(0).dimensions().length > 1) {
              throw new PumpProbeException("An axis file holds one row of real numbers.");
            }
            return new Given(
                RawAxis.of(file.arrays.get(0).values(), name), name, nameAsTitle(name));
          }
        });
  }

  private static Given of(Sheet sheet, String name) {
    double[][] cells = sheet.matrix();
    if (cells.length > 1 && cells[0].length > 1) {
      throw new PumpProbeException(
          "An axis file holds one column or one row, but this has "
              + cells.length
              + " rows of "
              + cells[0].length
              + " values.");
    }
    return new Given(
        RawAxis.of(Stream.of(cells).flatMapToDouble(Arrays::stream).toArray(), name),
        name,
        Stream.concat(sheet.titles().stream(), nameAsTitle(name).stream()).toList());
  }

  /** A name such as time_ps.txt gives a unit. */
  private static List<String> nameAsTitle(String name) {
    return name.matches("(?i).*((time|delay|wavel\\w+)s?[_ (-]+([fpnum]s|nm)\\b|wavenumber).*")
        ? List.of(name)
        : List.of();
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
    RawAxis other = axis(role);
    if (other == null || Arrays.equals(other.values(), own.values())) {
      return own;
    }
    if (other.size() != own.size()) {
      throw new PumpProbeException(
          role.label()
              + "_file has "
              + other.size()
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
      hints.spectralFactor = 1;
    }
    hints.strangeUnits.remove(role);
    hints.prose = null;
    hints.readText(titles());
    hints.remarks.add("The " + role.label() + " axis is taken from " + role.label() + "_file.");
    return other;
  }

  /** The files that would serve as a bare matrix's axes, by their names. */
  public static List<Path> beside(Path matrix) {
    return Stream.of(AxisRole.values())
        .flatMap(role -> AxisNeighbours.of(matrix, role).stream())
        .toList();
  }

  /** The one column or one row of numbers in a file. */
  public static double[] values(Path path) {
    return read(path).axis.values();
  }
}
