package pumpprobe.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.io.array.NetCdf;
import pumpprobe.io.format.AxisFiles;
import pumpprobe.io.format.NetCdfMaps;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** Tables as CSV: a line of column names, then the rows, with numbers at full precision. */
public final class TableFile {
  /** Text that a spreadsheet would evaluate, or turn into a number or a date. */
  private static final Pattern NOT_PLAIN_TEXT =
      Pattern.compile("(?s)\\s*[=+\\-@].*|[\\t\\r].*|[\\d\\s.,:/eE+-]*\\d[\\d\\s.,:/eE+-]*");

  private TableFile() {}

  /**
   * Saves a table, as netCDF-4 if its name ends in .nc, .h5 or .hdf5. Text that a spreadsheet would
   * not leave as text gets a leading apostrophe, and a table with letters beyond ASCII gets the
   * byte-order mark by which Excel knows UTF-8.
   */
  public static void save(Path path, Table table) {
    if (NetCdf.takes(MapWriter.extension(path))) {
      SafeFile.write(path, NetCdfMaps.of(table)::write);
      return;
    }
    List<String> names = table.names();
    List<String> lines = new ArrayList<>();
    lines.add(names.stream().map(TableFile::format).collect(Collectors.joining(",")));
    IntStream.range(0, table.size())
        .forEach(
            row ->
                lines.add(
                    names.stream()
                        .map(name -> format(table.cell(name, row)))
                        .collect(Collectors.joining(","))));
    boolean ascii = lines.stream().allMatch(line -> line.chars().allMatch(c -> c < 0x80));
    SafeFile.writeText(
        path,
        out -> {
          out.write(ascii ? "" : "\ufeff");
          for (String line : lines) {
            out.write(line + "\n");
          }
        });
  }

  private static String format(Object cell) {
    if (cell instanceof Double number) {
      return Format.exact(number);
    }
    String text =
        (NOT_PLAIN_TEXT.matcher(cell.toString()).matches() ? "'" : "")
            + cell.toString().replaceAll("\\R", " ");
    return text.matches(".*[\",;\\t].*") ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
  }

  /** Reads one column or one row of numbers. */
  public static double[] readVector(Path path) {
    return AxisFiles.values(path);
  }

  /**
   * Reads a table of numbers. The line above them names the columns if it has as many cells;
   * otherwise they are called 1, 2 and so on.
   */
  public static Table readNumbers(Path path) {
    return Source.read(
        path,
        () -> {
          Sheet sheet = Sheet.read(path);
          double[][] columns = Vectors.transposed(sheet.matrix());
          List<String> names =
              sheet.titles().isEmpty()
                  ? List.of()
                  : sheet
                      .dialect()
                      .split(
                          sheet.titles().get(sheet.titles().size() - 1).replaceFirst("^\\s*#", ""))
                      .stream()
                      .filter(name -> !name.isEmpty())
                      .toList();
          boolean named =
              names.size() == columns.length && Set.copyOf(names).size() == names.size();
          if (columns.length > 10_000) {
            throw new PumpProbeException(
                "The table has " + columns.length + " columns; the limit is 10000.");
          }
          Table table = new Table();
          for (int j = 0; j < columns.length; j++) {
            table =
                table.with(
                    named ? names.get(j) : String.valueOf(j + 1),
                    Arrays.stream(columns[j])
                        .map(v -> v == Numbers.EMPTY ? Double.NaN : v)
                        .toArray());
          }
          return table;
        });
  }
}
