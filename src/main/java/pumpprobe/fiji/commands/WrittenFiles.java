package pumpprobe.fiji.commands;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pumpprobe.io.MapWriter;
import pumpprobe.io.format.SavedHeader;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * The files that a command is about to write. One that holds measured data is copied aside first,
 * and the report says where everything went.
 */
final class WrittenFiles {
  private static final int LOOKED_AT = 1 << 16;
  private static final int FEWEST_NUMBERS = 40;
  private static final Set<String> OUTPUTS = Set.of("png", "svg", "pdf", "json");
  private static final Pattern OWN_TABLE =
      Pattern.compile(
          "(?:delay_fs|spectral|name|component|index|file|lifetime_fs|frequency_cm-1)(?:,[\\w*'+.-]+)+\\r"
              + "?\\n");

  private final Map<Path, Object> before = new LinkedHashMap<>();
  private final Map<Path, Path> copies = new LinkedHashMap<>();

  WrittenFiles(List<Path> targets) {
    for (Path target : targets) {
      before.put(target, state(target));
      try {
        if (Files.isRegularFile(target) && isMeasured(target)) {
          Path copy =
              IntStream.iterate(1, n -> n + 1)
                  .mapToObj(
                      n ->
                          target.resolveSibling(
                              target.getFileName() + (n == 1 ? "" : "." + n) + ".bak"))
                  .filter(path -> !Files.exists(path))
                  .findFirst()
                  .orElseThrow();
          copies.put(target, Files.copy(target, copy, StandardCopyOption.COPY_ATTRIBUTES));
        }
      } catch (IOException e) {
        throw new PumpProbeException(
            target
                + " holds measured data, and no copy of it could be kept: "
                + Source.reason(e)
                + ". Save under another name.",
            e);
      }
    }
  }

  /** What changes when a file is replaced. */
  private static Object state(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
    } catch (IOException absent) {
      return "";
    }
  }

  /** Whether a file has data that this plugin did not write. */
  private static boolean isMeasured(Path file) throws IOException {
    if (OUTPUTS.contains(MapWriter.extension(file))) {
      return false;
    }
    String ends;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      int length = (int) Math.min(in.length(), LOOKED_AT);
      byte[] bytes = new byte[2 * length];
      in.readFully(bytes, 0, length);
      in.seek(in.length() - length);
      in.readFully(bytes, length, length);
      ends = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    String text = ends.replace("\0", "");
    return !(text.contains(SavedHeader.VERSION_KEY)
            || text.contains("PumpProbe.")
            || OWN_TABLE.matcher(text).lookingAt())
        && (text.length() < ends.length()
            || Pattern.compile("\\d[\\s,;]").matcher(text).results().count() >= 2 * FEWEST_NUMBERS);
  }

  /** Says what was written, and removes the copy of what was not. */
  void conclude(List<String> report) {
    before.forEach(
        (target, old) -> {
          Path copy = copies.get(target);
          if (!state(target).equals(old)) {
            report.add(
                "Saved "
                    + target.toAbsolutePath().normalize()
                    + (copy == null
                        ? ""
                        : ". The data that it held are kept as " + copy.getFileName()));
          } else if (copy != null && !copy.toFile().delete()) {
            report.add("A spare copy is left as " + copy);
          }
        });
  }
}
