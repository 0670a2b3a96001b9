package pumpprobe.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.StoredArray;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;

/** Makes a map's numbers of the arrays that were found in a file. */
record ArrayMap(ArrayFile file, InputFile input, Hints hints) {
  private static final String UNDECLARED = "(?i)|none|1|a\\.? ?u\\.?|arb.*";

  /**
   * The signal over the axes that were found. Several ways are taken only if they are the same
   * pair.
   */
  RawMatrix withAxes(List<ArraySearch.Found> ways) throws IOException {
    ArraySearch.Found first = ways.get(0);
    StoredArray signal = first.signal();
    List<String> pairs =
        ways.stream()
            .map(
                way ->
                    Stream.of(way.delays(), way.spectral())
                        .map(axis -> axis.array().path())
                        .sorted()
                        .collect(Collectors.joining(" with ")))
            .distinct()
            .toList();
    if (pairs.size() > 1) {
      throw new PumpProbeException(
          "Several arrays could be the axes of "
              + signal
              + ": "
              + ArraySearch.list(pairs)
              + ". Give delay_array and spectral_array.");
    }
    ArraySearch.Found way = oriented(ways);
    ArrayAxis delays = way.delays();
    ArrayAxis spectral = way.spectral();
    boolean delaysFirst = delays.dimension() < spectral.dimension();
    if (ways.stream()
        .allMatch(other -> other.delays().array().path().equals(delays.array().path()))) {
      hints.rows = delaysFirst ? AxisRole.DELAY : AxisRole.SPECTRAL;
      hints.rowsFixed = true;
    }
    Layers layers =
        new Layers(
            signal,
            delays.dimension(),
            spectral.dimension(),
            input.overrides().selection().index());
    hints.notes.add(
        "Signal " + signal + " over " + delays.array().path() + " and " + spectral.array().path());
    double[] down =
        values(delaysFirst ? delays : spectral, delaysFirst ? spectral : delays, layers);
    double[] across =
        values(delaysFirst ? spectral : delays, delaysFirst ? delays : spectral, layers);
    // The axes' own attributes have been heard first.
    describe(signal);
    int[] rows = known(down, (delaysFirst ? delays : spectral).array());
    int[] columns = known(across, (delaysFirst ? spectral : delays).array());
    double[] all = signal.values();
    int rowStride = signal.stride(Math.min(delays.dimension(), spectral.dimension()));
    int columnStride = signal.stride(Math.max(delays.dimension(), spectral.dimension()));
    return new RawMatrix(
        RawAxis.of(
            Vectors.select(down, rows),
            "the array " + (delaysFirst ? delays : spectral).array().path()),
        RawAxis.of(
            Vectors.select(across, columns),
            "the array " + (delaysFirst ? spectral : delays).array().path()),
        layers.of(
            names(signal),
            start ->
                (row, column) ->
                    all[start + rows[row] * rowStride + columns[column] * columnStride],
            hints),
        hints);
  }

  /** Where dimensions have one length, only the user knows which is which. */
  private ArraySearch.Found oriented(List<ArraySearch.Found> ways) {
    ArraySearch.Found first = ways.get(0);
    List<ArraySearch.Found> alike =
        ways.stream()
            .filter(way -> way.delays().array().path().equals(first.delays().array().path()))
            .toList();
    if (alike.size() == 1) {
      return first;
    }
    if (alike.size() < ways.size()) {
      throw new PumpProbeException(
          "Nothing tells which of "
              + first.delays().array().path()
              + " and "
              + first.spectral().array().path()
              + " holds the delays. Give delay_array.");
    }
    AxisRole rows = input.overrides().rows();
    if (alike.size() > 2 || alike.get(1).delays().dimension() != first.spectral().dimension()) {
      throw new PumpProbeException(
          "Several dimensions of "
              + first.signal()
              + " have the length of an axis. Save it with named dimensions, or save one matrix of"
              + " it.");
    }
    if (rows == null) {
      throw Interpretation.square();
    }
    return alike.stream()
        .filter(
            way ->
                (way.delays().dimension() < way.spectral().dimension()) == (rows == AxisRole.DELAY))
        .findFirst()
        .orElseThrow();
  }

