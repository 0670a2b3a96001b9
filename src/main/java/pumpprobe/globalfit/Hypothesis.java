package pumpprobe.globalfit;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;

/**
 * A model with values of its parameters.
 *
 * @param artefact the number of the artefact's terms
 * @param before the modes that ring before time zero, and not after it
 */
record Hypothesis(
    Decays decays, SortedMap<Knob, Parameter> parameters, int artefact, Set<Integer> before) {
  static Hypothesis of(Decays decays) {
    return new Hypothesis(decays, new TreeMap<>(), 0, Set.of());
  }

  List<Knob> knobs() {
    return List.copyOf(parameters.keySet());
  }

  List<Knob> knobs(Knob.Kind kind) {
    return parameters.keySet().stream().filter(knob -> knob.kind() == kind).toList();
  }

  List<Parameter> list() {
    return List.copyOf(parameters.values());
  }

  Parameter get(Knob knob) {
    return requireNonNull(parameters.get(knob));
  }

  boolean has(Knob knob) {
    return parameters.containsKey(knob);
  }

  boolean isFree(Knob knob) {
    return has(knob) && get(knob).isFree();
  }

  /** A value in the user's terms. */
  double value(Knob knob) {
    return knob.shown(get(knob).value());
  }

  double valueOr(Knob knob, double fallback) {
    return has(knob) ? value(knob) : fallback;
  }

  private Hypothesis changed(Consumer<SortedMap<Knob, Parameter>> change) {
    SortedMap<Knob, Parameter> copy = new TreeMap<>(parameters);
    change.accept(copy);
    return new Hypothesis(decays, copy, artefact, before);
  }

  Hypothesis with(Knob knob, Parameter parameter) {
    return changed(copy -> copy.put(knob, parameter));
  }

  Hypothesis withAll(Map<Knob, Parameter> more) {
    return changed(copy -> copy.putAll(more));
  }

  Hypothesis without(Knob.Kind kind) {
    return changed(copy -> copy.keySet().removeIf(knob -> knob.kind() == kind));
  }

  /** The same with a parameter for each knob, in their order. */
  Hypothesis at(List<Parameter> others) {
    Iterator<Parameter> next = others.iterator();
    return changed(copy -> copy.replaceAll((knob, old) -> next.next()));
  }

  /** The same with one parameter changed, whatever its bounds, and held there. */
  Hypothesis moved(Knob knob, double change) {
    return with(knob, Parameter.fixed(get(knob).value() + change));
  }

  /** The same with these parameters held where they are. */
  Hypothesis holding(Predicate<Knob> held) {
    return changed(
        copy ->
            copy.replaceAll((knob, old) -> held.test(knob) ? Parameter.fixed(old.value()) : old));
  }

  /** The same with the held parameters as free as they are in another. */
  Hypothesis releasedAs(Hypothesis other) {
    return changed(
        copy ->
            copy.replaceAll(
                (knob, old) ->
                    !old.isFree() && other.isFree(knob) ? other.get(knob).at(old.value()) : old));
  }

  Hypothesis withArtefact(int terms) {
    return new Hypothesis(decays, parameters, terms, before);
  }

  List<Parameter> lifetimes() {
    return knobs(Knob.Kind.LIFETIME).stream().map(this::get).toList();
  }

  /** The same plain scheme with other lifetimes, of any number. */
  Hypothesis withLifetimes(List<Parameter> lifetimes) {
    return without(Knob.Kind.LIFETIME)
        .changed(
            copy ->
                IntStream.range(0, lifetimes.size())
                    .forEach(k -> copy.put(Knob.Kind.LIFETIME.of(k), lifetimes.get(k))));
  }

  /** The same instrument and modes, with a sequence of free spectra in place of a scheme. */
  Hypothesis asSequence(List<Parameter> lifetimes, boolean lasting) {
    return new Hypothesis(
            new Decays(lifetimes.size(), new double[0], lasting, true, null, decays.backSweepFs()),
            parameters,
            artefact,
            before)
        .without(Knob.Kind.INITIAL)
        .without(Knob.Kind.GIVEN)
        .withLifetimes(lifetimes);
  }

  int modes() {
    return knobs(Knob.Kind.FREQUENCY).size();
  }

  /** The scheme's structure; {@link #stepsFs} has its lifetimes. */
  Scheme scheme() {
    Scheme given = decays.scheme();
    return given != null ? given : Scheme.plain(stepsFs(), decays.sequential(), decays.offset());
  }

  /** The lifetime of each step. */
  double[] stepsFs() {
    Scheme given = decays.scheme();
    if (given == null) {
      return knobs(Knob.Kind.LIFETIME).stream().mapToDouble(this::value).toArray();
    }
    double[] starts = given.lifetimesFs();
    return Vectors.of(
        starts.length,
        k -> {
          int tie = given.steps().get(k).tiedTo();
          int leader = tie > 0 ? tie - 1 : k;
          return value(Knob.Kind.LIFETIME.of(leader)) * starts[k] / starts[leader];
        });
  }

  /** What the pump puts into each species in a map. */
  double[] initial(int map) {
    Scheme scheme = scheme();
    int entry = Math.min(map, scheme.initial().size() - 1);
    return Vectors.of(
        scheme.species().size(),
        s ->
            valueOr(
                new Knob(Knob.Kind.INITIAL, entry, s),
                scheme.initial().get(entry).getOrDefault(scheme.species().get(s), 0.0)));
  }
}
