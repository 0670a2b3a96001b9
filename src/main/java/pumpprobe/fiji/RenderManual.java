package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** A step of the build: turns the README and the docs into the pages that Help shows. */
final class RenderManual {
  private RenderManual() {}

  /** The argument is the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[0]);
    List<Extension> tables = List.of(TablesExtension.create());
    Parser parser = Parser.builder().extensions(tables).build();
    HtmlRenderer renderer = HtmlRenderer.builder().extensions(tables).build();
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(
                      Path.of("README.md"),
                      Path.of("LICENSE.txt"),
                      Path.of("CITATION.cff"),
                      Path.of("licenses", "README.txt")),
                  docs)
              .filter(Files::isRegularFile)
              .toList()) {
        Path copy = target.resolve(page.toString().replaceFirst("\\.md$", ".html"));
        Files.createDirectories(requireNonNull(copy.getParent()));
        if (page.toString().endsWith(".md")) {
          Files.writeString(
              copy, forSwing(renderer.render(parser.parse(Files.readString(page)))), UTF_8);
        } else {
          Files.copy(page, copy, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  /** Swing knows HTML 3.2: named anchors, and no encoding but its own. */
  private static String forSwing(String html) {
    String anchored =
        Pattern.compile("<h(\\d)>(.*?)</h")
            .matcher(html)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        "<h"
                            + found.group(1)
                            + "><a name=\""
                            + found
                                .group(2)
                                .replaceAll("<.*?>|[^\\w -]", "")
                                .replace(' ', '-')
                                .toLowerCase(Locale.ROOT)
                            + "\">"
                            + found.group(2)
                            + "</a></h"));
    return anchored
        .replaceAll("(href=\"[^\":#]*)\\.md", "$1.html")
        .replace("<table>", "<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\">")
        .replaceAll("</?t(head|body)>", "")
        .replace("<img ", "<img width=\"760\" ")
        .replace(" />", ">")
        .codePoints()
        .mapToObj(letter -> letter < 128 ? Character.toString(letter) : "&#" + letter + ";")
        .collect(
            Collectors.joining(
                "",
                "<html><body style=\"font-family: sans-serif; margin: 14px\">",
                "</body></html>"));
  }
}
