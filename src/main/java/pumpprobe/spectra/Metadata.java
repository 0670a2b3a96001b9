package pumpprobe.spectra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a map besides its axes and pixels.
 *
 * @param unit the unit of the spectral axis
 * @param kind what the pixels measure
 * @param steps the steps applied so far, one line each
 * @param notes the source file's own metadata
 * @param facts named values that later steps use as defaults; the constants here name them
 */
public record Metadata(
    SpectralUnit unit,
    SignalKind kind,
    List<String> steps,
    String notes,
    Map<String, String> facts) {
  /** The probe's transform-limited intensity FWHM, in fs. */
  public static final String PROBE_FWHM = "probe_fwhm_fs";

  /** The probe's carrier, in cm⁻¹. */
  public static final String PROBE_CARRIER = "probe_carrier_cm-1";

  /** The probe's group-delay dispersion, in fs². */
  public static final String PROBE_GDD = "probe_gdd_fs2";

  /** The FWHM of the instrument response function, in fs. */
  public static final String IRF_FWHM = "irf_fwhm_fs";

  /** The delay, in fs, before which pump and probe overlap. */
  public static final String START = "start_fs";

  /** Present once the delays of all channels count from their own time zero. */
  public static final String CHIRP_CORRECTED = "chirp_corrected";

  /** Present on a photon echo, whose state is not Hermitian. */
  public static final String PHOTON_ECHO = "photon_echo";

  /** On a diagnostic map whose x axis is not delay, that axis's title. */
  public static final String X_TITLE = "x_title";

  /** On a diagnostic map, what its values are. */
  public static final String VALUE_TITLE = "value_title";

  /** The unit of the signal, such as mOD or counts. */
  public static final String SIGNAL_UNIT = "signal_unit";

  /** How a line of a report starts that tells of a failed check. */
  public static final String WARNING = "Warning:";

  private static final String WARNING_FACT = "warning_";

  /** Copies the collections. */
  public Metadata {
    steps = List.copyOf(steps);
    facts = Collections.unmodifiableMap(new TreeMap<>(facts));
  }

  /** Metadata with no history. */
  public static Metadata of(SpectralUnit unit, SignalKind kind) {
    return new Metadata(unit, kind, List.of(), "", Map.of());
  }

  public Metadata withUnit(SpectralUnit other) {
    return new Metadata(other, kind, steps, notes, facts);
  }

  public Metadata withKind(SignalKind other) {
    return new Metadata(unit, other, steps, notes, facts);
  }

  public Metadata withNotes(String other) {
    return new Metadata(unit, kind, steps, other, facts);
  }

  /** Adds a line to the steps. */
  public Metadata withStep(String step) {
    List<String> more = new ArrayList<>(steps);
    more.add(step.replaceAll("\\R", " "));
    return new Metadata(unit, kind, more, notes, facts);
  }

  /** Sets a fact, or with null removes it. */
  public Metadata withFact(String name, @Nullable Object value) {
    Map<String, String> more = new TreeMap<>(facts);
    more.compute(name, (key, old) -> value == null ? null : value.toString());
    return new Metadata(unit, kind, steps, notes, more);
  }

  /** The failed checks of the steps so far, oldest first. They are saved with the facts. */
  public List<String> warnings() {
    return facts.entrySet().stream()
        .filter(fact -> fact.getKey().startsWith(WARNING_FACT))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Adds those lines of a report that are warnings, and not stored yet. */
  public Metadata withWarnings(List<String> report) {
    return replacingWarnings(Stream.concat(warnings().stream(), report.stream()).toList());
  }

  /** Stores the warnings among these lines in place of the earlier ones. */
  public Metadata replacingWarnings(List<String> report) {
    Map<String, String> more = new TreeMap<>(facts);
    more.keySet().removeIf(name -> name.startsWith(WARNING_FACT));
    List<String> lines =
        report.stream().filter(line -> line.startsWith(WARNING)).distinct().toList();
    for (int i = 0; i < lines.size(); i++) {
      more.put(
          String.format(Locale.ROOT, "%s%03d", WARNING_FACT, i + 1),
          lines.get(i).replaceAll("\\R", " "));
    }
    return new Metadata(unit, kind, steps, notes, more);
  }

  /** The metadata of a derived quantity with this title. */
  public Metadata asDiagnostic(String valueTitle) {
    return withKind(SignalKind.DIAGNOSTIC).withFact(VALUE_TITLE, valueTitle);
  }

  /** The title of the x axis. */
  public String horizontalTitle() {
    return facts.getOrDefault(X_TITLE, "Delay (fs)");
  }

  /** The title of the values, with the signal's unit if that is known and they have no other. */
  public String valueTitle() {
    String title = facts.getOrDefault(VALUE_TITLE, kind.title());
    String unit = facts.get(SIGNAL_UNIT);
    return (unit == null || title.contains("("))
        ? title
        : title + " (" + unit + (title.startsWith("Squared") ? "²)" : ")");
  }

  /** Whether the fact is set. */
  public boolean has(String name) {
    return facts.containsKey(name);
  }

  /** A fact as a number, or null if it is not set. */
  public @Nullable Double number(String name) {
    String text = facts.get(name);
    try {
      return text == null ? null : Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw new PumpProbeException("The stored " + name + " is not a number: '" + text + "'.", e);
    }
  }
}
