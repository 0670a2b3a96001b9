package pumpprobe.io.format;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.Hdf5Files;
import pumpprobe.io.array.StoredArray;

/**
 * What the texts and attributes around a signal say of it. Those of other groups are not heeded.
 */
final class ArrayTexts {
  private static final int MOST_NOTES = 60;

  /** MATLAB's {@code units.time} and {@code time.unit}. */
  private static final Pattern NESTED =
      Pattern.compile("(?i)(.*/)?(?:units?/(\\w+)|(\\w+)/units?)");

  /** An entry of settings that were saved as one JSON text. */
  private static final Pattern IN_JSON =
      Pattern.compile("\"(\\w{1,30}_units?)\"\\s*:\\s*\"([^\"]{1,20})\"");

  private ArrayTexts() {}

  static void read(ArrayFile file, StoredArray signal, Hints hints) {
    Map<String, String> texts = new LinkedHashMap<>();
    signal.attributes().forEach((key, text) -> texts.put(signal.path() + "/" + key, text));
    file.texts.forEach(
        (path, text) -> {
          IN_JSON
              .matcher(text)
              .results()
              .limit(MOST_NOTES)
              .forEach(
                  entry ->
                      texts.put(path.replaceFirst("[^/]*$", "") + entry.group(1), entry.group(2)));
          Matcher nested = NESTED.matcher(path);
          texts.put(
              nested.matches()
                  ? Objects.toString(nested.group(1), "")
                      + Objects.toString(nested.group(2), nested.group(3))
                      + "_unit"
                  : path,
              text);
        });
    ToIntFunction<String> depth = path -> path.lastIndexOf('/') + 1;
    List<String> lines =
        texts.entrySet().stream()
            .filter(
                entry ->
                    (signal.path() + "/")
                        .startsWith(entry.getKey().substring(0, depth.applyAsInt(entry.getKey()))))
            .filter(
                entry ->
                    entry.getValue().length() < 200
                        && !entry.getValue().contains("\n")
                        && !entry
                            .getKey()
                            .matches(
                                "(.*/)?(_.*|class|version|pytables.*|title|flavor|pandas_.*|matlab_.*|"
                                    + Hdf5Files.MAIN
                                    + ")"))
            .sorted(
                Comparator.comparing(
                        (Map.Entry<String, String> entry) ->
                            !entry.getKey().matches("(?i).*(unit|signal)[^/]*"))
                    .thenComparingInt(entry -> -depth.applyAsInt(entry.getKey())))
            .limit(MOST_NOTES)
            .map(
                entry ->
                    entry
                            .getKey()
                            .replaceFirst(".*/", "")
                            .replaceFirst("(?i)^(t|td|tau|base|times|delays)_?units?$", "time unit")
                            .replaceFirst("(?i)^(wl?|lambda|wavelengths)_?units?$", "spectral unit")
                        + ": "
                        + entry.getValue())
            .toList();
    hints.readRemarks(lines);
  }
}
