package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.PumpProbeException;

/** The parameters that the user holds or bounds, by their names in the parameter table. */
public final class Constraints {
  /** No constraints. */
  public static final Constraints NONE = new Constraints("", "");

  private static final Pattern BOUND = Pattern.compile("([^=]+)=(.*?)\\.\\.(.*)");

  /**
   * One entry.
   *
   * @param low the value at which to hold, or the lower bound; may be empty
   * @param high the upper bound, which may be empty; null if the entry holds
   */
  private record Entry(String name, String low, @Nullable String high) {
    String option() {
      return high == null ? "fixed" : "bounds";
    }

    /** A name may lack its end, so that "damping" means all of them. A number is a lifetime's. */
    boolean matches(Knob knob, Decays decays) {
      if (name.matches("\\d{1,3}")) {
        return knob.equals(Knob.Kind.LIFETIME.of(Integer.parseInt(name) - 1));
      }
      String own = knob.name(decays).toLowerCase(Locale.ROOT) + "_";
      String lower = name.toLowerCase(Locale.ROOT);
      return own.startsWith(lower + "_")
          || own.startsWith(lower.replaceFirst("ies$", "y").replaceFirst("s$", "") + "_");
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  /**
   * Reads the options.
   *
   * @param fixed such as {@code 1 3 irf_fwhm_fs=19.6 dampings}
   * @param bounds such as {@code lifetime_1_fs=50..200 damping_2_fs=..3ps}
   */
  public Constraints(String fixed, String bounds) {
    for (String word : words("fixed", fixed)) {
      String[] parts = word.split("=", 2);
      entries.add(new Entry(parts[0], parts.length > 1 ? parts[1] : "", null));
    }
    for (String word : words("bounds", bounds)) {
      Matcher parts = BOUND.matcher(word);
      if (!parts.matches()) {
        throw new PumpProbeException(
            "bounds must be written like lifetime_1_fs=50..200, but has '" + word + "'.");
      }
      entries.add(new Entry(parts.group(1), parts.group(2), parts.group(3)));
    }
  }

  static List<String> words(String option, String text) {
    String joined =
        text.strip()
            .replaceAll("\\s*(=|\\.\\.(?!\\s+[\\p{L}\\d_.-]+\\s*=))\\s*", "$1")
            .replaceAll("(?<=\\d)\\s+([fpnuµμm]?s\\b)", "$1");
    if (joined.matches("(?s).*=[^\\s;,]*(?:\\d,\\d+(?:$|[\\s;]|\\.\\.|[fpnuµμm]?s\\b)).*")) {
      throw new PumpProbeException(
          option
              + " must have decimal points, and blanks between its entries, but is '"
              + text
              + "'.");
    }
    return Stream.of(joined.split("[\\s,;]+")).filter(word -> !word.isEmpty()).toList();
  }

  /** Whether a parameter is held or bounded. */
  boolean touches(Knob knob, Decays decays) {
    return entries.stream().anyMatch(entry -> entry.matches(knob, decays));
  }

  /**
   * Refuses an entry that names nothing in the whole model.
   *
   * @param searched the parameters that have no starting value at which to hold them
   */
  void check(List<Knob> knobs, Decays decays, Predicate<Knob> searched) {
    for (Entry entry : entries) {
      List<Knob> named = knobs.stream().filter(knob -> entry.matches(knob, decays)).toList();
      if (named.isEmpty()) {
        throw new PumpProbeException(
            entry.option()
                + " names '"
                + entry.name
                + "', which this fit does not have. It has "
                + knobs.stream().map(knob -> knob.name(decays)).collect(Collectors.joining(", "))
                + ".");
      }
      if (entry.high == null && entry.low.isEmpty() && named.stream().anyMatch(searched)) {
        throw new PumpProbeException(
            "fixed holds '"
                + entry.name
                + "' at its starting value, but there is none. Give"
                + " lifetimes or dampings, or write "
                + entry.name
                + "=VALUE.");
      }
    }
  }

  /** Constrains the parameters that a hypothesis has so far. Bounds set a held one free. */
  Hypothesis apply(Hypothesis hypothesis) {
    Hypothesis result = hypothesis;
    for (Knob knob : hypothesis.knobs()) {
      // Bounds come last, so that they can free one of several that are held.
      for (Entry entry : entries) {
        if (entry.matches(knob, hypothesis.decays())) {
          result =
              result.with(
                  knob, constrained(entry, knob, knob.name(hypothesis.decays()), result.get(knob)));
        }
      }
    }
    return result;
  }

  private static Parameter constrained(Entry entry, Knob knob, String name, Parameter old) {
    ToDoubleFunction<String> parse =
        text -> {
          if (!name.endsWith("_fs") && !text.matches(Times.NUMBER)) {
            throw new PumpProbeException(
                entry.option() + ": " + name + " must be a number, but is '" + text + "'.");
          }
          double value = Times.parse(entry.option() + ": " + name, text);
          return knob.kind().logarithmic
              ? Math.log(Check.positive(name, value))
              : knob.kind() == Knob.Kind.FREQUENCY ? Check.positive(name, value) : value;
        };
    String upper = entry.high;
    if (upper == null) {
      return Parameter.fixed(entry.low.isEmpty() ? old.value() : parse.applyAsDouble(entry.low));
    }
    if (!old.isFree() && (entry.low.isEmpty() || upper.isEmpty())) {
      throw new PumpProbeException(
          "bounds: " + name + " is held, so it needs both ends to be set free.");
    }
    double low = entry.low.isEmpty() ? old.low() : parse.applyAsDouble(entry.low);
    double high = upper.isEmpty() ? old.high() : parse.applyAsDouble(upper);
    if (!(low < high)) {
      throw new PumpProbeException(
          "bounds: "
              + name
              + " would run from "
              + Format.brief(knob.shown(low))
              + " to "
              + Format.brief(knob.shown(high))
              + ". Give both ends, the lower first.");
    }
    return Parameter.between(
        low, high, old.value(), old.isFree() ? old.stride() : (high - low) / 4);
  }
}
