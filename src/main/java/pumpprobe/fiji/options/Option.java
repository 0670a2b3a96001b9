package pumpprobe.fiji.options;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.module.ModuleItem;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.PumpProbeException;

/**
 * One option.
 *
 * @param key its name in macros
 * @param item its declaration
 * @param fallback its default as text; empty where it has none
 */
public record Option(String key, ModuleItem<?> item, String fallback) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  public String label() {
    return item.getLabel();
  }

  public String description() {
    return item.getDescription();
  }

  /** The valid values; empty unless this is a choice. */
  public List<String> choices() {
    return item.getType() == String.class && item.getChoices() != null
        ? item.getChoices().stream().map(String::valueOf).toList()
        : List.of();
  }

  public boolean isFlag() {
    return item.getType() == Boolean.class;
  }

  /** Whether the value is a time, which may then have a unit. Its label says so. */
  public boolean isTime() {
    return label().matches(".*\\(fs[ ),].*");
  }

  public boolean isPath() {
    return item.getType() == File.class;
  }

  /** Whether the value may be a file's name. */
  public boolean namesFile() {
    return isPath() || key.equals("model") || key.equals("scheme");
  }

  /** Whether the value lists maps, each by an open image's title or by a file's name. */
  public boolean listsMaps() {
    return key.equals("with");
  }

  /**
   * The entries of a list that semicolons separate. Windows' "Copy as path" adds quotes, which are
   * dropped.
   */
  public static List<String> entries(String text) {
    return Stream.of(text.split(";"))
        .map(entry -> entry.strip().replaceAll("^\"(.*)\"$", "$1"))
        .filter(entry -> !entry.isEmpty())
        .toList();
  }

  /** Whether a path is one to write to, or a folder: {@code save} or {@code directory}. */
  public boolean hasStyle(String style) {
    return style.equals(item.getWidgetStyle());
  }

  /** The value that a text stands for. */
  public Object parse(String text) {
    Class<?> type = item.getType();
    if (isFlag()) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        // A macro's own booleans turn into 1 and 0 when they are joined to a string.
        case "true", "1" -> true;
        case "false", "0" -> false;
        default -> throw invalid(text, List.of("true", "false"));
      };
    }
    if (type == Double.class) {
      return (isTime() && !NUMBER.matcher(text).matches())
          ? Times.parse(key, text)
          : number(key, text);
    }
    if (type == Integer.class) {
      double value = number(key, text);
      if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
        throw new PumpProbeException(
            key + " must be a whole number up to 2147483647, but is '" + text + "'.");
      }
      return (int) value;
    }
    if (isPath()) {
      return new File(text);
    }
    return choices().isEmpty()
        ? text
        : choices().stream()
            .filter(
                choice ->
                    choice.equalsIgnoreCase(text)
                        || choice.equals(
                            text.equals("1") ? "true" : text.equals("0") ? "false" : null))
            .findFirst()
            .orElseThrow(() -> invalid(text, choices()));
  }

  private PumpProbeException invalid(String text, List<String> valid) {
    return new PumpProbeException(
        "Unknown " + key + " '" + text + "'. Valid choices: " + String.join(", ", valid) + ".");
  }

  private static double number(String key, String text) {
    if (!NUMBER.matcher(text).matches() || !Double.isFinite(Double.parseDouble(text))) {
      throw new PumpProbeException(
          key
              + " must be a number"
              + (text.contains(",") ? " with a decimal point" : "")
              + ", but is '"
              + text
              + "'.");
    }
    return Double.parseDouble(text);
  }

  /**
   * The numbers in a list that blanks, commas or semicolons separate; none for null. A comma
   * between digits in a list with other separators is likely a decimal comma, and is refused.
   */
  public static double[] numbers(String key, @Nullable String text) {
    return list(key, text, part -> number(key, part));
  }

  /** The same for times, each in fs or with a unit of its own. */
  public static double[] times(String key, @Nullable String text) {
    return list(
        key,
        text == null ? null : text.replaceAll("(?<=[\\d.])\\s+(?=[fpnuµμm]?s\\b)", ""),
        part -> Times.parse(key, part));
  }

  private static double[] list(String key, @Nullable String text, ToDoubleFunction<String> parser) {
    if (text != null && text.matches("(?s).*\\d,[\\d.]+[fpnuµμm]?s\\b.*")) {
      throw new PumpProbeException(
          key + " must have decimal points, and blanks between its values, but is '" + text + "'.");
    }
    if (text != null && text.matches("(?s).*\\d,\\d.*") && text.strip().matches("(?s).*[\\s;].*")) {
      throw new PumpProbeException(
          key
              + " must be numbers with a decimal point and one kind of separator, but is '"
              + text
              + "'.");
    }
    return text == null
        ? new double[0]
        : Stream.of(text.split("[\\s,;]+"))
            .filter(part -> !part.isEmpty())
            .mapToDouble(parser)
            .toArray();
  }

  /**
   * A value as text that {@link #parse} accepts. Paths get forward slashes, which macros need not
   * escape.
   */
  public static String format(@Nullable Object value) {
    if (value instanceof Double number) {
      return Format.exact(number);
    }
    return value instanceof File file
        ? file.getPath().replace(File.separatorChar, '/')
        : value == null ? "" : value.toString();
  }
}
