package pumpprobe.fiji;

import ij.IJ;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import pumpprobe.fiji.options.OptionSet;

/**
 * What was last typed into each dialog, and the model last used, until ImageJ quits. Macros never
 * read it.
 */
final class DialogMemory {
  private static final String PREFIX = "pumpprobe.last.";
  private static final String MODEL = "model";

  private DialogMemory() {}

  private static Map<String, String> stored(String name) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (IJ.getProperty(PREFIX + name) instanceof Map<?, ?> map) {
      map.forEach((key, value) -> texts.put(String.valueOf(key), String.valueOf(value)));
    }
    return texts;
  }

  /** The values with which a dialog opens. What the image says outranks what was typed before. */
  static Map<String, String> recall(OptionSet options, Map<String, String> suggestions) {
    Map<String, String> texts = stored(options.label());
    if (options.own().stream()
        .anyMatch(
            option ->
                option.key().equals(MODEL)
                    && (option.item().isRequired() || !option.fallback().isEmpty()))) {
      texts.putAll(stored(MODEL));
    }
    suggestions.forEach(
        (key, value) -> texts.compute(key, (any, old) -> value.isEmpty() ? old : value));
    return texts;
  }

  /** Keeps what the user changed. A file to write is not kept, since it would be overwritten. */
  static void keep(
      OptionSet options, Map<String, String> suggestions, Map<String, String> entered) {
    Map<String, String> typed = new LinkedHashMap<>(entered);
    options.own().stream()
        .filter(
            option ->
                option.hasStyle("save")
                    || suggestions
                        .getOrDefault(option.key(), option.fallback())
                        .equals(entered.get(option.key())))
        .forEach(option -> typed.remove(option.key()));
    IJ.setProperty(PREFIX + options.label(), typed);
    Stream.of("save_model", MODEL)
        .map(key -> entered.getOrDefault(key, ""))
        .filter(model -> !model.isEmpty())
        .findFirst()
        .ifPresent(model -> IJ.setProperty(PREFIX + MODEL, Map.of(MODEL, model)));
  }
}
