package pumpprobe.io.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralUnit;

/** What a file says about its own numbers. Null means that it says nothing. */
final class Hints {
  private static final String AFTER_NAME = "[a-z_ ]{0,12}?[\\s:=,;/_(\\[]+(?:in )?";
  private static final String DELAY_NAME = "(?:delay|time|^t(?:d|au)?(?=\\b|_))";
  private static final String SPECTRAL_NAME =
      "(?:wavel|wave ?n|energy|spectral|lambda|λ|pixel|^wl\\b|^wn\\b)";
  private static final String SPECTRAL_UNITS = "(nm|cm-1|1/cm|ev|pixel)";
  private static final Pattern DELAY_UNIT =
      Pattern.compile(DELAY_NAME + AFTER_NAME + "(fs|ps|ns|us|ms|s)(?![a-z])");
  private static final Pattern STRANGE_DELAY_UNIT =
      Pattern.compile(DELAY_NAME + AFTER_NAME + "([mcuμ]m|min(?:utes)?|h|hours)(?![a-z])");
  private static final Pattern SPECTRAL_UNIT =
      Pattern.compile(SPECTRAL_NAME + AFTER_NAME + SPECTRAL_UNITS + "(?![a-z])");
  private static final Pattern EITHER_NAME =
      Pattern.compile(
          "(" + DELAY_NAME + "|\\b[fpn]s\\b)|" + SPECTRAL_NAME + "|\\b" + SPECTRAL_UNITS + "\\b");

  /** Lines that declare something, as against prose that happens to mention it. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "[#%\"\\s]*((time|delay|wavelength|spectral)[ _]?units?\\s*[:=]|z axis title|[xy] ?axis"
              + " ?title|signal[ _]?(type|kind)?\\s*[:=]).*");

  /** Prose about something other than the axes. */
  private static final Pattern ASIDE =
      Pattern.compile(
          "pump (wavel|energy)|excit|integrat|exposure|averag|acquisit|measurement"
              + " time|zero|resolution|life|comment");

  /** The format's name. */
  String format;

  /** What the rows are, where the format fixes it. */
  @Nullable AxisRole rows;

  /** What a label suggests the rows are; the numbers can overrule it. */
  @Nullable AxisRole likelyRows;

  /** Whether the axes are known, spectral first, but a square matrix leaves its rows open. */
  boolean square;

  /** Whether the axes' names leave no other choice of rows. */
  boolean rowsFixed;

  /** Whether the user's {@link ArrayChoice} and step were heeded. */
  boolean selected;

  boolean stepped;

  /** What turns the spectral values into their unit. */
  double spectralFactor = 1;

  boolean namesWavelength;
  boolean namesEnergy;

  /** The units that it declares, but that are none of time or of light. */
  final Map<AxisRole, String> strangeUnits = new EnumMap<>(AxisRole.class);

  @Nullable String signalUnit;
  @Nullable SpectralUnit spectralUnit;
  @Nullable DelayUnit delayUnit;
  @Nullable SignalKind kind;

  /** What its prose suggests; using that counts as a guess. */
  @Nullable Hints prose;

  /** The header of a file that this program saved. */
  @Nullable SavedHeader header;

  /** The file's own metadata. */
  final List<String> notes = new ArrayList<>();

  /** What the reader did to the numbers, for the user to know. */
  final List<String> remarks = new ArrayList<>();

  Hints(String format) {
    this.format = format;
  }

