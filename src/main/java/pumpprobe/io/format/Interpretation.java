package pumpprobe.io.format;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** Turns a file's numbers into a map: settles orientation and units, and sorts and merges axes. */
final class Interpretation {

  private final Overrides options;
  private final Hints hints;
  private final List<String> report = new ArrayList<>();
  private final List<String> settled = new ArrayList<>();
  private final List<String> guessed = new ArrayList<>();

  private Interpretation(Hints hints, Overrides options) {
    this.hints = hints;
    this.options = options;
  }

  /** The map of a file that is taken for this channel. What the user should know joins a report. */
  static SpectralMap of(
      Path path,
      RawMatrix matrix,
      AxisFiles axisFiles,
      Overrides options,
      String channel,
      List<String> report) {
    Interpretation interpretation = new Interpretation(matrix.hints(), options);
    interpretation.checkOptions(channel);
    SpectralMap map = interpretation.interpret(path, matrix, axisFiles);
    report.addAll(interpretation.report);
    return map;
  }

  static PumpProbeException square() {
    return new PumpProbeException(
        "The matrix is square, so its size does not tell what the rows are. Give rows=spectral or"
            + " rows=delay.");
  }

  private void checkOptions(String channel) {
    if (!hints.selected) {
      options.selection().refuseUnused(hints.format, false);
    }
    if (options.delayStepFs() != null && !hints.stepped) {
      throw new PumpProbeException(
          "delay_step has no effect on a file with delays of its own. Replace those with"
              + " delay_file.");
    }
    if (hints.square && options.rows() == null) {
      throw square();
    }
    if (hints.rowsFixed && options.rows() != null && options.rows() != hints.rows) {
      throw new PumpProbeException(
          "rows="
              + options.rows().label()
              + " does not fit the names or labels of the file's axes.");
    }
    SavedHeader header = hints.header;
    if (header == null || header.channel().equals(channel)) {
      return;
    }
    if (options.paired()) {
      throw new PumpProbeException(
          "This file holds the "
              + header.channel()
              + " part, but is given as the "
              + channel
              + " one.");
    }
    hints.remarks.add(
        "This file holds a dispersive part, but channel 1 is always taken as absorptive. Open it"
            + " with dispersive= beside its absorptive file.");
  }

  private SpectralMap interpret(Path path, RawMatrix matrix, AxisFiles axisFiles) {
    SavedHeader header = hints.header;
    if (header != null) {
      hints.spectralUnit = header.metadata().unit();
      hints.kind = header.metadata().kind();
      hints.delayUnit = header.delayUnit();
    }
    AxisRole rows =
        choose(
            "rows",
            options.rows(),
            hints.rows,
            null,
            () -> new Guesses.Guess<>(Guesses.rows(matrix)));
    boolean spectralFirst = hints.square || rows == AxisRole.SPECTRAL;
    RawAxis delays =
        axisFiles.replace(
            AxisRole.DELAY, spectralFirst ? matrix.columnAxis() : matrix.rowAxis(), hints);
    RawAxis spectral =
        axisFiles.replace(
            AxisRole.SPECTRAL, spectralFirst ? matrix.rowAxis() : matrix.columnAxis(), hints);
    if (!options.sort()) {
      spectral.requireOrder("spectral");
      delays.requireOrder("delay");
    }
    Hints prose = Objects.requireNonNullElse(hints.prose, hints);
    SpectralUnit unit =
        choose(
            "spectral_unit",
            options.spectralUnit(),
            hints.spectralUnit,
            prose.spectralUnit,
            () -> Guesses.spectralUnit(spectral, hints));
    DelayUnit delayUnit =
        choose(
            "delay_unit",
            options.delayUnit(),
            hints.delayUnit,
            prose.delayUnit,
            () -> Guesses.delayUnit(delays, hints));
    List<Slice> slices = slices(matrix, rows, delays, spectral);
    SignalKind kind =
        choose(
            "signal",
            options.signal(),
            hints.kind,
            prose.kind,
            () ->
                options.paired()
                    ? new Guesses.Guess<>(SignalKind.HETERODYNE)
                    : Guesses.kind(slices.get(0).absorptive(), hints));
    SpectralMap map =
        new SpectralMap(
            Axis.of(Arrays.stream(delays.distinct()).map(delayUnit::toFs).toArray()),
            converted(spectral, unit),
            slices,
            (header == null ? foreignMetadata(unit, kind) : header.metadata())
                .withUnit(unit)
                .withKind(kind));
    new Oddities(hints, options).question(map, spectral);
    completeReport(path, map);
    if (header != null) {
      return header.restore(map);
    }
    for (String line : report) {
      map =
          line.startsWith(Metadata.WARNING)
              ? map.withMetadata(map.metadata().withWarnings(List.of(line)))
              : map.withStep(line);
    }
    return map;
  }

