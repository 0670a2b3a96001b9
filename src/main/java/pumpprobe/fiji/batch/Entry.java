package pumpprobe.fiji.batch;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the journal holds of one input.
 *
 * @param build the stamp of the plugin that did the work
 * @param stamp the settings, and the sources as they were before they were read
 * @param status {@link #DONE}, {@link #FAILED} or {@code pending}
 * @param message the log, or the cause of the failure
 * @param warnings the failed checks
 * @param results the names of the files that were written
 * @param lifetimes of a global fit, each a value and its standard error
 */
record Entry(
    String build,
    String stamp,
    String status,
    String message,
    List<String> warnings,
    List<String> results,
    List<String> lifetimes) {
  static final String DONE = "done";
  static final String FAILED = "failed";
  static final Entry PENDING = new Entry("", "", "pending", "", List.of(), List.of(), List.of());

  /** The entry in a text; empty if the text is damaged. What it lacks is empty. */
  static Optional<Entry> parse(String json) {
    try {
      JsonObject entry = JsonParser.parseString(json).getAsJsonObject();
      return Optional.of(
          new Entry(
              text(entry, "build"),
              text(entry, "stamp"),
              text(entry, "status"),
              text(entry, "message"),
              texts(entry, "warnings"),
              texts(entry, "results"),
              texts(entry, "lifetimes")));
    } catch (RuntimeException e) {
      // Gson has a different exception for each way in which a text can be wrong.
      return Optional.empty();
    }
  }

  private static String text(JsonObject entry, String key) {
    return entry.has(key) ? entry.get(key).getAsString() : "";
  }

  private static List<String> texts(JsonObject entry, String key) {
    return Stream.ofNullable(entry.getAsJsonArray(key))
        .flatMap(array -> array.asList().stream())
        .map(JsonElement::getAsString)
        .toList();
  }

  String toJson() {
    return new Gson()
        .toJson(
            Map.of(
                "build",
                build,
                "stamp",
                stamp,
                "status",
                status,
                "message",
                message,
                "warnings",
                warnings,
                "results",
                results,
                "lifetimes",
                lifetimes));
  }
}
