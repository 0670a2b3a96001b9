package pumpprobe.io.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.spectra.PumpProbeException;

/** JSON through Gson's strict reader, which by itself would let a repeated key pass. */
public final class StrictJson {
  private static final int DEEPEST = 8;
  private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

  private StrictJson() {}

  public static JsonElement parse(String text) {
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      JsonElement root = element(reader, 0);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new PumpProbeException("There is more text after the JSON object.");
      }
      return root;
    } catch (IOException | NumberFormatException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      throw new PumpProbeException(
          "This is not valid JSON"
              + (place.find() ? " at " + place.group() : "")
              + ". JSON needs decimal points and double quotes, and allows no comments, NaN or"
              + " trailing commas.",
          e);
    }
  }

  private static JsonElement element(JsonReader reader, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw new PumpProbeException("The JSON is nested too deeply at " + reader.getPath() + ".");
    }
    JsonToken token = reader.peek();
    if (token == JsonToken.BEGIN_OBJECT) {
      JsonObject object = new JsonObject();
      for (reader.beginObject(); reader.hasNext(); ) {
        String key = reader.nextName();
        if (object.has(key)) {
          throw new PumpProbeException("The key " + Source.quote(key) + " is given twice.");
        }
        object.add(key, element(reader, depth + 1));
      }
      reader.endObject();
      return object;
    }
    if (token == JsonToken.BEGIN_ARRAY) {
      JsonArray array = new JsonArray();
      for (reader.beginArray(); reader.hasNext(); ) {
        array.add(element(reader, depth + 1));
      }
      reader.endArray();
      return array;
    }
    if (token == JsonToken.NUMBER || token == JsonToken.STRING) {
      return token == JsonToken.NUMBER
          ? new JsonPrimitive(reader.nextDouble())
          : new JsonPrimitive(reader.nextString());
    }
    if (token == JsonToken.BOOLEAN) {
      return new JsonPrimitive(reader.nextBoolean());
    }
    reader.skipValue();
    return JsonNull.INSTANCE;
  }
}
