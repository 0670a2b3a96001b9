package pumpprobe.io.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks beside a bare matrix for the files with its axes. */
final class AxisNeighbours {
  private static final long LARGEST = 4L << 20;
  private static final Pattern DELAY = Pattern.compile("t|td|.*(time|delay)s?(axis)?");
  private static final Pattern SPECTRAL =
      Pattern.compile(
          "w|wls?|wn|wvl|.*(wave(length|number)?|lambda|energy|energies|spectral)s?(axis)?");
  private static final Pattern FILLER = Pattern.compile("axis|values?|vector|[fpnum]s|nm|ev");

  private AxisNeighbours() {}

  private static List<String> words(Path file) {
    return List.of(
        String.valueOf(file.getFileName())
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.(txt|csv|dat|tsv|asc|npy|mat|xlsx)$", "")
            .split("[^\\p{L}\\d]+"));
  }

  /**
   * The files whose names are a word for the axis and otherwise words of the matrix's name; of
   * those, the ones that share the most.
   */
  static List<Path> of(Path matrix, AxisRole role) {
    Path folder = matrix.toAbsolutePath().getParent();
    List<String> own = words(matrix);
    Predicate<String> axisWord = (role == AxisRole.DELAY ? DELAY : SPECTRAL).asMatchPredicate();
    try (Stream<Path> files = Files.list(folder)) {
      TreeMap<Long, List<Path>> byShare =
          files
              .filter(
                  file ->
                      words(file).stream()
                          .anyMatch(word -> axisWord.test(word) && !own.contains(word)))
              .filter(
                  file ->
                      words(file).stream()
                          .allMatch(axisWord.or(own::contains).or(FILLER.asMatchPredicate())))
              .filter(file -> file.toFile().isFile() && file.toFile().length() <= LARGEST)
              .sorted()
              .collect(
                  Collectors.groupingBy(
                      file -> words(file).stream().filter(own::contains).count(),
                      TreeMap::new,
                      Collectors.toList()));
      return byShare.isEmpty() ? List.of() : byShare.lastEntry().getValue();
    } catch (IOException | UncheckedIOException unlisted) {
      return List.of();
    }
  }
}
