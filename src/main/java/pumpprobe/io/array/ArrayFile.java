package pumpprobe.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** What a file of arrays holds. The values can be read until it is closed. */
public final class ArrayFile implements Closeable {
  /** More arrays than this are a database, or a damaged file's loop. */
  static final int MOST_ARRAYS = 20_000;

  /** The format's name. */
  public final String format;

  /** The arrays of real numbers. A complex one is two, whose names end in .real and .imag. */
  public final List<StoredArray> arrays = new ArrayList<>();

  /** Short texts and the attributes of groups, by their paths. */
  public final Map<String, String> texts = new LinkedHashMap<>();

  /** The names of what only Python could unpack. */
  public final List<String> pickled = new ArrayList<>();

  private final Closeable source;

  ArrayFile(String format, Closeable source) {
    this.format = format;
    this.source = source;
  }

  /** Fills the lists, and closes the file if that fails. */
  static ArrayFile listed(ArrayFile file, Source.Reading<?> listing) throws IOException {
    try {
      listing.read();
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  void add(StoredArray array) {
    if (arrays.size() >= MOST_ARRAYS) {
      throw new PumpProbeException(
          "The file has more than " + MOST_ARRAYS + " arrays. Save the map in a file of its own.");
    }
    arrays.add(array);
  }

  /** Runs a library's reader, which answers damage with any exception or an absurd allocation. */
  public static <T> T guarded(String what, Source.Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Throwable cause = e;
      while (!(cause instanceof PumpProbeException) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof PumpProbeException known) {
        throw known;
      }
      String why =
          cause instanceof OutOfMemoryError
              ? "it asks for more memory than Java has"
              : Source.quote(String.valueOf(cause.getMessage()));
      throw new PumpProbeException(
          "The "
              + what
              + " is truncated or damaged, or uses a feature that cannot be read: "
              + why
              + ".",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
