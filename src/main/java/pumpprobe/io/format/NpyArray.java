package pumpprobe.io.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * The header of one array in NumPy's {@code .npy} layout, and the reading of its values.
 *
 * @param name the member's name without its extension
 * @param type the dtype, such as {@code <f8}
 * @param fortranOrder whether the first index runs fastest
 * @param shape the dimensions, without those of length 1
 */
record NpyArray(String name, String type, boolean fortranOrder, long[] shape) {
  private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([^']*)'");
  private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\sL,]{0,200})\\)");

  /** Reads up to the first value. */
  static NpyArray readHeader(String name, DataInputStream in) throws IOException {
    byte[] start = new byte[8];
    in.readFully(start);
    if (!new String(start, 0, 6, StandardCharsets.ISO_8859_1).equals("\u0093NUMPY")) {
      throw new PumpProbeException("The member " + Source.quote(name) + " is no NumPy array.");
    }
    int length =
        start[6] == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    String text =
        new String(
            in.readNBytes(Math.max(0, Math.min(length, 1 << 16))), StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (text.length() != length || !shape.find()) {
      throw new PumpProbeException(
          "The header of the array " + Source.quote(name) + " is damaged.");
    }
    long[] dimensions =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToLong(d -> (long) Double.parseDouble(d.group()))
            .filter(d -> d != 1)
            .toArray();
    return new NpyArray(
        name,
        type.find() ? type.group(1) : "records",
        text.matches("(?s).*'fortran_order'\\s*:\\s*True.*"),
        dimensions);
  }

  /** Whether the values are plain real numbers. Pickled objects are never read. */
  boolean isReal() {
    return type.matches("[<>|=]?(f[248]|[iu][1248])");
  }

  /** The next values. Memory grows with what is read, not with the count that the header claims. */
  double[] read(DataInputStream in, long count) throws IOException {
    int size = type.charAt(type.length() - 1) - '0';
    DoubleStream.Builder values = DoubleStream.builder();
    for (long left = count; left > 0; left -= 8192) {
      byte[] chunk = new byte[(int) Math.min(left, 8192) * size];
      in.readFully(chunk);
      ByteBuffer bytes =
          ByteBuffer.wrap(chunk)
              .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      while (bytes.hasRemaining()) {
        values.add(next(bytes, type.charAt(type.length() - 2), size));
      }
    }
    return values.build().toArray();
  }

  private static double next(ByteBuffer bytes, char kind, int size) {
    long bits =
        switch (size) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    if (kind == 'f') {
      return size == 8
          ? Double.longBitsToDouble(bits)
          : size == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
    }
    return kind == 'u' && bits < 0 ? bits + Math.scalb(1.0, 8 * size) : bits;
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 1024), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  @Override
  public String toString() {
    return name
        + " "
        + Arrays.toString(shape)
        + (isReal() ? "" : " of type " + type + ", not read");
  }
}
