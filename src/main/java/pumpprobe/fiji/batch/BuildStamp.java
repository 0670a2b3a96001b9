package pumpprobe.fiji.batch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/**
 * Tells builds of the plugin apart by their classes and bundled models, since many builds share a
 * version number. The plugin's jar and the standalone jar of one build have the same stamp.
 */
final class BuildStamp {
  private static final String OURS = "pumpprobe/";

  private BuildStamp() {}

  /** The running plugin's stamp. If its code cannot be read, it is one that matches no other. */
  static String current() {
    CodeSource source = BuildStamp.class.getProtectionDomain().getCodeSource();
    String unknown = UUID.randomUUID().toString();
    try {
      return source == null ? unknown : of(Path.of(source.getLocation().toURI()));
    } catch (IOException | URISyntaxException | RuntimeException e) {
      return unknown;
    }
  }

  /** The stamp of a jar, or of a folder of classes. */
  static String of(Path code) throws IOException {
    Map<String, Long> checksums = new TreeMap<>();
    if (Files.isDirectory(code)) {
      try (Stream<Path> files = Files.walk(code.resolve(OURS))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          CRC32 checksum = new CRC32();
          checksum.update(Files.readAllBytes(file));
          checksums.put(code.relativize(file).toString().replace('\\', '/'), checksum.getValue());
        }
      }
    } else {
      try (ZipFile jar = new ZipFile(code.toFile())) {
        jar.stream()
            .filter(entry -> entry.getName().startsWith(OURS) && !entry.isDirectory())
            .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
      }
    }
    return UUID.nameUUIDFromBytes(checksums.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }
}
