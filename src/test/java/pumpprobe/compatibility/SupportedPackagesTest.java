package pumpprobe.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/architecture.md says of every package whether it stays compatible, and says it rightly. */
class SupportedPackagesTest {
  private static final Path SOURCE = Path.of("src", "main", "java", "pumpprobe");
  private static final String SUPPORTED = "| Package under";
  private static final String CHANGING = "| Package that may change";
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  /** The names in the first column of the table that starts so. */
  private static Set<String> documented(String heading) throws IOException {
    return Files.readAllLines(Path.of("docs", "architecture.md")).stream()
        .dropWhile(line -> !line.startsWith(heading))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .flatMap(line -> CODE.matcher(line.substring(0, line.indexOf('|', 1))).results())
        .map(name -> name.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void recordsCoverThePackagesThatThePagePromises() throws IOException {
    Set<String> promised = documented(SUPPORTED);
    promised.add("fiji.image.MapImages");
    assertEquals(promised, new TreeSet<>(SupportedClasses.NAMES));
  }

  @Test
  void everyOtherPackageIsListedAsOneThatMayChange() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCE)) {
      Set<String> others =
          files
              .filter(file -> file.toString().endsWith(".java"))
              .map(
                  file -> SOURCE.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
              .filter(name -> !SupportedClasses.NAMES.contains(name))
              .collect(Collectors.toCollection(TreeSet::new));
      assertEquals(others, documented(CHANGING));
    }
  }

  @Test
  void nothingNewPromisesATypeThatMayChange() throws IOException {
    Pattern changing =
        Pattern.compile(
            documented(CHANGING).stream()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", ": .*(?<![\\w.])(", ")\\.[A-Z]")));
    List<String> leaks =
        ClassListing.of(SupportedClasses.load()).stream()
            .filter(changing.asPredicate())
            .collect(Collectors.toList());
    for (Release release : Release.all()) {
      leaks.removeAll(Files.readAllLines(release.classes()));
    }
    assertEquals(List.of(), leaks);
  }
}
