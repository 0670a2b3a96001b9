package pumpprobe.fiji.workspace;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** The steps of an analysis, in their order. */
enum Stage {
  OPEN("Open", "OpenData", "path delay_unit spectral_unit", "Guessed.*|The (map is|axes are).*"),
  AVERAGE("Average scans", "AverageScans", "reject", ".*"),
  CROP("Crop and bin", "CropAndBin", "delay_from delay_to spectral_from spectral_to", ".*"),
  MASK("Mask", "MaskSelection", "regions", ".*"),
  TIME_ZERO("Time zero", "FindTimeZero", "fwhm", "The IRF.*"),
  BACKGROUND("Background", "SubtractBackground", "before", ".*"),
  DECONVOLVE("Deconvolve", "Deconvolve", "fwhm", "(The response|Parts of|No part).*"),
  GLOBAL_FIT(
      "Global fit",
      "FitDecays",
      "components scheme",
      "(Slice|Lifetime|Step|Frequency|Damping) \\d.*"),
  DENSITY("Lifetime density", "MapLifetimes", "lambda", "(Slice|The density).*"),
  BEATS("Beats", "MapBeats", "from to", "Beats from.*|Mode.*"),
  MODEL_FIT("Exciton model fit", "FitModel", "model absorption", "The (residual|beat).*"),
  TOMOGRAPHY("Tomography", "ExcitonTomography", "model", "The model.*|Residual.*");

  final String title;
  final String command;
  private final String prominent;
  private final Pattern headline;

  /**
   * @param prominent the keys of the options that are always in view
   * @param headline the lines of the report that sum it up
   */
  Stage(String title, String command, String prominent, String headline) {
    this.title = title;
    this.command = command;
    this.prominent = prominent;
    this.headline = Pattern.compile(headline);
  }

  List<String> prominent() {
    return List.of(prominent.split(" "));
  }

  /** The lines that sum up a report, less its warnings. */
  List<String> headlines(List<String> report) {
    List<String> plain =
        report.stream().filter(line -> !line.startsWith(Metadata.WARNING)).toList();
    List<String> chosen = plain.stream().filter(headline.asMatchPredicate()).toList();
    return chosen.isEmpty() ? plain.stream().limit(1).toList() : chosen;
  }

  /** Whether the later steps read this one's map. */
  boolean prepares() {
    return compareTo(BACKGROUND) <= 0;
  }

  /** Whether a map may simply lack what the step needs, such as delays before time zero. */
  boolean isDispensable() {
    return this == TIME_ZERO || this == BACKGROUND;
  }

  /** Whether the default chain has this step for a map. */
  boolean suits(SpectralMap map) {
    Metadata facts = map.metadata();
    boolean signal = facts.kind() != SignalKind.RESPONSE;
    boolean raw = signal && !facts.has(Metadata.PROBE_FWHM);
    return switch (this) {
      case OPEN -> true;
      // Under a probe field the state is what is sought, and decays would fit its beats badly.
      case GLOBAL_FIT -> !facts.has(Metadata.PROBE_FWHM);
      case TIME_ZERO -> raw && !map.hasTimeZero() && !facts.has(Metadata.CHIRP_CORRECTED);
      case BACKGROUND ->
          raw && facts.steps().stream().noneMatch(step -> step.startsWith("Subtract"));
      case DECONVOLVE -> signal;
      default -> false;
    };
  }

  /** Its name in files and macros. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