  private double[] values(ArrayAxis axis, ArrayAxis other, Layers layers) throws IOException {
    UnitName unit = UnitName.of(axis.unit());
    if (unit != null) {
      unit.declare(hints);
    } else if (!axis.unit().matches(UNDECLARED)) {
      hints.strangeUnits.put(Objects.requireNonNullElse(axis.role(), AxisRole.DELAY), axis.unit());
    }
    hints.readUnits(axis.title());
    // An array may be called by its unit alone.
    hints.readUnits("delay (" + axis.array().name().replaceFirst("^(?![fpn]s$).*", "") + ")");
    hints.readAxisName(axis.title());
    if (axis.partner() < 0) {
      return axis.values(0);
    }
    if (axis.partner() != other.dimension()) {
      return axis.values(layers.pin(axis.partner(), axis.array().path(), hints));
    }
    double[] line = axis.values(0);
    if (!Arrays.equals(line, axis.values((int) (axis.array().size() / line.length) - 1))) {
      throw new PumpProbeException(
          "The axis "
              + axis.array().path()
              + " differs from one row or column to the next. Save the signal on one common axis.");
    }
    return line;
  }

  /** The places at which an axis is known. A short number type makes long delays infinite. */
  private int[] known(double[] values, StoredArray axis) {
    int[] known =
        IntStream.range(0, values.length).filter(i -> Double.isFinite(values[i])).toArray();
    if (known.length < values.length) {
      hints.warn(
          (values.length - known.length)
              + " values of the axis "
              + axis.path()
              + " are infinite or missing, so their data are left out. Save the axis as 64-bit"
              + " numbers.");
    }
    return known;
  }

  private void describe(StoredArray signal) {
    Stream.of(
            signal.attribute("units", "unit"),
            signal.attribute("long_name"),
            signal.attribute("description"),
            signal.name())
        .forEach(hints::readKind);
    ArrayTexts.read(file, signal, hints);
  }

  /** A further dimension's places go by its axis, if the file names one. */
  private BiFunction<Integer, Integer, String> names(StoredArray signal) throws IOException {
    Map<Integer, List<String>> names = new HashMap<>();
    for (Map.Entry<Integer, String> entry : signal.attached().entrySet()) {
      names.put(entry.getKey(), file.texts.getOrDefault(entry.getValue(), "").lines().toList());
      for (StoredArray axis :
          file.arrays.stream()
              .filter(
                  array -> array.path().equals(entry.getValue()) && array.dimensions().length == 1)
              .toList()) {
        names.put(
            entry.getKey(),
            Arrays.stream(axis.values())
                .mapToObj(
                    value ->
                        (axis.name() + " = " + Format.brief(value) + " " + axis.attribute("units"))
                            .strip())
                .toList());
      }
    }
    return (dimension, place) -> {
      List<String> own = names.getOrDefault(dimension, List.of());
      return place < own.size() ? own.get(place) : String.valueOf(place + 1);
    };
  }

  /** A matrix for which the file has no axes. They are in files, or in its first row and column. */
  RawMatrix bare(ArraySearch search) throws IOException {
    StoredArray signal = ArraySearch.chosen(search.matrices(), hints.remarks);
    int[] own = signal.dimensions();
    AxisFiles axes =
        input
            .axisFiles()
            .orBeside(
                input.path(),
                Arrays.stream(own).mapToLong(d -> signal.shape()[d]).toArray(),
                hints);
    RawAxis delays = axes.axis(AxisRole.DELAY);
    RawAxis spectral = axes.axis(AxisRole.SPECTRAL);
    if (delays != null && spectral != null) {
      hints.readText(axes.titles());
      List<ArraySearch.Found> ways = new ArrayList<>();
      for (ArrayAxis delay : ArrayAxis.of(signal, List.of(vector("delay_file", delays)))) {
        ArrayAxis.of(signal, List.of(vector("spectral_file", spectral))).stream()
            .filter(other -> other.dimension() != delay.dimension())
            .forEach(other -> ways.add(new ArraySearch.Found(signal, delay, other, 0)));
      }
      if (!ways.isEmpty()) {
        return withAxes(ways);
      }
    } else if (own.length == 2) {
      new Layers(signal, own[0], own[1], input.overrides().selection().index());
      double[] all = signal.values();
      RawMatrix.Cells cell =
          (row, column) ->
              all[(row + 1) * signal.stride(own[0]) + (column + 1) * signal.stride(own[1])];
      double[] down = Vectors.of((int) signal.shape()[own[0]] - 1, row -> cell.at(row, -1));
      double[] across = Vectors.of((int) signal.shape()[own[1]] - 1, column -> cell.at(-1, column));
      if (Stream.of(down, across)
              .allMatch(
                  axis ->
                      axis.length > 2
                          && Arrays.stream(axis).allMatch(Double::isFinite)
                          && RawAxis.of(axis, "").isOrdered())
          && (!Double.isFinite(all[0]) || all[0] == 0)) {
        describe(signal);
        hints.remarks.add(
            "The axes are taken from the first row and column of " + signal.path() + ".");
        return new RawMatrix(
            RawAxis.of(down, "the first column"),
            RawAxis.of(across, "the first row"),
            List.of(new RawMatrix.Layer("", cell, null)),
            hints);
      }
    }
    throw search.nothing();
  }

