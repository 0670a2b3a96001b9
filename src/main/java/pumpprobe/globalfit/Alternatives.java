package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Units;

/** Tries other models beside a fit, and tells which of them the data prefer, a line each. */
final class Alternatives {
  /** What takes this share from χ² shows that the fit is wrong, and not only incomplete. */
  private static final double GROSS = 0.2;

  /** A parameter that another model moves by this many errors is not to be trusted. */
  private static final double MOVED = 3;

  private final List<String> lines = new ArrayList<>();
  private final Search search;
  private final FitSettings settings;
  private final Uncertainty uncertainty;
  private final Hypothesis hypothesis;
  private final Fit few;
  private final double own;
  private boolean incomplete;

  private Alternatives(Search search, FitSettings settings, Uncertainty uncertainty) {
    this.search = search;
    this.settings = settings;
    this.uncertainty = uncertainty;
    hypothesis = uncertainty.hypothesis();
    few = search.few;
    own = few.misfit(hypothesis);
  }

  /**
   * The findings; a plain scheme whose lifetimes are not sound hears only of a decay that it lacks.
   */
  static Alternatives of(
      Search search,
      FitSettings settings,
      Uncertainty uncertainty,
      boolean sound,
      Progress progress) {
    Alternatives tried = new Alternatives(search, settings, uncertainty);
    tried.heldValues(progress.part(0, 0.1));
    tried.ownSpectra();
    tried.givenWidth(progress.part(0.1, 0.2));
    int room =
        search.fit.runs.list.stream()
                .mapToInt(run -> run.window().delays().size())
                .min()
                .orElseThrow()
            - 2 * tried.hypothesis.knobs().size();
    if (room >= 8) {
      int before = tried.lines.size();
      tried.components(progress.part(0.2, 0.6));
      if (!sound && settings.decays().scheme() == null && !tried.incomplete) {
        tried.lines.subList(before, tried.lines.size()).clear();
      }
    }
    if (room >= 20 && search.fit.runs.showRise()) {
      tried.mode(progress.part(0.6, 1));
    }
    return tried;
  }

  List<String> lines() {
    return lines;
  }

  /** Whether the model lacks a decay. */
  boolean isIncomplete() {
    return incomplete;
  }

  private void warn(String text) {
    lines.add(Metadata.WARNING + " " + text);
  }

  private static String percent(double share) {
    return Format.rounded(100 * share, 2) + "%";
  }

  private double price(Fit.Found richer, double amplitudes) {
    return Scatter.of(few, richer.hypothesis()).price(amplitudes);
  }

  /** A held time zero, scale or shift, whose error an artefact might take up. */
  private void heldValues(Progress progress) {
    Hypothesis free = hypothesis;
    double width = few.runs.list.get(0).clock().fwhmFs(hypothesis);
    List<String> names = new ArrayList<>();
    for (Knob knob : hypothesis.knobs()) {
      if (!hypothesis.isFree(knob)
          && Set.of(Knob.Kind.ZERO, Knob.Kind.SCALE, Knob.Kind.SHIFT).contains(knob.kind())
          && settings.constraints().touches(knob, settings.decays())) {
        double value = hypothesis.value(knob);
        double stride = knob.kind() == Knob.Kind.SCALE ? 0.1 + Math.abs(value) / 4 : width / 2;
        free =
            free.with(
                knob, Parameter.between(value - 100 * stride, value + 100 * stride, value, stride));
        names.add(knob.name(settings.decays()));
      }
    }
    if (names.isEmpty()) {
      return;
    }
    Fit.Found with = few.trial(free, progress);
    boolean needless =
        hypothesis.artefact() > 0
            && settings.artefact().present() == null
            && !RiseChoice.isWorth(
                few,
                few.trial(RiseChoice.withTerms(with.hypothesis(), 0), progress),
                with,
                hypothesis.artefact());
    if (needless || own - with.misfit() > Math.max(GROSS / 2 * own, price(with, names.size()))) {
      warn(
          "the data contradict the held "
              + String.join(", ", names)
              + (needless
                  ? ", which only an artefact makes up for"
                  : ": set free, χ² falls by " + percent(1 - with.misfit() / own))
              + ". Check the value, or take it out of fixed.");
    }
  }

