package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.Step;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;

/** What the user should know of a fit's quality, a line each. */
final class Verdicts {
  /** A lifetime whose logarithm has a smaller error is not tested for being needed. */
  private static final double SURELY_NEEDED = 0.02;

  /** What takes this share from χ² shows that the fit is wrong, and not only incomplete. */
  private static final double GROSS = 0.2;

  private final List<String> lines = new ArrayList<>();
  private final Search search;
  private final FitSettings settings;
  private final Uncertainty uncertainty;
  private final Hypothesis hypothesis;
  private final Decays decays;
  private final Fit fit;
  private final Fit few;

  private Verdicts(Search search, FitSettings settings, Uncertainty uncertainty) {
    this.search = search;
    this.settings = settings;
    this.uncertainty = uncertainty;
    hypothesis = uncertainty.hypothesis();
    decays = hypothesis.decays();
    fit = search.deciding;
    few = search.few;
  }

  static List<String> of(
      Search search,
      FitSettings settings,
      Uncertainty uncertainty,
      Scatter scatter,
      Progress progress) {
    Verdicts verdicts = new Verdicts(search, settings, uncertainty);
    verdicts.convergence();
    verdicts.identifiability();
    boolean sound = verdicts.parameters(progress.part(0, 0.5));
    verdicts.modes();
    verdicts.residual(scatter, sound, progress.part(0.5, 0.8));
    verdicts.width(progress.part(0.8, 1));
    return verdicts.lines;
  }

  private void warn(String text) {
    lines.add(Metadata.WARNING + " " + text);
  }

  private void convergence() {
    // Steps may also run out in a creep that no longer matters beside the errors.
    SeparableFit.State state = search.best.state();
    double[] next = SeparableFit.change(state, 1e-6);
    if (!state.converged()
        && IntStream.range(0, next.length)
            .anyMatch(
                p ->
                    Math.abs(next[p])
                        > 0.1
                            * Math.min(
                                uncertainty.error(hypothesis.knobs().get(p)),
                                state.parameters().get(p).stride()))) {
      warn(
          "the fit has not converged in "
              + settings.iterations()
              + " iterations, so its values and errors are not final. Give"
              + " starting lifetimes, try fewer components, or raise iterations.");
    }
  }

  private String name(Knob knob) {
    Scheme scheme = decays.scheme();
    if (knob.kind() != Knob.Kind.LIFETIME) {
      return knob.name(decays);
    }
    double own = hypothesis.value(knob);
    return scheme != null
        ? scheme.steps().get(knob.index()).name(knob.index())
        : "lifetime "
            + (1 + Arrays.stream(hypothesis.stepsFs()).filter(other -> other < own).count());
  }

  private void identifiability() {
    Scheme scheme = decays.scheme();
    int blind = uncertainty.blind().length;
    if (blind > 0) {
      warn(
          "the scheme is not identifiable: the spectra can make up for a change of "
              + hypothesis.knobs().stream()
                  .filter(knob -> Double.isInfinite(uncertainty.error(knob)))
                  .map(this::name)
                  .collect(Collectors.joining(", "))
              + ", so other values fit just as well. The lifetimes hold. Fix or tie "
              + blind
              + " of these, or say where a spectrum is zero, equal to another or given.");
    } else if (scheme != null
        && scheme.rules().isEmpty()
        && EigenLifetimes.of(hypothesis).length > 1
        && hypothesis.lifetimes().stream().anyMatch(Parameter::isFree)) {
      lines.add(
          "With free spectra, a scheme with these lifetimes in another order fits just as well. The"
              + " starting values chose this one.");
    }
  }

  /** Whether all lifetimes are determined. */
  private boolean parameters(Progress progress) {
    int before = lines.size();
    boolean sound = true;
    for (Knob knob : hypothesis.knobs()) {
      double error = uncertainty.error(knob);
      Parameter parameter = hypothesis.get(knob);
      if (!parameter.isFree() || Double.isInfinite(error)) {
        continue;
      }
      if (parameter.isAtBound() && isBoundedByUser(knob)) {
        warn(
            name(knob)
                + " has run into its bound, so it is not what the data say. Widen the bounds, or"
                + " fix it.");
      } else if (knob.kind() == Knob.Kind.LIFETIME) {
        if (parameter.isAtBound()
            || error > 0.5
            || (decays.scheme() == null
                && (isCrowded(knob) || (error > SURELY_NEEDED && isSurplus(knob, progress))))) {
          sound = false;
          warn(
              "the data do not determine "
                  + name(knob)
                  + "; it is at the limit of the delays, too uncertain, not needed, or too near"
                  + " another. "
                  + (decays.scheme() == null
                      ? "Try fewer components, or offset=true."
                      : "Fix it, or take it out of the scheme."));
        }
      } else if (isLoose(knob, error)) {
        warn(
            "the data do not determine "
                + name(knob)
                + ", which is "
                + (parameter.isAtBound() ? "at the limit of its range" : "too uncertain")
                + ". If it is known, hold it with fixed="
                + name(knob)
                + "=VALUE.");
      }
    }
    if (sound && before == lines.size()) {
      extrapolation();
    }
    return sound;
  }

