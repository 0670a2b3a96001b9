package pumpprobe.io.array;

import io.jhdf.Utils;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/**
 * The numbers of an HDF5 dataset. jHDF finds the bytes. It would unpack without a bound, pass over
 * checksums and give zeros for what was never written, so the rest is done here.
 *
 * @param offset where the wanted numbers begin in an element, which may be a record
 * @param each how many of them an element has
 */
record Hdf5Values(Dataset dataset, NumberType type, int offset, int each) {
  private static final int MOST_CHUNKS = 2_000_000;
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;

  /** The numbers of a type, or null if it is no plain number. */
  static @Nullable NumberType typeOf(DataType type) {
    NumberType number =
        type instanceof FloatingPoint real
            ? new NumberType('f', type.getSize(), real.getByteOrder())
            : type instanceof FixedPoint whole
                ? new NumberType(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder())
                : null;
    return (number != null && number.isKnown()) ? number : null;
  }

  /** The values, with netCDF's attributes for missing and packed ones applied. */
  double[] read(Map<String, String> attributes) {
    Limits.checkFileSize(dataset.getSizeInBytes());
    double[] values = dataset instanceof ChunkedDataset chunked ? ofChunks(chunked) : whole();
    ToDoubleBiFunction<String, Double> number =
        (key, fallback) ->
            attributes.containsKey(key) ? Numbers.parse(attributes.get(key)) : fallback;
    double fill = number.applyAsDouble("_fillvalue", Double.NaN);
    double missing = number.applyAsDouble("missing_value", Double.NaN);
    // What the writer leaves where nothing was written is missing too, unless it is a likely value.
    double left =
        (type.size() > 1 && typeOf(dataset.getDataType()) != null)
            ? ArrayFile.guarded(
                Hdf5Files.WHAT,
                () ->
                    (dataset.getFillValue() instanceof Number value && value.doubleValue() != 0)
                        ? value.doubleValue()
                        : Double.NaN)
            : Double.NaN;
    double scale = number.applyAsDouble("scale_factor", 1.0);
    double shift = number.applyAsDouble("add_offset", 0.0);
    Arrays.setAll(
        values,
        i ->
            (values[i] == fill || values[i] == missing || values[i] == left)
                ? Double.NaN
                : values[i] * scale + shift);
    return values;
  }

