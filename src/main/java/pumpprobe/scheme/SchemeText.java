package pumpprobe.scheme;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * A scheme as the editor shows it. Entries are separated by semicolons or line ends.
 *
 * @param steps such as {@code A -> B 300; A -> C 0.9 ps fixed; B -> 20 ps 10ps..30ps; C -> 20 ps
 *     tied 3}
 * @param initial such as {@code A=1 B=0.3?}, where ? marks what is fitted; an entry for each map
 * @param spectra such as {@code C = B; B = 0 in 500..600; D = 0.5 B; A = file a.csv}
 */
public record SchemeText(String steps, String initial, String spectra) {
  private static final String WORD = "([^\\s=<>→;]+?)";
  private static final String OPEN_TIME = "(" + Times.TIME + ")?";

  /** A name that starts with a digit, as 3MLCT does, must have a letter to be told from a time. */
  private static final Pattern STEP =
      Pattern.compile(
          WORD
              + " ?(?:->|→) ?(?:(?!"
              + Times.TIME
              + "(?: |$))"
              + WORD
              + " |to "
              + WORD
              + " )?("
              + Times.TIME
              + ")( fixed)?(?: tied (\\d{1,3}))?(?: "
              + OPEN_TIME
              + "\\.\\."
              + OPEN_TIME
              + ")?");

  private static final Pattern POPULATION =
      Pattern.compile(WORD + "(?:=(" + Times.NUMBER + "))?(\\?)?");
  private static final Pattern GIVEN = Pattern.compile(WORD + " ?= ?(scaled )?(?:given|file (.+))");
  private static final Pattern EQUAL =
      Pattern.compile(
          WORD
              + " ?= ?(?:(0)|(?:("
              + Times.NUMBER
              + ") )?"
              + WORD
              + ")(?: in ("
              + Times.NUMBER
              + ")?\\.\\.("
              + Times.NUMBER
              + ")?)?");

  /** The text of a scheme, with lifetimes of six digits. */
  public static SchemeText of(Scheme scheme) {
    return new SchemeText(
        scheme.steps().stream().map(SchemeText::textOf).collect(Collectors.joining("; ")),
        scheme.initial().stream()
            .map(
                map ->
                    scheme.species().stream()
                        .filter(
                            name -> map.containsKey(name) || scheme.fittedInitial().contains(name))
                        .map(
                            name ->
                                name
                                    + "="
                                    + Format.brief(map.getOrDefault(name, 0.0))
                                    + (scheme.fittedInitial().contains(name) ? "?" : ""))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining("; ")),
        scheme.rules().stream().map(SchemeText::textOf).collect(Collectors.joining("; ")));
  }

  private static String textOf(Step step) {
    String to = step.to();
    boolean bounded = step.lowFs() > 0 || Double.isFinite(step.highFs());
    return step.from()
        + " -> "
        + (to == null ? "" : (to.matches(Times.TIME) ? "to " : "") + to + " ")
        + Times.format(step.lifetimeFs(), 6)
        + (step.fixed() ? " fixed" : "")
        + (step.tiedTo() > 0 ? " tied " + step.tiedTo() : "")
        + (bounded
            ? " "
                + (step.lowFs() > 0 ? Times.format(step.lowFs(), 6) : "")
                + ".."
                + (Double.isFinite(step.highFs()) ? Times.format(step.highFs(), 6) : "")
            : "");
  }

  /** A rule in words. */
  public static String textOf(SpectrumRule rule) {
    if (rule instanceof SpectrumRule.Given given) {
      return rule.species() + (given.scaled() ? " = scaled given" : " = given");
    }
    DoubleFunction<String> end = value -> Double.isFinite(value) ? Format.brief(value) : "";
    String range = end.apply(rule.from()) + ".." + end.apply(rule.to());
    return rule.species()
        + " = "
        + (rule instanceof SpectrumRule.Equal equal
            ? (equal.factor() == 1 && !equal.other().equals("0")
                    ? ""
                    : Format.brief(equal.factor()) + " ")
                + equal.other()
            : "0")
        + (range.equals("..") ? "" : " in " + range);
  }

