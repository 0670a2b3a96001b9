package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.array.StoredArray;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/**
 * An array's dimensions beyond its two axes, as the slices that the option {@code index} chooses.
 */
final class Layers {
  private static final Pattern ENTRY =
      Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?(?::(\\d{1,9}))?");

  private final StoredArray signal;
  private final int[] further;
  private final Map<Integer, int[]> taken = new TreeMap<>();

  Layers(StoredArray signal, int one, int other, @Nullable String index) {
    this.signal = signal;
    Limits.checkPixels(signal.size());
    further = Arrays.stream(signal.dimensions()).filter(d -> d != one && d != other).toArray();
    List<String> entries =
        index == null
            ? Collections.nCopies(further.length, ":")
            : List.of(index.strip().split("[\\s,;]+"));
    if (entries.size() != further.length) {
      throw new PumpProbeException(
          further.length == 0
              ? "index has no effect, since " + signal + " has no dimension beyond its two axes."
              : "index needs one entry for each further dimension of " + signal + ". " + lengths());
    }
    for (int k = 0; k < further.length; k++) {
      taken.put(further[k], parse(entries.get(k), (int) signal.shape()[further[k]]));
    }
  }

  private String lengths() {
    return "Beyond its axes it has "
        + Arrays.stream(further)
            .mapToObj(d -> String.valueOf(signal.shape()[d]))
            .collect(Collectors.joining(" x "))
        + " places, so index=["
        + "1 ".repeat(further.length - 1)
        + ":] takes all of the last, at the first of any other.";
  }

  /** A place from 1, a range as MATLAB writes it, or a colon for all. */
  private static int[] parse(String entry, int length) {
    Matcher parts = ENTRY.matcher(entry.equals(":") ? "1:" + length : entry);
    if (parts.matches()) {
      int first = Integer.parseInt(parts.group(1));
      int step = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(2));
      int last =
          Integer.parseInt(
              Objects.requireNonNullElse(
                  parts.group(3), Objects.requireNonNullElse(parts.group(2), parts.group(1))));
      if (first >= 1 && step >= 1 && first <= last && last <= length) {
        return IntStream.iterate(first - 1, i -> i < last, i -> i + step).toArray();
      }
    }
    throw new PumpProbeException(
        "index has "
            + Source.quote(entry)
            + " for a dimension of "
            + length
            + ". Write a place from 1, first:last, first:step:last, or : for all.");
  }

  /** Keeps one place of a dimension on which an axis hangs, and tells which. */
  int pin(int dimension, String axis, Hints hints) {
    int[] places = requireNonNull(taken.get(dimension));
    if (places.length > 1) {
      hints.warn(
          "the axis "
              + axis
              + " differs between the "
              + places.length
              + " places of a further dimension, as for several spectral windows, so only the first"
              + " is opened. Choose with index. "
              + lengths());
    }
    taken.put(dimension, new int[] {places[0]});
    return places[0];
  }

  /**
   * The slices, the last dimension running fastest.
   *
   * @param names what a place along a dimension is called
   */
  List<RawMatrix.Layer> of(
      BiFunction<Integer, Integer, String> names,
      IntFunction<RawMatrix.Cells> cellsFrom,
      Hints hints) {
    int count =
        taken.values().stream().mapToInt(places -> places.length).reduce(1, (a, b) -> a * b);
    long varying = taken.values().stream().filter(places -> places.length > 1).count();
    if (varying > 1) {
      hints.warn(
          "the "
              + count
              + " slices run over "
              + varying
              + " dimensions, so they may be different signals, which Average Scans would mix."
              + " Choose with index. "
              + lengths());
    } else if (count > 1) {
      hints.remarks.add(
          "A further dimension gives " + count + " slices; index chooses among them.");
    }
    List<RawMatrix.Layer> layers = new ArrayList<>();
    for (int z = 0; z < count; z++) {
      int rest = z;
      int start = 0;
      Deque<String> label = new ArrayDeque<>();
      for (int k = further.length - 1; k >= 0; k--) {
        int[] places = requireNonNull(taken.get(further[k]));
        int place = places[rest % places.length];
        rest /= places.length;
        start += place * signal.stride(further[k]);
        label.push(names.apply(further[k], place));
      }
      layers.add(new RawMatrix.Layer(String.join(", ", label), cellsFrom.apply(start), null));
    }
    if (count == 1 && further.length > 0) {
      hints.remarks.add("Of the further dimensions, this is " + layers.get(0).label() + ".");
    }
    return layers;
  }
}
