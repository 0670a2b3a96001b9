package pumpprobe.fiji;

import ij.IJ;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import net.imagej.patcher.LegacyInjector;

/**
 * A step of the build: writes ImageJ with the patches by which Fiji runs it headless. Patching at
 * each start would take seconds and need JVM flags.
 */
final class PatchImageJ {
  private PatchImageJ() {}

  /** Writes the jar that the one argument names. */
  public static void main(String[] arguments) throws Exception {
    Path whole = Path.of(arguments[0]);
    Path changes = whole.resolveSibling("changes.jar");
    // The patcher's own option for a whole jar fails on duplicate entries.
    LegacyInjector.writeJar(changes.toFile(), true, false);
    Files.copy(
        Path.of(IJ.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
        whole,
        StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem from = FileSystems.newFileSystem(changes);
        FileSystem to = FileSystems.newFileSystem(whole);
        Stream<Path> entries = Files.walk(from.getPath("ij"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Files.copy(entry, to.getPath(entry.toString()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
