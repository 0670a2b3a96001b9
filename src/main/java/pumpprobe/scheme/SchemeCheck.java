package pumpprobe.scheme;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Refuses a scheme that cannot be meant as it stands, and names the step or the spectrum. */
record SchemeCheck(Scheme scheme) {
  private static final int MOST_STEPS = 60;

  /** What reads back from the editor's text, and is safe in a column's or a parameter's name. */
  static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}_*'+]{0,23}";

  void run() {
    List<Step> steps = scheme.steps();
    if (steps.isEmpty()
        || steps.size() > MOST_STEPS
        || scheme.species().size() > Scheme.MOST_SPECIES) {
      throw new PumpProbeException(
          "A scheme needs from 1 to "
              + MOST_STEPS
              + " steps and at most "
              + Scheme.MOST_SPECIES
              + " species, but has "
              + steps.size()
              + " and "
              + scheme.species().size()
              + ".");
    }
    IntStream.range(0, steps.size()).forEach(k -> within(steps.get(k).name(k), () -> step(k)));
    within("initial", this::initial);
    Set<String> reached = new HashSet<>();
    scheme
        .initial()
        .forEach(
            map ->
                map.forEach(
                    (name, size) -> {
                      if (size > 0 || scheme.fittedInitial().contains(name)) {
                        reached.addAll(scheme.reachedFrom(name));
                      }
                    }));
    for (int k = 0; k < steps.size(); k++) {
      String from = steps.get(k).from();
      within(
          steps.get(k).name(k),
          () ->
              demand(
                  reached.contains(from),
                  "nothing ever reaches "
                      + from
                      + ". Check its spelling, or give it an initial population."));
    }
    scheme
        .species()
        .forEach(
            name ->
                demand(
                    reached.contains(name),
                    "initial: " + name + " is 0, and no step leads to it."));
    scheme.rules().forEach(rule -> within("the spectrum of " + rule.species(), () -> rule(rule)));
  }

  /** Runs a check whose refusal gets a place. */
  static void within(String place, Runnable check) {
    try {
      check.run();
    } catch (PumpProbeException e) {
      throw new PumpProbeException("In " + place + ": " + e.getMessage(), e);
    }
  }

  private static void demand(boolean holds, String otherwise) {
    if (!holds) {
      throw new PumpProbeException(otherwise);
    }
  }

  private void name(String name) {
    demand(
        name.matches(NAME),
        Source.quote(name)
            + " is no name of a species. Use up to 24 letters, digits and _ * ' +, without"
            + " blanks.");
    String first =
        scheme.species().stream().filter(name::equalsIgnoreCase).findFirst().orElseThrow();
    demand(first.equals(name), name + " differs from " + first + " only in its capitals.");
  }

  private void step(int index) {
    List<Step> steps = scheme.steps();
    Step step = steps.get(index);
    name(step.from());
    Stream.ofNullable(step.to()).forEach(this::name);
    demand(
        !step.from().equals(step.to()),
        "it leads to its own start. For a loss to the ground state, leave out where it goes.");
    demand(
        Check.positive("lifetime_fs", step.lifetimeFs()) >= 1e-3 && step.lifetimeFs() <= 1e21,
        "lifetime_fs must be from 0.001 to 1e21, but is " + Format.brief(step.lifetimeFs()) + ".");
    demand(
        step.lowFs() >= 0
            && step.lowFs() <= step.lifetimeFs()
            && step.lifetimeFs() <= step.highFs()
            && step.lowFs() < step.highFs(),
        "its lifetime of "
            + Format.brief(step.lifetimeFs())
            + " fs does not lie within its bounds, "
            + Format.brief(step.lowFs())
            + " to "
            + Format.brief(step.highFs())
            + " fs.");
    for (int k = 0; k < index; k++) {
      demand(
          !(steps.get(k).from().equals(step.from())
              && Objects.equals(steps.get(k).to(), step.to())),
          "it repeats step " + (k + 1) + ".");
    }
    if (step.tiedTo() != 0) {
      demand(
          step.tiedTo() > 0
              && step.tiedTo() <= steps.size()
              && steps.get(step.tiedTo() - 1).tiedTo() == 0,
          "it is tied to step "
              + step.tiedTo()
              + ", but must be tied to another step that exists and is not tied itself.");
      demand(
          !step.fixed() && step.lowFs() == 0 && Double.isInfinite(step.highFs()),
          "a tied step follows the other, so fix or bound step " + step.tiedTo() + " instead.");
    }
  }

  private void initial() {
    demand(!scheme.initial().isEmpty(), "no species is excited.");
    for (Map<String, Double> map : scheme.initial()) {
      map.forEach(
          (name, size) -> {
            name(name);
            Check.notNegative(name, size);
          });
      demand(
          map.entrySet().stream()
              .anyMatch(
                  entry ->
                      entry.getValue() > 0 && !scheme.fittedInitial().contains(entry.getKey())),
          "one species needs a population above 0 that is not fitted, to set the scale.");
    }
    scheme.fittedInitial().forEach(this::known);
  }

  private void known(String name) {
    demand(
        scheme.species().contains(name),
        "there is no species "
            + Source.quote(name)
            + "; the scheme has "
            + String.join(", ", scheme.species())
            + ".");
  }

  private void rule(SpectrumRule rule) {
    known(rule.species());
    demand(rule.from() < rule.to(), "its range must run from the lower value to the higher.");
    if (rule instanceof SpectrumRule.Equal equal) {
      known(equal.other());
      Check.finite("factor", equal.factor());
      Set<String> sources = new HashSet<>(Set.of(equal.other()));
      for (int pass = 0; pass < scheme.species().size(); pass++) {
        for (SpectrumRule other : scheme.rules()) {
          if (other instanceof SpectrumRule.Equal next && sources.contains(next.species())) {
            sources.add(next.other());
          }
        }
      }
      demand(
          !sources.contains(rule.species()),
          "it is set equal to " + equal.other() + ", which leads back to itself.");
    }
    demand(
        !(rule instanceof SpectrumRule.Given)
            || scheme.rules().stream()
                    .filter(
                        other ->
                            other instanceof SpectrumRule.Given
                                && other.species().equals(rule.species()))
                    .count()
                == 1,
        "it is given twice.");
  }
}
