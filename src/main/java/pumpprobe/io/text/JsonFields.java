package pumpprobe.io.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.spectra.PumpProbeException;

/** The parts of a JSON file, with messages that name the field. */
public final class JsonFields {
  private JsonFields() {}

  /** Refuses an unknown or a missing key. The prefix says where the object is. */
  public static void checkKeys(
      JsonObject object, String prefix, List<String> required, List<String> optional) {
    for (String key : object.keySet()) {
      if (!required.contains(key) && !optional.contains(key)) {
        throw new PumpProbeException(
            "Unknown key "
                + Source.quote(prefix + key)
                + ". Valid keys: "
                + Stream.concat(required.stream(), optional.stream())
                    .collect(Collectors.joining(", "))
                + ".");
      }
    }
    for (String key : required) {
      if (!object.has(key)) {
        throw new PumpProbeException("The key " + prefix + key + " is missing.");
      }
    }
  }

  public static JsonObject object(JsonElement element, String field) {
    if (!element.isJsonObject()) {
      throw new PumpProbeException(field + " must be an object in braces.");
    }
    return element.getAsJsonObject();
  }

  public static List<JsonElement> array(JsonElement element, String field) {
    if (!element.isJsonArray()) {
      throw wrong(element, field + " must be a list in brackets, but is ");
    }
    return element.getAsJsonArray().asList();
  }

  /** A list of lists of numbers. */
  public static double[][] matrix(JsonElement element, String field) {
    List<JsonElement> rows = array(element, field);
    return Dense.of(rows.size(), i -> vector(rows.get(i), field + ", row " + (i + 1)));
  }

  /** A list of numbers. */
  public static double[] vector(JsonElement element, String field) {
    return array(element, field).stream().mapToDouble(item -> number(item, field)).toArray();
  }

  public static double number(JsonElement element, String field) {
    if (!(element instanceof JsonPrimitive primitive && primitive.isNumber())) {
      throw wrong(element, field + " must hold a number, but has ");
    }
    return element.getAsDouble();
  }

  /** The number under a key, or a default. */
  public static double number(JsonObject object, String key, double fallback) {
    return object.has(key) ? number(object.get(key), key) : fallback;
  }

  public static String text(JsonElement element, String field) {
    if (!(element instanceof JsonPrimitive primitive && primitive.isString())) {
      throw wrong(element, field + " must be text in double quotes, but is ");
    }
    return element.getAsString();
  }

  /** The truth value under a key; false if there is none. */
  public static boolean flag(JsonObject object, String key) {
    if (object.has(key) && !(object.get(key) instanceof JsonPrimitive value && value.isBoolean())) {
      throw wrong(object.get(key), key + " must be true or false without quotes, but is ");
    }
    return object.has(key) && object.get(key).getAsBoolean();
  }

  private static PumpProbeException wrong(JsonElement element, String demand) {
    return new PumpProbeException(demand + Source.quote(element.toString()) + ".");
  }
}
