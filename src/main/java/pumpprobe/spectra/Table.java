package pumpprobe.spectra;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named columns of one length, holding numbers or text. Each {@code with} makes a new table. */
public final class Table {
  private final Map<String, List<Object>> columns;

  /** A table with no columns. */
  public Table() {
    this(Map.of());
  }

  private Table(Map<String, List<Object>> columns) {
    this.columns = columns;
  }

  /** Appends a column of numbers. */
  public Table with(String name, double[] values) {
    return append(name, Arrays.stream(values).<Object>mapToObj(Double::valueOf).toList());
  }

  /** Appends a column of text. */
  public Table withText(String name, List<String> values) {
    return append(name, List.copyOf(values));
  }

  private Table append(String name, List<Object> values) {
    if (columns.containsKey(name) || (!columns.isEmpty() && values.size() != size())) {
      throw new IllegalArgumentException(
          "Column " + name + " repeats a name or has another length.");
    }
    Map<String, List<Object>> more = new LinkedHashMap<>(columns);
    more.put(name, values);
    return new Table(more);
  }

  /** The number of rows. */
  public int size() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
  }

  /** The columns' names, in order. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** One cell: a {@code Double} or a {@code String}. */
  public Object cell(String name, int row) {
    return column(name).get(row);
  }

  /** A column as numbers; text counts as NaN. */
  public double[] numbers(String name) {
    return column(name).stream()
        .mapToDouble(cell -> cell instanceof Double d ? d : Double.NaN)
        .toArray();
  }

  private List<Object> column(String name) {
    List<Object> column = columns.get(name);
    if (column == null) {
      throw new PumpProbeException(
          "The table has no column '" + name + "'; it has " + String.join(", ", names()) + ".");
    }
    return column;
  }
}
