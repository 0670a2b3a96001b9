package pumpprobe.io.array;

import io.jhdf.object.datatype.FloatingPoint;
import java.io.DataInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * How a number is stored.
 *
 * @param kind f, i or u, as NumPy has it
 * @param size in bytes
 */
record NumberType(char kind, int size, ByteOrder order) {
  boolean isKnown() {
    return size == 8 || size == 4 || size == 2 || (size == 1 && kind != 'f');
  }

  /** The number at a place. It sets the buffer's byte order. */
  double at(ByteBuffer bytes, int place) {
    bytes.order(order);
    long bits =
        switch (size) {
          case 1 -> bytes.get(place);
          case 2 -> bytes.getShort(place);
          case 4 -> bytes.getInt(place);
          default -> bytes.getLong(place);
        };
    if (kind == 'f') {
      return size == 8
          ? Double.longBitsToDouble(bits)
          : size == 4 ? Float.intBitsToFloat((int) bits) : FloatingPoint.toFloat((short) bits);
    }
    return (kind == 'u' && bits < 0) ? bits + Math.scalb(1.0, 8 * size) : bits;
  }

  /**
   * Every n-th of the next numbers, from one of the first n. Memory grows with what is there to
   * read.
   */
  double[] read(DataInput in, int count, int every, int first) throws IOException {
    double[] values = new double[0];
    for (int done = 0; done < count; ) {
      int more = Math.min(count - done, 8192);
      byte[] chunk = new byte[more * every * size];
      in.readFully(chunk);
      values =
          done + more <= values.length
              ? values
              : Arrays.copyOf(values, (int) Math.min(count, 8L * (done + more)));
      ByteBuffer bytes = ByteBuffer.wrap(chunk);
      for (int i = 0; i < more; i++) {
        values[done++] = at(bytes, (i * every + first) * size);
      }
    }
    return values;
  }
}
