package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeText;
import pumpprobe.scheme.SpectrumRule;
import pumpprobe.scheme.Step;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** The parameters with which a fit starts, as far as they are known without a search. */
record Start(Runs runs, FitSettings settings, Reach reach) {
  /** A back sweep would cross the forward one beyond half a period. */
  private static final double SWEEP = 0.4;

  /** Without the lifetimes and the modes that are searched for. */
  Hypothesis hypothesis() {
    Decays decays = settings.decays();
    runs.list.forEach(this::check);
    Hypothesis start = Hypothesis.of(decays);
    for (Run run : runs.list) {
      start = instrument(start, run);
    }
    Scheme scheme = decays.scheme();
    start =
        scheme != null
            ? withScheme(start, scheme)
            : start.withLifetimes(
                IntStream.range(0, decays.startFs().length)
                    .mapToObj(k -> given(Knob.Kind.LIFETIME.of(k), Math.log(decays.startFs()[k])))
                    .toList());
    FitSettings.Modes modes = settings.modes();
    for (double frequency : modes.frequencies()) {
      if (frequency > reach.highest()) {
        throw new PumpProbeException(
            "oscillations: the delay steps show frequencies only up to "
                + Format.rounded(reach.highest(), 3)
                + " cm-1, so "
                + Format.brief(frequency)
                + " cannot be told from a slower one.");
      }
    }
    for (int m = 0; m < modes.dampingsFs().length; m++) {
      start = reach.withMode(start, modes.frequencies()[m], modes.dampingsFs()[m]);
    }
    List<Knob> searched = new ArrayList<>();
    IntStream.range(0, decays.areSearched() ? decays.count() : 0)
        .forEach(k -> searched.add(Knob.Kind.LIFETIME.of(k)));
    List<Knob> all = new ArrayList<>(start.knobs());
    for (int m = modes.dampingsFs().length; m < modes.frequencies().length; m++) {
      all.add(Knob.Kind.FREQUENCY.of(m));
      searched.add(Knob.Kind.DAMPING.of(m));
    }
    all.addAll(searched);
    settings.constraints().check(all.stream().sorted().toList(), decays, searched::contains);
    return settings.constraints().apply(start);
  }

  /** A lifetime that the user holds or bounds may lie beyond what the delays show. */
  private Parameter given(Knob knob, double log) {
    return settings.constraints().touches(knob, settings.decays())
        ? Parameter.between(Math.min(log, reach.shortest()), Math.max(log, reach.longest()), log, 1)
        : reach.lifetime(log);
  }

  private void check(Run run) {
    Decays decays = settings.decays();
    Scheme scheme = decays.scheme();
    int count = scheme == null ? decays.count() : scheme.species().size();
    int modes = settings.modes().frequencies().length;
    Axis delays = run.window().delays();
    if (delays.size() < 2 * count + 3 * modes + 3) {
      throw new PumpProbeException(
          "The window has "
              + delays.size()
              + " delays, too few for "
              + count
              + " lifetimes"
              + (modes > 0 ? " and " + modes + " oscillations." : "."));
    }
    if (delays.last() <= 0 || (run.window().irf() == null && delays.first() < 0)) {
      throw new PumpProbeException(
          "A fit through time zero needs the IRF's width. Run Find Time Zero on the signal, or"
              + " start at a delay after 0.");
    }
    Double period = decays.backSweepFs();
    if (period != null && Math.max(delays.last(), -delays.first()) > SWEEP * period) {
      throw new PumpProbeException(
          "back_sweep is "
              + Times.format(period, 4)
              + ", but the delays reach "
              + Times.format(delays.last(), 4)
              + ". It is the whole period of the sweep, such as 13.2 ns at 76 MHz.");
    }
    if (run.index() == 0 && !run.rise() && Boolean.TRUE.equals(settings.artefact().present())) {
      throw new PumpProbeException(
          "An artefact can be fitted only on a signal whose rise was measured, in steps finer than"
              + " the IRF. Leave out artefact"
              + (delays.first() > 0 ? ", or any from that lies after time zero." : "."));
    }
  }

  private Hypothesis instrument(Hypothesis before, Run run) {
    Parameter shift = run.shift();
    Hypothesis start =
        shift == null
            ? before.withAll(run.clock().start())
            : before.with(Knob.Kind.SHIFT.in(run.index()), shift);
    Scheme scheme = settings.decays().scheme();
    boolean measured =
        scheme != null && scheme.rules().stream().anyMatch(SpectrumRule.Given.class::isInstance);
    if (run.index() > 0 && (runs.sharedSpectra || measured)) {
      start =
          start.with(Knob.Kind.SCALE.in(run.index()), factor(runs.sharedSpectra ? scale(run) : 1));
    }
    FitSettings.Artefact artefact = settings.artefact();
    if (run.rise() && !Boolean.FALSE.equals(artefact.present())) {
      // Emission has no coherent artefact, but may have scattered light with the IRF's own shape.
      boolean scatter =
          artefact.present() == null
              && runs.list.get(0).map().metadata().kind() == SignalKind.COUNTS;
      start = start.withArtefact(Objects.requireNonNullElse(artefact.terms(), scatter ? 1 : 3));
      double log = Math.log(run.clock().irf().fwhmFs());
      if (artefact.ownWidth() && !scatter) {
        start =
            start
                .with(
                    Knob.Kind.ARTEFACT_WIDTH.in(run.clock().map()),
                    Parameter.between(log - 1.2, log + 1.5, log + 0.1, 0.3))
                .with(
                    Knob.Kind.ARTEFACT_SLOPE.in(run.clock().map()),
                    Parameter.between(-0.7, 0.7, 0, 0.1).withPrior(0, 0.15));
      }
    }
    return start;
  }

