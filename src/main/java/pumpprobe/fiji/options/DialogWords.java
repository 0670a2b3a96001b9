package pumpprobe.fiji.options;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pumpprobe.spectra.Metadata;

/** Puts a dialog's labels in place of the macro keys in a message. */
public final class DialogWords {
  /** Words that lead up to a key, by which one such as "from" is told from plain English. */
  private static final String LEAD =
      "(?:[Gg]ive|[Ss]et|[Rr]aise|[Ll]ower|[Cc]heck|[Ll]eave out|[Aa] later|[Aa]n earlier|[Aa]"
          + " later value for|it as|it to|out of|The option|Unknown) ";

  private static final String AFTER =
      "(?= must | has | is | names | needs | holds |: | or [\\w, ]+ has no effect|, [\\w, ]+ has no"
          + " effect)";
  private static final Set<String> NO_WORDS = Set.of("fwhm", "gdd");

  private DialogWords() {}

  /** The message for someone who sees the command's dialog. */
  public static String of(String message, OptionSet options) {
    Map<String, Option> byKey = new LinkedHashMap<>();
    Stream.concat(options.own().stream(), options.forwarded().stream())
        .forEach(option -> byKey.putIfAbsent(option.key(), option));
    if (byKey.isEmpty()) {
      return message;
    }
    // A word within quotes, a path or a file's name is the user's own.
    Pattern words =
        Pattern.compile(
            "'[^'\\s][^']*'(?!\\w)|(?<![\\w/\\\\.=-])("
                + String.join("|", byKey.keySet())
                + ")(?:=(\\[[^]]*]|[^\\s,;]*[^\\s,;.]))?(?![\\w/\\\\-]|\\.\\w)(?:"
                + " \\((?:fs|cm-1)\\))?");
    return words
        .matcher(message)
        .replaceAll(
            found -> {
              String key = found.group(1);
              if (key == null
                  || !(found.group(2) != null
                      || isKey(
                          key,
                          message.substring(0, found.start()),
                          message.substring(found.end())))) {
                return Matcher.quoteReplacement(found.group());
              }
              Option option = requireNonNull(byKey.get(key));
              String label = label(option);
              String value = found.group(2);
              return Matcher.quoteReplacement(
                  value == null
                      ? label
                      : option.isFlag()
                          ? label + (value.equals("true") ? " ticked" : " unticked")
                          : label + " = " + value);
            });
  }

  /** What a message calls an option. */
  public static String label(Option option) {
    return "\"" + option.label().replaceFirst(" \\(.*|, if known", "") + "\"";
  }

  private static boolean isKey(String key, String before, String after) {
    boolean first = before.isEmpty() || before.equals(Metadata.WARNING + " ");
    return key.contains("_")
        || NO_WORDS.contains(key)
        || (first && Pattern.compile(AFTER).matcher(after).lookingAt())
        || (before.matches("(?s).*" + LEAD)
            && after.matches("(?s)$|[.,;].*| (?:or|and|to|is|') ?.*"));
  }
}
