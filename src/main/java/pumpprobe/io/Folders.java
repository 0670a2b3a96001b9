package pumpprobe.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Finds data files. */
public final class Folders {
  private static final Set<String> SYSTEM_FILES = Set.of("thumbs.db", "desktop.ini");

  private Folders() {}

  /**
   * The files of a folder in the order of their names, without hidden ones; at least one.
   *
   * @param pattern the names to take, in any case; * stands for any text and ? for one character
   */
  public static List<Path> list(Path folder, String pattern) {
    if (!Files.isDirectory(folder)) {
      throw new PumpProbeException("The folder " + folder + " does not exist.");
    }
    Pattern names =
        Pattern.compile(
            pattern
                .codePoints()
                .mapToObj(
                    c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining()),
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .filter(
                  file -> {
                    String name = String.valueOf(file.getFileName());
                    return !Files.isDirectory(file)
                        && !name.startsWith(".")
                        && !SYSTEM_FILES.contains(name.toLowerCase(Locale.ROOT))
                        && names.matcher(name).matches();
                  })
              .sorted(Comparator.comparing(file -> String.valueOf(file.getFileName())))
              .toList();
      if (files.isEmpty()) {
        throw new PumpProbeException(
            "The folder " + folder + " holds no file named " + pattern + ".");
      }
      return files;
    } catch (IOException e) {
      throw new PumpProbeException("Cannot read " + folder + ": " + Source.reason(e), e);
    }
  }
}