  private boolean isBoundedByUser(Knob knob) {
    Scheme scheme = decays.scheme();
    Step step =
        scheme != null && knob.kind() == Knob.Kind.LIFETIME
            ? scheme.steps().get(knob.index())
            : null;
    Parameter parameter = hypothesis.get(knob);
    return (knob.kind() == Knob.Kind.LIFETIME && step == null) ? parameter.value() > search.reach.shortest() + 1e-6
            && parameter.value() < search.reach.longest() - 1e-6
        : settings.constraints().touches(knob, decays)
            || (step != null && (step.lowFs() > 0 || Double.isFinite(step.highFs())));
  }

  private boolean isLoose(Knob knob, double error) {
    Parameter parameter = hypothesis.get(knob);
    return switch (knob.kind()) {
      case WIDTH -> parameter.isAtBound() || error > 0.2;
      case DAMPING -> parameter.isAtBound() || error > 0.5;
      case SCALE, GIVEN -> error > Math.abs(parameter.value()) / 2;
      case FREQUENCY, ZERO, SHIFT -> parameter.isAtBound();
      default -> false;
    };
  }

  /** Two decays side by side with nearly one lifetime cancel each other to mimic another shape. */
  private boolean isCrowded(Knob knob) {
    return !decays.sequential()
        && knob.index() > 0
        && hypothesis.value(knob) < 1.3 * hypothesis.value(Knob.Kind.LIFETIME.of(knob.index() - 1));
  }

  /**
   * Whether the fit is as good without a decay as its one amplitude a channel explains by chance.
   */
  private boolean isSurplus(Knob knob, Progress progress) {
    List<Parameter> others = new ArrayList<>(hypothesis.lifetimes());
    others.remove(knob.index());
    if (others.isEmpty() && !decays.offset()) {
      return false;
    }
    double price = uncertainty.scatter().price(fit.lines.size());
    Fit.Found rough =
        few.descend(
            hypothesis.withLifetimes(others),
            price / 20 / uncertainty.scatter().variance(),
            10,
            progress);
    return rough.misfit() - few.misfit(hypothesis) < price
        && fit.trial(rough.hypothesis(), progress).misfit() - search.best.misfit() < price;
  }

  private void extrapolation() {
    double first =
        fit.runs.list.stream()
            .mapToDouble(run -> run.rise() ? 0 : firstDelay(run.window()))
            .min()
            .orElseThrow();
    double[] lifetimes = EigenLifetimes.of(hypothesis);
    if (lifetimes.length > 0 && lifetimes[0] < first) {
      warn(
          "lifetime 1 is shorter than the first fitted delay, "
              + Times.format(first, 3)
              + ". It may describe the coherent artefact, and its spectrum is extrapolated. Try a"
              + " later from.");
    }
  }

  private static double firstDelay(DelayWindow window) {
    return Robust.median(
        Arrays.stream(window.rows)
            .mapToDouble(
                y ->
                    Arrays.stream(Gaps.present(window.values[y]))
                        .mapToDouble(x -> window.delay(x, y))
                        .filter(delay -> delay >= 0)
                        .findFirst()
                        .orElse(Double.NaN))
            .toArray());
  }

  private void modes() {
    double[] gains = new double[hypothesis.modes()];
    if (gains.length > 0) {
      fit.overLines(
              hypothesis, line -> Vectors.of(gains.length, m -> line.loss(line.model().mode(m), 2)))
          .forEach(line -> Vectors.add(gains, 1, line));
    }
    for (int m = 0; m < gains.length; m++) {
      if (gains[m]
          < uncertainty.scatter().price(2.0 * fit.lines.size()) / uncertainty.scatter().longRun()) {
        warn(
            "oscillation "
                + (m + 1)
                + " explains no more than noise would, so its frequency and damping mean nothing."
                + " Leave it out, or take a starting value from Beat Map.");
      }
    }
  }

