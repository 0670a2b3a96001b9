package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Table;

/** What a fit has found of molecule and instrument, in the user's terms, with errors. */
final class Quantities {
  /** The data determine what they know this much better than its prior did. */
  private static final double DETERMINED = 0.5;

  /** A value this many of its prior's widths away calls the rough model into doubt. */
  private static final double FAR = 4;

  /** One quantity. Its prior's width is infinite where it had none. */
  record Quantity(String name, double value, double error, double believed, double priorSd) {}

  private final Hypothesis found;
  private final double[][] covariance;
  private final List<Hypothesis> moved;
  private final Hypothesis believed;
  private final Hypothesis strict;
  private final Map<String, Quantity> all = new LinkedHashMap<>();

  Quantities(Descent strictFit, Descent fit) {
    found = fit.hypothesis();
    strict = strictFit.hypothesis();
    covariance = fit.covariance();
    if (found.corrections.hasShapes()) {
      Vectors.add(covariance, 1, strictFit.covariance());
    }
    moved =
        found.knobs().stream()
            .map(knob -> found.moved(knob, Slopes.step(found.parameter(knob))))
            .toList();
    believed =
        found.moved(
            found.parameters().stream().mapToDouble(p -> p.expected() - p.value()).toArray());
    addMolecule(found.setup.excitons.length);
    addModes();
    addInstrument();
  }

  private void add(String name, ToDoubleFunction<Hypothesis> quantity) {
    double value = quantity.applyAsDouble(found);
    List<Parameter> parameters = found.parameters();
    double[] slopes =
        Vectors.of(
            moved.size(),
            p -> (quantity.applyAsDouble(moved.get(p)) - value) / Slopes.step(parameters.get(p)));
    double prior =
        IntStream.range(0, slopes.length)
            .filter(p -> slopes[p] != 0)
            .mapToDouble(p -> Math.pow(slopes[p] * parameters.get(p).spread(), 2))
            .sum();
    double variance =
        Vectors.dot(slopes, Dense.times(covariance, slopes))
            + Math.pow(quantity.applyAsDouble(strict) - value, 2);
    if (prior > 0) {
      all.put(
          name,
          new Quantity(
              name,
              value,
              Math.sqrt(variance),
              quantity.applyAsDouble(believed),
              Math.sqrt(prior)));
    }
  }

  private void addMolecule(int sites) {
    Function<Hypothesis, double[][]> hamiltonian = remembered(Hypothesis::hamiltonian);
    Function<Hypothesis, double[][]> products = remembered(h -> h.dipoles().products());
    IntStream.range(0, sites)
        .forEach(i -> add("site_" + (i + 1) + "_cm-1", h -> hamiltonian.apply(h)[i][i]));
    forPairs(
        sites,
        (i, j) ->
            add("coupling_" + (i + 1) + "_" + (j + 1) + "_cm-1", h -> hamiltonian.apply(h)[i][j]));
    Function<Hypothesis, double[][]> energies =
        remembered(h -> new double[][] {Eigen.of(hamiltonian.apply(h)).values()});
    IntStream.range(0, sites)
        .forEach(a -> add("exciton_" + (a + 1) + "_cm-1", h -> energies.apply(h)[0][a]));
    double[][] first = products.apply(found);
    IntStream.range(1, sites)
        .filter(i -> first[0][0] > 0)
        .forEach(
            i ->
                add(
                    "dipole_ratio_" + (i + 1) + "_1",
                    h -> Math.sqrt(products.apply(h)[i][i] / products.apply(h)[0][0])));
    forPairs(
        sites <= Priors.FEW_SITES ? sites : 0,
        (i, j) -> add("dipole_cosine_" + (i + 1) + "_" + (j + 1), h -> h.dipoles().axes()[i][j]));
    add("disorder_sd_cm-1", h -> Robust.mean(h.disorderSd()));
    add("reorganization_cm-1", h -> h.bath().reorganization());
    add("cutoff_cm-1", h -> h.bath().cutoff());
    add("temperature_K", Hypothesis::temperature);
    add("bath_memory", Hypothesis::memory);
    add("extra_stokes_shift_cm-1", h -> h.get(Kind.STOKES));
  }

  private static Function<Hypothesis, double[][]> remembered(
      Function<Hypothesis, double[][]> function) {
    Map<Hypothesis, double[][]> known = new HashMap<>();
    return hypothesis -> known.computeIfAbsent(hypothesis, function);
  }

  private static void forPairs(int sites, BiConsumer<Integer, Integer> action) {
    IntStream.range(0, sites)
        .forEach(i -> IntStream.range(i + 1, sites).forEach(j -> action.accept(i, j)));
  }

