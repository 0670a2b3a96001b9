package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;

/**
 * The terms of one line: the free spectra, two for each mode, and then for each map its artefact
 * and its baseline.
 */
final class LineModel implements SeparableModel.LineBasis {
  /**
   * The prior on a mode's or the artefact's amplitude, over the line's largest signal. It only
   * keeps terms that the pixels cannot tell apart from cancelling each other at a huge size.
   */
  private static final double LARGEST = 30;

  final SpectralLinks links;
  private final FitLine line;
  private final Hypothesis hypothesis;
  private final List<Piece> pieces = new ArrayList<>();
  private final double[][] terms;
  private final double[] ridge;

  /** The terms in one map. */
  private final class Piece {
    final FitLine.Part part;
    final RunModel model;
    final double[] offsets;
    final Curves.Places places;
    final List<double[][]> waves;
    final double[][] hermite;

    /** The index of the first amplitude that is this map's alone. */
    final int own;

    Piece(FitLine.Part part, RunModel model, int own) {
      this.part = part;
      this.model = model;
      this.own = own;
      int[] columns = part.columns();
      double zero = model.zerosFs[line.channel()];
      offsets = new double[columns.length];
      for (int i = 0; i < columns.length; i++) {
        offsets[i] = model.delaysFs[columns[i]] - zero;
      }
      places = model.populations.places(offsets);
      waves = waves(model.modes);
      hermite =
          ArtefactShape.of(
              offsets, model.artefactSigmaFs(line.spectral()), part.run().artefact(hypothesis));
    }

    List<double[][]> waves(List<Oscillation> modes) {
      return modes.stream()
          .map(mode -> mode.at(part.columns(), model.zerosFs[line.channel()]))
          .toList();
    }

    int end() {
      return own + hermite.length - 1 + (part.run().baseline() ? 1 : 0);
    }

    void addTo(double[] overLine, double factor, double[] values) {
      int first = part.first();
      for (int i = 0; i < values.length; i++) {
        overLine[first + i] += factor * values[i];
      }
    }

    double[] ringing(List<double[][]> from, double[] amplitudes) {
      double[] sum = new double[offsets.length];
      for (int m = 0; m < from.size(); m++) {
        Vectors.add(
            sum, amplitudes[mode(m)], from.get(m)[0], amplitudes[mode(m) + 1], from.get(m)[2]);
      }
      return sum;
    }
  }

  LineModel(FitLine line, SpectralLinks links, List<RunModel> models) {
    this.line = line;
    this.links = links;
    hypothesis = models.get(0).hypothesis;
    int modes = models.get(0).modes.size();
    int count = mode(modes);
    for (FitLine.Part part : line.parts()) {
      pieces.add(new Piece(part, models.get(part.run().index()), count));
      count = pieces.get(pieces.size() - 1).end();
    }
    terms = Dense.of(count, k -> new double[line.values().length]);
    ridge = new double[count];
    Arrays.fill(
        ridge,
        mode(0),
        count,
        Math.pow(LARGEST * Math.max(1e-100, Robust.peak(line.values())), -2));
    for (Piece piece : pieces) {
      double scale = piece.model.scale;
      for (int k = 0; k < links.free().length; k++) {
        piece.addTo(terms[k], scale, piece.model.populations.at(piece.places, links.free()[k]));
      }
      for (int k = 0; k < 2 * modes; k++) {
        piece.addTo(terms[mode(0) + k], scale, piece.waves.get(k / 2)[2 * (k % 2)]);
      }
      for (int n = 0; n + 1 < piece.hermite.length; n++) {
        piece.addTo(terms[piece.own + n], 1, piece.hermite[n]);
      }
      if (piece.part.run().baseline()) {
        Arrays.fill(
            terms[piece.end() - 1],
            piece.part.first(),
            piece.part.first() + piece.offsets.length,
            1);
      }
    }
  }

  /** The index of a mode's first amplitude. */
  int mode(int index) {
    return links.free().length + 2 * index;
  }

  /** The index of the first amplitude that a part of the line has alone. */
  int own(int part) {
    return pieces.get(part).own;
  }

  @Override
  public double[][] terms() {
    return terms;
  }

  @Override
  public double[] ridge() {
    return ridge;
  }

  @Override
  public double @Nullable [] known() {
    if (Robust.peak(links.given()) == 0) {
      return null;
    }
    double[] sum = new double[line.values().length];
    for (Piece piece : pieces) {
      piece.addTo(
          sum,
          piece.model.scale,
          piece.model.populations.at(piece.places, links.known(hypothesis)));
    }
    return sum;
  }

