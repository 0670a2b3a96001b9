package pumpprobe.fiji.workspace;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pumpprobe.fiji.options.OptionSet;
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
                    .filter(File::isFile)
                    .map(
                        file ->
                            new SourceFile(stage, option.key(), file, stampOf(file), digest(file))))
        .toList();
  }

  private static String stampOf(File file) {
    return file.length() + " " + file.lastModified();
  }

  /** A file that has gone is no reason to drop what was read from it. */
  boolean hasChanged() {
    return file.isFile() && !stamp.equals(stampOf(file));
  }

  static String digest(File file) {
    try (DigestInputStream in =
        new DigestInputStream(
            Files.newInputStream(file.toPath()), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      throw new PumpProbeException("Cannot read " + file + ": " + Source.reason(e), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
