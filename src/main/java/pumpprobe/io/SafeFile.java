package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Writes a file whole or not at all: under a temporary name first, then moved into its place. */
public final class SafeFile {
  /** How the name of an unfinished file ends. Only a killed program leaves one behind. */
  public static final String UNFINISHED = ".pump-probe-part";

  /** Writes a file's content, and leaves the stream or writer open. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private SafeFile() {}

  /** Refuses a path that cannot be written, so that a long computation need not run first. */
  public static void checkWritable(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new PumpProbeException("Cannot write " + path + ": it is a folder.");
    }
    if (!Files.isDirectory(folder)) {
      throw new PumpProbeException(
          "Cannot write " + path + ": the folder " + folder + " does not exist.");
    }
    if (Files.exists(path) && !(Files.isRegularFile(path) && Files.isWritable(path))) {
      throw new PumpProbeException(
          "Cannot write " + path + ": it is read-only or no ordinary file.");
    }
  }

  /** Writes bytes. */
  public static void write(Path path, Content<OutputStream> content) {
    checkWritable(path);
    try {
      Path target = Files.exists(path) ? path.toRealPath() : path;
      Path temporary = target.resolveSibling("." + UUID.randomUUID() + UNFINISHED);
      try {
        try (FileChannel channel =
            FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
          content.writeTo(out);
          out.flush();
          channel.force(true);
        }
        move(temporary, target);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new PumpProbeException("Cannot write " + path + ": " + Source.reason(e), e);
    }
  }

  private static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException e) {
      Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path path, Content<Writer> content) {
    write(
        path,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }
}
