package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.io.format.AxisFiles;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * A file that a step reads, as it was at the time.
 *
 * @param option the key that names it, or that of its {@link #entry}
 * @param stamp its size and date, by which a change is noticed without reading it
 */
record SourceFile(Stage stage, String option, File file, String stamp, String sha256) {
  /** The existing files that a step's options name. */
  static List<SourceFile> of(Stage stage, OptionSet declared, Map<String, String> options) {
    return declared.own().stream()
        .filter(option -> options.containsKey(option.key()) && !option.hasStyle("save"))
        .flatMap(option -> named(option, requireNonNull(options.get(option.key()))))
        .filter(named -> named.getValue().exists())
        .map(
            named ->
                new SourceFile(
                    stage,
                    named.getKey(),
                    named.getValue(),
                    stampOf(named.getValue()),
                    digest(named.getValue())))
        .toList();
  }

  private static Stream<Map.Entry<String, File>> named(Option option, String text) {
    if (!option.listsMaps()) {
      return option.namesFile()
          ? Stream.of(Map.entry(option.key(), new File(text)))
          : Stream.empty();
    }
    List<String> entries = Option.entries(text);
    return IntStream.range(0, entries.size())
        .mapToObj(i -> Map.entry(entry(option.key(), i), new File(entries.get(i))));
  }

  /** The key of an entry in an option's list, such as {@code with 1}. */
  static String entry(String key, int index) {
    return key + " " + (index + 1);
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
