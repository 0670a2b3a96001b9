package pumpprobe.modelfit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.exciton.Bath;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.molecule.Vibration;

/** Which physics a fit has, with values for its parameters. It is immutable. */
final class Hypothesis {
  /** A mode that a fit finds lasts at least this many fs, or it could not be told from the bath. */
  private static final double SHORTEST_DAMPING_FS = 70;

  final Setup setup;
  private final List<ModeSet> modes;
  private final Map<Knob, Parameter> parameters;

  final Corrections corrections;

  private Hypothesis(
      Setup setup, List<ModeSet> modes, Map<Knob, Parameter> parameters, Corrections corrections) {
    this.setup = setup;
    this.modes = modes;
    this.parameters = parameters;
    this.corrections = corrections;
  }

  static Hypothesis believed(Setup setup) {
    Hypothesis all =
        new Hypothesis(
            setup,
            List.of(),
            Priors.of(setup.beliefs, setup.blur, setup.data),
            Corrections.of(setup));
    for (ModeSet set : ModeSet.of(setup.beliefs.model())) {
      all = all.withMode(set);
    }
    return setup.beliefs.model().bathMemory() > 0 ? all.withMemory(0) : all;
  }

  Hypothesis with(Knob knob, Parameter parameter) {
    Map<Knob, Parameter> other = new LinkedHashMap<>(parameters);
    other.put(knob, parameter);
    return new Hypothesis(setup, modes, other, corrections);
  }

  /** The same with only the parameters that pass a test; the others are as believed. */
  Hypothesis keeping(Predicate<Knob> test) {
    Map<Knob, Parameter> other = new LinkedHashMap<>(parameters);
    other.keySet().removeIf(test.negate());
    return new Hypothesis(setup, modes, other, corrections);
  }

  /** The same with the parameters that only another one has. */
  Hypothesis widenedTo(Hypothesis wider) {
    Map<Knob, Parameter> other = new LinkedHashMap<>(wider.parameters);
    other.putAll(parameters);
    return new Hypothesis(setup, modes, other, corrections);
  }

  /** The same with a parameter, if it has it, moved as far as its bounds allow. */
  Hypothesis moved(Knob knob, double change) {
    return has(knob) ? with(knob, parameter(knob).at(get(knob) + change)) : this;
  }

  /** The same with all parameters moved, in the order of {@link #knobs}. */
  Hypothesis moved(double[] changes) {
    Map<Knob, Parameter> other = new LinkedHashMap<>();
    parameters.forEach(
        (knob, parameter) ->
            other.put(knob, parameter.at(parameter.value() + changes[other.size()])));
    return new Hypothesis(setup, modes, other, corrections);
  }

  Hypothesis with(Corrections other) {
    return new Hypothesis(setup, modes, parameters, other);
  }

  /** The same with a total population that may decay at any rate, from this one on. */
  Hypothesis withFreeDecay(double rate) {
    return with(
        Kind.DECAY.knob(),
        new Parameter(rate, -0.1, 1e3, 0.5 + rate / 2, 0, Double.POSITIVE_INFINITY));
  }

  boolean hasFreeDecay() {
    return Double.isInfinite(parameter(Kind.DECAY.knob()).spread());
  }

  /** The same with the bath's memory free, from the believed share plus this one. */
  Hypothesis withMemory(double share) {
    double believed = setup.beliefs.model().bathMemory();
    return with(
        Kind.MEMORY.knob(), new Parameter(share, 1e-3 - believed, 1 - believed, 0.3, share, 0.3));
  }

  Hypothesis withMode(ModeSet set) {
    int k = modes.size();
    Hypothesis more =
        new Hypothesis(
            setup,
            Stream.concat(modes.stream(), Stream.of(set)).toList(),
            parameters,
            set.mixesExcitons(setup.excitons.length) && set.frequency() < setup.highestBeat()
                ? corrections.withBeat(set.frequency())
                : corrections);
    double spread = set.found() ? 0.15 : 0.3 * set.huangRhys();
    more =
        more.with(
            Kind.HUANG_RHYS.at(k),
            new Parameter(0, -set.huangRhys(), 6 * spread, spread / 2, 0, spread));
    if (set.frequency() > setup.highestBeat()) {
      return more;
    }
    more = more.with(Kind.FREQUENCY.at(k), Priors.normal(Math.min(15, set.frequency() / 6), 4));
    more =
        more.with(
            Kind.DAMPING.at(k),
            new Parameter(
                0,
                Math.min(-0.1, Math.log(SHORTEST_DAMPING_FS / set.dampingFs())),
                3,
                0.7,
                0,
                set.found() ? 1 : 0.7));
    for (int part = 0; part < 4; part++) {
      more = more.with(Kind.PACKET.at(k, part), Priors.normal(0.3, 4));
    }
    return more;
  }

  List<Knob> knobs() {
    return List.copyOf(parameters.keySet());
  }

  List<Parameter> parameters() {
    return List.copyOf(parameters.values());
  }

