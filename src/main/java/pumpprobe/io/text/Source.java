package pumpprobe.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** The checks and error messages that all reading shares. */
public final class Source {
  /** Reads one file. */
  @FunctionalInterface
  public interface Reading<T> {
    T read() throws IOException;
  }

  private Source() {}

  /** Runs a reader on a file that exists and is within the limit; errors get the file's name. */
  public static <T> T read(Path path, Reading<T> reading) {
    try {
      if (Files.isDirectory(path)) {
        throw new PumpProbeException("This is a folder, not a file.");
      }
      long size = Files.size(path);
      Limits.checkFileSize(size);
      if (size == 0) {
        throw new PumpProbeException("The file is empty.");
      }
      return reading.read();
    } catch (NoSuchFileException e) {
      throw new PumpProbeException("The file " + path + " does not exist.", e);
    } catch (IOException e) {
      throw new PumpProbeException("Cannot read " + path + ": " + reason(e), e);
    } catch (PumpProbeException e) {
      throw new PumpProbeException(path.getFileName() + ": " + e.getMessage(), e);
    }
  }

  /** A file's first bytes, a character for each. */
  public static String start(Path path, int count) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
    }
  }

  /** An I/O failure in words. */
  public static String reason(IOException failure) {
    if (failure instanceof EOFException) {
      return "the file ends too early; it may be truncated.";
    }
    if (failure instanceof AccessDeniedException) {
      return "access is denied. Is it read-only, or open in another program?";
    }
    return failure instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(failure.getMessage());
  }

  /** Text from a file, shortened and made safe for a message. */
  public static String quote(String text) {
    String plain = text.strip().replaceAll("\\p{Cc}", " ");
    return "'" + (plain.length() > 40 ? plain.substring(0, 40) + "..." : plain) + "'";
  }
}
