package pumpprobe.scheme;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.SpectralUnit;

/**
 * A first-order kinetic scheme, dc/dt = K c. A bad one is refused with the step's name.
 *
 * @param species in the order of their first mention
 * @param initial what the pump puts into each species: one entry for all maps, or one for each
 * @param fittedInitial the species whose initial population is fitted
 * @param rules of which the first that covers a species at a spectral value holds
 * @param unit of the rules' spectral values; null for the image's own
 */
public record Scheme(
    List<String> species,
    List<Step> steps,
    List<Map<String, Double>> initial,
    List<String> fittedInitial,
    List<SpectrumRule> rules,
    @Nullable SpectralUnit unit) {
  /** The species, with the ground state, that a scheme may have. */
  public static final int MOST_SPECIES = 20;

  /** A checked scheme of the species that its initial populations and steps name. */
  public static Scheme of(
      List<Step> steps,
      List<Map<String, Double>> initial,
      List<String> fittedInitial,
      List<SpectrumRule> rules,
      @Nullable SpectralUnit unit) {
    List<String> species =
        Stream.concat(
                steps.stream()
                    .flatMap(
                        step ->
                            Stream.concat(Stream.of(step.from()), Stream.ofNullable(step.to()))),
                initial.stream().flatMap(map -> map.keySet().stream()))
            .distinct()
            .toList();
    Scheme scheme =
        new Scheme(
            species,
            List.copyOf(steps),
            List.copyOf(initial),
            List.copyOf(fittedInitial),
            List.copyOf(rules),
            unit);
    new SchemeCheck(scheme).run();
    return scheme;
  }

  /**
   * Species called 1, 2, … that all start at 1 and decay by themselves, or that follow each other.
   *
   * @param lasting whether one more species never decays
   */
  public static Scheme plain(double[] lifetimesFs, boolean sequential, boolean lasting) {
    int count = lifetimesFs.length + (lasting ? 1 : 0);
    List<String> species = IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
    return new Scheme(
        species,
        IntStream.range(0, lifetimesFs.length)
            .mapToObj(
                k ->
                    Step.of(
                        species.get(k),
                        sequential && k + 1 < count ? species.get(k + 1) : null,
                        lifetimesFs[k]))
            .toList(),
        List.of(
            species.stream()
                .limit(sequential ? 1 : count)
                .collect(Collectors.toMap(name -> name, name -> 1.0))),
        List.of(),
        List.of(),
        null);
  }

  /** The same scheme with other lifetimes of its steps, initial populations and rules. */
  public Scheme with(
      double[] lifetimesFs, List<Map<String, Double>> otherInitial, List<SpectrumRule> otherRules) {
    return new Scheme(
        species,
        IntStream.range(0, steps.size()).mapToObj(k -> steps.get(k).at(lifetimesFs[k])).toList(),
        otherInitial,
        fittedInitial,
        otherRules,
        unit);
  }

  /** The steps' lifetimes. */
  public double[] lifetimesFs() {
    return steps.stream().mapToDouble(Step::lifetimeFs).toArray();
  }

  /** K in 1/fs, for these lifetimes of the steps. */
  public double[][] matrix(double[] lifetimesFs) {
    double[][] matrix = new double[species.size()][species.size()];
    for (int k = 0; k < steps.size(); k++) {
      int from = species.indexOf(steps.get(k).from());
      String to = steps.get(k).to();
      matrix[from][from] -= 1 / lifetimesFs[k];
      if (to != null) {
        matrix[species.indexOf(to)][from] += 1 / lifetimesFs[k];
      }
    }
    return matrix;
  }

  /** A species and all that it turns into. */
  public Set<String> reachedFrom(String start) {
    Set<String> reached = new LinkedHashSet<>(Set.of(start));
    for (int pass = 0; pass < species.size(); pass++) {
      steps.stream()
          .filter(step -> reached.contains(step.from()))
          .forEach(step -> Stream.ofNullable(step.to()).forEach(reached::add));
    }
    return reached;
  }

  /** The species from which no way leads to the ground state. */
  public List<String> lasting() {
    return species.stream()
        .filter(
            name ->
                steps.stream()
                    .noneMatch(
                        step -> step.to() == null && reachedFrom(name).contains(step.from())))
        .toList();
  }
}
