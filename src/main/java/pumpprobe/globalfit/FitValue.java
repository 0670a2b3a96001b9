package pumpprobe.globalfit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.scheme.Scheme;

/**
 * A number that a fit gives.
 *
 * @param name with its unit
 * @param error its standard error: 0 if it was held, infinite if the data cannot show it
 * @param low the lower end of its 95% interval
 * @param high the upper end
 */
public record FitValue(String name, double value, double error, double low, double high) {
  /**
   * The lifetimes from the shortest, and then every parameter.
   *
   * @param reaches as {@link Profile#reaches} gives them
   */
  static List<FitValue> all(Uncertainty uncertainty, double[][] reaches) {
    Hypothesis hypothesis = uncertainty.hypothesis();
    Decays decays = hypothesis.decays();
    List<FitValue> all = new ArrayList<>();
    Map<Knob, FitValue> own = new LinkedHashMap<>();
    for (Knob knob : hypothesis.knobs()) {
      double value = hypothesis.value(knob);
      double moved = hypothesis.get(knob).value();
      double[] reach = reaches[own.size()];
      FitValue estimate =
          new FitValue(
              knob.name(decays),
              value,
              uncertainty.error(knob) * (knob.kind().logarithmic ? value : 1),
              knob.shown(moved - reach[0]),
              knob.shown(moved + reach[1]));
      own.put(
          knob,
          knob.kind() == Knob.Kind.DAMPING && hypothesis.before().contains(knob.index())
              ? estimate.times(estimate.name, -1)
              : estimate);
    }
    Scheme scheme = decays.scheme();
    if (scheme == null) {
      hypothesis.knobs(Knob.Kind.LIFETIME).stream()
          .map(knob -> requireNonNull(own.get(knob)))
          .sorted(Comparator.comparingDouble(FitValue::value))
          .forEach(estimate -> all.add(estimate.times(lifetime(all.size()), 1)));
      double[] steps = hypothesis.stepsFs();
      if (IntStream.range(1, steps.length).anyMatch(k -> steps[k] < steps[k - 1])) {
        hypothesis
            .knobs(Knob.Kind.LIFETIME)
            .forEach(
                knob ->
                    all.add(
                        requireNonNull(own.get(knob))
                            .times("step_" + (knob.index() + 1) + "_fs", 1)));
      }
    } else {
      double[] lifetimes = EigenLifetimes.of(hypothesis);
      double[] errors = uncertainty.errors(EigenLifetimes::of);
      for (int k = 0; k < lifetimes.length; k++) {
        double value = lifetimes[k];
        double factor = Math.exp(Profile.NORMAL_95 * errors[k] / value);
        // A species with one way out has that step's interval, which may come from the profile.
        FitValue same =
            own.values().stream()
                .filter(
                    step ->
                        step.name.startsWith("step_") && Math.abs(step.value / value - 1) < 1e-12)
                .findFirst()
                .orElse(null);
        all.add(
            same != null && Math.abs(same.error - errors[k]) <= 1e-3 * errors[k]
                ? same.times(lifetime(k), 1)
                : new FitValue(lifetime(k), value, errors[k], value / factor, value * factor));
      }
      double[] steps = hypothesis.stepsFs();
      for (int k = 0; k < steps.length; k++) {
        int tie = scheme.steps().get(k).tiedTo();
        FitValue leader = requireNonNull(own.get(Knob.Kind.LIFETIME.of(tie > 0 ? tie - 1 : k)));
        all.add(leader.times(Knob.Kind.LIFETIME.of(k).name(decays), steps[k] / leader.value));
      }
    }
    own.forEach(
        (knob, estimate) -> {
          if (knob.kind() != Knob.Kind.LIFETIME) {
            all.add(estimate);
          }
        });
    return all;
  }

  private static String lifetime(int index) {
    return "lifetime_" + (index + 1) + "_fs";
  }

  private FitValue times(String other, double factor) {
    return new FitValue(
        other,
        factor * value,
        Math.abs(factor) * error,
        factor * (factor > 0 ? low : high),
        factor * (factor > 0 ? high : low));
  }

  /** Whether it is one of the lifetimes with which the signal decays. */
  public boolean isLifetime() {
    return name.startsWith("lifetime_");
  }

  /** Such as "2.6 +- 0.1 ps", with the interval where that is lopsided. */
  public String text() {
    boolean time = name.endsWith("_fs");
    DoubleFunction<String> plain =
        number ->
            time
                ? Times.format(number, 4)
                : Format.rounded(number, 5) + (name.endsWith("_cm-1") ? " cm-1" : "");
    if (error == 0 || Double.isInfinite(error)) {
      return plain.apply(value) + (error == 0 ? " (fixed)" : " (not identifiable)");
    }
    boolean lopsided = !(Math.abs(Math.log((high - value) / (value - low))) < 0.35);
    return (time
            ? Times.format(value, 4, error)
            : plain.apply(value).replaceFirst("^\\S+", "$0 +- " + Format.rounded(error, 2)))
        + (lopsided && time
            ? " (95%: "
                + (Double.isInfinite(high)
                    ? "over " + Times.format(low, 3)
                    : Times.format(low, 3) + " to " + Times.format(high, 3))
                + ")"
            : "");
  }
}
