package pumpprobe.io.format;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import pumpprobe.io.text.Lines;
import pumpprobe.spectra.PumpProbeException;

/**
 * Big-endian values from a file, whose counts are held against its size before anything is stored.
 */
final class CountedInput {
  private final DataInputStream in;
  private long remaining;

  CountedInput(InputStream in, long size) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    remaining = size;
  }

  boolean isAtEnd() {
    return remaining == 0;
  }

  /** Checks a length that the file gives against what is left of it. */
  void claim(long bytes, String what) {
    if (bytes > remaining) {
      throw new PumpProbeException(
          "The file is truncated or damaged: "
              + what
              + " needs "
              + bytes
              + " bytes, but only "
              + remaining
              + " are left.");
    }
    remaining -= bytes;
  }

  long count() throws IOException {
    claim(4, "a count");
    return Integer.toUnsignedLong(in.readInt());
  }

  String string(String what) throws IOException {
    long length = count();
    claim(length, what);
    if (length > 16 << 20) {
      throw new PumpProbeException(
          "The file is damaged: " + what + " is said to be " + length + " bytes long.");
    }
    return Lines.decode(in.readNBytes((int) length));
  }

  /** Values whose bytes have been claimed. */
  double[] doubles(int count) throws IOException {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