  private void ownSpectra() {
    if (!few.runs.sharedSpectra) {
      return;
    }
    Fit apart = few.apart();
    double gain = own - apart.misfit(hypothesis);
    if (gain
        > Math.max(
            GROSS / 2 * own,
            Scatter.of(apart, hypothesis)
                .price(
                    (apart.lines.size() - few.lines.size())
                        * (double) hypothesis.scheme().species().size()))) {
      warn(
          "the maps do not have the same spectra: with its own for each, χ² falls by "
              + percent(gain / own)
              + ". Check their calibration, or set shared_spectra=false.");
    }
  }

  private void givenWidth(Progress progress) {
    Knob knob = Knob.Kind.WIDTH.in(0);
    if (!hypothesis.has(knob) || hypothesis.isFree(knob)) {
      return;
    }
    double log = hypothesis.get(knob).value();
    Hypothesis loose = hypothesis.with(knob, Parameter.between(log - 2, log + 2, log, 0.3));
    Fit.Found free = few.trial(loose, progress);
    boolean better = own - free.misfit() > Math.max(0.02 * own, price(free, 10));
    if (mayBeNoArtefact()) {
      Fit.Found bare = few.trial(bare(loose).with(knob, loose.get(knob)), progress);
      // An artefact makes up for any wrong width.
      Fit again = search.fit.few(bare.hypothesis());
      if (!RiseChoice.isWorth(
          again,
          again.trial(bare.hypothesis(), progress),
          again.trial(free.hypothesis(), progress),
          hypothesis.artefact())) {
        free = bare;
        better = true;
      }
    }
    double found = free.hypothesis().get(knob).value();
    if (better && Math.abs(found - log) > 0.1) {
      warn(
          "the rise does not fit the IRF's given width of "
              + Times.format(Math.exp(log), 3)
              + ", but "
              + Times.format(Math.exp(found), 3)
              + ". Check it, or set it free with bounds=irf_fwhm_fs=LOW..HIGH.");
    }
  }

  private void components(Progress progress) {
    double[] lifetimes = EigenLifetimes.of(hypothesis);
    if (lifetimes.length >= Decays.MOST) {
      return;
    }
    List<Parameter> free =
        Arrays.stream(lifetimes).mapToObj(time -> search.reach.lifetime(Math.log(time))).toList();
    Hypothesis plain =
        settings.decays().scheme() == null
            ? hypothesis.withLifetimes(free)
            : hypothesis.asSequence(free, hypothesis.scheme().species().size() > lifetimes.length);
    double misfit = own;
    if (settings.decays().scheme() != null
        || !hypothesis.lifetimes().stream().allMatch(Parameter::isFree)) {
      Fit.Found base = few.trial(plain, progress);
      plain = base.hypothesis();
      misfit = Math.min(own, base.misfit());
    }
    if (misfit < (1 - GROSS) * own) {
      warn(
          "the scheme or its fixed values do not fit: as many free decays leave "
              + percent(1 - misfit / own)
              + " less χ². Free a lifetime or a spectrum, or try another scheme.");
      return;
    }
    LifetimeSearch lifetimeSearch = new LifetimeSearch(few, search.reach);
    if (mayBeNoArtefact()) {
      Fit.Found bare = lifetimeSearch.oneMore(bare(plain), 1, progress);
      if (bare.misfit() - misfit < price(bare, 2.0 * few.lines.size())
          && Arrays.stream(bare.hypothesis().stepsFs())
              .allMatch(
                  time -> time > few.runs.list.get(0).clock().fwhmFs(bare.hypothesis()) / 3)) {
        warn(
            "the artefact may stand for a decay: without it, lifetimes of "
                + list(bare)
                + " fit as well, with another time zero and IRF. Add a component, or set"
                + " artefact=true.");
        return;
      }
    }
    Fit.Found more = lifetimeSearch.oneMore(plain, 1, progress);
    double gain = misfit - more.misfit();
    String advice =
        "further component would take "
            + percent(gain / misfit)
            + " from χ², with lifetimes of "
            + list(more)
            + ".";
    if (gain < price(more, few.lines.size())) {
      lines.add("A further component would explain no more than noise.");
    } else if (gain > GROSS * misfit && !isSmoothAndStays(more)) {
      incomplete = true;
      warn(
          "the model misses part of the signal, so its lifetimes are only averages. A "
              + advice
              + " Add one, or oscillations if the residual shows beats.");
    } else {
      lines.add("A " + advice);
    }
  }