  private void addModes() {
    List<ModeSet> modes = found.modes();
    List<Integer> order =
        IntStream.range(0, modes.size())
            .filter(k -> modes.get(k).counts())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> modes.get(k).frequency()))
            .toList();
    for (int k : order) {
      int number = order.indexOf(k) + 1;
      add("mode_" + number + "_cm-1", h -> h.modes().get(k).frequency());
      add("huang_rhys_" + number, h -> h.modes().get(k).huangRhys());
      add("damping_" + number + "_fs", h -> h.modes().get(k).dampingFs());
    }
  }

  private void addInstrument() {
    Setup setup = found.setup;
    Instrument instrument = setup.beliefs.instrument();
    if (instrument != null) {
      add(
          instrument instanceof Irf ? "irf_fwhm_fs" : "probe_fwhm_fs",
          h -> instrument.fwhmFs() * h.factor(Kind.WIDTH));
    }
    Pulse field = instrument instanceof Probe probe ? probe.field() : null;
    if (field != null) {
      add("carrier_cm-1", h -> field.carrier() + h.get(Kind.CARRIER));
    }
    add(
        "gdd_fs2",
        h -> (field instanceof GaussianPulse pulse ? pulse.gddFs2() : 0) + h.get(Kind.GDD));
    add("phase_rad", h -> h.get(Kind.PHASE));
    if (found.hasFreeDecay()) {
      add("decay_rate_per_ps", h -> 1000 * h.get(Kind.DECAY) / setup.data.timesFs.last());
    }
  }

  Table table() {
    return new Table()
        .withText("name", List.copyOf(all.keySet()))
        .with("value", all.values().stream().mapToDouble(Quantity::value).toArray())
        .with("standard_error", all.values().stream().mapToDouble(Quantity::error).toArray());
  }

  /** The standard error of a quantity; 0 for one that was not fitted. */
  double error(String name) {
    Quantity quantity = all.get(name);
    return quantity == null ? 0 : quantity.error;
  }

  /** The standard error of a parameter; 0 for one that was not fitted. */
  double error(Knob knob) {
    int index = found.knobs().indexOf(knob);
    return index < 0 ? 0 : Math.sqrt(covariance[index][index]);
  }

  private String names(Predicate<Quantity> test) {
    return all.values().stream().filter(test).map(Quantity::name).collect(Collectors.joining(", "));
  }

  List<String> report() {
    List<String> lines = new ArrayList<>();
    Predicate<Quantity> determined =
        q -> q.error < DETERMINED * q.priorSd && !q.name.startsWith("irf");
    String known = names(determined);
    String open = names(determined.negate());
    lines.add(
        known.isEmpty() ? "The data determine no parameter." : "The data determine " + known + ".");
    if (!open.isEmpty()) {
      lines.add("These rest mostly on the rough model and the instrument's options: " + open + ".");
    }
    if (found.knobs().stream()
        .anyMatch(
            knob ->
                Set.of(Kind.DAMPING, Kind.FREQUENCY, Kind.GDD).contains(knob.kind())
                    && found.parameter(knob).isAtBound())) {
      lines.add(
          "Warning: the chirp, or a mode's frequency or damping, has run into the limit of its"
              + " range, which bends the other parameters. Give gdd, or the mode in the model,"
              + " nearer to the value that was found.");
    }
    String far =
        names(
            q -> Math.abs(q.value - q.believed) > FAR * q.priorSd && !q.name.startsWith("damping"));
    if (!far.isEmpty()) {
      lines.add(
          "Warning: the fit has moved "
              + far
              + " much further than expected, so it may have found a false minimum. Check these"
              + " values, correct the model or the options, and fit again.");
    }
    return lines;
  }

  /** The quantities that lie furthest from what was believed, for their errors, in words. */
  String mostMoved() {
    return all.values().stream()
        .filter(
            q ->
                !q.name.startsWith("exciton")
                    && !q.name.matches("(mode|huang|damping|bath_memory).*")
                    && Math.abs(q.value - q.believed) > 2 * q.error)
        .sorted(Comparator.comparingDouble(q -> -Math.abs(q.value - q.believed) / q.priorSd))
        .limit(3)
        .map(
            q ->
                q.name
                    + " = "
                    + Format.rounded(q.value, Math.abs(q.value) > 1000 ? 5 : 3)
                    + " (not "
                    + Format.rounded(q.believed, Math.abs(q.believed) > 1000 ? 5 : 3)
                    + ")")
        .collect(Collectors.joining(", "));
  }
}
