package pumpprobe.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test with a scratch folder, whose files have names that tell nothing of their format. */
abstract class FileCase {
  @TempDir Path folder;

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input"), bytes);
  }

  Opened open(byte[] bytes) throws IOException {
    return MapReader.open(file(bytes), new OpenOptions());
  }

  Opened open(String text) throws IOException {
    return open(text, new OpenOptions());
  }

  Opened open(String text, OpenOptions options) throws IOException {
    return MapReader.open(file("input", text), options);
  }
}
