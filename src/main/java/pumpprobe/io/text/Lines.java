package pumpprobe.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.PumpProbeException;

/**
 * A text file, line by line, with any line end. The encoding is UTF-16 where a byte-order mark or
 * the zero bytes say so; otherwise each line is UTF-8 if it can be, and Windows-1252 if not. Digits
 * are alike in all Windows code pages, so the fallback can garble only free text.
 */
public final class Lines implements Closeable {
  /** A file with more lines of text than this is no table. */
  static final int MOST_TEXT_LINES = 100_000;

  private static final Pattern NUMBER_FIRST = Pattern.compile("[\\s\",;]*+[-+−]?\\.?\\d");
  private static final int LONGEST_LINE = 32 << 20;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final Reader reader;
  private final boolean raw;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private int number;
  private boolean afterReturn;

  public Lines(Path path) throws IOException {
    this(Files.newInputStream(path));
  }

  /** The lines of a stream, which is closed with them. */
  public Lines(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(64);
    Charset wide = wideEncoding(in.readNBytes(64));
    in.reset();
    raw = wide == null;
    reader = new InputStreamReader(in, wide == null ? StandardCharsets.ISO_8859_1 : wide);
  }

  private static @Nullable Charset wideEncoding(byte[] start) {
    int mark = start.length < 2 ? 0 : (start[0] & 0xff) << 8 | (start[1] & 0xff);
    long zerosAtEven = IntStream.range(0, start.length / 2).filter(i -> start[2 * i] == 0).count();
    long zerosAtOdd =
        IntStream.range(0, start.length / 2).filter(i -> start[2 * i + 1] == 0).count();
    if (mark == 0xfffe || (zerosAtEven == 0 && zerosAtOdd > start.length / 4)) {
      return StandardCharsets.UTF_16LE;
    }
    return mark == 0xfeff || (zerosAtOdd == 0 && zerosAtEven > start.length / 4)
        ? StandardCharsets.UTF_16BE
        : null;
  }

  /** The first lines, until there are this many or they hold a million characters. */
  public static List<String> head(Path path, int count) throws IOException {
    return head(path, count, line -> true);
  }

  /** The first lines that begin with a number, however long the text above them is. */
  public static List<String> numericHead(Path path) throws IOException {
    return head(path, 400, line -> NUMBER_FIRST.matcher(line).lookingAt());
  }

  private static List<String> head(Path path, int count, Predicate<String> wanted)
      throws IOException {
    List<String> head = new ArrayList<>();
    try (Lines lines = new Lines(path)) {
      int characters = 0;
      for (String line = lines.next();
          line != null && lines.number() <= 2 * MOST_TEXT_LINES;
          line = lines.next()) {
        if (!wanted.test(line)) {
          continue;
        }
        head.add(line);
        characters += line.length();
        if (head.size() >= count
            || (characters > 1 << 20 && head.size() > 4)
            || characters > LONGEST_LINE) {
          break;
        }
      }
    }
    return head;
  }

  /** Bytes of an undeclared encoding as text. */
  public static String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, WINDOWS);
    }
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    int highBits = 0;
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      for (; position < limit && buffer[position] != '\n' && buffer[position] != '\r'; position++) {
        highBits |= buffer[position];
      }
      line.append(buffer, start, position - start);
      if (line.length() > LONGEST_LINE) {
        throw new PumpProbeException(
            "Line " + (number + 1) + " is longer than the limit of 32 million characters.");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return finish(line.toString(), highBits);
      }
    }
    return line.isEmpty() ? null : finish(line.toString(), highBits);
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }

  private String finish(String line, int highBits) {
    number++;
    if (highBits < 0x80) {
      // DOS ends a file with Ctrl-Z.
      return line.equals("\u001a") ? "" : line;
    }
    String text = raw ? decode(line.getBytes(StandardCharsets.ISO_8859_1)) : line;
    return text.replace("\ufeff", "").replace('\u00a0', ' ');
  }

  /** The number of the line last read, from 1. */
  public int number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
