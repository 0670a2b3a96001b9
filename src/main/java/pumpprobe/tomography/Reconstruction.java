package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.States;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;
import pumpprobe.tikhonov.Samples;

/** The density matrices that {@link Tomography} or {@link ExcitonFit} found, with their errors. */
public final class Reconstruction {
  private static final int MOST_NAMES = 24;

  private final Axis delaysFs;
  private final Elements elements;
  private final boolean echo;
  private final Map<Integer, DelayState> delayStates = new HashMap<>();
  private final double conditionNumber;
  private final List<String> report;

  /**
   * With {@code needsState}, data that determine no element are refused; a fit has other results.
   */
  Reconstruction(
      Axis delaysFs,
      Elements elements,
      boolean echo,
      int[] delays,
      List<DelayState> found,
      double conditionNumber,
      List<String> remarks,
      boolean needsState) {
    this.delaysFs = delaysFs;
    this.elements = elements;
    this.echo = echo;
    this.conditionNumber = conditionNumber;
    IntStream.range(0, delays.length).forEach(i -> delayStates.put(delays[i], found.get(i)));
    List<String> names = States.names(elements, echo);
    int unknowns = found.get(0).state().length;
    long[] counts =
        IntStream.range(0, unknowns)
            .mapToLong(
                e -> found.stream().filter(delayState -> isDetermined(delayState, e)).count())
            .toArray();
    if (needsState && Arrays.stream(counts).allMatch(count -> count == 0)) {
      throw new PumpProbeException(
          "The data determine none of "
              + list(names.subList(0, unknowns))
              + ". "
              + String.join(" ", remarks));
    }
    List<String> lines = new ArrayList<>(remarks);
    List<String> never =
        IntStream.range(0, unknowns).filter(e -> counts[e] == 0).mapToObj(names::get).toList();
    List<String> partly =
        IntStream.range(0, unknowns)
            .filter(e -> counts[e] > 0 && counts[e] < found.size())
            .mapToObj(names::get)
            .toList();
    if (!never.isEmpty()) {
      lines.add(
          "Warning: the data do not determine "
              + list(never)
              + "; these undetermined elements are NaN.");
    }
    if (!partly.isEmpty()) {
      lines.add(
          "At some delays the data do not determine " + list(partly) + "; they are NaN there.");
    }
    report = List.copyOf(lines);
  }

  static String list(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES)))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }

  private boolean isDetermined(DelayState delayState, int unknown) {
    return delayState.errors()[unknown] < Assumptions.undetermined(elements, unknown);
  }

  private States collect(BiFunction<DelayState, Integer, Double> value) {
    int count = elements.count();
    return new States(
        delaysFs,
        IntStream.range(0, delaysFs.size())
            .mapToObj(
                x -> {
                  DelayState delayState = delayStates.get(x);
                  IntFunction<double[]> part =
                      from ->
                          Vectors.of(
                              count,
                              e ->
                                  delayState == null || from + e >= delayState.state().length
                                      ? Double.NaN
                                      : value.apply(delayState, from + e));
                  return new Samples(part.apply(0), echo ? part.apply(count) : null);
                })
            .toList());
  }

  /** The states at trace 1, with NaN for every element that the data do not determine. */
  public States states() {
    return collect(
        (delayState, e) -> isDetermined(delayState, e) ? delayState.state()[e] : Double.NaN);
  }

  /**
   * The whole estimates, in which undetermined elements lie near those of the fully mixed state.
   */
  public States estimates() {
    return collect((delayState, e) -> delayState.state()[e]);
  }

  /**
   * Each element's standard error, from noise, disorder, time zero and what is uncertain of the
   * model.
   */
  public States standardErrors() {
    return collect((delayState, e) -> delayState.errors()[e]);
  }

  /** The condition number of the inversion that was done. */
  public double conditionNumber() {
    return conditionNumber;
  }

  /** What the user should know, a line each. Lines that start with "Warning" need attention. */
  public List<String> report() {
    return report;
  }

  /** The fidelity of each delay's whole estimate; NaN at delays that the true states lack. */
  public double[] fidelity(States truth) {
    if (echo || truth.isEcho() || !truth.basis().equals(elements)) {
      throw new PumpProbeException(
          "Fidelity needs Hermitian true states of the model's " + elements.size() + " sites.");
    }
    List<Samples> estimates = estimates().elements();
    return Vectors.of(
        delaysFs.size(),
        x -> {
          int nearest = truth.delaysFs().nearest(delaysFs.get(x));
          boolean same =
              Math.abs(truth.delaysFs().get(nearest) - delaysFs.get(x))
                  <= Math.min(0.5, 1e-3 + 1e-2 * delaysFs.stepAt(delaysFs.get(x)));
          return same
              ? DensityMatrices.fidelity(truth.elements().get(nearest).re(), estimates.get(x).re())
              : Double.NaN;
        });
  }

  /**
   * The columns of {@link States#toTable}; for a dimer {@code bloch_x}, {@code bloch_y} and {@code
   * bloch_z}; {@code purity}; each element's standard error after {@code se_}; and {@code
   * total_population}, {@code residual}, {@code constrained}, {@code undetermined} (a count) and
   * {@code condition_number}.
   */
  public Table toTable() {
    States states = states();
    Table table = states.toTable();
    List<double[]> hermitian = states.elements().stream().map(Samples::re).toList();
    for (int axis = 0; !echo && elements.size() == 2 && axis < 3; axis++) {
      int component = axis;
      table =
          table.with(
              "bloch_" + "xyz".charAt(axis),
              Vectors.of(
                  hermitian.size(), x -> DensityMatrices.blochVector(hermitian.get(x))[component]));
    }
    if (!echo) {
      table =
          table.with("purity", hermitian.stream().mapToDouble(DensityMatrices::purity).toArray());
    }
    States errors = standardErrors();
    List<String> names = states.names();
    for (int e = 0; e < names.size(); e++) {
      table = table.with("se_" + names.get(e), errors.series(e));
    }
    return table
        .with("total_population", column(DelayState::total))
        .with("residual", column(DelayState::residual))
        .with("constrained", column(delayState -> delayState.constrained() ? 1 : 0))
        .with(
            "undetermined",
            column(
                delayState ->
                    (double)
                        IntStream.range(0, delayState.state().length)
                            .filter(e -> !isDetermined(delayState, e))
                            .count()))
        .with("condition_number", column(delayState -> conditionNumber));
  }

  private double[] column(ToDoubleFunction<DelayState> value) {
    return Vectors.of(
        delaysFs.size(),
        x -> Optional.ofNullable(delayStates.get(x)).map(value::applyAsDouble).orElse(Double.NaN));
  }
}
