package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.io.text.Numbers;

/**
 * Axis values inside texts, such as column labels or the names of files.
 *
 * @param values one for each text; NaN for one that has none
 * @param unit null if they name none
 */
record Labels(double[] values, @Nullable UnitName unit) {
  private static final String NUMBER =
      "(?:(?<![\\p{L}\\d])[-−])?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d+)?";
  private static final String UNIT = "nm|cm-1|1/cm|eV|[µμu]m|[fpnµμum]s";
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(?<![\\d.])(" + NUMBER + ")[ _]?(" + UNIT + ")(?![\\p{L}/])", Pattern.CASE_INSENSITIVE);
  private static final Pattern PLAIN = Pattern.compile("(?<![\\d.])(" + NUMBER + ")()");

  /** The labels of a line that blanks separate, which may stand inside them too. */
  static List<String> among(String line) {
    return WITH_UNIT.matcher(line).results().map(MatchResult::group).toList();
  }

  /**
   * The one number that changes from text to text, or null. A number with a unit goes before one
   * without, and a count such as 1, 2, 3 is no axis.
   */
  static @Nullable Labels of(List<String> texts) {
    Labels withUnit = varying(texts, WITH_UNIT);
    if (withUnit != null) {
      return withUnit;
    }
    Labels plain = varying(texts, PLAIN);
    double[] known =
        plain == null
            ? new double[0]
            : Arrays.stream(plain.values).filter(Double::isFinite).toArray();
    return (known.length > 1
            && Arrays.stream(known).allMatch(value -> value >= 150)
            && Math.abs(known[1] - known[0]) != 1)
        ? plain
        : null;
  }

  private static @Nullable Labels varying(List<String> texts, Pattern pattern) {
    List<List<MatchResult>> found =
        texts.stream()
            .map(text -> pattern.matcher(text.length() > 300 ? "" : text).results().toList())
            .toList();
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
        mixed ? UnitName.of("fs") : units.isEmpty() ? null : units.get(0));
  }

  /** The axis that they lie on. */
  AxisRole role() {
    return unit == null ? AxisRole.SPECTRAL : unit.role();
  }

  /** The places of the texts that have a value. */
  int[] known() {
    return Gaps.present(values);
  }
}
