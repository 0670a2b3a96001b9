package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands that {@code plugins.config} lists. */
final class Commands {
  private static final Pattern ENTRY =
      Pattern.compile("[^#,]+, \"([^\"]+)\", (\\S+\\(\"\\w+\"\\))");

  private Commands() {}

  /** Each command's label and its call, as ImageJ's table of commands has them. */
  static Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    try (InputStream in = requireNonNull(Commands.class.getResourceAsStream("/plugins.config"))) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(ENTRY::matcher)
          .filter(Matcher::matches)
          .forEach(entry -> entries.put(entry.group(1), entry.group(2)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }
}
