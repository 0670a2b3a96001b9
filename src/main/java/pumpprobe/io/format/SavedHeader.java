package pumpprobe.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Source;
import pumpprobe.measurement.SignalCopy;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * Writes and parses the lines of {@code MapHeader}, which is how users reach them.
 *
 * <p>Values are ASCII, with everything else percent-encoded as UTF-8. So are commas, semicolons and
 * quotes, which keeps a spreadsheet from cutting a user's text into cells that it would evaluate.
 */
public record SavedHeader(
    Metadata metadata,
    double @Nullable [] timeZeroFs,
    String channel,
    String label,
    DelayUnit delayUnit) {
  /** What separates the lines where a format has room for only one. */
  static final String JOINER = " | ";

  private static final int VERSION = 1;

  /** The key by which a text file shows that this plugin wrote it. */
  public static final String VERSION_KEY = "pump_probe_format_version";

  private static final Pattern ENTRY =
      Pattern.compile("[#\"\\s]*([a-z_]+): ?([^\",;\\t]*)[\",;\\s]*");

  /** The lines for a file whose delays are in this unit. */
  public List<String> lines(DelayUnit unit) {
    List<String> lines = new ArrayList<>();
    BiConsumer<String, String> add = (key, value) -> lines.add(key + ": " + escape(value));
    add.accept(VERSION_KEY, String.valueOf(VERSION));
    add.accept("delay_unit", unit.label());
    add.accept("spectral_unit", metadata.unit().label());
    add.accept("signal", metadata.kind().label());
    add.accept("channel", channel);
    if (!label.isEmpty()) {
      add.accept("label", label);
    }
    if (timeZeroFs != null) {
      add.accept(
          "time_zero_fs",
          Arrays.stream(timeZeroFs).mapToObj(Format::exact).collect(Collectors.joining(" ")));
    }
    metadata
        .withFact(SignalCopy.FACT, null)
        .facts()
        .forEach((name, value) -> add.accept("fact", name + "=" + value));
    metadata.steps().forEach(step -> add.accept("step", step));
    metadata.notes().lines().forEach(note -> add.accept("note", note));
    return lines;
  }

  /** The header among a file's lines of text, or null if this program did not write one. */
  public static @Nullable SavedHeader find(List<String> lines) {
    Map<String, List<String>> entries = new HashMap<>();
    for (String part :
        lines.stream().flatMap(line -> Stream.of(line.split(Pattern.quote(JOINER)))).toList()) {
      Matcher entry = ENTRY.matcher(part);
      if (entry.matches()) {
        entries
            .computeIfAbsent(entry.group(1), key -> new ArrayList<>())
            .add(entry.group(2).strip());
      }
    }
    if (!entries.containsKey(VERSION_KEY)) {
      return null;
    }
    try {
      return parse(
          key ->
              entries.getOrDefault(key, List.of()).stream()
                  .map(value -> URLDecoder.decode(value.replace("+", "%2B"), UTF_8))
                  .toList());
    } catch (IllegalArgumentException e) {
      throw new PumpProbeException("The saved metadata are damaged (" + e.getMessage() + ").", e);
    }
  }

  private static SavedHeader parse(Function<String, List<String>> all) {
    UnaryOperator<String> one = key -> String.join("", all.apply(key));
    if (!one.apply(VERSION_KEY).equals(String.valueOf(VERSION))) {
      throw new PumpProbeException(
          "The file has format version "
              + Source.quote(one.apply(VERSION_KEY))
              + ", but this release reads version "
              + VERSION
              + ". Update the plugin.");
    }
    Map<String, String> facts = new HashMap<>();
    all.apply("fact").stream()
        .map(fact -> fact.split("=", 2))
        .forEach(fact -> facts.put(fact[0], fact[fact.length - 1]));
    Metadata metadata =
        new Metadata(
            Labelled.parse(SpectralUnit.class, "spectral_unit", one.apply("spectral_unit")),
            Labelled.parse(SignalKind.class, "signal", one.apply("signal")),
            all.apply("step"),
            String.join("\n", all.apply("note")),
            facts);
    String zero = one.apply("time_zero_fs");
    return new SavedHeader(
        metadata,
        zero.isEmpty()
            ? null
            : Stream.of(zero.split(" +")).mapToDouble(Double::parseDouble).toArray(),
        one.apply("channel").equals("dispersive") ? "dispersive" : "absorptive",
        one.apply("label"),
        Labelled.parse(DelayUnit.class, "delay_unit", one.apply("delay_unit")));
  }

  /** The map with the saved time zero. */
  public SpectralMap restore(SpectralMap map) {
    if (timeZeroFs != null && timeZeroFs.length != map.height()) {
      throw new PumpProbeException(
          "The saved time_zero_fs has "
              + timeZeroFs.length
              + " values, but there are "
              + map.height()
              + " channels; rows were added or lost.");
    }
    return map.withTimeZero(timeZeroFs);
  }

  private static String escape(String value) {
    StringBuilder text = new StringBuilder();
    byte[] bytes = value.getBytes(UTF_8);
    for (int i = 0; i < bytes.length; i++) {
      boolean outerBlank = bytes[i] == ' ' && (i == 0 || i == bytes.length - 1);
      if (bytes[i] < ' ' || outerBlank || "%,;\"|\u007f".indexOf(bytes[i]) >= 0) {
        text.append(String.format(Locale.ROOT, "%%%02X", bytes[i]));
      } else {
        text.append((char) bytes[i]);
      }
    }
    return text.toString();
  }
}