  /** A response has so little noise left that any further decay takes much from χ². */
  private boolean isSmoothAndStays(Fit.Found more) {
    return few.runs.list.get(0).map().metadata().kind() == SignalKind.RESPONSE
        && settings.decays().scheme() == null
        && hypothesis.knobs(Knob.Kind.LIFETIME).stream()
            .allMatch(
                knob ->
                    Arrays.stream(more.hypothesis().stepsFs())
                        .anyMatch(
                            time ->
                                Math.abs(Math.log(time / hypothesis.value(knob)))
                                    < Math.min(0.1, MOVED * uncertainty.error(knob))));
  }

  private boolean mayBeNoArtefact() {
    return hypothesis.artefact() > 0 && settings.artefact().present() == null;
  }

  /** Without the artefact, and with the time zero and IRF that it may have drawn away. */
  private Hypothesis bare(Hypothesis from) {
    Hypothesis reset = RiseChoice.withTerms(from, 0);
    for (Run run : few.runs.list) {
      for (Map.Entry<Knob, Parameter> start : run.clock().start().entrySet()) {
        reset = reset.isFree(start.getKey()) ? reset.with(start.getKey(), start.getValue()) : reset;
      }
    }
    return reset;
  }

  private static String list(Fit.Found found) {
    return Arrays.stream(found.hypothesis().stepsFs())
        .sorted()
        .mapToObj(time -> Times.format(time, 2))
        .collect(Collectors.joining(", "));
  }

  /** A mode that was left out matters if the lifetimes or time zero hang on it. */
  private void mode(Progress progress) {
    double width = few.runs.list.get(0).clock().fwhmFs(hypothesis);
    double highest = Math.min(0.8 * search.reach.highest(), 7 / width / Units.RAD_PER_FS);
    ModeScan.Peak peak =
        new ModeScan(few, hypothesis)
            .clearest(highest / 30, highest, uncertainty.scatter().variance() * few.lines.size());
    if (peak.gain()
        < Scatter.of(few, hypothesis).price(2.0 * few.lines.size())
            / uncertainty.scatter().longRun()) {
      return;
    }
    Fit.Found more =
        few.descend(
            search.reach.withMode(hypothesis, peak.frequency(), peak.dampingFs()), 3, 12, progress);
    Knob frequency = Knob.Kind.FREQUENCY.of(hypothesis.modes());
    double radians =
        more.hypothesis().value(frequency)
            * Units.RAD_PER_FS
            * more.hypothesis().value(Knob.Kind.DAMPING.of(hypothesis.modes()));
    if (own - more.misfit() < Math.max(0.02 * own, price(more, 2.0 * few.lines.size()))
        || radians < 3) {
      return;
    }
    String advice =
        "oscillation near "
            + Format.rounded(more.hypothesis().value(frequency), 3)
            + " cm-1 would take "
            + percent(1 - more.misfit() / own)
            + " from χ²";
    boolean moves =
        hypothesis.knobs().stream()
            .filter(
                knob ->
                    hypothesis.isFree(knob)
                        && (knob.kind() == Knob.Kind.LIFETIME || knob.equals(Knob.Kind.ZERO.in(0))))
            .anyMatch(
                knob ->
                    Math.abs(more.hypothesis().get(knob).value() - hypothesis.get(knob).value())
                        > MOVED * uncertainty.error(knob));
    if (moves
        || (mayBeNoArtefact()
            && !RiseChoice.isWorth(
                few, few.trial(bare(more.hypothesis()), progress), more, hypothesis.artefact()))) {
      warn(
          "an "
              + advice
              + ", and the lifetimes, time zero or the artefact hang on it. Add it to"
              + " oscillations.");
    } else {
      lines.add("An " + advice + ", but changes no lifetime.");
    }
  }
}
