package pumpprobe.fiji.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pumpprobe.spectra.PumpProbeException;

/**
 * The option strings of macros. ImageJ's own reading matches keys by suffix, finds them inside
 * brackets, ignores unknown ones and reads {@code flag=true} as false, so it is not used.
 */
public final class OptionText {
  private static final Pattern KEY = Pattern.compile("\\s*([^\\s=\\[\\]]+)=");

  /**
   * A bracket closes a value only at the end or before the next key, so paths may hold brackets.
   */
  private static final Pattern CLOSE =
      Pattern.compile("](?=\\s*$|\\s+[^\\s=\\[\\]/\\\\]+(=|\\s*$|\\s+\\w+=))");

  /** A blank ends a value, unless a unit of time follows a number. */
  private static final Pattern END = Pattern.compile("(?<!\\d)\\s|\\s(?![fpnuµμm]?s(?:\\s|$))|$");

  private OptionText() {}

  /** The keys and values of a string, in order. */
  public static Map<String, String> parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    int at = 0;
    while (!text.substring(at).isBlank()) {
      Matcher key = KEY.matcher(text).region(at, text.length());
      if (!key.lookingAt()) {
        throw new PumpProbeException(
            "Cannot read the options at '"
                + text.substring(at).strip()
                + "'. Write key=value, key=[a value with spaces], and key=true or key=false.");
      }
      boolean bracketed = text.startsWith("[", key.end());
      Matcher end = (bracketed ? CLOSE : END).matcher(text);
      if (!end.find(key.end())) {
        throw new PumpProbeException("The bracket after " + key.group(1) + "= is not closed.");
      }
      if (values.put(
              key.group(1), text.substring(key.end() + (bracketed ? 1 : 0), end.start()).strip())
          != null) {
        throw new PumpProbeException("The option " + key.group(1) + " is given twice.");
      }
      at = end.end();
    }
    return values;
  }

  /**
   * A macro's line that runs a command. ImageJ would take empty options for a wish for the dialog.
   */
  public static String call(String command, Map<String, String> values) {
    String text = format(values);
    return "run(" + quoted(command) + ", " + quoted(text.isEmpty() ? " " : text) + ");\n";
  }

  /** A text as a macro's string. */
  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** The string for some values; empty ones are left out. */
  public static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .filter(entry -> !entry.getValue().isEmpty())
        .map(
            entry ->
                entry.getKey()
                    + "="
                    + (entry.getValue().matches("(?s).*[\\s\\[].*")
                        ? "[" + entry.getValue() + "]"
                        : entry.getValue()))
        .collect(Collectors.joining(" "));
  }
}
