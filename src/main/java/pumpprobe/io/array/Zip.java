package pumpprobe.io.array;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** A zip archive whose members are held to the size and the checksum that its directory gives. */
public final class Zip implements Closeable {
  private final ZipFile zip;

  /** Opens an archive. */
  public Zip(Path path) {
    zip =
        ArrayFile.guarded(
            "zip archive", () -> new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1));
  }

  /** The members' names. */
  public List<String> names() {
    return zip.stream().map(ZipEntry::getName).limit(ArrayFile.MOST_ARRAYS).toList();
  }

  /** A member's size once it is unpacked. */
  public long size(String name) {
    return Math.max(0, zip.getEntry(name).getSize());
  }

  /** A member's bytes. A wrong checksum shows at their end. */
  public InputStream open(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    return new BufferedInputStream(
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          private long count;

          @Override
          public int read(byte[] bytes, int offset, int length) {
            int read = ArrayFile.guarded("zip archive", () -> super.read(bytes, offset, length));
            count += Math.max(0, read);
            if (count > entry.getSize()
                || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
              throw new PumpProbeException(
                  "The member "
                      + Source.quote(name)
                      + " is damaged: its length or checksum is wrong.");
            }
            return read;
          }
        });
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
