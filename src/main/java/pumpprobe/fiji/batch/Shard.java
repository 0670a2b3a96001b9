package pumpprobe.fiji.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pumpprobe.spectra.PumpProbeException;

/**
 * One of several runs that share a folder.
 *
 * @param number which one, from 1
 * @param count how many there are
 */
public record Shard(int number, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /** The shard that a text such as {@code 3/10} names. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (number < 1 || number > Integer.parseInt(parts.group(2))) {
      throw new PumpProbeException(
          "shard must be i/n with i from 1 to n, such as 3/10, but is '" + text + "'.");
    }
    return new Shard(number, Integer.parseInt(parts.group(2)));
  }

  <T> List<T> of(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> i % count + 1 == number)
        .mapToObj(all::get)
        .toList();
  }
}
