package pumpprobe.globalfit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.Parameter;
import pumpprobe.spectra.SpectralMap;

/**
 * One map of a fit.
 *
 * @param index its place among the maps
 * @param window its pixels, and the time zero at which the fit starts
 * @param rise whether they show the rise, and so perhaps an artefact
 * @param baseline whether each channel has a constant from before the pump
 * @param shift how much later its time zero is than that of a borrowed clock; null with its own
 */
record Run(
    int index,
    DelayWindow window,
    Clock clock,
    boolean rise,
    boolean baseline,
    @Nullable Parameter shift) {
  /** The pixels of a window, with nothing of the instrument to fit. */
  static Run late(int index, DelayWindow window) {
    return new Run(index, window, Clock.held(index, window.map, window.irf()), false, false, null);
  }

  SpectralMap map() {
    return window.map;
  }

  /** Each channel's time zero. */
  double[] zerosFs(Hypothesis hypothesis) {

    double later = hypothesis.valueOr(Knob.Kind.SHIFT.in(index), 0);
    return Arrays.stream(clock.zerosFs(hypothesis.parameters(), map().spectral()))
        .map(zero -> zero + later)
        .toArray();
  }

  /** The parameter that is the artefact's FWHM: its own, or the IRF's. */
  Knob artefactWidth(Hypothesis hypothesis) {
    Knob own = Knob.Kind.ARTEFACT_WIDTH.in(clock.map());
    return hypothesis.has(own) ? own : Knob.Kind.WIDTH.in(clock.map());
  }

  int artefact(Hypothesis hypothesis) {
    return rise ? hypothesis.artefact() : 0;
  }

  /** The species' populations as this map shows them. */
  Curves populations(Hypothesis hypothesis) {
    double[] zeros = zerosFs(hypothesis);
    double earliest = map().delaysFs().first() - Arrays.stream(zeros).max().orElseThrow();
    double latest = map().delaysFs().last() - Arrays.stream(zeros).min().orElseThrow();
    Populations populations =
        new Populations(
            hypothesis.scheme().matrix(hypothesis.stepsFs()), clock.kernel(hypothesis, false));
    Double period = hypothesis.decays().backSweepFs();
    return period == null
        ? populations.of(hypothesis.initial(index), latest)
        : populations.swept(hypothesis.initial(index), earliest, latest, period);
  }
}
