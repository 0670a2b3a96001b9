package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class UpdateSiteTest {
  @TempDir Path folder;

  private Path jar(String name, String... namesAndTexts) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int k = 0; k < namesAndTexts.length; k += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[k]));
        zip.write(namesAndTexts[k + 1].getBytes(UTF_8));
      }
    }
    return file;
  }

  private static String sha1(String text) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-1").digest(text.getBytes(UTF_8)));
  }

  /** The expected bytes were worked out on paper from the updater's source. */
  @Test
  void checksumsFollowTheUpdatersRule() throws Exception {
    // SHA-1 of "abc", from FIPS 180.
    assertEquals(
        "a9993e364706816aba3e25717850c26c9cd0d89d",
        UpdaterChecksum.of("a", Files.writeString(folder.resolve("a"), "bc")));
    Path jar =
        jar(
            "x.jar",
            "z.class",
            "#code",
            "a/",
            "",
            "META-INF/MANIFEST.MF",
            "Main-Class: A\n",
            "p.properties",
            "#date\r\nk=v#1\n\n#kept\n#gone\n#\n#kept too\n#end");
    assertEquals(
        sha1("META-INF/MANIFEST.MFa/p.properties\nk=v#1\n\n#kept\n\n\n#kept too\nz.class#code"),
        UpdaterChecksum.of("jars/x.jar", jar));
  }

  @Test
  void aLaterReleaseKeepsTheEarlierAsAPreviousVersion() throws Exception {
    jar("one/plugins/A_B-1.0.0.jar", "a", "1");
    jar("one/jars/kept-2.1.jar", "b", "2");
    jar("one/jars/dropped-3.jar", "c", "3");
    jar("two/plugins/A_B-1.1.0.jar", "a", "4");
    jar("two/jars/kept-2.1.jar", "b", "2");
    for (String release : List.of("one", "two")) {
      UpdateSite.main(
          new String[] {folder.resolve(release).toString(), folder.resolve("site").toString()});
    }
    Document index = UpdateSiteIT.index(folder.resolve("site"));
    XPath path = XPathFactory.newInstance().newXPath();
    String plugin = "//plugin[@filename='plugins/A_B-1.1.0.jar']";
    assertEquals(
        sha1("a4") + sha1("a1"),
        path.evaluate(
            "concat(" + plugin + "/version/@checksum, " + plugin + "/previous-version/@checksum)",
            index));
    assertEquals(
        "3 2 2 1",
        path.evaluate(
            "concat(count(//plugin), ' ', count(//version), ' ', count(//previous-version), ' ',"
                + " count(//dependency))",
            index));
  }
}
