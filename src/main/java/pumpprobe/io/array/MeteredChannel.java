package pumpprobe.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file for jHDF to read. A damaged file can lead it round in a circle, which shows as reading far
 * more than the file holds. It is not mapped into memory either, since Windows would keep it
 * locked.
 */
final class MeteredChannel implements SeekableByteChannel {
  /** Each text attribute reads the whole heap that holds it. */
  private static final long ALLOWANCE = 64L << 20;

  private final SeekableByteChannel file;
  private long left;

  MeteredChannel(Path path) throws IOException {
    file = Files.newByteChannel(path);
    left = ALLOWANCE + 32 * file.size();
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    left -= target.remaining() + 64;
    if (left < 0) {
      throw new IOException("its parts refer to each other endlessly");
    }
    // jHDF would read a remainder from the same place again.
    int wanted = target.remaining();
    int read = 0;
    while (target.hasRemaining() && read >= 0) {
      read = file.read(target);
    }
    return target.hasRemaining() ? -1 : wanted;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long place) throws IOException {
    file.position(place);
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
