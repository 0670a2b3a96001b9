package pumpprobe.fiji.workspace;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.io.format.AxisFiles;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * A file that a step reads, as it was at the time.
 *
 * @param option the key that names it
 * @param stamp its size and date, by which a change is noticed without reading it
 */
record SourceFile(Stage stage, String option, File file, String stamp, String sha256) {
  /** The existing files that a step's options name. */
  static List<SourceFile> of(Stage stage, OptionSet declared, Map<String, String> options) {
    return declared.own().stream()
        .filter(option -> option.namesFile() && !option.hasStyle("save"))
        .flatMap(
            option ->
                Stream.ofNullable(options.get(option.key()))
                    .map(File::new)
                    .filter(File::exists)
                    .map(
                        file ->
                            new SourceFile(stage, option.key(), file, stampOf(file), digest(file))))
        .toList();
  }

  private static String stampOf(File file) {
    return parts(file)
        .map(part -> part.length() + " " + part.lastModified())
        .collect(Collectors.joining(" "));
  }

  /** A file with the axis files beside it, or the files of a folder. */
  private static Stream<File> parts(File file) {
    File[] inside = file.listFiles(part -> part.isFile() && !part.isHidden());
    return inside == null
        ? Stream.concat(Stream.of(file), AxisFiles.beside(file.toPath()).stream().map(Path::toFile))
        : Stream.of(inside).sorted();
  }

  /** What to call a file, if it is not known which of its parts is meant. */
  static String withParts(File file, String name) {
    return (file.isFile() && parts(file).count() > 1)
        ? name + ", or an axis file beside it,"
        : name;
  }

  /** A file that has gone is no reason to drop what was read from it. */
  boolean hasChanged() {
    return file.exists() && !stamp.equals(stampOf(file));
  }

  static String digest(File file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (File part : parts(file).toList()) {
        try (InputStream in = new DigestInputStream(Files.newInputStream(part.toPath()), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new PumpProbeException("Cannot read " + file + ": " + Source.reason(e), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