  boolean has(Knob knob) {
    return parameters.containsKey(knob);
  }

  Parameter parameter(Knob knob) {
    return requireNonNull(parameters.get(knob));
  }

  double get(Knob knob) {
    Parameter parameter = parameters.get(knob);
    return parameter == null ? 0 : parameter.value();
  }

  double get(Kind kind) {
    return get(kind.knob());
  }

  double factor(Kind kind) {
    return Math.exp(get(kind));
  }

  /** The priors' part of χ². */
  double surprise() {
    return parameters.values().stream()
        .mapToDouble(p -> Math.pow((p.value() - p.expected()) / p.spread(), 2))
        .sum();
  }

  List<ModeSet> modes() {
    return IntStream.range(0, modes.size())
        .mapToObj(
            k -> {
              ModeSet set = modes.get(k);
              return new ModeSet(
                  set.frequency() + get(Kind.FREQUENCY.at(k)),
                  set.huangRhys() + get(Kind.HUANG_RHYS.at(k)),
                  set.dampingFs() * Math.exp(get(Kind.DAMPING.at(k))),
                  set.sites(),
                  set.found());
            })
        .toList();
  }

  double[][] hamiltonian() {
    double[][] h = setup.beliefs.model().hamiltonian();
    return Dense.of(
        h.length,
        i ->
            Vectors.of(
                h.length,
                j ->
                    i == j
                        ? h[i][i] + get(Kind.SHIFT) + get(Kind.SITE.at(i))
                        : h[i][j] * factor(Kind.COUPLINGS)
                            + get(Kind.COUPLING.at(Math.min(i, j), Math.max(i, j)))));
  }

  Dipoles dipoles() {
    return Dipoles.of(setup.beliefs.model().dipoles(), this::get);
  }

  double memory() {
    return setup.beliefs.model().bathMemory() + get(Kind.MEMORY);
  }

  /** The reorganization energy of all that has memory and moves the sites against each other. */
  double mixingReorganization() {
    int sites = setup.excitons.length;
    return (sites > 1 ? memory() * bath().reorganization() : 0)
        + modes().stream()
            .filter(set -> set.mixesExcitons(sites) && set.frequency() < setup.highestBeat())
            .mapToDouble(set -> set.huangRhys() * set.frequency())
            .sum();
  }

  Bath bath() {
    Bath believed = setup.beliefs.model().bath();
    return new Bath(
        believed.type(),
        believed.reorganization() * factor(Kind.REORGANIZATION),
        believed.cutoff() * factor(Kind.CUTOFF));
  }

  double temperature() {
    return setup.beliefs.model().temperature() * factor(Kind.TEMPERATURE);
  }

  double[] disorderSd() {
    return Vectors.scaled(factor(Kind.DISORDER), setup.beliefs.model().disorderSd());
  }

  Blur.Departure departure() {
    return new Blur.Departure(get(Kind.CARRIER), factor(Kind.WIDTH), get(Kind.GDD));
  }

  Molecule.Start start() {
    double pump = setup.pumpSdFs * factor(Kind.PUMP_WIDTH);
    return new Molecule.Start(
        setup.pumpCarrier + get(Kind.PUMP_CARRIER),
        pump,
        // An IRF holds the pump's duration already, or most of it.
        setup.blur instanceof Blur.Real
            ? setup.blur.resolutionFs() / 2.5 * factor(Kind.RISE_WIDTH)
            : pump / Math.sqrt(2),
        new Complex(1 + get(Kind.COHERENCE.at(0)), get(Kind.COHERENCE.at(1))),
        Vectors.of(setup.beliefs.model().sites(), a -> get(Kind.POPULATION.at(a))),
        factor(Kind.DEPHASING),
        factor(Kind.TRANSFER));
  }

  Molecule molecule() {
    int sites = setup.beliefs.model().sites();
    Bath bath = bath();
    double temperature = temperature();
    List<Vibration> vibrations = new ArrayList<>();
    List<Molecule.Packets> packets = new ArrayList<>();
    for (ModeSet set : modes()) {
      int k = packets.size();
      vibrations.add(set.vibration(sites, temperature));
      packets.add(
          new Molecule.Packets(
              new Complex(1 + get(Kind.PACKET.at(k, 0)), get(Kind.PACKET.at(k, 1))),
              new Complex(1 + get(Kind.PACKET.at(k, 2)), get(Kind.PACKET.at(k, 3)))));
    }
    if (memory() > 0) {
      vibrations.add(
          Vibration.overdamped(
              memory() * bath.reorganization(),
              memory() * bath.correlation(0, temperature),
              temperature,
              sites));
      packets.add(new Molecule.Packets(Complex.ONE, Complex.ONE));
    }
    Dipoles dipoles = dipoles();
    return new Molecule(
        hamiltonian(),
        dipoles.vectors(),
        dipoles.axes(),
        setup.excitons,
        disorderSd(),
        bath,
        temperature,
        vibrations,
        packets,
        get(Kind.STOKES),
        start());
  }
}
