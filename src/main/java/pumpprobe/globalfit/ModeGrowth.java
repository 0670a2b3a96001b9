package pumpprobe.globalfit;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Adds modes and decays to a fit, one by one, while they stand out from the detector's noise and
 * from the pump's.
 *
 * @param few the strongest lines, less the pump's fluctuation if that stood in the way
 * @param pump that fluctuation; null if it was left in
 * @param undivided how far it had come before that was divided out; null if it never was
 */
record ModeGrowth(
    Fit few, Fit.Found found, @Nullable PumpSpectrum pump, @Nullable ModeGrowth undivided) {
  private static final int MOST = 6;

  /** Besides the modes, there may be three decays and the pump. */
  private static final int ROUNDS = MOST + 4;

  /** A mode or a further decay must take this share from χ². */
  private static final double LEAST_GAIN = 0.01;

  /** The pump's fluctuation is divided out in any case if it makes up this share of χ². */
  private static final double PUMP_SHARE = 0.3;

  /** A mode must gain this many times what the fluctuation gives one on average. */
  private static final double OVER_PUMP = 25;

  /** The division leaves the noise less even, which raises a term's price by this factor. */
  private static final double AFTER_DIVISION = 1.25;

  /** A wave has a spectrum of its own if no intensities would give this share of its gain. */
  private static final double OWN_SPECTRUM = 0.4;

  private static final int PASSES = 10;

  /** A fluctuation below this share of what the first decays leave hardly shows. */
  private static final double SLIGHT = 0.05;

  /**
   * A fit with one more mode or decay.
   *
   * @param gain what that takes from χ²
   * @param price what the detector's noise may give it
   * @param pumpPrice what the pump's may give it besides
   */
  private record Term(Fit.Found found, double gain, double price, double pumpPrice) {}

  /** Grows a search's decays, with modes between two frequencies in cm⁻¹. */
  static ModeGrowth of(Search search, double lowest, double highest, Progress progress) {
    Hypothesis start = search.best.hypothesis();
    int mostDecays = Math.min(Decays.MOST, start.lifetimes().size() + 3);
    int delays = search.fit.runs.list.get(0).window().delays().size();
    Fit raw = search.fit.strongest();
    ModeGrowth now = new ModeGrowth(raw, raw.trial(start, progress), null, null);
    for (int round = 0; round < ROUNDS; round++) {
      Hypothesis known = now.found.hypothesis();
      if (known.modes() == MOST || delays < 3 * known.knobs().size() + 10) {
        break;
      }
      Progress part = progress.step(round, ROUNDS);
      Term next = now.next(search.reach, mostDecays, lowest, highest, part);
      if (next.gain > next.price + next.pumpPrice) {
        now = new ModeGrowth(now.few, next.found, now.pump, now.undivided);
        now = now.pump == null ? now : now.divided(now.pump, raw, part);
      } else if (now.undivided == null
          && (next.gain > next.price
              || new PumpSpectrum(raw, known).misfit() > PUMP_SHARE * raw.misfit(known))) {
        // The pump's fluctuation may be all that stands out, and hide weaker modes.
        // Its level is read without the last term, which would raise it if it were real.
        now = now.divided(new PumpSpectrum(raw, next.found.hypothesis()), raw, part);
      } else {
        break;
      }
    }
    return now;
  }

  /**
   * The same terms, on pixels less the pump's fluctuation. The terms have taken up some of that,
   * and each pass gives a part of it back; what they kept would call for false modes beside the
   * true ones.
   */
  private ModeGrowth divided(PumpSpectrum spectrum, Fit raw, Progress progress) {
    Fit whitened = few;
    Fit.Found refitted = found;
    for (int pass = 0; pass < PASSES; pass++) {
      whitened = spectrum.whitened(raw, whitened.fitted(refitted.hypothesis()));
      refitted = whitened.descend(refitted.hypothesis(), 1, 3, fraction -> progress.report(0));
    }
    return new ModeGrowth(
        whitened,
        whitened.trial(refitted.hypothesis(), progress),
        spectrum,
        Objects.requireNonNullElse(undivided, this));
  }

  /** All lines of a search, less the fluctuation. */
  Fit all(Search search) {
    return pump == null
        ? search.fit
        : pump.whitened(search.fit, search.fit.fitted(found.hypothesis()));
  }

  /**
   * The relative size of the fluctuation that was divided out; 0 if it hardly shows beside what a
   * search's decays leave.
   */
  double pumpSpread(Search search) {
    return (pump != null
            && pump.misfit() > SLIGHT * search.fit.strongest().misfit(search.best.hypothesis()))
        ? pump.spread()
        : 0;
  }

  /**
   * The standard errors of the modes' frequencies, and the relative ones of their dampings. A mode
   * from before the division keeps the fluctuation that it had taken up, and so its errors of then.
   */
  double[][] errors() {
    int count = found.hypothesis().modes();
    if (count == 0) {
      return new double[2][0];
    }
    Uncertainty uncertainty = Uncertainty.of(few, found);
    double[][] earlier = undivided == null ? new double[2][0] : undivided.errors();
    List<Knob.Kind> kinds = List.of(Knob.Kind.FREQUENCY, Knob.Kind.DAMPING);
    return Dense.of(
        2,
        k ->
            Vectors.of(
                count,
                m ->
                    Math.max(
                        uncertainty.error(kinds.get(k).of(m)),
                        m < earlier[k].length ? earlier[k][m] : 0)));
  }

  private Term next(Reach reach, int mostDecays, double lowest, double highest, Progress progress) {
    Hypothesis known = found.hypothesis();
    Fit.Found mode =
        new ModeScan(few, known)
            .between(lowest, highest).stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.gain()))
                .limit(3)
                .map(
                    peak ->
                        few.trial(
                            reach.withMode(known, peak.frequency(), peak.dampingFs()), progress))
                .min(Comparator.comparingDouble(Fit.Found::misfit))
                .orElseThrow();
    Fit.Found decay =
        known.lifetimes().size() < mostDecays
            ? new LifetimeSearch(few, reach).oneMore(known, 1, progress)
            : found;
    // A mode has twice the amplitudes of a decay.
    boolean rings = found.misfit() - mode.misfit() > 1.5 * (found.misfit() - decay.misfit());
    Fit.Found next = rings ? mode : decay;
    Hypothesis richer = next.hypothesis();
    Scatter scatter = Scatter.of(few, richer);
    // What is left may be other modes, so its memory says nothing of the noise at this frequency.
    double price =
        scatter.price((rings ? 2.0 : 1.0) * few.lines.size()) / Math.sqrt(scatter.longRun());
    double least =
        Math.max(undivided == null ? price : AFTER_DIVISION * price, LEAST_GAIN * found.misfit());
    // The pump cannot make a wave with a spectrum of its own.
    boolean doubtful =
        rings
            && (unshaped(known) - unshaped(richer))
                < OWN_SPECTRUM * (found.misfit() - next.misfit());
    return new Term(
        next,
        found.misfit() - next.misfit(),
        least,
        doubtful
            ? OVER_PUMP
                * new PumpSpectrum(few, richer)
                    .chanceGain(
                        richer.value(Knob.Kind.FREQUENCY.of(known.modes())),
                        richer.value(Knob.Kind.DAMPING.of(known.modes())))
            : 0);
  }

  /** The χ² that no intensities of the pump would take away. */
  private double unshaped(Hypothesis hypothesis) {
    return PumpIntensity.of(few, few.fitted(hypothesis)).variance() * few.pixels();
  }
}
