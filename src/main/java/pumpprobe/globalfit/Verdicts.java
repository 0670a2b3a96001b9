package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.calibration.StoredCalibration;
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

  /** The pump is named if its fluctuation makes up this share of χ². */
  private static final double PUMP_SHARE = 0.4;

  /** A time zero that moves by this share of the FWHM was drawn by the artefact. */
  private static final double DRAWN = 0.25;

  private static final String FEWER = "Try fewer components, or offset=true.";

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
    boolean sound = verdicts.parameters(progress.part(0, 0.4));
    verdicts.modes();
    verdicts.residual(scatter);
    verdicts.width();
    verdicts.earlyBeat();
    verdicts.lines.addAll(Afterglow.of(search.fit, verdicts.hypothesis));
    Alternatives tried =
        Alternatives.of(search, settings, uncertainty, sound, progress.part(0.4, 1));
    // A missing decay widens the errors, and fewer components would be the wrong remedy.
    verdicts.lines.removeIf(line -> tried.isIncomplete() && line.endsWith(FEWER));
    verdicts.lines.addAll(tried.lines());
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
                  + (decays.scheme() == null ? FEWER : "Fix it, or take it out of the scheme."));
        }
      } else if (isLoose(knob, error)) {
        Consumer<String> say = knob.kind() == Knob.Kind.WIDTH ? this::ofWidth : this::warn;
        say.accept(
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
    return (knob.kind() == Knob.Kind.LIFETIME && step == null)
        ? parameter.value() > search.reach.shortest() + 1e-6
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
      case ARTEFACT_WIDTH -> parameter.isAtBound() && settings.artefact().present() == null;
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

  private void residual(Scatter scatter) {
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
      if (channels.lines.size() >= PumpIntensity.FEWEST_LINES
          && pump.shareOfMisfit() > PUMP_SHARE) {
        lines.add(
            "Much of the residual has the signal's shape, as if the pump varied by "
                + pump.text()
                + ". pump_intensity=true divides that out.");
      }
    }
  }

  private void width() {
    Knob knob = Knob.Kind.WIDTH.in(0);
    double artefact = hypothesis.valueOr(Knob.Kind.ARTEFACT_WIDTH.in(0), Double.POSITIVE_INFINITY);
    if (hypothesis.isFree(knob)
        && hypothesis.value(knob) > 1.25 * artefact
        && !isLoose(knob, uncertainty.error(knob))) {
      ofWidth(
          "the IRF comes out wider than the artefact, which is not expected. The artefact may hide"
              + " the true rise, or the sample may rise by itself. If the IRF's width is known,"
              + " give it as fwhm.");
    }
  }

  /** An artefact that takes up a beat's first swings draws time zero after them. */
  private void earlyBeat() {
    Run run = fit.runs.list.get(0);
    double moved = Robust.median(run.zerosFs(hypothesis)) - Robust.median(run.map().timeZeroFs());
    if (run.rise()
        && hypothesis.artefact() > 0
        && Math.abs(moved) > DRAWN * run.clock().irf().fwhmFs()) {
      StoredCalibration.earlyBeat(run.map().metadata())
          .ifPresent(
              frequency ->
                  warn(
                      "the artefact has moved time zero by "
                          + Times.format(moved, 2)
                          + ", and seems to stand in for a beat near "
                          + Format.rounded(frequency, 3)
                          + " cm-1 that dies soon after the pulse. "
                          + (hypothesis.modes() == 0
                              ? "Add that to oscillations."
                              : "Have that among the oscillations, and try artefact=false or"
                                  + " artefact_terms=1.")));
    }
  }

  /**
   * A doubt about the IRF's width is a warning only if something of the sample is nearly as fast.
   */
  private void ofWidth(String text) {
    double width = fit.runs.list.get(0).clock().fwhmFs(hypothesis);
    if (hypothesis.modes() > 0
        || Arrays.stream(EigenLifetimes.of(hypothesis))
            .anyMatch(lifetime -> lifetime < 2 * width)) {
      warn(text);
    } else {
      lines.add("It hardly matters to these lifetimes, but " + text);
    }
  }
}
