package pumpprobe.io.format;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.io.array.NetCdf;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** Maps and tables in netCDF-4, with the names that pyglotaran gives its axes. */
public final class NetCdfMaps {
  /** The attribute that holds the lines of a {@link SavedHeader}. */
  static final String HEADER = "pump_probe_header";

  static final String DATA = "data";
  static final String DISPERSIVE = "data_dispersive";
  static final String SLICE = "slice";
  static final String SPECTRAL = "spectral";
  static final String TIME = "time";

  private NetCdfMaps() {}

  /** The whole of a map: its axes, every slice and part, the standard errors and time zero. */
  public static NetCdf of(SpectralMap map, SavedHeader header) {
    NetCdf file =
        new NetCdf().attribute(HEADER, String.join("\n", header.lines(DelayUnit.FEMTOSECOND)));
    addAxes(file, map, "");
    addPlanes(file, DATA, map, "");
    return file;
  }

  /** Adds a map's axes, with a suffix to their names. */
  public static void addAxes(NetCdf file, SpectralMap map, String suffix) {
    Metadata facts = map.metadata();
    file.axis(
        TIME + suffix,
        map.delaysFs().toArray(),
        facts.has(Metadata.X_TITLE)
            ? Map.of("long_name", facts.horizontalTitle())
            : Map.of("long_name", "Delay", "units", "fs"));
    file.axis(
        SPECTRAL + suffix,
        map.spectral().toArray(),
        Map.of(
            "long_name",
            facts.unit().title().replaceFirst(" \\(.*", ""),
            "units",
            facts.unit().label()));
    if (map.slices().size() > 1) {
      file.axis(SLICE + suffix, Vectors.of(map.slices().size(), z -> z + 1), Map.of());
      file.texts(
          "label" + suffix, SLICE + suffix, map.slices().stream().map(Slice::label).toList());
    }
    if (map.hasTimeZero()) {
      double[] zero = map.timeZeroFs();
      file.numbers(
          "time_zero" + suffix, List.of(SPECTRAL + suffix), y -> zero[y], Map.of("units", "fs"));
    }
  }

  /** Adds a map's pixels over those axes. */
  public static void addPlanes(NetCdf file, String name, SpectralMap map, String suffix) {
    List<String> axes =
        Stream.of(SLICE, TIME, SPECTRAL)
            .skip(map.slices().size() > 1 ? 0 : 1)
            .map(axis -> axis + suffix)
            .toList();
    int area = map.width() * map.height();
    BiConsumer<String, List<Plane>> add =
        (variable, planes) ->
            file.numbers(
                variable + suffix,
                axes,
                i -> planes.get(i / area).get(i % area / map.height(), i % map.height()),
                Map.of(
                    "long_name",
                    (variable.startsWith("se_") ? "Standard error of " : "")
                        + map.metadata().valueTitle()));
    for (int part = 0; part < (map.isComplex() ? 2 : 1); part++) {
      boolean dispersive = part == 1;
      String variable = name + (dispersive ? "_dispersive" : "");
      List<Plane> planes = map.slices().stream().map(slice -> slice.plane(dispersive)).toList();
      add.accept(variable, planes);
      List<Plane> errors =
          planes.stream().flatMap(plane -> Stream.ofNullable(plane.standardError())).toList();
      if (errors.size() == planes.size()) {
        add.accept("se_" + variable, errors);
      }
    }
  }

  /**
   * A table, over its first column if that tells the rows apart, and otherwise over their numbers.
   */
  public static NetCdf of(Table table) {
    NetCdf file = new NetCdf();
    String first = table.names().get(0);
    boolean unique =
        IntStream.range(0, table.size()).mapToObj(row -> table.cell(first, row)).distinct().count()
            == table.size();
    if (!unique) {
      file.axis("row", Vectors.of(table.size(), row -> row + 1), Map.of());
    }
    table.names().forEach(name -> addColumn(file, table, name, name, unique ? first : "row"));
    return file;
  }

  /** Adds a column along an axis, or as that axis if it is given its name. */
  public static void addColumn(NetCdf file, Table table, String column, String name, String axis) {
    Matcher unit = Pattern.compile("(?!(se_)?at_).*_(fs|cm-1|rad)").matcher(column);
    Map<String, String> said = unit.matches() ? Map.of("units", unit.group(2)) : Map.of();
    if (table.size() > 0 && !(table.cell(column, 0) instanceof Double)) {
      file.texts(
          name,
          axis,
          IntStream.range(0, table.size())
              .mapToObj(row -> table.cell(column, row).toString())
              .toList());
    } else if (name.equals(axis)) {
      file.axis(name, table.numbers(column), said);
    } else {
      double[] values = table.numbers(column);
      file.numbers(name, List.of(axis), row -> values[row], said);
    }
  }
}
