package pumpprobe.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB's files before version 7.3, which is HDF5. Structs and cells are searched; objects are
 * not.
 */
public final class MatFiles {
  private static final String WHAT = "MATLAB file";
  private static final int HEADER_BYTES = 128;
  private static final int COMPRESSED = 15;
  private static final int DEEPEST = 32;
  private static final int LONGEST_TEXT = 1000;

  private MatFiles() {}

  /** A file of version 5 to 7. */
  public static ArrayFile open(Path path) {
    ArrayFile file = new ArrayFile("MATLAB", () -> {});
    return ArrayFile.guarded(
        WHAT,
        () -> {
          long unpacked = unpackedSize(path);
          try (us.hebi.matlab.mat.types.Source source = Sources.openStreamingFile(path.toFile())) {
            for (MatFile.Entry entry :
                new Bounded(source, unpacked).disableSubsystemProcessing().readMat().getEntries()) {
              add(file, entry.getName(), entry.getValue());
            }
          }
          return file;
        });
  }

  /** Goes through the file without keeping anything, for its size and its checksums. */
  private static long unpackedSize(Path path) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      ByteOrder order =
          in.readNBytes(HEADER_BYTES)[HEADER_BYTES - 2] == 'I'
              ? ByteOrder.LITTLE_ENDIAN
              : ByteOrder.BIG_ENDIAN;
      long total = 0;
      for (byte[] tag = in.readNBytes(8); tag.length > 0; tag = in.readNBytes(8)) {
        ByteBuffer fields = ByteBuffer.wrap(tag).order(order);
        long length = Integer.toUnsignedLong(fields.getInt(4));
        if (fields.getInt(0) != COMPRESSED) {
          in.skipNBytes(length);
          total += length;
          continue;
        }
        try (BoundedInputStream packed =
                BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(length)
                    .setPropagateClose(false)
                    .get();
            InputStream content = new InflaterInputStream(packed)) {
          long declared =
              Integer.toUnsignedLong(ByteBuffer.wrap(content.readNBytes(8)).order(order).getInt(4));
          total += declared;
          Limits.checkFileSize(total);
          content.skipNBytes(declared);
          if (content.readNBytes(8).length == 8) {
            throw new IOException("a variable is too long");
          }
          packed.transferTo(OutputStream.nullOutputStream());
        }
      }
      return total;
    }
  }

  /** The library's reader, kept from believing a size that the file cannot hold. */
  private static final class Bounded extends Mat5Reader {
    private final long unpacked;
    private int depth;

    Bounded(us.hebi.matlab.mat.types.Source source, long unpacked) {
      super(source);
      this.unpacked = unpacked;
      // Nothing in this variable could be used.
      filter =
          header -> {
            if (header.getType() != MatlabType.Sparse) {
              Limits.checkPixels(
                  Arrays.stream(header.getDimensions())
                      .asDoubleStream()
                      .reduce(1, (a, b) -> a * b));
            }
            return true;
          };
      bufferAllocator =
          new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
              // A character is unpacked to two bytes.
              check(bytes / 2);
              Limits.checkPixels(bytes / 8.0);
              return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {}
          };
    }

    private void check(long bytes) {
      if (bytes < 0 || bytes > unpacked) {
        throw new IllegalStateException("a part is larger than the file");
      }
    }

    @Override
    protected Mat5Reader createChildReader(us.hebi.matlab.mat.types.Source child) {
      return new Bounded(child, unpacked);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
      Mat5Tag tag = super.readTagWithExpectedType(expected);
      check(tag.getNumBytes());
      return tag;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
      check(8L * header.getNumElements());
      return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names)
        throws IOException {
      check(8L * fields * header.getNumElements());
      return super.readValues(header, fields, names);
    }

    @Override
    protected Array readNestedArray() throws IOException {
      if (++depth > DEEPEST) {
        throw new IOException("it is nested too deeply");
      }
      Array nested = super.readNestedArray();
      depth--;
      return nested;
    }
  }

  private static void add(ArrayFile file, String path, Array array) {
    int count = array.getNumElements();
    if (array instanceof Struct struct) {
      for (String field : struct.getFieldNames()) {
        for (int k = 0; k < count; k++) {
          add(file, path + (count > 1 ? "(" + (k + 1) + ")/" : "/") + field, struct.get(field, k));
        }
      }
    } else if (array instanceof Cell cell) {
      for (int k = 0; k < count; k++) {
        add(file, path + "{" + (k + 1) + "}", cell.get(k));
      }
    } else if (array instanceof Char text && text.getNumRows() == 1 && count <= LONGEST_TEXT) {
      file.texts.put(path, text.getString());
    } else if (array instanceof Matrix matrix
        && !(array instanceof Sparse)
        && !matrix.isLogical()) {
      long[] shape = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
      file.add(
          StoredArray.plain(
              path + (matrix.isComplex() ? ".real" : ""),
              shape,
              true,
              () -> values(count, matrix::getDouble)));
      if (matrix.isComplex()) {
        file.add(
            StoredArray.plain(
                path + ".imag", shape, true, () -> values(count, matrix::getImaginaryDouble)));
      }
    }
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    // The last value is missing if the shape is larger than the content.
    ArrayFile.guarded(WHAT, () -> value.applyAsDouble(count - 1));
    return Vectors.of(count, value);
  }

  /** A file of version 4: for each matrix five integers, a name and the values, little-endian. */
  public static ArrayFile openVersion4(Path path) {
    ArrayFile file = new ArrayFile("MATLAB 4", () -> {});
    return ArrayFile.guarded(
        WHAT,
        () -> {
          try (DataInputStream in =
              new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
            for (byte[] head = in.readNBytes(20); head.length > 0; head = in.readNBytes(20)) {
              IntBuffer fields = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
              int precision = fields.get(0) / 10;
              NumberType type =
                  new NumberType(
                      "ffiiuu".charAt(precision),
                      "844221".charAt(precision) - '0',
                      ByteOrder.LITTLE_ENDIAN);
              long[] shape = {
                Integer.toUnsignedLong(fields.get(1)), Integer.toUnsignedLong(fields.get(2))
              };
              String name = new String(in.readNBytes(fields.get(4)), UTF_8).replace("\0", "");
              Limits.checkPixels((double) shape[0] * shape[1]);
              for (String part : fields.get(3) == 0 ? List.of("") : List.of(".real", ".imag")) {
                double[] values = type.read(in, (int) (shape[0] * shape[1]), 1, 0);
                if (fields.get(0) % 10 == 0) {
                  file.add(StoredArray.plain(name + part, shape, true, () -> values));
                }
              }
            }
          }
          return file;
        });
  }
}
