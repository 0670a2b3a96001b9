package pumpprobe.fiji;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A step of the build: makes the static folder that Fiji's updater reads. An earlier release in
 * that folder is kept as the previous versions, so that the updater does not take it for a user's
 * change.
 */
final class UpdateSite {
  private static final String INDEX = "db.xml.gz";

  private final Document index;

  /** The entries by their name without a version, as the updater knows them. */
  private final Map<String, Element> entries = new TreeMap<>();

  private UpdateSite(Path site) throws IOException, ParserConfigurationException, SAXException {
    DocumentBuilder builder = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
    if (Files.exists(site.resolve(INDEX))) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve(INDEX)))) {
        index = builder.parse(in);
      }
    } else {
      index = builder.newDocument();
      index.appendChild(index.createElement("pluginRecords"));
    }
    NodeList plugins = index.getElementsByTagName("plugin");
    for (int k = 0; k < plugins.getLength(); k++) {
      Element plugin = (Element) plugins.item(k);
      entries.put(withoutVersion(plugin.getAttribute("filename")), plugin);
    }
  }

  /** The arguments are the folder of files, laid out as in Fiji's, and the site's folder. */
  public static void main(String[] arguments)
      throws IOException,
          ParserConfigurationException,
          SAXException,
          NoSuchAlgorithmException,
          TransformerException {
    Path files = Path.of(arguments[0]);
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    UpdateSite site = new UpdateSite(folder);
    String now =
        DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(ZonedDateTime.now(ZoneOffset.UTC));
    List<String> names;
    try (Stream<Path> all = Files.walk(files)) {
      names =
          all.filter(Files::isRegularFile)
              .map(file -> files.relativize(file).toString().replace(File.separatorChar, '/'))
              .sorted()
              .toList();
    }
    for (String name : names) {
      site.add(name, files.resolve(name), folder, now);
    }
    // An entry without a current version is one that the updater removes.
    site.entries.values().stream()
        .filter(plugin -> !names.contains(plugin.getAttribute("filename")))
        .forEach(plugin -> site.retire(plugin, now));
    names.stream()
        .filter(name -> name.startsWith("plugins/"))
        .forEach(
            plugin ->
                site.depend(
                    plugin, names.stream().filter(name -> name.startsWith("jars/")).toList()));
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(INDEX)))) {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(site.index), new StreamResult(out));
    }
  }

  private static String withoutVersion(String name) {
    return name.replaceFirst("-\\d[^/]*\\.jar$", ".jar");
  }

  private static @Nullable Element version(Element plugin) {
    return (Element) plugin.getElementsByTagName("version").item(0);
  }

  private void add(String name, Path file, Path folder, String now)
      throws IOException, NoSuchAlgorithmException {
    String checksum = UpdaterChecksum.of(name, file);
    Element plugin =
        entries.computeIfAbsent(
            withoutVersion(name),
            any -> (Element) index.getDocumentElement().appendChild(index.createElement("plugin")));
    Element old = version(plugin);
    if (old != null
        && old.getAttribute("checksum").equals(checksum)
        && plugin.getAttribute("filename").equals(name)) {
      return;
    }
    retire(plugin, now);
    plugin.setAttribute("filename", name);
    Element version =
        (Element) plugin.insertBefore(index.createElement("version"), plugin.getFirstChild());
    version.setAttribute("checksum", checksum);
    version.setAttribute("timestamp", now);
    version.setAttribute("filesize", String.valueOf(Files.size(file)));
    Path copy = folder.resolve(name + "-" + now);
    Files.createDirectories(requireNonNull(copy.getParent()));
    Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
  }

  private void retire(Element plugin, String now) {
    Element old = version(plugin);
    if (old != null) {
      Element previous = (Element) plugin.appendChild(index.createElement("previous-version"));
      previous.setAttribute("filename", plugin.getAttribute("filename"));
      previous.setAttribute("checksum", old.getAttribute("checksum"));
      previous.setAttribute("timestamp", old.getAttribute("timestamp"));
      previous.setAttribute("timestamp-obsolete", now);
      plugin.removeChild(old);
    }
  }

  private Element current(String name) {
    return requireNonNull(version(requireNonNull(entries.get(withoutVersion(name)))));
  }

  private void depend(String plugin, List<String> libraries) {
    Element version = current(plugin);
    version.setTextContent("");
    version
        .appendChild(index.createElement("description"))
        .setTextContent("Analysis of pump-probe (transient absorption) spectra");
    for (String library : libraries) {
      Element dependency = (Element) version.appendChild(index.createElement("dependency"));
      dependency.setAttribute("filename", library);
      dependency.setAttribute("timestamp", current(library).getAttribute("timestamp"));
    }
  }
}