  private static StoredArray vector(String name, RawAxis axis) {
    return new StoredArray(name, new long[] {axis.size()}, false, Map.of(), Map.of(), axis::values);
  }

  private Optional<StoredArray> find(String path) {
    return file.arrays.stream().filter(array -> array.path().equals(path)).findFirst();
  }

  /**
   * Whether a file with this program's metadata still has the names and units that go with them.
   */
  boolean isAsSaved(String header) {
    SavedHeader saved = SavedHeader.find(header.lines().toList());
    Hints said = new Hints("");
    find(NetCdfMaps.DATA).ifPresent(data -> said.readKind(data.attribute("units")));
    return saved != null
        && (said.kind == null || said.kind == saved.metadata().kind())
        && find(NetCdfMaps.DATA)
            .filter(
                data ->
                    data.attached()
                        .values()
                        .containsAll(List.of(NetCdfMaps.TIME, NetCdfMaps.SPECTRAL)))
            .isPresent()
        && find(NetCdfMaps.TIME)
            .filter(
                time ->
                    time.attribute("units")
                        .equals(saved.metadata().has(Metadata.X_TITLE) ? "" : "fs"))
            .isPresent()
        && find(NetCdfMaps.SPECTRAL)
            .filter(axis -> axis.attribute("units").equals(saved.metadata().unit().label()))
            .isPresent();
  }

  /** A map that this program saved, with all its slices and parts. */
  RawMatrix saved(String header) throws IOException {
    StoredArray signal = find(NetCdfMaps.DATA).orElseThrow();
    hints.format = "Pump-Probe netCDF";
    hints.header = SavedHeader.find(header.lines().toList());
    Function<String, ArrayAxis> axis =
        name ->
            new ArrayAxis(
                find(name).orElseThrow(),
                signal.attached().entrySet().stream()
                    .filter(entry -> entry.getValue().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .getKey(),
                0,
                -1,
                true);
    List<ArraySearch.Found> ways =
        List.of(
            new ArraySearch.Found(
                signal, axis.apply(NetCdfMaps.TIME), axis.apply(NetCdfMaps.SPECTRAL), 0));
    if (Stream.of(ways.get(0).delays(), ways.get(0).spectral())
        .anyMatch(
            each ->
                each.dimension() < 0
                    || each.dimension() >= signal.shape().length
                    || !Arrays.equals(
                        each.array().shape(), new long[] {signal.shape()[each.dimension()]}))) {
      throw new PumpProbeException("The file is damaged: its axes do not fit its data.");
    }
    RawMatrix first = withAxes(ways);
    Optional<StoredArray> other =
        find(NetCdfMaps.DISPERSIVE)
            .filter(
                array ->
                    Arrays.equals(array.shape(), signal.shape())
                        && array.attached().equals(signal.attached()));
    RawMatrix second =
        other.isEmpty()
            ? null
            : withAxes(
                List.of(
                    new ArraySearch.Found(
                        other.get(), ways.get(0).delays(), ways.get(0).spectral(), 0)));
    List<String> labels = List.of(file.texts.getOrDefault("label", "").split("\n", -1));
    boolean whole = labels.size() == first.layers().size() && labels.size() > 1;
    hints.remarks.clear();
    return new RawMatrix(
        first.rowAxis(),
        first.columnAxis(),
        IntStream.range(0, first.layers().size())
            .mapToObj(
                z ->
                    new RawMatrix.Layer(
                        whole ? labels.get(z) : first.layers().get(z).label(),
                        first.layers().get(z).cells(),
                        second == null ? null : second.layers().get(z).cells()))
            .toList(),
        hints);
  }
}
