package pumpprobe.io.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
      InputFile file, RawMatrix matrix, Overrides options, String channel, List<String> report) {
    Interpretation interpretation = new Interpretation(matrix.hints(), options);
    interpretation.checkChannel(channel);
    SpectralMap map = interpretation.interpret(file.path(), matrix, file.axisFiles());
    report.addAll(interpretation.report);
    return map;
  }

  private void checkChannel(String channel) {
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
    if (hints.square && options.rows() == null) {
      throw new PumpProbeException(
          "The matrix is square, so its size does not tell what the rows are. Give rows=spectral or"
              + " rows=delay.");
    }
    AxisRole rows = choose("rows", options.rows(), hints.rows, () -> Guesses.rows(matrix));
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
            () ->
                Objects.requireNonNullElseGet(
                    prose.spectralUnit, () -> Guesses.spectralUnit(spectral)));
    DelayUnit delayUnit =
        choose(
            "delay_unit",
            options.delayUnit(),
            hints.delayUnit,
            () -> Objects.requireNonNullElseGet(prose.delayUnit, () -> Guesses.delayUnit(delays)));
    SignalKind kind =
        choose(
            "signal",
            options.signal(),
            hints.kind,
            () ->
                Objects.requireNonNullElse(
                    prose.kind, options.paired() ? SignalKind.HETERODYNE : SignalKind.DELTA_A));

    int[][] columns = groups(delays, "delays");
    int[][] channels = groups(spectral, "spectral values");
    double[][] values = matrix.values();
    Plane.Pixels cell = rows == AxisRole.SPECTRAL ? (x, y) -> values[y][x] : (x, y) -> values[x][y];
    Plane plane =
        Plane.of(columns.length, channels.length, (x, y) -> mean(cell, columns[x], channels[y]));
    if (plane.present().findAny().isEmpty()) {
      throw new PumpProbeException("Every value of the signal is missing.");
    }
    Metadata metadata =
        (header == null ? foreignMetadata(unit, kind) : header.metadata())
            .withUnit(unit)
            .withKind(kind);
    SpectralMap map =
        new SpectralMap(
            Axis.of(Arrays.stream(delays.distinct()).map(delayUnit::toFs).toArray()),
            Axis.of(spectral.distinct()),
            List.of(new Slice(header == null ? "" : header.label(), plane, null)),
            metadata);
    completeReport(path, map);
    if (header != null) {
      return header.restore(map);
    }
    for (String line : report) {
      map = map.withStep(line);
    }
    return map;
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
        .withFact(Metadata.CHIRP_CORRECTED, corrected ? true : null);
  }

  private <T extends Labelled> T choose(
      String key, @Nullable T given, @Nullable T stated, Supplier<T> guess) {
    T known = given != null ? given : stated;
    T value = known != null ? known : guess.get();
    (known != null ? settled : guessed).add(key + "=" + value.label());
    if (given != null && stated != null && !given.equals(stated) && !hints.square) {
      report.add(key + "=" + given.label() + " overrides the file's own " + stated.label() + ".");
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