  static String normalized(String text) {
    return Normalizer.normalize(
            text.substring(0, Math.min(text.length(), 300)), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("cm(\\^|\\*\\*)?[{(]?[-−]1", "cm-1")
        .replaceAll("μs", "us")
        .replace('∆', 'δ')
        .replaceAll("\\b([fpnum])(?:emto|ico|ano|illi)?sec(?:ond)?s?\\b", "$1s")
        .replaceAll("\\bmicrosec(?:ond)?s?\\b", "us")
        .replaceAll("\\bsec(?:ond)?s?\\b", "s")
        .strip();
  }

  void warn(String causeAndRemedy) {
    remarks.add(Metadata.WARNING + " " + causeAndRemedy);
  }

  /** Whether its own text has some words. */
  boolean mentions(Pattern words) {
    return notes.stream().anyMatch(note -> words.matcher(note).find());
  }

  /** Takes what an axis's name suggests. */
  void readAxisName(String name) {
    namesEnergy |= normalized(name).contains("energy");
    if (spectralUnit == null && normalized(name).matches("(?s)(.*[^a-z])?(wn|cm-?1)([^a-z].*)?")) {
      spectralUnit = SpectralUnit.WAVENUMBER;
    }
    namesWavelength |= normalized(name).matches("(?s).*(wavel|lambda|λ|^wls?(\\b|_)).*");
  }

  /** Whether a label names the delay axis or the spectral one first, if it names either. */
  static @Nullable AxisRole axisNamed(String label) {
    Matcher name = EITHER_NAME.matcher(normalized(label).replace('_', ' '));
    return !name.find() ? null : name.group(1) != null ? AxisRole.DELAY : AxisRole.SPECTRAL;
  }

  /** Takes all that a corner cell says, such as {@code nm/ns} or {@code dT/T}. */
  void readCorner(String label) {
    readUnits(label);
    readKind(label);
    readAxisName(label);
    for (String word :
        Pattern.compile("[a-z]+(-1)?")
            .matcher(normalized(label))
            .results()
            .map(java.util.regex.MatchResult::group)
            .toList()) {
      readUnits((word.length() > 1 ? "delay (" + word + ") " : "") + "spectral (" + word + ")");
    }
  }

  /**
   * Takes units from a label such as {@code wavenumber (cm-1) \ delay (fs)}; the first said stands.
   */
  void readUnits(String label) {
    String text = normalized(label);
    Matcher delay = DELAY_UNIT.matcher(text);
    if (delayUnit == null && delay.find()) {
      delayUnit = Labelled.parse(DelayUnit.class, "delay unit", delay.group(1));
    }
    Matcher strange = STRANGE_DELAY_UNIT.matcher(text);
    if (strange.find()) {
      strangeUnits.putIfAbsent(AxisRole.DELAY, strange.group(1));
    }
    Matcher spectral = SPECTRAL_UNIT.matcher(text);
    if (spectralUnit == null && spectral.find()) {
      spectralUnit =
          Labelled.parse(
              SpectralUnit.class, "spectral unit", spectral.group(1).replace("1/cm", "cm-1"));
    } else if (spectralUnit == null
        && text.matches("(?s).*(wavel|lambda|λ)" + AFTER_NAME + "([uμ]m|microns?)\\b.*")) {
      spectralUnit = SpectralUnit.NANOMETRE;
      spectralFactor = 1000;
    } else if (text.contains("wavenumber") && spectralUnit == null) {
      spectralUnit = SpectralUnit.WAVENUMBER;
    }
  }

  /** Takes the signal's kind from a label such as {@code dA} or {@code DT/T}. */
  void readKind(String label) {
    String text =
        normalized(label)
            .replace("δ", "d")
            .replace("delta", "d")
            .replaceAll("[ _]", "")
            .replace("over", "/");
    if (kind == null && (text.contains("dt/t") || text.equals("dtt")) && !text.contains("-dt/t")) {
      kind = SignalKind.DELTA_T;
    } else if (kind == null && text.matches("(.*[:=])?(da|dm?od|m?od)(\\(.*)?")) {
      kind = SignalKind.DELTA_A;
    } else if (kind == null && text.matches("(.*[:=(])?(counts|cps)\\)?")) {
      kind = SignalKind.COUNTS;
    }
  }

  /** Keeps lines of free text as notes, and takes from them what is said of units and signal. */
  void readText(List<String> lines) {
    read(lines, true);
  }

  /** The same for a footer or a comment field, where only declarations count. */
  void readRemarks(List<String> lines) {
    read(lines, false);
  }

  private void read(List<String> lines, boolean heedProse) {
    header = header == null ? SavedHeader.find(lines) : header;
    String above = "";
    for (String line : lines) {
      String text = normalized(line);
      // Origin writes a row of units under the names.
      if (text.matches(
          "(?s)[(\\[]?[fpnum]"
              + (axisNamed(above) == AxisRole.DELAY ? "?" : "")
              + "s[)\\]]?[\\t,;].*")) {
        readUnits("delay " + text.split("[\\t,;]", 2)[0]);
      }
      above = line;
      if (DECLARATION.matcher(text).matches()) {
        readUnits(line);
        readKind(line);
      } else if (heedProse && !ASIDE.matcher(text).find()) {
        prose = prose == null ? new Hints(format) : prose;
        prose.readUnits(line);
        prose.readKind(line);
        spectralFactor = spectralUnit == null ? prose.spectralFactor : spectralFactor;
      }
      if (!line.isBlank() && header == null) {
        notes.add(line.strip());
      }
    }
  }
}
