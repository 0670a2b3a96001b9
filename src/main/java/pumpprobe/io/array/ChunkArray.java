package pumpprobe.io.array;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a chunk through HDF5 1.10's implicit, fixed and extensible arrays. jHDF numbers their
 * entries by the present shape and not by the greatest, and stops at a gap, so it would misplace
 * chunks.
 */
final class ChunkArray {
  private static final int IMPLICIT = 2;
  private static final int FIXED = 3;
  private static final int EXTENSIBLE = 4;

  /**
   * A chunk as it is stored.
   *
   * @param bytes empty if it was never written
   * @param skipped a bit for each filter that was not applied
   */
  record Stored(byte[] bytes, int skipped) {
    static final Stored NONE = new Stored(new byte[0], 0);
  }

  private final HdfBackingStorage file;
  private final ChunkedDataLayoutMessageV4 layout;
  private final long[] greatest;
  private final int[] chunk;
  private final int plainBytes;
  private final int offsetSize;

  /** The signature, the version, the kind of entry and the header's address begin each block. */
  private final int prefix;

  private ChunkArray(ChunkedDataset dataset, ChunkedDataLayoutMessageV4 layout, int plainBytes) {
    this.layout = layout;
    this.plainBytes = plainBytes;
    file = dataset.getHdfFile().getHdfBackingStorage();
    greatest = dataset.getMaxSize();
    chunk = dataset.getChunkDimensions();
    offsetSize = file.getSizeOfOffsets();
    prefix = 6 + offsetSize;
  }

  /** The array of a dataset; null if it has another kind of index. */
  static @Nullable ChunkArray of(ChunkedDataset dataset, int plainBytes) {
    return (((DatasetBase) dataset).getHeader().getMessageOfType(DataLayoutMessage.class)
                instanceof ChunkedDataLayoutMessageV4 layout
            && layout.getIndexingType() >= IMPLICIT
            && layout.getIndexingType() <= EXTENSIBLE)
        ? new ChunkArray(dataset, layout, plainBytes)
        : null;
  }

  /** The chunk that starts at a place. */
  Stored at(int[] corner) throws IOException {
    // The unlimited dimension runs slowest.
    int unlimited =
        IntStream.range(0, chunk.length).filter(d -> greatest[d] < 0).findFirst().orElse(0);
    long index = corner[unlimited] / chunk[unlimited];
    for (int d = 0; d < chunk.length; d++) {
      index =
          d == unlimited
              ? index
              : index * ((greatest[d] - 1) / chunk[d] + 1) + corner[d] / chunk[d];
    }
    long header = layout.getAddress();
    if (header < 0) {
      return Stored.NONE;
    }
    if (layout.getIndexingType() == IMPLICIT) {
      return new Stored(bytes(header + index * plainBytes, plainBytes), 0);
    }
    byte[] head = bytes(header, 12);
    int size = head[6] & 255;
    long entry =
        layout.getIndexingType() == FIXED
            ? inFixed(header, head, index)
            : inExtensible(header, head, index);
    long address = entry < 0 ? -1 : number(entry, offsetSize);
    if (address < 0) {
      return Stored.NONE;
    }
    return head[5] == 0
        ? new Stored(bytes(address, plainBytes), 0)
        : new Stored(
            bytes(address, number(entry + offsetSize, size - offsetSize - 4)),
            (int) number(entry + size - 4, 4));
  }

  /** Where an entry lies; −1 in a part that was never written. */
  private long inFixed(long header, byte[] head, long index) throws IOException {
    long count = number(header + 8, file.getSizeOfLengths());
    long block = block(header + 8 + file.getSizeOfLengths(), "FADB");
    long page = 1L << head[7];
    if (block < 0 || index >= count) {
      return -1;
    }
    long pages = (count + page - 1) / page;
    return pages == 1
        ? block + prefix + index * head[6]
        : !isSet(block + prefix, index / page)
            ? -1
            : paged(block + prefix + (pages + 7) / 8, index, page, head[6]);
  }

  private long inExtensible(long header, byte[] head, long index) throws IOException {
    int size = head[6];
    int direct = head[8] & 255;
    long least = head[9] & 255;
    int pointers = head[10] & 255;
    long root = block(header + 12 + 6L * file.getSizeOfLengths(), "EAIB");
    if (root < 0 || index < direct) {
      return root < 0 ? -1 : root + prefix + index * size;
    }
    // Each level has twice the entries of the one before, by turns in more and in larger blocks.
    int level = 63 - Long.numberOfLeadingZeros((index - direct) / least + 1);
    long within = index - direct - least * ((1L << level) - 1);
    long entries = least << ((level + 1) / 2);
    long page = 1L << head[11];
    long addresses = root + prefix + (long) direct * size;
    int start = prefix + (head[7] + 7) / 8;
    int lowLevels = 2 * Integer.numberOfTrailingZeros(pointers);
    if (level < lowLevels) {
      long before = IntStream.range(0, level).mapToLong(lower -> 1L << (lower / 2)).sum();
      long block = block(addresses + (before + within / entries) * offsetSize, "EADB");
      return block < 0 ? -1 : block + start + within % entries * size;
    }
    long list = block(addresses + (2L * (pointers - 1) + level - lowLevels) * offsetSize, "EASB");
    long pages = entries > page ? entries / page : 0;
    long block =
        list < 0
            ? -1
            : block(
                list + start + (((pages + 7) / 8) << (level / 2)) + within / entries * offsetSize,
                "EADB");
    if (block < 0 || (pages > 0 && !isSet(list + start, within / page))) {
      return -1;
    }
    return pages == 0
        ? block + start + within % entries * size
        : paged(block + start, within % entries, page, size);
  }

  /** A checksum follows the block's own part, and each page. */
  private static long paged(long end, long index, long page, int size) {
    return end + 4 + index * size + 4 * (index / page);
  }

  private boolean isSet(long bits, long index) throws IOException {
    return (number(bits + index / 8, 1) & (0x80 >> (int) (index % 8))) != 0;
  }

  /** The block whose address lies at a place; negative for none. */
  private long block(long place, String signature) throws IOException {
    long address = number(place, offsetSize);
    if (address >= 0
        && !new String(bytes(address, 4), StandardCharsets.ISO_8859_1).equals(signature)) {
      throw new IOException("a list of chunks is not where it should be");
    }
    return address;
  }

  private long number(long place, int size) throws IOException {
    byte[] bytes = bytes(place, size);
    return (size == offsetSize && IntStream.range(0, size).allMatch(i -> bytes[i] == -1))
        ? -1
        : ByteBuffer.wrap(Arrays.copyOf(bytes, 8)).order(ByteOrder.LITTLE_ENDIAN).getLong();
  }

  private byte[] bytes(long place, long count) throws IOException {
    if (place < 0 || count < 0 || place + count > file.size()) {
      throw new EOFException("a chunk lies outside the file");
    }
    byte[] bytes = new byte[(int) count];
    file.readBufferFromAddress(place, bytes.length).get(bytes);
    return bytes;
  }
}
