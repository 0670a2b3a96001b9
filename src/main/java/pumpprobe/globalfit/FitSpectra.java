package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** The spectra that go with a fit. Their errors include those of the shared parameters. */
final class FitSpectra {
  private final Uncertainty uncertainty;
  private final Scatter scatter;
  private final Hypothesis hypothesis;
  private final double[][] mixing;

  /** The hypothesis after a nudge of each parameter, and the mixing there. */
  private final List<Hypothesis> nudged;

  private final List<double[][]> mixings;
  private final List<String> names = new ArrayList<>();

  /** A number of one line, and its standard error. */
  private record Cell(int map, String name, double value, double error) {}

  private FitSpectra(Uncertainty uncertainty, Scatter scatter) {
    this.scatter = scatter;
    this.uncertainty = uncertainty;
    hypothesis = uncertainty.hypothesis();
    mixing = mixing(hypothesis);
    nudged =
        hypothesis.knobs().stream()
            .map(
                knob ->
                    hypothesis.isFree(knob) ? hypothesis.moved(knob, RunModel.NUDGE) : hypothesis)
            .toList();
    mixings = nudged.stream().map(FitSpectra::mixing).toList();
    for (String prefix :
        hypothesis.decays().scheme() == null ? List.of("das_", "eas_") : List.of("sas_")) {
      hypothesis.scheme().species().forEach(species -> names.add(prefix + species));
    }
  }

  /** A table for each map. Shared spectra stand in each, on the first map's scale. */
  static List<Table> of(Fit fit, Uncertainty uncertainty, Scatter scatter) {
    FitSpectra spectra = new FitSpectra(uncertainty, scatter);
    List<List<Cell>> lines = fit.overLines(spectra.hypothesis, spectra::cells);
    return fit.runs.list.stream().map(run -> spectra.table(fit, run, lines)).toList();
  }

