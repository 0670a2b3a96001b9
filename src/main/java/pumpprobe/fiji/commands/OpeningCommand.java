package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.io.OpenOptions;
import pumpprobe.io.Rows;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** The options for reading data files. */
public abstract class OpeningCommand extends PumpProbeCommand {
  @Parameter(
      label = "Delay file",
      description =
          "The delays, one a line, for a matrix without axes or in place of the file's own.",
      required = false,
      persist = false)
  private @Nullable File delayFile;

  @Parameter(
      label = "Spectral file",
      description = "The spectral values, one a line, likewise.",
      required = false,
      persist = false)
  private @Nullable File spectralFile;

  @Parameter(
      label = "Rows are",
      description = "What the file's rows are; in a three-column list, its first column.",
      choices = {"auto", "spectral", "delay"},
      required = false,
      persist = false)
  private String rows = AUTO;

  @Parameter(
      label = "Spectral unit",
      description = "The unit of the file's spectral values.",
      choices = {"auto", "nm", "cm-1", "eV", "pixel"},
      required = false,
      persist = false)
  private String spectralUnit = AUTO;

  @Parameter(
      label = "Delay unit",
      description = "The unit of the file's delays, which are converted to fs.",
      choices = {"auto", "fs", "ps", "ns", "us", "ms", "s"},
      required = false,
      persist = false)
  private String delayUnit = AUTO;

  @Parameter(
      label = "Signal",
      description =
          "What the values measure. If the file does not say, auto takes dA, counts for large"
              + " positive values, or heterodyne for two files.",
      choices = {"auto", "dA", "dT/T", "heterodyne", "response", "counts"},
      required = false,
      persist = false)
  private String signal = AUTO;

  @Parameter(
      label = "Signal unit",
      description =
          "Such as OD, mOD or counts. It names the values and changes none. Empty: what the file"
              + " says.",
      required = false,
      persist = false)
  private @Nullable String signalUnit;

  @Parameter(
      label = "Sort axes that are out of order",
      description =
          "Sort axes that neither rise nor fall throughout, instead of refusing the file.",
      required = false,
      persist = false)
  private Boolean sort = false;

  @Parameter(
      label = "Delay step (fs)",
      description = "The time between the rows of a table that has no delays.",
      required = false,
      persist = false)
  private @Nullable Double delayStep;

  @Parameter(
      label = "Array or sheet",
      description = "The one that holds the signal, where several fit.",
      required = false,
      persist = false)
  private @Nullable String array;

  @Parameter(
      label = "Delay array",
      description = "The array with the delays, where several fit.",
      required = false,
      persist = false)
  private @Nullable String delayArray;

  @Parameter(
      label = "Spectral array",
      description = "The array with the spectral values, likewise.",
      required = false,
      persist = false)
  private @Nullable String spectralArray;

  @Parameter(
      label = "Index",
      description =
          "An entry for each dimension beyond the axes: a place from 1, first:last,"
              + " first:step:last, or : for all. Empty: all become slices.",
      required = false,
      persist = false)
  private @Nullable String index;

  OpeningCommand() {}

  /** The map with the signal's unit, if that is given or the file's remarks name just one. */
  final SpectralMap withUnit(SpectralMap map) {
    List<String> named =
        Pattern.compile("(?<![A-Za-z])(mOD|OD|counts)\\b")
            .matcher(map.metadata().notes())
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    String unit =
        signalUnit != null
            ? signalUnit
            : (named.size() == 1 && !map.metadata().has(Metadata.SIGNAL_UNIT))
                ? named.get(0)
                : null;
    return unit == null
        ? map
        : map.withMetadata(map.metadata().withFact(Metadata.SIGNAL_UNIT, unit));
  }

  final OpenOptions options() {
    return new OpenOptions()
        .delayFile(pathOf(delayFile))
        .spectralFile(pathOf(spectralFile))
        .rows(orAuto(Rows.class, "rows", rows))
        .spectralUnit(orAuto(SpectralUnit.class, "spectral_unit", spectralUnit))
        .delayUnit(orAuto(DelayUnit.class, "delay_unit", delayUnit))
        .signal(orAuto(SignalKind.class, "signal", signal))
        .sort(sort)
        .delayStepFs(delayStep)
        .array(array)
        .delayArray(delayArray)
        .spectralArray(spectralArray)
        .index(index);
  }
}