  /** Advice on the number of components. */
  private void residual(Scatter scatter, boolean sound, Progress progress) {
    double memory = scatter.memory();
    if (memory > 0.5 && fit.runs.list.get(0).map().metadata().kind() != SignalKind.RESPONSE) {
      lines.add(
          "The residual is not noise: neighbouring delays correlate at "
              + Format.rounded(memory, 2)
              + ". There may be beats or more components.");
    }
    if (!settings.weighting().pumpIntensity() && fit.runs.showRise()) {
      Fit channels = search.fit.strongest();
      PumpIntensity pump = PumpIntensity.of(channels, channels.fitted(hypothesis));
      if (channels.lines.size() >= PumpIntensity.FEWEST_LINES && pump.shareOfMisfit() > 2 * GROSS) {
        lines.add(
            "Much of the residual has the signal's shape, as if the pump varied by "
                + pump.text()
                + ". pump_intensity=true divides that out.");
      }
    }
    double[] lifetimes = EigenLifetimes.of(hypothesis);
    if ((!sound && decays.scheme() == null)
        || lifetimes.length >= Decays.MOST
        || fit.runs.list.stream()
            .anyMatch(run -> run.window().delays().size() < 2 * lifetimes.length + 8)) {
      return;
    }
    boolean lasting = hypothesis.scheme().species().size() > lifetimes.length;
    Hypothesis plain =
        hypothesis.decays().scheme() == null
            ? hypothesis
            : hypothesis.asSequence(
                Arrays.stream(lifetimes)
                    .mapToObj(time -> search.reach.lifetime(Math.log(time)))
                    .toList(),
                lasting);
    double own = few.misfit(hypothesis);
    Fit.Found base =
        decays.scheme() == null && hypothesis.lifetimes().stream().allMatch(Parameter::isFree)
            ? null
            : few.trial(released(plain), progress);
    double misfit = base == null ? own : Math.min(own, base.misfit());
    if (misfit < (1 - GROSS) * own) {
      warn(
          "the scheme or its fixed values do not fit: as many free decays leave "
              + percent(1 - misfit / own)
              + " less χ². Free a lifetime or a spectrum, or try another scheme.");
      return;
    }
    Fit.Found more =
        new LifetimeSearch(few, search.reach)
            .oneMore(base == null ? plain : base.hypothesis(), 1, progress);
    double gain = misfit - more.misfit();
    if (gain < Scatter.of(few, more.hypothesis()).price(few.lines.size())) {
      lines.add("A further component would explain no more than noise.");
      return;
    }
    String advice =
        "further component would take "
            + percent(gain / misfit)
            + " from χ², with lifetimes of "
            + Arrays.stream(more.hypothesis().stepsFs())
                .sorted()
                .mapToObj(time -> Times.format(time, 2))
                .collect(Collectors.joining(", "))
            + ".";
    if (gain > GROSS * misfit) {
      warn(
          "the model misses part of the signal, so its lifetimes are only averages. A "
              + advice
              + " Add one, or oscillations if the residual shows beats.");
    } else {
      lines.add("A " + advice);
    }
  }

  private Hypothesis released(Hypothesis plain) {
    return plain.withLifetimes(
        plain.lifetimes().stream()
            .map(lifetime -> search.reach.lifetime(lifetime.value()))
            .toList());
  }

  private static String percent(double share) {
    return Format.rounded(100 * share, 2) + "%";
  }

  /** A fitted width is held against the artefact's, and a given one against the rise. */
  private void width(Progress progress) {
    Knob knob = Knob.Kind.WIDTH.in(0);
    double artefact = hypothesis.valueOr(Knob.Kind.ARTEFACT_WIDTH.in(0), Double.POSITIVE_INFINITY);
    if (hypothesis.isFree(knob)
        && hypothesis.value(knob) > 1.25 * artefact
        && !isLoose(knob, uncertainty.error(knob))) {
      warn(
          "the IRF comes out wider than the artefact, which is not expected. The artefact may hide"
              + " the true rise, or the sample may rise by itself. If the IRF's width is known,"
              + " give it as fwhm.");
    }
    if (!hypothesis.has(knob) || hypothesis.isFree(knob)) {
      return;
    }
    double log = hypothesis.get(knob).value();
    double held = few.misfit(hypothesis);
    Fit.Found free =
        few.trial(hypothesis.with(knob, Parameter.between(log - 2, log + 2, log, 0.3)), progress);
    double found = free.hypothesis().get(knob).value();
    if (Math.abs(found - log) > 0.1
        && held - free.misfit()
            > Math.max(0.02 * held, Scatter.of(few, free.hypothesis()).price(10))) {
      warn(
          "the rise does not fit the IRF's given width of "
              + Times.format(Math.exp(log), 3)
              + ", but "
              + Times.format(Math.exp(found), 3)
              + ". Check it, or set it free with bounds=irf_fwhm_fs=LOW..HIGH.");
    }
  }
}