  private Table table(Fit fit, Run run, List<List<Cell>> lines) {
    SpectralMap map = run.map();
    Map<String, double[][]> columns = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      for (Cell cell : lines.get(i)) {
        if (cell.map == run.index()) {
          double[][] column =
              columns.computeIfAbsent(
                  cell.name, name -> Dense.of(2, k -> Vectors.of(map.height(), y -> Double.NaN)));
          column[0][fit.lines.get(i).channel()] = cell.value;
          column[1][fit.lines.get(i).channel()] = cell.error;
        }
      }
    }
    Table table = new Table().with("spectral", map.spectral().toArray());
    for (boolean species : new boolean[] {true, false}) {
      for (int error = 0; error < 2; error++) {
        for (Map.Entry<String, double[][]> column : columns.entrySet()) {
          table =
              names.contains(column.getKey()) == species
                  ? table.with(
                      (error == 1 ? "se_" : "") + column.getKey(), column.getValue()[error])
                  : table;
        }
      }
    }
    if (run.clock().isFitted()) {
      table =
          table
              .with("time_zero_fs", run.zerosFs(hypothesis))
              .with("se_time_zero_fs", uncertainty.errors(run::zerosFs));
    }
    return table.with("spectral_" + map.metadata().unit().label(), map.spectral().toArray());
  }

  private List<Cell> cells(Fit.Fitted line) {
    LineErrors errors = new LineErrors(line);
    LineModel model = line.model();
    double[] amplitudes = line.fit().amplitudes();
    double[] species = model.links.spectra(hypothesis, amplitudes);
    List<double[]> moved =
        nudged.stream().map(other -> model.links.spectra(other, amplitudes)).toList();
    List<Cell> shared = new ArrayList<>();
    for (int k = 0; k < mixing.length; k++) {
      int row = k;
      double value = Vectors.dot(mixing[k], species);
      double[] direct =
          Vectors.of(
              nudged.size(),
              p -> (Vectors.dot(mixings.get(p)[row], moved.get(p)) - value) / RunModel.NUDGE);
      shared.add(
          errors.cell(names.get(k), value, 0, Products.of(mixing[k], model.links.free()), direct));
    }
    double[] none = new double[nudged.size()];
    for (int m = 0; m < hypothesis.modes(); m++) {
      double a = amplitudes[model.mode(m)];
      double b = amplitudes[model.mode(m) + 1];
      double size = Math.hypot(a, b);
      shared.add(
          errors.cell(
              "amplitude_" + (m + 1),
              size,
              model.mode(m),
              new double[] {a / size, b / size},
              none));
      shared.add(
          errors.cell(
              "phase_" + (m + 1) + "_rad",
              Math.atan2(b, a),
              model.mode(m),
              new double[] {-b / size / size, a / size / size},
              none));
    }
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < line.line().parts().size(); i++) {
      Run run = line.line().parts().get(i).run();
      List<Cell> own = new ArrayList<>(shared);
      int terms = run.artefact(hypothesis);
      for (int n = 0; n < terms + (run.baseline() ? 1 : 0); n++) {
        int at = model.own(i) + n;
        own.add(
            errors.cell(
                n < terms ? "artefact_" + (n + 1) : "baseline",
                amplitudes[at],
                at,
                new double[] {1},
                none));
      }
      own.forEach(cell -> cells.add(new Cell(run.index(), cell.name, cell.value, cell.error)));
    }
    return cells;
  }

  /** The errors of what is linear in one line's amplitudes. */
  private final class LineErrors {
    private final LineFit fit;
    private final double[][] absorbed;
    private final double noise;

    LineErrors(Fit.Fitted line) {
      fit = line.fit();
      absorbed = Dense.of(nudged.size(), fit.sensitivity()::absorbed);
      Measurement measurement = line.line().parts().get(0).run().window().measurement;
      boolean smoothed =
          measurement.map().metadata().kind() == SignalKind.RESPONSE
              && measurement.errors().isKnown();
      int count = fit.residual().length;
      noise =
          Math.max(
                  Vectors.dot(fit.residual(), fit.residual())
                      / Math.max(1, count - fit.amplitudes().length),
                  smoothed ? 1 : 0)
              * Math.min(count, scatter.longRun());
    }

    /**
     * A value with its error; both NaN if this line does not show it.
     *
     * @param weights its derivatives by the amplitudes from the first on
     * @param direct those by the parameters, at fixed amplitudes
     */
    Cell cell(String name, double value, int first, double[] weights, double[] direct) {
      double[] row = new double[fit.amplitudes().length];
      System.arraycopy(weights, 0, row, first, weights.length);
      if (!Double.isFinite(value)
          || IntStream.range(0, row.length).anyMatch(k -> row[k] != 0 && fit.gram()[k][k] == 0)) {
        return new Cell(0, name, Double.NaN, Double.NaN);
      }
      double own = noise * Vectors.dot(row, fit.equations().solve(row));
      double[] gradient = direct.clone();
      Vectors.add(gradient, -1, Products.of(row, absorbed));
      return new Cell(
          0,
          name,
          value,
          Math.sqrt(own + uncertainty.variance(gradient, Math.abs(value) + 100 * Math.sqrt(own))));
    }
  }

  /** From the species' spectra to those of the table. */
  private static double[][] mixing(Hypothesis hypothesis) {
    int n = hypothesis.scheme().species().size();
    double[][] same = Dense.identity(n);
    if (hypothesis.decays().scheme() != null) {
      return same;
    }
    double[] lifetimes = hypothesis.stepsFs();
    double[] rates = Vectors.of(n, k -> k < lifetimes.length ? 1 / lifetimes[k] : 0);
    // A sequence's state l is what the decays from l on leave when the earlier states are empty.
    double[][] evolved =
        Dense.of(
            n,
            l ->
                Vectors.of(
                    n,
                    j ->
                        IntStream.range(0, l)
                            .mapToDouble(m -> 1 - rates[j] / rates[m])
                            .reduce(1, (a, b) -> a * b)));
    if (!hypothesis.decays().sequential()) {
      return Dense.of(2 * n, row -> row < n ? same[row] : evolved[row - n]);
    }
    // Equal rates have no decays of their own, and give NaN.
    double[][] decays = Dense.copy(same);
    for (int l = n - 1; l >= 0; l--) {
      for (int j = l + 1; j < n; j++) {
        Vectors.add(decays[l], -evolved[l][j], decays[j]);
      }
      decays[l] =
          Vectors.scaled(
              Math.abs(evolved[l][l]) < 1e-9 ? Double.NaN : 1 / evolved[l][l], decays[l]);
    }
    // Decays count from the shortest, as the lifetimes do; states count along the sequence.
    List<Integer> order =
        IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(k -> -rates[k])).toList();
    return Dense.of(2 * n, row -> row < n ? decays[order.get(row)] : same[row - n]);
  }
}
