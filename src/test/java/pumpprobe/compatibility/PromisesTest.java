package pumpprobe.compatibility;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The classes and commands of every release are still there. */
class PromisesTest {
  @ParameterizedTest
  @MethodSource("pumpprobe.compatibility.Release#all")
  void classesStayCompatible(Release release) throws IOException {
    assertKept(release.classes(), ClassListing.of(SupportedClasses.load()));
  }

  @ParameterizedTest
  @MethodSource("pumpprobe.compatibility.Release#all")
  void commandsStayCompatible(Release release) throws IOException {
    assertKept(release.commands(), CommandListing.ofMenu());
  }

  private static void assertKept(Path listing, List<String> present) throws IOException {
    List<String> promised = Files.readAllLines(listing);
    assertFalse(promised.isEmpty(), listing + " is empty.");
    List<String> broken = Release.broken(promised, present);
    assertTrue(
        broken.isEmpty(),
        () -> "These lines of " + listing + " no longer hold:\n" + String.join("\n", broken));
  }
}