  /**
   * The scheme.
   *
   * @param base a scheme whose parts stand where a text is empty, and whose spectra "given" means
   */
  public Scheme toScheme(@Nullable Scheme base) {
    List<Step> list = new ArrayList<>();
    for (String entry : entries(steps)) {
      SchemeCheck.within(
          "step " + (list.size() + 1) + ", " + Source.quote(entry), () -> list.add(step(entry)));
    }
    List<Step> all = list.isEmpty() && base != null ? base.steps() : list;
    if (all.isEmpty()) {
      throw new PumpProbeException("A scheme needs steps, such as: A -> B 300 fs; B -> 20 ps");
    }
    Set<String> fitted = new LinkedHashSet<>();
    List<Map<String, Double>> populations = new ArrayList<>();
    entries(initial).forEach(entry -> populations.add(populations(entry, fitted)));
    if (populations.isEmpty()) {
      populations.addAll(base != null ? base.initial() : List.of(Map.of(all.get(0).from(), 1.0)));
      fitted.addAll(base != null ? base.fittedInitial() : List.of());
    }
    List<SpectrumRule> rules = new ArrayList<>();
    for (String entry : entries(spectra.strip().equals("free") ? "" : spectra)) {
      SchemeCheck.within("the spectrum " + Source.quote(entry), () -> rules.add(rule(entry, base)));
    }
    return Scheme.of(
        all,
        populations,
        List.copyOf(fitted),
        spectra.isBlank() && base != null ? base.rules() : rules,
        base == null ? null : base.unit());
  }

  private static List<String> entries(String text) {
    return Stream.of(text.split("[;\\n\\r]"))
        .map(entry -> entry.strip().replaceAll("\\h+", " "))
        .filter(entry -> !entry.isEmpty())
        .toList();
  }

  private static Matcher match(Pattern pattern, String entry, String example) {
    Matcher parts = pattern.matcher(entry);
    if (!parts.matches()) {
      throw new PumpProbeException(
          "write it like " + example + (entry.contains(",") ? ", with decimal points." : "."));
    }
    return parts;
  }

  private static double orElse(@Nullable String text, double fallback) {
    return text == null ? fallback : Times.parse("it", text);
  }

  private static Step step(String entry) {
    Matcher parts =
        match(
            STEP,
            entry,
            "A -> B 300 fs, or B -> 20 ps for a loss, and then fixed, tied 1 or 100..900 if"
                + " wanted");
    return new Step(
        parts.group(1),
        parts.group(2) != null ? parts.group(2) : parts.group(3),
        Times.parse("its lifetime", parts.group(4)),
        parts.group(5) != null,
        orElse(parts.group(7), 0),
        orElse(parts.group(8), Double.POSITIVE_INFINITY),
        (int) orElse(parts.group(6), 0));
  }

  private static Map<String, Double> populations(String entry, Set<String> fitted) {
    Map<String, Double> populations = new LinkedHashMap<>();
    for (String word : entry.replaceAll(" ?= ?", "=").split(" ", -1)) {
      SchemeCheck.within(
          "the initial population " + Source.quote(word),
          () -> {
            Matcher parts = match(POPULATION, word, "A=1, or B=0.3? to fit it");
            if (populations.put(parts.group(1), orElse(parts.group(2), 1)) != null) {
              throw new PumpProbeException(parts.group(1) + " is given twice.");
            }
            if (parts.group(3) != null) {
              fitted.add(parts.group(1));
            }
          });
    }
    return populations;
  }

  private static SpectrumRule rule(String entry, @Nullable Scheme base) {
    Matcher given = GIVEN.matcher(entry);
    if (given.matches()) {
      String species = given.group(1);
      boolean scaled = given.group(2) != null;
      if (given.group(3) != null) {
        return SpectrumRule.Given.read(species, SchemeFile.beside(null, given.group(3)), scaled);
      }
      for (SpectrumRule rule : base == null ? List.<SpectrumRule>of() : base.rules()) {
        if (rule instanceof SpectrumRule.Given known && known.species().equals(species)) {
          return new SpectrumRule.Given(species, known.spectral(), known.values(), scaled);
        }
      }
      throw new PumpProbeException(
          "the scheme's file holds none. Write " + species + " = file PATH.");
    }
    Matcher parts = match(EQUAL, entry, "C = B, C = 0.5 B, B = 0 in 500..600, or A = file PATH");
    double from = orElse(parts.group(5), Double.NEGATIVE_INFINITY);
    double to = orElse(parts.group(6), Double.POSITIVE_INFINITY);
    return parts.group(2) != null
        ? new SpectrumRule.Zero(parts.group(1), from, to)
        : new SpectrumRule.Equal(
            parts.group(1), parts.group(4), orElse(parts.group(3), 1), from, to);
  }
}