  private static Parameter factor(double value) {
    double size = Math.max(1e-30, Math.abs(value));
    return Parameter.between(-1e3 * size, 1e3 * size, value, size / 2);
  }

  /** The ratio of a map to the first, at the latest delay that they share or else the nearest. */
  private double scale(Run run) {
    DelayWindow first = runs.list.get(0).window();
    DelayWindow own = run.window();
    double delay = Math.min(first.delays().last(), own.delays().last());
    double cross = 0;
    double power = 0;
    for (int y : own.rows) {
      double theirs = near(first, y, delay);
      double product = theirs * near(own, y, delay);
      cross += Double.isNaN(product) ? 0 : product;
      power += Double.isNaN(product) ? 0 : theirs * theirs;
    }
    return cross != 0 ? cross / power : 1;
  }

  /** The mean of a trace over the half of its delays that ends here, or its first pixel. */
  private static double near(DelayWindow window, int y, double delayFs) {
    int[] late =
        Arrays.stream(Gaps.present(window.values[y]))
            .filter(x -> window.delay(x, y) > delayFs / 2)
            .toArray();
    return Robust.mean(
        Arrays.stream(late)
            .filter(x -> x == late[0] || window.delay(x, y) <= delayFs)
            .mapToDouble(x -> window.values[y][x])
            .toArray());
  }

  private Hypothesis withScheme(Hypothesis before, Scheme scheme) {
    if (scheme.initial().size() != 1 && scheme.initial().size() != runs.list.size()) {
      throw new PumpProbeException(
          "The scheme has initial populations for "
              + scheme.initial().size()
              + " maps, but the fit has "
              + runs.list.size()
              + ".");
    }
    Map<Knob, Parameter> start = new HashMap<>();
    for (int k = 0; k < scheme.steps().size(); k++) {
      Step step = scheme.steps().get(k);
      double log = Math.log(step.lifetimeFs());
      if (step.tiedTo() == 0) {
        start.put(
            Knob.Kind.LIFETIME.of(k),
            step.fixed()
                ? Parameter.fixed(log)
                : Parameter.between(
                    step.lowFs() > 0 ? Math.log(step.lowFs()) : Math.min(log - 1, reach.shortest()),
                    Double.isFinite(step.highFs())
                        ? Math.log(step.highFs())
                        : Math.max(log + 1, reach.longest()),
                    log,
                    1));
      }
    }
    for (int map = 0; map < scheme.initial().size(); map++) {
      for (String name : scheme.fittedInitial()) {
        start.put(
            new Knob(Knob.Kind.INITIAL, map, scheme.species().indexOf(name)),
            Parameter.between(0, 1e3, scheme.initial().get(map).getOrDefault(name, 0.0), 0.3));
      }
    }
    for (SpectrumRule rule : scheme.rules()) {
      checkCovered(scheme, rule);
      if (rule instanceof SpectrumRule.Given given && given.scaled()) {
        DelayWindow window = runs.list.get(0).window();
        double peak =
            Arrays.stream(window.rows)
                .mapToDouble(y -> Robust.peak(window.values[y]))
                .max()
                .orElseThrow();
        start.put(
            Knob.Kind.GIVEN.of(scheme.species().indexOf(rule.species())),
            factor(peak / Math.max(1e-100, Robust.peak(given.values()))));
      }
    }
    return before.withAll(start);
  }

  /** A rule that no channel falls under is most likely in another unit. */
  private void checkCovered(Scheme scheme, SpectrumRule rule) {
    SpectralMap first = runs.list.get(0).map();
    SpectralUnit unit = first.metadata().unit();
    if (runs.list.stream()
        .flatMapToDouble(run -> Arrays.stream(run.map().spectral().toArray()))
        .map(spectral -> SpectralLinks.inUnitOf(scheme, unit, spectral))
        .noneMatch(at -> rule.from() <= at && at <= rule.to())) {
      throw new PumpProbeException(
          "In the spectrum '"
              + SchemeText.textOf(rule)
              + "': no channel lies in its range. The map runs from "
              + Format.brief(first.spectral().first())
              + " to "
              + Format.brief(first.spectral().last())
              + " "
              + unit.label()
              + ".");
    }
  }
}
