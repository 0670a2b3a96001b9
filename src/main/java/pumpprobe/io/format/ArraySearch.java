package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.Hdf5Files;
import pumpprobe.io.array.StoredArray;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;

/** Finds the signal and its two axes among a file's arrays, by shape, names and units. */
final class ArraySearch {
  private static final int MOST_LISTED = 20;
  private static final Pattern SIGNAL_NAME =
      Pattern.compile(
          "(?i)data|signal|d|z|ta|tas|matrix|map|ds_ori|(d|delta|Δ)_?(a|abs|m?od|t_?t)(_\\w+)?|m?od|spectra");

  /** A signal with its axes. */
  record Found(StoredArray signal, ArrayAxis delays, ArrayAxis spectral, int merit) {}

  private final ArrayFile file;
  private final ArrayChoice selection;
  private final List<StoredArray> vectors;
  private final Map<String, Boolean> ordered = new HashMap<>();

  ArraySearch(ArrayFile file, ArrayChoice selection) {
    this.file = file;
    this.selection = selection;
    vectors =
        file.arrays.stream()
            .filter(
                array ->
                    array.dimensions().length == 1
                        || (array.dimensions().length == 2
                            && new ArrayAxis(array, 0, 0, 0, false).role() != null))
            .toList();
  }

  static String list(Collection<?> things) {
    return things.stream()
            .limit(MOST_LISTED)
            .map(Object::toString)
            .collect(Collectors.joining(", "))
        + (things.size() > MOST_LISTED ? " and " + (things.size() - MOST_LISTED) + " more" : "");
  }

  /** The array with a path, or else all with that name. */
  private List<StoredArray> named(String key, String name) {
    String path = name.replaceFirst("^/", "");
    List<StoredArray> exact =
        file.arrays.stream()
            .filter(
                array -> array.path().equals(path) || array.path().replace('/', '.').equals(path))
            .toList();
    List<StoredArray> found =
        exact.isEmpty()
            ? file.arrays.stream().filter(array -> array.name().equalsIgnoreCase(path)).toList()
            : exact;
    if (found.isEmpty()) {
      throw new PumpProbeException(
          key
              + " names no array of the file: "
              + Source.quote(name)
              + ". It has "
              + list(file.arrays)
              + ".");
    }
    return found;
  }

  /** The arrays that have the dimensions of a map. */
  List<StoredArray> matrices() {
    return (selection.array() == null ? file.arrays : named("array", selection.array()))
        .stream().filter(array -> array.dimensions().length > 1 && array.size() > 0).toList();
  }

  /** Whether its name or the file says that an array is the signal. */
  private static int rank(StoredArray array) {
    return !array.attribute(Hdf5Files.MAIN).isEmpty()
        ? 3
        : array.name().matches("(?i)data|ds_ori")
            ? 2
            : SIGNAL_NAME.matcher(array.name()).matches() ? 1 : 0;
  }

  /** The one that stands out among some matrices. The others are named in a remark. */
  static StoredArray chosen(List<StoredArray> fitting, List<String> remarks) {
    int best = fitting.stream().mapToInt(ArraySearch::rank).max().orElseThrow();
    List<StoredArray> first = fitting.stream().filter(array -> rank(array) == best).toList();
    if (first.size() > 1) {
      throw new PumpProbeException(
          "Several arrays could be the map: " + list(fitting) + ". Choose one with array=NAME.");
    }
    if (fitting.size() > 1) {
      remarks.add(
          "The map is "
              + first.get(0).path()
              + ". These fit too, and array=NAME opens one: "
              + list(
                  fitting.stream()
                      .filter(array -> rank(array) < best)
                      .map(StoredArray::path)
                      .toList())
              + ".");
    }
    return first.get(0);
  }

