package pumpprobe.fiji;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A file's checksum by the rule of Fiji's updater. */
final class UpdaterChecksum {
  private UpdaterChecksum() {}

  /**
   * The SHA-1 of a file's name within Fiji and its bytes; for a jar, of each entry's name and bytes
   * in the order of the names, less the manifest's content and the remarks in properties.
   */
  static String of(String name, Path file) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-1");
    if (!name.endsWith(".jar")) {
      digest.update(name.getBytes(StandardCharsets.US_ASCII));
      return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(file)));
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : jar.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        digest.update(entry.getName().getBytes(StandardCharsets.US_ASCII));
        byte[] bytes =
            entry.getName().equals("META-INF/MANIFEST.MF")
                ? new byte[0]
                : jar.getInputStream(entry).readAllBytes();
        digest.update(entry.getName().endsWith(".properties") ? withoutRemarks(bytes) : bytes);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /**
   * A remark leaves its line end. The updater overlooks one after an empty line or an empty remark.
   */
  private static byte[] withoutRemarks(byte[] properties) {
    List<String> kept = new ArrayList<>();
    boolean overlooked = false;
    for (String line : new String(properties, StandardCharsets.ISO_8859_1).split("\n", -1)) {
      kept.add((!overlooked && line.startsWith("#")) ? "" : line);
      overlooked = !overlooked && line.matches("#*");
    }
    return String.join("\n", kept).getBytes(StandardCharsets.ISO_8859_1);
  }
}
