package pumpprobe.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;
import pumpprobe.io.array.StoredArray;

/**
 * An array that could be the axis of one dimension of a signal.
 *
 * @param along its own dimension that runs along the signal's
 * @param partner the signal's dimension on which it hangs too, or −1
 * @param attached whether the file itself says that it is this dimension's
 */
record ArrayAxis(StoredArray array, int dimension, int along, int partner, boolean attached) {
  private static final Pattern DELAY_NAME = Pattern.compile("(t|td|tau|dt|delays?|times?)\\d*");
  private static final Pattern SPECTRAL_NAME =
      Pattern.compile(
          "(w|wl|wls|wv|wvl|wm|wn|lam|lamb|lambdas?|lbd|nu|freq\\w*|probe|spectrum|wave|waves)\\d*");
  private static final Pattern NOT_AN_AXIS =
      Pattern.compile(
          "(?i)pump(?!.?probe)|excit|zero|t0|chirp|irf|err|std|sigma|noise|lab.?time|stamp|life|acqui|elapsed|clock|exposure|integrat|(scan|real|run|wall).?time|intensity|power|probe.?spectrum");

  /** Every array that fits a dimension of a signal. */
  static List<ArrayAxis> of(StoredArray signal, List<StoredArray> arrays) {
    List<ArrayAxis> found = new ArrayList<>();
    for (int d : signal.dimensions()) {
      String named = signal.attached().get(d);
      for (StoredArray array : arrays) {
        int[] own = array.dimensions();
        // xarray hangs further coordinates on the same dimension.
        boolean attached =
            named != null
                && (array.path().equals(named)
                    || (own.length == 1 && named.equals(array.attached().get(own[0]))));
        if (own.length == 1 && array.shape()[own[0]] == signal.shape()[d]) {
          // An array that is laid out for broadcasting shows its dimension.
          if (attached
              || (!signal.attached().containsValue(array.path())
                  && Collections.disjoint(signal.attached().values(), array.attached().values())
                  && (array.shape().length < 3
                      || array.shape().length != signal.shape().length
                      || own[0] == d))) {
            found.add(new ArrayAxis(array, d, own[0], -1, attached));
          }
        } else if (own.length == 2 && !array.path().equals(signal.path()) && named == null) {
          found.addAll(ofMatrix(signal, d, array));
        }
      }
    }
    return found;
  }

  /** A named matrix may be a mesh grid, or hold an axis for each position of a spectrometer. */
  private static List<ArrayAxis> ofMatrix(StoredArray signal, int dimension, StoredArray array) {
    int[] own = array.dimensions();
    boolean mesh = Arrays.equals(array.shape(), signal.shape());
    return IntStream.range(0, 2)
        .boxed()
        .filter(
            k ->
                array.shape()[own[k]] == signal.shape()[dimension]
                    && (!mesh || own[k] == dimension))
        .flatMap(
            k ->
                Arrays.stream(signal.dimensions())
                    .filter(d -> d != dimension && signal.shape()[d] == array.shape()[own[1 - k]])
                    .limit(1)
                    .mapToObj(d -> new ArrayAxis(array, dimension, own[k], d, false)))
        .filter(axis -> axis.role() != null)
        .toList();
  }

  /** What the file calls it. */
  String title() {
    String said = array.attribute("long_name", "standard_name", "description", "label", "name");
    return ((said.length() < 3 || said.equals(array.name()))
            ? array.name()
            : said + " " + array.name())
        .replaceAll("(?<=[a-z])(?=[A-Z][a-z])", " ");
  }

  String unit() {
    return array.attribute("units", "unit", "unit_string", "unitname");
  }

  /** The role that its unit gives it, or else its name. */
  @Nullable AxisRole role() {
    UnitName unit = UnitName.of(unit());
    if (unit != null) {
      return unit.role();
    }
    String first = array.name().toLowerCase(Locale.ROOT).split("[^a-z0-9]", 2)[0];
    AxisRole named = Hints.axisNamed(title());
    return named != null
        ? named
        : DELAY_NAME.matcher(first).matches()
            ? AxisRole.DELAY
            : SPECTRAL_NAME.matcher(first).matches() ? AxisRole.SPECTRAL : null;
  }

  /** How well it would do for a role; not at all below 0. */
  int merit(AxisRole wanted, StoredArray signal) {
    AxisRole role = role();
    if (role == wanted.other()) {
      return -1;
    }
    String[] own = array.path().split("/", -1);
    String[] theirs = signal.path().split("/", -1);
    int shared =
        (int)
            IntStream.range(0, Math.min(own.length, theirs.length) - 1)
                .takeWhile(k -> own[k].equals(theirs[k]))
                .count();
    int named =
        NOT_AN_AXIS.matcher(title()).find()
            ? 0
            : (role == null || title().matches("(?is).*pixel.*|.*[_ (\\[]mm\\b.*")) ? 1 : 2;
    boolean scale = signal.attached().containsValue(array.path());
    // Each criterion outweighs all that follow it.
    return (!scale && named == 0)
        ? -1
        : (!attached ? 0 : (named == 2 ? 1000 : 100) + (scale ? 100 : 0))
            + 250 * named
            + 16 * Math.min(5, shared)
            + (title().matches("(?is).*(probe|detect|^wm$).*") ? 8 : 0)
            + (own.length == shared + 1 ? 4 : 0)
            + (partner < 0 ? 2 : array.shape()[along] > signal.shape()[partner] ? 1 : 0);
  }

  /** Its values, at an index of the dimension on which it hangs too. */
  double[] values(int index) throws IOException {
    double[] all = array.values();
    int other = Arrays.stream(array.dimensions()).filter(d -> d != along).findFirst().orElse(along);
    return Vectors.of(
        (int) array.shape()[along],
        i -> all[i * array.stride(along) + (partner < 0 ? 0 : index * array.stride(other))]);
  }

  /** Whether it rises or falls, as far as it is known. */
  boolean isOrdered() throws IOException {
    double[] values = Arrays.stream(values(0)).filter(Double::isFinite).toArray();
    return values.length > 1 && RawAxis.of(values, "").isOrdered();
  }
}
