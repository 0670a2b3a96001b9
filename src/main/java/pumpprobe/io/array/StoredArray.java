package pumpprobe.io.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;

/**
 * An array of real numbers in a file, whose values are read only when they are asked for.
 *
 * @param path its groups and its name, joined by slashes
 * @param shape as its author's language gives it
 * @param fortranOrder whether the first index runs fastest
 * @param attributes what is said of it, with keys in lower case
 * @param attached for some dimensions, the path of the axis that the file names
 */
public record StoredArray(
    String path,
    long[] shape,
    boolean fortranOrder,
    Map<String, String> attributes,
    Map<Integer, String> attached,
    Source.Reading<double[]> reader) {
  /** An array of which nothing is said. */
  static StoredArray plain(
      String path, long[] shape, boolean fortranOrder, Source.Reading<double[]> reader) {
    return new StoredArray(path, shape, fortranOrder, Map.of(), Map.of(), reader);
  }

  /** The last part of its path. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The first of these attributes that it has; empty without one. */
  public String attribute(String... keys) {
    return Stream.of(keys)
        .map(attributes::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("")
        .strip();
  }

  /** The number of its values, which a damaged file may put beyond any integer. */
  public double size() {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The dimensions whose length is not 1. */
  public int[] dimensions() {
    return IntStream.range(0, shape.length).filter(d -> shape[d] != 1).toArray();
  }

  /** How far apart in {@link #values} the neighbours along a dimension lie. */
  public int stride(int dimension) {
    return (int)
        (fortranOrder
                ? Arrays.stream(shape, 0, dimension)
                : Arrays.stream(shape, dimension + 1, shape.length))
            .reduce(1, (a, b) -> a * b);
  }

  /** All values, in the file's order. Too many are refused before any is unpacked. */
  public double[] values() throws IOException {
    Limits.checkPixels(size());
    return size() == 0 ? new double[0] : reader.read();
  }

  @Override
  public String toString() {
    return path.replaceAll("\\p{Cc}", " ") + " " + Arrays.toString(shape);
  }
}