  @Override
  public SeparableModel.Slopes slopes(double[] amplitudes) {
    Map<Knob, double[]> columns = new LinkedHashMap<>();
    double[] spectra = links.spectra(hypothesis, amplitudes);
    for (Piece piece : pieces) {
      Sink sink =
          (knob, factor, slope) -> {
            if (hypothesis.isFree(knob)
                || (knob.kind() == Knob.Kind.ZERO && hypothesis.has(knob))) {
              piece.addTo(
                  columns.computeIfAbsent(knob, key -> new double[line.values().length]),
                  factor,
                  slope.get());
            }
          };
      addSample(piece, spectra, amplitudes, sink);
      if (piece.part.run().clock().isFitted() || piece.part.run().shift() != null) {
        addTiming(piece, spectra, amplitudes, sink);
      }
    }
    List<Knob> order = List.copyOf(columns.keySet());
    List<Knob> knobs = hypothesis.knobs();
    int[] column = new int[knobs.size()];
    double[] factor = new double[knobs.size()];
    for (int p = 0; p < column.length; p++) {
      Knob knob = knobs.get(p);
      boolean series = knob.kind() == Knob.Kind.ZERO;
      int at = order.indexOf(series ? Knob.Kind.ZERO.in(knob.map()) : knob);
      column[p] = Math.max(0, at);
      factor[p] = at < 0 ? 0 : series ? Math.pow(position(knob.map()), knob.index()) : 1;
    }
    return new SeparableModel.Slopes(
        columns.isEmpty()
            ? new double[1][line.values().length]
            : columns.values().toArray(double[][]::new),
        column,
        factor);
  }

  private double position(int map) {
    return line.parts().stream()
        .map(part -> part.run().clock())
        .filter(clock -> clock.map() == map)
        .findFirst()
        .orElseThrow()
        .position(line.spectral());
  }

  /** Takes a piece's derivative by a parameter, which is worked out only if that is free. */
  @FunctionalInterface
  private interface Sink {
    void add(Knob knob, double factor, Supplier<double[]> slope);
  }

  private void addSample(Piece piece, double[] spectra, double[] amplitudes, Sink sink) {
    RunModel model = piece.model;
    double scale = model.scale;
    for (RunModel.Change change : model.changes()) {
      sink.add(change.knob(), scale, () -> change.populations().at(piece.places, spectra));
      if (!change.modes().isEmpty()) {
        double[] moved = piece.ringing(piece.waves(change.modes()), amplitudes);
        Vectors.add(moved, -1, piece.ringing(piece.waves, amplitudes));
        sink.add(change.knob(), scale / RunModel.NUDGE, () -> moved);
      }
    }
    for (int m = 0; m < model.modes.size(); m++) {
      Oscillation mode = model.modes.get(m);
      double[][] wave = piece.waves.get(m);
      double a = amplitudes[mode(m)];
      double b = amplitudes[mode(m) + 1];
      sink.add(Knob.Kind.FREQUENCY.of(m), scale, () -> Oscillation.byFrequency(wave, a, b));
      sink.add(Knob.Kind.DAMPING.of(m), scale, () -> mode.byDamping(wave, a, b));
    }
    for (int s = 0; s < spectra.length; s++) {
      int species = s;
      if (links.source()[s] >= 0) {
        sink.add(
            Knob.Kind.GIVEN.of(links.source()[s]),
            scale * links.given()[s],
            () -> model.populations.at(piece.places, Dense.identity(spectra.length)[species]));
      }
    }
    Knob factor = Knob.Kind.SCALE.in(piece.part.run().index());
    sink.add(factor, 1, () -> model.populations.at(piece.places, spectra));
    sink.add(factor, 1, () -> piece.ringing(piece.waves, amplitudes));
  }

  private void addTiming(Piece piece, double[] spectra, double[] amplitudes, Sink sink) {
    RunModel model = piece.model;
    Run run = piece.part.run();
    double[] later =
        ArtefactShape.byTimeZero(
            piece.hermite, model.artefactSigmaFs(line.spectral()), amplitudes, piece.own);
    if (piece.hermite.length > 1) {
      double[] wider = Vectors.product(later, piece.offsets);
      sink.add(run.artefactWidth(hypothesis), 1, () -> wider);
      sink.add(
          Knob.Kind.ARTEFACT_SLOPE.in(run.clock().map()),
          run.clock().position(line.spectral()),
          () -> wider);
    }
    Vectors.add(later, -model.scale, model.populations.slopeAt(piece.places, spectra));
    for (int m = 0; m < model.modes.size(); m++) {
      Vectors.add(
          later,
          model.scale,
          model
              .modes
              .get(m)
              .byZero(
                  piece.waves.get(m), amplitudes[mode(m)], amplitudes[mode(m) + 1], piece.offsets));
    }
    sink.add(Knob.Kind.ZERO.in(run.clock().map()), 1, () -> later);
    sink.add(
        Knob.Kind.REST.in(run.clock().map()), run.clock().restFs(line.spectral()), () -> later);
    sink.add(Knob.Kind.SHIFT.in(run.index()), 1, () -> later);
  }
}
