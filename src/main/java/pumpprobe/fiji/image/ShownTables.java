package pumpprobe.fiji.image;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Table;

/** Tables as ImageJ shows them. */
public final class ShownTables {
  /** A column in fs gets a companion in a longer unit from this many fs on. */
  private static final double LONG = 1e4;

  private ShownTables() {}

  /** The unit that suits the times in a column; fs for any other column. */
  public static Times.Unit unitOf(String name, double[] values) {
    double peak = Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    return Times.unit((name.endsWith("_fs") && peak >= LONG) ? peak / 10 : 0);
  }

  /** A table, with long times once more at its end, in the unit that suits them. */
  public static ResultsTable of(Table table) {
    Table all = table;
    for (String name : List.of("delay_fs", "lifetime_fs", "standard_error_fs")) {
      String leader = name.startsWith("standard") ? "lifetime_fs" : name;
      Times.Unit unit =
          table.names().containsAll(List.of(name, leader))
              ? unitOf(name, table.numbers(leader))
              : Times.unit(0);
      all =
          unit.fs() > 1
              ? all.with(
                  name.replaceFirst("fs$", unit.label().replace('µ', 'u')),
                  Vectors.scaled(1 / unit.fs(), table.numbers(name)))
              : all;
    }
    ResultsTable shown = new ResultsTable(all.size());
    for (String name : all.names()) {
      for (int row = 0; row < all.size(); row++) {
        if (all.cell(name, row) instanceof Double number) {
          shown.setValue(name, row, number);
        } else {
          shown.setValue(name, row, all.cell(name, row).toString());
        }
      }
    }
    // ImageJ would show, and save, three decimals. A negative count gives significant digits.
    for (int column = 0; all.size() > 0 && column < all.names().size(); column++) {
      double[] sizes =
          Arrays.stream(all.numbers(all.names().get(column)))
              .map(Math::abs)
              .filter(v -> v > 0 && Double.isFinite(v))
              .toArray();
      shown.setDecimalPlaces(
          column,
          Arrays.stream(sizes).allMatch(v -> v == Math.rint(v))
              ? 0
              : Arrays.stream(sizes).allMatch(v -> v >= 0.01) ? 6 : -6);
    }
    return shown;
  }

  /** Each column as an array of numbers or of texts, which any script language can take. */
  public static Map<String, Object> columns(Table table) {
    Map<String, Object> columns = new LinkedHashMap<>();
    for (String name : table.names()) {
      columns.put(
          name,
          table.size() == 0 || table.cell(name, 0) instanceof Double
              ? table.numbers(name)
              : IntStream.range(0, table.size())
                  .mapToObj(row -> table.cell(name, row).toString())
                  .toArray(String[]::new));
    }
    return columns;
  }
}
