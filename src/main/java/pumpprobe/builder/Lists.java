package pumpprobe.builder;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Reads typed lists. Blanks and commas separate items, and semicolons separate groups of them. */
final class Lists {
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d+,\\d+");

  private Lists() {}

  /** The items, whatever their groups. Blanks around a colon do not count. */
  static List<String> words(@Nullable String text) {
    return split(text == null ? "" : text.replaceAll("[\\s\\h]*:[\\s\\h]*", ":"), "[\\s\\h,;]+");
  }

  static List<String> groups(String text) {
    return split(text, ";");
  }

  private static List<String> split(String text, String separator) {
    return Stream.of(text.split(separator)).map(String::strip).filter(s -> !s.isEmpty()).toList();
  }

  /** The items of a list of numbers, in which 800,5 could be one number or two. */
  static List<String> numericWords(String key, @Nullable String text) {
    var comma = COMMA_IN_NUMBER.matcher(text == null ? "" : text);
    if (comma.find()) {
      throw new PumpProbeException(
          key
              + ": "
              + Source.quote(comma.group())
              + " could be one number or two. Write decimal points, and blanks between numbers.");
    }
    return words(text);
  }

  static double[] numbers(String key, String text) {
    return numericWords(key, text).stream().mapToDouble(word -> number(key, word)).toArray();
  }

  static double number(String key, String word) {
    // Minus signs that are pasted from a paper are often dashes.
    double value = Numbers.parse(word.replace('–', '-'));
    if (!Double.isFinite(value)) {
      throw new PumpProbeException(key + ": " + Source.quote(word) + " is not a number.");
    }
    return value;
  }

  /** The index of the site with this number, which counts from 1. */
  static int site(String key, String word, int sites) {
    if (!word.matches("\\d{1,9}") || Integer.parseInt(word) < 1 || Integer.parseInt(word) > sites) {
      throw new PumpProbeException(
          key
              + ": "
              + Source.quote(word)
              + " is no site. They are numbered from 1 to "
              + sites
              + ".");
    }
    return Integer.parseInt(word) - 1;
  }

  /** The items that name no site. */
  static List<String> plain(List<String> words) {
    return words.stream().filter(word -> !word.contains(":")).toList();
  }

  /**
   * A value for each site, NaN where the text gives none. The text has one value for all or one for
   * each; then {@code CLA:670} sets the residues of that name, and {@code 3:680} site 3.
   *
   * @param names each site's residue; empty without a structure
   */
  static double[] perSite(String key, @Nullable String text, List<String> names) {
    int sites = names.size();
    List<String> words = numericWords(key, text);
    List<String> plain = plain(words);
    if (plain.size() > 1 && plain.size() != sites) {
      throw new PumpProbeException(
          key
              + " has "
              + plain.size()
              + " values, but there are "
              + sites
              + " sites. Give one for all, one for each, or site:value.");
    }
    double[] values = new double[sites];
    for (int i = 0; i < sites; i++) {
      values[i] = plain.isEmpty() ? Double.NaN : number(key, plain.get(i % plain.size()));
    }
    List<String> aimed = new ArrayList<>(words.stream().filter(w -> w.contains(":")).toList());
    // A site's own value goes before that of its kind, in whatever order they were typed.
    aimed.sort(java.util.Comparator.comparing(word -> word.matches("\\d+:.*")));
    Set<List<Integer>> seen = new HashSet<>();
    for (String word : aimed) {
      String[] parts = word.split(":", 2);
      List<Integer> targets = targets(key, parts[0], names);
      if (parts[0].matches("\\d+") && !seen.add(targets)) {
        throw new PumpProbeException(key + ": site " + parts[0] + " is given twice.");
      }
      targets.forEach(site -> values[site] = number(key, parts[1]));
    }
    return values;
  }

  private static List<Integer> targets(String key, String target, List<String> names) {
    if (target.matches("\\d*") || names.get(0).isEmpty()) {
      return List.of(site(key, target, names.size()));
    }
    List<Integer> named =
        IntStream.range(0, names.size())
            .filter(site -> names.get(site).equalsIgnoreCase(target))
            .boxed()
            .toList();
    if (named.isEmpty()) {
      throw new PumpProbeException(
          key
              + ": no site is a "
              + Source.quote(target)
              + ". They are "
              + String.join(", ", names.stream().distinct().toList())
              + ".");
    }
    return named;
  }

  /** The values, with these others where they are NaN. */
  static double[] orElse(double[] values, java.util.function.IntToDoubleFunction other) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Double.isNaN(values[i]) ? other.applyAsDouble(i) : values[i])
        .toArray();
  }

  /**
   * A symmetric matrix of couplings, NaN where the text gives none. The text has the upper triangle
   * row by row, or pairs such as {@code 1-2:120}, or the triangle and then pairs.
   */
  static double[][] perPair(String key, @Nullable String text, int sites) {
    List<String> words = numericWords(key, text);
    List<String> plain = plain(words);
    int pairs = sites * (sites - 1) / 2;
    if (!plain.isEmpty() && plain.size() != pairs) {
      throw new PumpProbeException(
          key
              + " has "
              + plain.size()
              + " values, but "
              + sites
              + " sites have "
              + pairs
              + " pairs. Give them all, in the order 1-2, 1-3, ..., 2-3, ..., or some as 1-2:120.");
    }
    double[][] values = new double[sites][sites];
    int next = 0;
    for (int i = 0; i < sites; i++) {
      for (int j = i + 1; j < sites; j++) {
        values[i][j] = plain.isEmpty() ? Double.NaN : number(key, plain.get(next++));
        values[j][i] = values[i][j];
      }
    }
    Set<Set<Integer>> seen = new HashSet<>();
    for (String word : words.stream().filter(w -> w.contains(":")).toList()) {
      String[] parts = word.split(":", 2);
      String[] ends = parts[0].split("[-–]", 2);
      int i = site(key, ends[0], sites);
      int j = ends.length < 2 ? i : site(key, ends[1], sites);
      if (i == j || !seen.add(Set.of(i, j))) {
        throw new PumpProbeException(
            key
                + ": "
                + Source.quote(word)
                + " must name two different sites, as 1-2:120 does, and no pair twice.");
      }
      values[i][j] = number(key, parts[1]);
      values[j][i] = values[i][j];
    }
    return values;
  }
}
