package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/**
 * Axis values inside texts, such as column labels or the names of files.
 *
 * @param values one for each text; NaN for one that has none
 * @param unit null if they name none
 * @param role the axis that they lie on
 */
record Labels(double[] values, @Nullable UnitName unit, AxisRole role) {
  /** What a curve may be called that is not the signal itself. */
  static final Pattern COMPANION =
      Pattern.compile(
          "(?i)(?<![a-z])(err\\w*|std\\w*|sd|sem?|sigma|noise|resid\\w*|fit\\w*|irf|prompt|uncert\\w*)(?![a-z])|±");

  private static final String NUMBER = "(?:(?<![\\p{L}\\d])-)?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d+)?";
  private static final String UNIT = "nm|cm-1|1/cm|ev|[uμ]m|[fpnum]s";
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?<![\\d.])(" + NUMBER + ")[ _]?(" + UNIT + ")(?![\\p{L}/])");
  private static final Pattern PLAIN = Pattern.compile("(?<![\\d.])(" + NUMBER + ")()");

  /** A number without a unit is taken for a wavelength or a wavenumber only within these. */
  private static final double[] PLAUSIBLE = {150, 60_000};

  /** A text with what names put in place of a minus and a decimal point spelled out. */
  private static String spelled(String text) {
    return Hints.normalized(text)
        .replaceAll("[−–]|(?<!\\p{L})(minus|neg|m)_?(?=\\d[\\d.p]* ?[fpnum]s)", "-")
        .replaceAll("(?<=\\d)p(?=\\d)|(?<=\\d{3})_(?=\\d{1,2} ?nm)", ".");
  }

  /** The labels of a line that blanks separate, which may stand inside them too. */
  static List<String> among(String line) {
    return Pattern.compile(WITH_UNIT.pattern(), Pattern.CASE_INSENSITIVE)
        .matcher(line)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  /**
   * The one number that changes from text to text, or null. A number with a unit goes before one
   * without, and a count such as 1, 2, 3 is no axis.
   */
  static @Nullable Labels of(List<String> originals) {
    List<String> texts = originals.stream().map(Labels::spelled).toList();
    if (texts.stream().anyMatch(text -> text.matches("(?s)(.*[^\\p{L}\\d])?0_\\d+ ?[fpnum]s.*"))) {
      // 0_5ps may be half a picosecond, or the file with the number 0.
      return null;
    }
    Labels found = varying(texts, WITH_UNIT);
    found = found != null ? found : withoutUnit(texts);
    return found == null ? null : found.withoutCompanions(originals);
  }

  private static @Nullable Labels withoutUnit(List<String> texts) {
    Labels plain = varying(texts, PLAIN);
    if (plain == null || plain.known().length < 2) {
      return null;
    }
    double[] known = Vectors.select(plain.values, plain.known());
    String text = texts.get(plain.known()[0]);
    boolean counts = IntStream.range(1, known.length).allMatch(i -> known[i] - known[i - 1] == 1);
    if (!counts && (Hints.axisNamed(text) == AxisRole.DELAY || text.matches("(?s)t\\s*[=_ ].*"))) {
      Hints words = new Hints("");
      words.readUnits(text);
      return new Labels(
          plain.values,
          words.delayUnit == null ? null : UnitName.of(words.delayUnit.label()),
          AxisRole.DELAY);
    }
    return ((!counts || Hints.axisNamed(text) != null)
            && Arrays.stream(known)
                .allMatch(value -> value >= PLAUSIBLE[0] && value <= PLAUSIBLE[1]))
        ? plain
        : null;
  }

  /** Curves with one value but other words are not repeats, which would be averaged. */
  private Labels withoutCompanions(List<String> texts) {
    boolean all = Arrays.stream(known()).allMatch(k -> COMPANION.matcher(texts.get(k)).find());
    double[] kept =
        Vectors.of(
            values.length,
            k -> (!all && COMPANION.matcher(texts.get(k)).find()) ? Double.NaN : values[k]);
    Map<Double, String> first = new HashMap<>();
    for (int k : Gaps.present(kept)) {
      String other = first.putIfAbsent(kept[k], texts.get(k));
      if (other != null
          && !other.replaceAll("[^\\p{L}]", "").equals(texts.get(k).replaceAll("[^\\p{L}]", ""))) {
        throw new PumpProbeException(
            Source.quote(other)
                + " and "
                + Source.quote(texts.get(k))
                + " have the same place on the axis, but seem to be different things. Keep one"
                + " kind.");
      }
    }
    return new Labels(kept, unit, role);
  }

  private static @Nullable Labels varying(List<String> texts, Pattern pattern) {
    List<List<MatchResult>> found =
        texts.stream().map(text -> pattern.matcher(text).results().toList()).toList();
    int count =
        found.stream()
            .filter(matches -> !matches.isEmpty())
            .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    List<Labels> ways = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int place = k;
      Labels way =
          at(
              found.stream()
                  .map(
                      matches ->
                          matches.size() == count
                              ? Optional.of(matches.get(place))
                              : Optional.<MatchResult>empty())
                  .toList());
      long known = way == null ? 0 : Arrays.stream(way.values).filter(Double::isFinite).count();
      if (way != null
          && (known == 1
              ? count == 1
              : Arrays.stream(way.values).filter(Double::isFinite).distinct().count() > 1)) {
        ways.add(way);
      }
    }
    return ways.size() == 1 ? ways.get(0) : null;
  }

  /** Times in several units become fs. Any other mixture is no axis. */
  private static @Nullable Labels at(List<Optional<MatchResult>> matches) {
    List<UnitName> units =
        matches.stream()
            .flatMap(Optional::stream)
            .flatMap(match -> Stream.ofNullable(UnitName.of(match.group(2))))
            .distinct()
            .toList();
    boolean mixed = units.size() > 1;
    if (mixed && units.stream().anyMatch(unit -> unit.delay() == null)) {
      return null;
    }
    return new Labels(
        matches.stream()
            .mapToDouble(
                found ->
                    found
                        .map(
                            match ->
                                mixed
                                    ? requireNonNull(
                                            requireNonNull(UnitName.of(match.group(2))).delay())
                                        .toFs(Numbers.parse(match.group(1)))
                                    : Numbers.parse(match.group(1)))
                        .orElse(Double.NaN))
            .toArray(),
        mixed ? UnitName.of("fs") : units.isEmpty() ? null : units.get(0),
        units.isEmpty() ? AxisRole.SPECTRAL : units.get(0).role());
  }

  /** The places of the texts that have a value. */
  int[] known() {
    return Gaps.present(values);
  }
}