  private double[] unwritten() {
    double[] values = new double[(int) dataset.getSize() * each];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private double[] whole() {
    if (dataset.isEmpty()) {
      return unwritten();
    }
    ByteBuffer bytes = ArrayFile.guarded(Hdf5Files.WHAT, ((DatasetBase) dataset)::getDataBuffer);
    double[] values = unwritten();
    copy(bytes.slice(), 0, values, 0, values.length / each);
    return values;
  }

  private void copy(ByteBuffer bytes, int from, double[] values, int to, int elements) {
    int size = dataset.getDataType().getSize();
    if (offset + (long) each * type.size() > size
        || (from + (long) elements) * size > bytes.limit()) {
      throw damaged("it is shorter than its shape");
    }
    for (int i = 0; i < elements; i++) {
      for (int k = 0; k < each; k++) {
        values[(to + i) * each + k] = type.at(bytes, (from + i) * size + offset + k * type.size());
      }
    }
  }

  private double[] ofChunks(ChunkedDataset chunked) {
    int[] shape = dataset.getDimensions();
    int[] chunk = chunked.getChunkDimensions();
    if (chunk.length != shape.length
        || chunk.length == 0
        || Arrays.stream(chunk).anyMatch(length -> length < 1)) {
      throw damaged("its chunks do not fit its shape");
    }
    double bytes =
        Arrays.stream(chunk)
            .asDoubleStream()
            .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
    Limits.checkFileSize((long) bytes);
    int[] counts =
        IntStream.range(0, shape.length).map(d -> (shape[d] - 1) / chunk[d] + 1).toArray();
    if (product(counts) > MOST_CHUNKS) {
      throw new PumpProbeException(
          name() + " is stored in over 2 million chunks. Save it with larger ones.");
    }
    List<PipelineFilterWithData> filters = ArrayFile.guarded(Hdf5Files.WHAT, this::filters);
    ChunkArray array =
        ArrayFile.guarded(
                Hdf5Files.WHAT, () -> Optional.ofNullable(ChunkArray.of(chunked, (int) bytes)))
            .orElse(null);
    boolean empty = array == null && ArrayFile.guarded(Hdf5Files.WHAT, dataset::isEmpty);
    double[] values = unwritten();
    for (int k = 0; !empty && k < product(counts); k++) {
      int[] corner = Utils.linearIndexToDimensionIndex(k, counts);
      Arrays.setAll(corner, d -> corner[d] * chunk[d]);
      ChunkArray.Stored stored =
          ArrayFile.guarded(
              Hdf5Files.WHAT,
              () ->
                  array != null
                      ? array.at(corner)
                      : new ChunkArray.Stored(raw(chunked, corner), 0));
      if (stored.bytes().length > 0) {
        place(
            ByteBuffer.wrap(
                ArrayFile.guarded(Hdf5Files.WHAT, () -> decoded(stored, filters, (int) bytes))),
            corner,
            chunk,
            values);
      }
    }
    return values;
  }

  private static int product(int[] lengths) {
    return Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
  }

  private List<PipelineFilterWithData> filters() {
    try {
      return dataset.getFilters();
    } catch (HdfFilterException e) {
      throw unknown(String.valueOf(e.getMessage()).replaceFirst(".*name=", ""));
    }
  }

  /** A chunk as it is stored; empty if it was never written. */
  private static byte[] raw(ChunkedDataset chunked, int[] corner) {
    try {
      ByteBuffer stored = chunked.getRawChunkBuffer(corner);
      byte[] bytes = new byte[stored.remaining()];
      stored.get(bytes);
      return bytes;
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).startsWith("No chunk")) {
        return new byte[0];
      }
      throw e;
    }
  }

  private byte[] decoded(ChunkArray.Stored stored, List<PipelineFilterWithData> filters, int length)
      throws IOException {
    byte[] bytes = stored.bytes();
    for (int k = filters.size() - 1; k >= 0; k--) {
      if ((stored.skipped() >> k & 1) != 0) {
        continue;
      }
      PipelineFilterWithData filter = filters.get(k);
      bytes =
          switch (filter.getId()) {
            case DEFLATE -> inflated(bytes, length + 8);
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, filter.getFilterData());
            case FLETCHER -> checked(bytes);
            case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, length});
            default -> throw unknown(filter.getName());
          };
    }
    if (bytes.length != length) {
      throw damaged("a chunk has the wrong length");
    }
    return bytes;
  }

  private static byte[] inflated(byte[] bytes, int most) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return in.readNBytes(most);
    }
  }

  /** The bytes without the Fletcher-32 sum at their end. */
  private byte[] checked(byte[] bytes) {
    int length = bytes.length - 4;
    int low = 0;
    int high = 0;
    for (int i = 0; i < length; i += 2) {
      low = (low + ((bytes[i] & 255) << 8 | (i + 1 < length ? bytes[i + 1] & 255 : 0))) % 65_535;
      high = (high + low) % 65_535;
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((stored & 0xffff) % 65_535 != low || (stored >>> 16) % 65_535 != high) {
      throw damaged("its checksum is wrong");
    }
    return Arrays.copyOf(bytes, length);
  }

  /** Copies a chunk's lines along the last dimension, less what reaches over the edge. */
  private void place(ByteBuffer bytes, int[] corner, int[] chunk, double[] values) {
    int[] shape = dataset.getDimensions();
    int last = shape.length - 1;
    int[] inside =
        IntStream.range(0, shape.length)
            .map(d -> d == last ? 1 : Math.min(chunk[d], shape[d] - corner[d]))
            .toArray();
    for (int line = 0; line < product(inside); line++) {
      int[] index = Utils.linearIndexToDimensionIndex(line, inside);
      int from = Utils.dimensionIndexToLinearIndex(index, chunk);
      Arrays.setAll(index, d -> index[d] + corner[d]);
      copy(
          bytes,
          from,
          values,
          Utils.dimensionIndexToLinearIndex(index, shape),
          Math.min(chunk[last], shape[last] - corner[last]));
    }
  }

  private String name() {
    return "The array " + Source.quote(dataset.getPath());
  }

  private PumpProbeException damaged(String how) {
    return new PumpProbeException(name() + " is damaged: " + how + ".");
  }

  private PumpProbeException unknown(String filter) {
    return new PumpProbeException(
        name()
            + " is compressed with "
            + filter
            + ", which cannot be read. Save it with gzip or without compression.");
  }
}