  /** The best ways to give the signal two axes; none if no matrix has any. */
  List<Found> find(List<String> remarks) throws IOException {
    Map<String, List<Found>> ways = new LinkedHashMap<>();
    for (StoredArray matrix : matrices()) {
      boolean mesh =
          selection.array() == null
              && rank(matrix) == 0
              && matrix
                  .name()
                  .matches("(?i)(t|time|delay|w|wl|lambda|wavelength)s?(_?(grid|mesh))?");
      List<Found> best = mesh ? List.of() : ways(matrix);
      if (!best.isEmpty()) {
        ways.put(matrix.path(), best);
      }
    }
    if (ways.isEmpty()) {
      return List.of();
    }
    // Spectra over components and concentrations have two axes as well, but one has no role.
    ToIntFunction<List<Found>> roles =
        found ->
            (found.get(0).delays.role() == null ? 0 : 1)
                + (found.get(0).spectral.role() == null ? 0 : 1);
    int most = ways.values().stream().mapToInt(roles).max().orElseThrow();
    List<StoredArray> fitting =
        ways.values().stream()
            .filter(found -> roles.applyAsInt(found) == most)
            .map(found -> found.get(0).signal)
            .toList();
    StoredArray signal = chosen(fitting, remarks);
    List<StoredArray> likelier =
        matrices().stream()
            .filter(matrix -> rank(matrix) > rank(signal) && !fitting.contains(matrix))
            .toList();
    if (!likelier.isEmpty()) {
      remarks.add(
          Metadata.WARNING
              + " the map is "
              + signal
              + ", because no axes fit "
              + list(likelier)
              + ", whose name is more like a signal's. Give array to say which is meant.");
    }
    return requireNonNull(ways.get(signal.path()));
  }

  private List<Found> ways(StoredArray signal) throws IOException {
    List<ArrayAxis> delays = candidates(signal, AxisRole.DELAY, selection.delayArray());
    List<ArrayAxis> spectral = candidates(signal, AxisRole.SPECTRAL, selection.spectralArray());
    List<Found> all = new ArrayList<>();
    for (ArrayAxis delay : delays) {
      spectral.stream()
          .filter(
              other ->
                  other.dimension() != delay.dimension()
                      && !other.array().path().equals(delay.array().path()))
          .forEach(
              other ->
                  all.add(
                      new Found(
                          signal,
                          delay,
                          other,
                          delay.merit(AxisRole.DELAY, signal)
                              + other.merit(AxisRole.SPECTRAL, signal))));
    }
    int best = all.stream().mapToInt(Found::merit).max().orElse(0);
    return all.stream().filter(found -> found.merit == best).toList();
  }

  private List<ArrayAxis> candidates(StoredArray signal, AxisRole role, @Nullable String given)
      throws IOException {
    if (given != null) {
      return ArrayAxis.of(signal, named(role.label() + "_array", given));
    }
    List<ArrayAxis> kept = new ArrayList<>();
    for (ArrayAxis axis :
        ArrayAxis.of(signal, vectors).stream()
            .filter(each -> each.merit(role, signal) >= 0)
            .sorted(Comparator.comparingInt(each -> -each.merit(role, signal)))
            .limit(MOST_LISTED)
            .toList()) {
      // A named vector is the axis even if it is out of order, which is then an error of its own.
      String key = axis.array().path() + " " + axis.along();
      boolean trusted = axis.partner() < 0 && (axis.attached() || axis.role() != null);
      if (!trusted && !ordered.containsKey(key)) {
        ordered.put(key, axis.isOrdered());
      }
      if (trusted || ordered.getOrDefault(key, false)) {
        kept.add(axis);
      }
    }
    return kept;
  }

  /** The error for a file in which no map was found. */
  PumpProbeException nothing() {
    matrices().forEach(matrix -> Limits.checkPixels(matrix.size()));
    if (!file.pickled.isEmpty()) {
      return new PumpProbeException(
          "No map was found outside the pickled Python objects "
              + list(file.pickled)
              + ". "
              + RefusedFormats.PICKLE_ADVICE);
    }
    return new PumpProbeException(
        matrices().isEmpty()
            ? "There is no matrix of real numbers"
                + (file.arrays.isEmpty()
                    ? " in the file."
                    : " among the arrays "
                        + list(
                            selection.array() == null
                                ? file.arrays
                                : named("array", selection.array()))
                        + ".")
            : "No matrix has two axes of matching length among the arrays "
                + list(file.arrays)
                + ". Give array with delay_array and spectral_array, or with delay_file and"
                + " spectral_file.");
  }
}
