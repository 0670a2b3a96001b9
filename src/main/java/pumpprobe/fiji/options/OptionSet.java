package pumpprobe.fiji.options;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.io.File;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleItem;
import pumpprobe.io.SafeFile;
import pumpprobe.spectra.PumpProbeException;

/**
 * All options of one command. A parameter's key is its field's name in snake case, unless it has an
 * attribute {@code key}.
 */
public final class OptionSet {
  private static final String FORWARDED = "forwarded";

  /** These come first wherever a command has them, inherited or not. */
  private static final List<String> LEADING =
      List.of(
          "images",
          "input",
          "output",
          "model",
          "source",
          "method",
          "instrument",
          "fwhm",
          "carrier",
          "gdd",
          "start");

  private final Class<? extends Command> type;
  private final CommandInfo info;
  private final Map<String, Option> own = new LinkedHashMap<>();
  private final Map<String, Option> forwarded = new LinkedHashMap<>();

  /** Reads a command's declarations. Its own options come before inherited ones. */
  public OptionSet(Class<? extends Command> type) {
    this.type = type;
    info = new CommandInfo(type);
    CommandModule defaults = module();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Set<String> declared =
          Stream.of(level.getDeclaredFields())
              .map(java.lang.reflect.Field::getName)
              .collect(Collectors.toSet());
      for (ModuleItem<?> item : info.inputs()) {
        if (declared.contains(item.getName())
            && item.getType() != ImagePlus.class
            && !item.getName().equals(FORWARDED)) {
          String key =
              Objects.requireNonNullElse(
                  item.get("key"),
                  item.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT));
          own.put(key, new Option(key, item, Option.format(defaults.getInput(item.getName()))));
        }
      }
    }
    for (Forwards forwards : type.getAnnotationsByType(Forwards.class)) {
      OptionSet other = new OptionSet(forwards.to());
      for (String key : forwards.keys()) {
        Option option = requireNonNull(other.own.get(key.substring(key.indexOf(':') + 1)), key);
        String name = key.replaceFirst(":.*", "");
        forwarded.put(name, new Option(name, option.item(), option.fallback()));
      }
    }
  }

  /** The command's name in menus and macros. */
  public String label() {
    return info.getLabel();
  }

  public String description() {
    return info.getDescription();
  }

  /** The command's own options. */
  public List<Option> own() {
    return own.values().stream()
        .sorted(
            Comparator.comparingInt(
                option ->
                    LEADING.contains(option.key())
                        ? LEADING.indexOf(option.key())
                        : LEADING.size()))
        .toList();
  }

  /** The options that it passes on to other commands. */
  public List<Option> forwarded() {
    return List.copyOf(forwarded.values());
  }

  /** Whether the command reads the active image. */
  public boolean needsImage() {
    return info.getInput("image") != null;
  }

  private CommandModule module() {
    try {
      return (CommandModule) info.createModule();
    } catch (ModuleException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A new command with these options; an empty or omitted one keeps its default. */
  public Command create(Map<String, String> texts, @Nullable ImagePlus image) {
    CommandModule module = module();
    Map<String, String> passed = new LinkedHashMap<>();
    texts.forEach(
        (key, text) -> {
          Option option = own.getOrDefault(key, forwarded.get(key));
          if (option == null) {
            String valid =
                Stream.concat(own.keySet().stream(), forwarded.keySet().stream())
                    .collect(Collectors.joining(", "));
            throw new PumpProbeException(
                "Unknown option '"
                    + key
                    + "'. "
                    + (valid.isEmpty()
                        ? "This command has no options."
                        : "Valid options: " + valid + "."));
          }
          if (!text.isEmpty()) {
            Object value = option.parse(text);
            if (own.containsKey(key)) {
              module.setInput(option.item().getName(), value);
            } else {
              passed.put(key, Option.format(value));
            }
          }
        });
    if (!forwarded.isEmpty()) {
      module.setInput(FORWARDED, passed);
    }
    if (needsImage()) {
      module.setInput("image", image);
    }
    return module.getCommand();
  }

  /**
   * The options of a command however it was made, as text. Each is checked: scripts can set any
   * value.
   */
  public Map<String, String> check(Command command) {
    CommandModule module = new CommandModule(info, command);
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option option : own.values()) {
      Object value = module.getInput(option.item().getName());
      String text = Option.format(value);
      if (text.isEmpty() && option.item().isRequired()) {
        throw new PumpProbeException(
            "The option " + option.key() + " is needed: " + option.description());
      }
      if (!text.isEmpty()) {
        module.setInput(option.item().getName(), option.isPath() ? value : option.parse(text));
      }
      if (value instanceof File file && option.hasStyle("save")) {
        SafeFile.checkWritable(file.toPath());
      }
      texts.put(option.key(), text);
    }
    return texts;
  }

  /**
   * Those of this command's forwarded values that belong to another command, under its own keys.
   */
  public Map<String, String> forwardedTo(
      Class<? extends Command> target, Map<String, String> values) {
    Map<String, String> result = new LinkedHashMap<>();
    Stream.of(type.getAnnotationsByType(Forwards.class))
        .filter(forwards -> forwards.to() == target)
        .flatMap(forwards -> Stream.of(forwards.keys()))
        .forEach(
            key ->
                Optional.ofNullable(values.get(key.replaceFirst(":.*", "")))
                    .ifPresent(value -> result.put(key.substring(key.indexOf(':') + 1), value)));
    return result;
  }

  /** The help page of the command's dialog. */
  public String html() {
    return "<html><body style='width: 560px'><h2>"
        + label()
        + "</h2><p>"
        + escape(description())
        + "</p><table>"
        + Stream.concat(own().stream(), forwarded().stream())
            .map(
                option ->
                    "<tr valign='top'><td><b>"
                        + escape(option.label())
                        + "</b></td><td><tt>"
                        + option.key()
                        + "</tt></td><td>"
                        + escape(option.description())
                        + "</td></tr>")
            .collect(Collectors.joining())
        + "</table></body></html>";
  }

  /** Text as HTML. */
  public static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
