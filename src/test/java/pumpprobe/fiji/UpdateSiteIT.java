package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Each way to install, laid out away from the checkout, runs the main job and opens each container.
 */
class UpdateSiteIT {
  /** Fiji has these. Its logger stands behind slf4j, where the zip has one that is silent. */
  private static final Pattern IN_FIJI =
      Pattern.compile(
          "(commons-\\w+|ejml-\\w+|gson|imglib2|jfreechart|jfreesvg|parsington|scijava-common|slf4j-\\w+)-\\d.*");

  private static final List<String> CONTAINERS =
      List.of("nested.h5", "lzf.h5", "v7.mat", "plain.xlsx");

  @TempDir Path home;

  static Document index(Path site) throws Exception {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(in);
    }
  }

  /** Does what the updater would, into a folder that holds Fiji's libraries alone. */
  private List<String> installFromSite() throws Exception {
    PlainImageJ.install(home);
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !IN_FIJI.matcher(file.getFileName().toString()).matches())
              .toList()) {
        Files.delete(file);
      }
    }
    Path site = Run.TARGET.resolve("update-site");
    NodeList versions = index(site).getElementsByTagName("version");
    List<String> names = new ArrayList<>();
    for (int k = 0; k < versions.getLength(); k++) {
      Element version = (Element) versions.item(k);
      String name = ((Element) version.getParentNode()).getAttribute("filename");
      Path file = home.resolve(name);
      Files.createDirectories(file.getParent());
      Files.copy(site.resolve(name + "-" + version.getAttribute("timestamp")), file);
      assertTrue(version.getAttribute("timestamp").matches("20\\d{12}"));
      assertEquals(version.getAttribute("filesize"), String.valueOf(Files.size(file)), name);
      assertEquals(version.getAttribute("checksum"), UpdaterChecksum.of(name, file), name);
      names.add(name);
    }
    return names;
  }

  private String job(String macros) throws IOException {
    StringBuilder macro =
        new StringBuilder(
            "runMacro(getDirectory('cwd') + '" + macros + "/dimer_tomography.ijm', 'dimer');\n");
    for (String name : CONTAINERS) {
      Files.copy(Path.of("src/test/resources/pumpprobe/io/arrays", name), home.resolve(name));
      macro
          .append("run('Open Pump-Probe Data', 'path=")
          .append(name)
          .append("'); print('pixel ' + d2s(getPixel(7, 5), 3));\n");
    }
    return macro + "run('Pump-Probe Figure', 'path=map.pdf');\n";
  }

  private void assertDone(String log) throws IOException {
    // (100 × 5 + 7 × 7 − 251) / 1000.
    assertEquals(CONTAINERS.size(), log.lines().filter("pixel 0.298"::equals).count(), log);
    assertTrue(
        Arrays.stream(Csv.read(home.resolve("dimer/state.csv")).numbers("fidelity"))
                .filter(Double::isFinite)
                .min()
                .orElseThrow()
            > 0.995);
    assertTrue(Files.size(home.resolve("map.pdf")) > 1000);
  }

  @Test
  void fromTheUpdateSitesIndex() throws Exception {
    List<String> names = installFromSite();
    assertTrue(
        names.containsAll(
            List.of("licenses/Pump-Probe/LICENSE.txt", "licenses/Pump-Probe/MIT-jhdf.txt")),
        names.toString());
    assertDone(PlainImageJ.logOf(home, job("macros/Pump-Probe")));
  }

  @Test
  void nothingOnTheSiteReplacesAPartOfFiji() throws Exception {
    for (String name : installFromSite().stream().filter(file -> file.endsWith(".jar")).toList()) {
      assertFalse(IN_FIJI.matcher(Path.of(name).getFileName().toString()).matches(), name);
      try (ZipFile jar = new ZipFile(home.resolve(name).toFile())) {
        assertEquals(
            List.of(),
            jar.stream()
                .map(ZipEntry::getName)
                .filter(
                    entry ->
                        entry.startsWith("META-INF/services/")
                            ? !entry.endsWith("/")
                            : entry.endsWith(".class")
                                && !entry.matches(
                                    "(META-INF/versions/\\d+/)?(module-info.*|(pumpprobe|io/jhdf|com/ning|us/hebi|org/dhatim|com/lowagie)/.*)"))
                .toList(),
            name);
      }
    }
  }

  @Test
  void fromTheZip() throws Exception {
    PlainImageJ.install(home);
    assertDone(PlainImageJ.logOf(home, job("pump-probe/macros")));
  }

  @Test
  void fromTheStandaloneJar() throws Exception {
    PlainImageJ.install(home);
    Run run = Run.text(home, job("pump-probe/macros")).succeeded();
    assertEquals("", run.err());
    assertDone(run.out());
  }
}