  private List<Slice> slices(RawMatrix matrix, AxisRole rows, RawAxis delays, RawAxis spectral) {
    SavedHeader header = hints.header;
    int[][] columns = groups(delays, "delays");
    int[][] channels = groups(spectral, "spectral values");
    Function<RawMatrix.Cells, Plane> plane =
        cells -> {
          Plane.Pixels pixels = rows == AxisRole.SPECTRAL ? (x, y) -> cells.at(y, x) : cells::at;
          return Plane.of(
              columns.length, channels.length, (x, y) -> mean(pixels, columns[x], channels[y]));
        };
    List<Slice> slices =
        matrix.layers().stream()
            .map(
                layer ->
                    new Slice(
                        (header != null && layer.label().isEmpty())
                            ? header.label()
                            : layer.label(),
                        plane.apply(layer.cells()),
                        layer.dispersive() == null ? null : plane.apply(layer.dispersive())))
            .toList();
    if (slices.stream().allMatch(slice -> slice.absorptive().present().findAny().isEmpty())) {
      throw new PumpProbeException("Every value of the signal is missing.");
    }
    return slices;
  }

  /** A unit such as µm becomes one that maps have, unless the user names another. */
  private Axis converted(RawAxis spectral, SpectralUnit unit) {
    double factor =
        (options.spectralUnit() == null || unit == hints.spectralUnit) ? hints.spectralFactor : 1;
    if (factor != 1) {
      hints.remarks.add(
          "The spectral values are multiplied by "
              + Format.brief(factor)
              + " to give "
              + unit.label()
              + ".");
    }
    return Axis.of(
        Arrays.stream(spectral.distinct())
            .map(
                value ->
                    BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)).doubleValue())
            .toArray());
  }

  private void completeReport(Path path, SpectralMap map) {
    report.add(
        0,
        "Opened "
            + path.getFileName()
            + " ("
            + hints.format
            + "): "
            + map.width()
            + " delays, "
            + map.height()
            + " channels"
            + (map.slices().size() > 1 ? ", " + map.slices().size() + " slices" : "")
            + (settled.isEmpty() ? "" : "; " + String.join(" ", settled)));
    if (!guessed.isEmpty()) {
      report.add(1, "Guessed " + String.join(" ", guessed) + ". Give these options to override.");
    }
    report.addAll(hints.remarks);
  }

  private Metadata foreignMetadata(SpectralUnit unit, SignalKind kind) {
    String notes = String.join("\n", hints.notes);
    boolean corrected =
        hints.notes.stream().anyMatch(line -> line.matches("(?i)(.*:\\s*)?chirp corrected\\W*"));
    if (corrected) {
      hints.remarks.add("The file's log says that the chirp is already corrected.");
    }
    return Metadata.of(unit, kind)
        .withNotes(notes)
        .withFact(Metadata.CHIRP_CORRECTED, corrected ? true : null)
        .withFact(Metadata.SIGNAL_UNIT, hints.signalUnit);
  }

  /** The user's word, or else the file's, or else what it mentions in passing, or else a guess. */
  private <T extends Labelled> T choose(
      String key,
      @Nullable T given,
      @Nullable T stated,
      @Nullable T mentioned,
      Supplier<Guesses.Guess<T>> guesser) {
    T known = given != null ? given : stated;
    Guesses.Guess<T> guess =
        known != null
            ? new Guesses.Guess<>(known)
            : mentioned != null ? new Guesses.Guess<>(mentioned) : guesser.get();
    T value = guess.value();
    (known != null ? settled : guessed).add(key + "=" + value.label());
    if (given != null && stated != null && !given.equals(stated) && !hints.square) {
      report.add(key + "=" + given.label() + " overrides the file's own " + stated.label() + ".");
    }
    T rival = guess.rival();
    if (rival != null) {
      hints.warn(
          guess.why()
              + ", which may be "
              + value.label()
              + " or "
              + rival.label()
              + "; the file does not say. It is taken as "
              + value.label()
              + ". Give "
              + key
              + "="
              + value.label()
              + " or "
              + key
              + "="
              + rival.label()
              + ".");
    }
    return value;
  }

  /** For each distinct value, ascending, the indices at which the file has it. */
  private int[][] groups(RawAxis axis, String what) {
    Map<Double, List<Integer>> indices = new TreeMap<>();
    for (int i = 0; i < axis.size(); i++) {
      indices.computeIfAbsent(axis.values()[i] + 0.0, value -> new ArrayList<>(1)).add(i);
    }
    if (indices.size() == 1 && axis.size() > 1) {
      throw new PumpProbeException(
          "All "
              + what
              + " are "
              + Format.brief(axis.values()[0])
              + ". A matrix without axes needs delay_file and spectral_file.");
    }
    if (indices.size() < axis.size()) {
      report.add(
          (axis.size() - indices.size())
              + " "
              + what
              + " repeat an earlier one; their signals are averaged.");
    }
    return indices.values().stream()
        .map(group -> group.stream().mapToInt(i -> i).toArray())
        .toArray(int[][]::new);
  }

  private static double mean(Plane.Pixels cell, int[] columns, int[] rows) {
    double sum = 0;
    int count = 0;
    for (int y : rows) {
      for (int x : columns) {
        if (Double.isFinite(cell.at(x, y))) {
          sum += cell.at(x, y);
          count++;
        }
      }
    }
    if (Math.abs(sum) > count * (double) Float.MAX_VALUE) {
      throw new PumpProbeException(
          "The value " + Format.brief(sum / count) + " is too large for a 32-bit pixel.");
    }
    return sum / count;
  }
}
