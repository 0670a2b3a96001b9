package pumpprobe.io.array;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.PumpProbeException;

/**
 * A netCDF-4 file to be written. jHDF cannot attach dimension scales, without which xarray finds no
 * axes, so the few structures that are needed come from {@link Hdf5Bytes}.
 */
public final class NetCdf {
  private static final int SUPERBLOCK = 48;

  /** A variable whose only dimension has its own name is an axis. Texts take the numbers' place. */
  private record Variable(
      String name,
      List<String> dimensions,
      int size,
      IntToDoubleFunction numbers,
      @Nullable List<String> texts,
      Map<String, String> attributes) {}

  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, String> attributes = new LinkedHashMap<>();

  /** An empty file. */
  public NetCdf() {}

  /** Whether a file's extension asks for this format. */
  public static boolean takes(String extension) {
    return Set.of("nc", "h5", "hdf5").contains(extension);
  }

  /** Says something of the whole file. */
  public NetCdf attribute(String key, String text) {
    attributes.put(key, text);
    return this;
  }

  /** Adds an axis. */
  public NetCdf axis(String name, double[] values, Map<String, String> said) {
    return add(new Variable(name, List.of(name), values.length, i -> values[i], null, said));
  }

  /** Adds numbers over some axes, the last running fastest. */
  public NetCdf numbers(
      String name, List<String> axes, IntToDoubleFunction values, Map<String, String> said) {
    return add(
        new Variable(
            name,
            axes,
            Arrays.stream(shape(axes)).reduce(1, Math::multiplyExact),
            values,
            null,
            said));
  }

  /** Adds texts along an axis, or as that axis if it has their name. */
  public NetCdf texts(String name, String axis, List<String> values) {
    return add(new Variable(name, List.of(axis), values.size(), i -> 0, values, Map.of()));
  }

  private NetCdf add(Variable variable) {
    if (variables.putIfAbsent(variable.name, variable) != null) {
      throw new PumpProbeException(
          "The name " + variable.name + " would stand twice in a netCDF file. Save as .csv.");
    }
    return this;
  }

  private int[] shape(List<String> axes) {
    return axes.stream().mapToInt(axis -> requireNonNull(variables.get(axis)).size).toArray();
  }

  /** Writes the file, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    // No size hangs on an address, so each pass only has to learn the places from the one before.
    Map<String, Long> places = new HashMap<>();
    layOut(places);
    out.write(layOut(places));
    ByteBuffer number = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    for (Variable variable : variables.values()) {
      for (int i = 0; variable.texts == null && i < variable.size; i++) {
        out.write(number.putDouble(0, variable.numbers.applyAsDouble(i)).array());
      }
    }
  }

  /** All that comes before the numbers. Parts that are no variable have a slash in their name. */
  private byte[] layOut(Map<String, Long> places) {
    ToLongFunction<String> place = name -> places.getOrDefault(name, 0L);
    Hdf5Bytes body = new Hdf5Bytes();
    Map<String, Long> found = new HashMap<>();
    BiConsumer<String, byte[]> append =
        (name, bytes) -> {
          found.put(name, (long) SUPERBLOCK + body.size());
          body.put(bytes);
        };
    Hdf5Bytes.Heap heap = new Hdf5Bytes.Heap(place.applyAsLong("/heap"));
    Hdf5Bytes root = Hdf5Bytes.group();
    attributes.forEach((key, text) -> root.attribute(key, Hdf5Bytes.TEXT, heap.add(text)));
    long numbers = 0;
    for (Variable variable : variables.values()) {
      long size = (variable.texts == null ? 8L : 16L) * variable.size;
      long data =
          variable.texts == null
              ? place.applyAsLong("/numbers") + numbers
              : SUPERBLOCK + body.size();
      if (variable.texts == null) {
        numbers += size;
      } else {
        variable.texts.forEach(text -> body.put(heap.add(text)));
      }
      Hdf5Bytes object =
          Hdf5Bytes.dataset(
              variable.texts == null ? Hdf5Bytes.DOUBLE : Hdf5Bytes.TEXT,
              shape(variable.dimensions),
              data,
              size);
      new TreeMap<>(variable.attributes)
          .forEach((key, text) -> object.attribute(key, Hdf5Bytes.TEXT, heap.add(text)));
      if (variable.dimensions.equals(List.of(variable.name))) {
        object.asciiAttribute("CLASS", "DIMENSION_SCALE").asciiAttribute("NAME", variable.name);
      } else {
        Hdf5Bytes lists = new Hdf5Bytes();
        variable.dimensions.forEach(
            axis -> lists.put(heap.add(new Hdf5Bytes().u64(place.applyAsLong(axis)).bytes(), 1)));
        object.attribute(
            "DIMENSION_LIST", Hdf5Bytes.REFERENCES, lists.bytes(), variable.dimensions.size());
      }
      append.accept(variable.name, object.header());
      root.link(variable.name.replace('/', '_'), place.applyAsLong(variable.name));
    }
    append.accept("/", root.header());
    append.accept("/heap", heap.bytes());
    append.accept("/numbers", new byte[0]);
    places.putAll(found);
    return new Hdf5Bytes()
        .put(Hdf5Bytes.superblock(place.applyAsLong("/"), place.applyAsLong("/numbers") + numbers))
        .put(body.bytes())
        .bytes();
  }
}
