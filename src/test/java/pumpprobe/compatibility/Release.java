package pumpprobe.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The record of one release: what its classes and commands promised, and files that it saved. The
 * listings hold one promise a line, worded so that a compatible change only adds lines.
 *
 * @param folder where the record is kept
 */
record Release(Path folder) {
  private static final Path RECORDS = Path.of("src", "test", "releases");

  /** Every recorded release. */
  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(RECORDS)) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** Records the plugin on the class path under the version that is the only argument. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1
        || !arguments[0].matches("\\d[\\w.-]*")
        || Files.exists(RECORDS.resolve(arguments[0]))) {
      throw new IllegalArgumentException("Give a version that has no folder in " + RECORDS + ".");
    }
    Release release = new Release(Files.createDirectories(RECORDS.resolve(arguments[0])));
    Files.write(release.classes(), ClassListing.of(SupportedClasses.load()));
    Files.write(release.commands(), CommandListing.ofMenu());
    SavedFiles.write(Files.createDirectory(release.saved("")));
  }

  Path classes() {
    return folder.resolve("classes.txt");
  }

  Path commands() {
    return folder.resolve("commands.txt");
  }

  Path saved(String name) {
    return folder.resolve("saved").resolve(name);
  }

  /** The earlier promises that are not among the present ones. */
  static List<String> broken(List<String> earlier, List<String> present) {
    Set<String> kept = Set.copyOf(present);
    return earlier.stream().filter(line -> !kept.contains(line)).toList();
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
