package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Onsets;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Robust;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/** The maps of a fit, each with its pixels, its time zero and its IRF. */
public final class Runs {
  private static final int FEWEST_BEFORE = 3;

  /** Steps of more than this many FWHM do not show the rise. */
  private static final double COARSE = 1.2;

  final List<Run> list = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();
  final boolean sharedSpectra;

  /** One plane of a map. */
  public record Source(SpectralMap map, int slice, boolean dispersive) {}

  /**
   * Which pixels are fitted, and through what.
   *
   * @param throughRise whether to refine time zero and the IRF, where the rise was measured
   * @param insisted whether to do so even where there is signal well before time zero
   * @param irf the first map's IRF; null takes the stored one, or finds one
   * @param order of time zero's polynomial; null refines the stored curve
   * @param shape whether an IRF that is found may have a tail or wings
   * @param baseline whether each channel has a constant; null: if there are delays before the pump
   */
  public record Request(
      @Nullable Double fromFs,
      @Nullable Double toFs,
      boolean throughRise,
      boolean insisted,
      @Nullable Irf irf,
      @Nullable Integer order,
      boolean shape,
      @Nullable Boolean baseline) {
    /** All pixels, through the rise. */
    public static final Request DEFAULT =
        new Request(null, null, true, false, null, null, true, null);
  }

  /** One window as it is. */
  public Runs(DelayWindow window) {
    sharedSpectra = false;
    list.add(Run.late(0, window));
  }

  /**
   * Prepares some maps. One without a time zero borrows the first's, and the first finds its own.
   *
   * @param sharedSpectra whether all have the same spectra, so that they need the same channels
   */
  public Runs(List<Source> sources, Request request, boolean sharedSpectra, Progress progress) {
    this.sharedSpectra = sharedSpectra && sources.size() > 1;
    SpectralMap first = sources.get(0).map;
    for (Source source : sources) {
      int index = list.size();
      try {
        SpectralMap map =
            index == 0 ? first : FurtherMap.matched(source.map, first, this.sharedSpectra);
        Source matched = new Source(map, source.slice, source.dispersive);
        list.add(
            index == 0
                    || Timing.isTimed(map)
                    || !(list.get(0).clock().isFitted() || first.hasTimeZero())
                ? own(index, matched, request, progress)
                : borrowing(index, matched, request));
      } catch (PumpProbeException e) {
        throw index == 0
            ? e
            : new PumpProbeException("Map " + (index + 1) + ": " + e.getMessage(), e);
      }
    }
    if (!Timing.isTimed(list.get(0).map()) && list.stream().skip(1).anyMatch(Run::rise)) {
      throw new PumpProbeException(
          "The active map has no time zero and shows no rise, but one in with does. Make that one"
              + " the active image, so that the others take its time zero and IRF.");
    }
  }

  /** Whether the first map is fitted through its rise. */
  public boolean showRise() {
    return list.get(0).rise();
  }

  private Run own(int index, Source source, Request request, Progress progress) {
    Irf given = index == 0 ? request.irf : null;
    Metadata facts = source.map.metadata();
    boolean blurred =
        Timing.isBlurred(facts) || (given != null && facts.kind() != SignalKind.RESPONSE);
    List<String> warnings = new ArrayList<>();
    Measurement plane = DelayWindow.plane(source.map, source.slice, source.dispersive);
    if (request.throughRise && blurred) {
      boolean shaped = request.shape && given == null;
      SpectralMap map =
          Timing.found(source, given == null ? null : given.fwhmFs(), shaped, warnings, progress);
      Irf stored = StoredCalibration.irf(map.metadata());
      Irf irf = given != null ? given : stored != null ? stored : rough(map);
      plane = DelayWindow.plane(map, source.slice, source.dispersive);
      if (irf != null && fitsRise(map, irf, request)) {
        boolean known =
            given != null || (stored != null && !StoredCalibration.isEstimated(map.metadata()));
        double[] shape = shaped ? shape(map, irf, known) : new double[0];
        Irf start = given != null || request.shape ? irf : Irf.gaussian(irf.fwhmFs());
        return whole(
            index,
            plane.through(start),
            Clock.fitted(index, map, start, shape, known, request.order),
            true,
            null,
            request);
      }
    }
    DelayWindow window = late((given != null && blurred) ? plane.through(given) : plane, request);
    remarks.addAll(
        request.throughRise
            ? warnings
            : Timing.doubts(source.map, Objects.requireNonNullElse(request.fromFs, 0.0)));
    return Run.late(index, window);
  }

  /** Whether the rise was measured, and nothing before it stands in the way. */
  private boolean fitsRise(SpectralMap map, Irf irf, Request request) {
    if (!showsRise(map, irf, request)) {
      return false;
    }
    if (!map.metadata().has(StoredCalibration.PRECURSOR)) {
      return true;
    }
    String cause = "signal well before time zero, such as a perturbed free induction decay, ";
    remarks.add(
        request.insisted
            ? Metadata.WARNING
                + " "
                + cause
                + "can pass for an artefact and move time zero. Fit after the pulse with"
                + " rise=false, or describe it by modes with negative dampings."
            : "There is "
                + cause
                + "so the fit starts after the pulse, and has no baseline. rise=true fits through"
                + " it.");
    return request.insisted;
  }

  /** Photon detectors have tails, which a calibration may have taken for the sample's rise. */
  private static double[] shape(SpectralMap map, Irf irf, boolean known) {
    double[] stored = StoredCalibration.shape(map.metadata());
    return (stored.length == 0 && !known && map.metadata().kind() == SignalKind.COUNTS)
        ? new double[] {0.4, 1.5 * irf.fwhmFs()}
        : stored;
  }

  private static DelayWindow late(Measurement plane, Request request) {
    double start =
        plane.hasInstrument() && !plane.map().metadata().has(Metadata.START)
            ? Measurement.START_PER_FWHM * plane.response().instrument().fwhmFs()
            : DelayWindow.overlapEnd(plane.map().metadata());
    return new DelayWindow(
        plane,
        // Where the steps do not resolve the rise, time zero is known only to one of them.
        Objects.requireNonNullElse(
            request.fromFs,
            plane.map().metadata().kind() == SignalKind.RESPONSE
                ? start
                : Math.max(
                    start,
                    Objects.requireNonNullElse(
                        StoredCalibration.unresolvingStepFs(plane.map().metadata()), start))),
        Objects.requireNonNullElse(request.toFs, Double.POSITIVE_INFINITY));
  }

  /** A first width for a map whose time zero was given without one. */
  private static @Nullable Irf rough(SpectralMap map) {
    return !Timing.isTimed(map) || StoredCalibration.unresolvingStepFs(map.metadata()) != null
        ? null
        : Onsets.of(map)
            .filter(onsets -> onsets.sigmaFs() > 0.55 * onsets.stepFs())
            .map(onsets -> Irf.gaussian(onsets.sigmaFs() * Units.FWHM_PER_SIGMA))
            .orElse(null);
  }

  private static boolean showsRise(SpectralMap map, Irf irf, Request request) {
    double zero = Robust.median(map.timeZeroFs());
    double first =
        Math.max(
            map.delaysFs().first() - zero,
            Objects.requireNonNullElse(request.fromFs, Double.NEGATIVE_INFINITY));
    return first < -irf.fwhmFs() / 2
        && map.delaysFs().last() > zero + irf.fwhmFs()
        && map.delaysFs().stepAt(zero) <= COARSE * irf.fwhmFs();
  }

  private Run whole(
      int index,
      Measurement plane,
      Clock clock,
      boolean rise,
      @Nullable Parameter shift,
      Request request) {
    List<String> screening = new ArrayList<>();
    DelayWindow window =
        new DelayWindow(
            plane.screened(screening),
            Objects.requireNonNullElse(request.fromFs, Double.NEGATIVE_INFINITY),
            Objects.requireNonNullElse(request.toFs, Double.POSITIVE_INFINITY));
    screening.forEach(line -> remarks.add(index == 0 ? line : line + " (Map " + (index + 1) + ")"));
    long before =
        Arrays.stream(window.delays().toArray())
            .filter(delay -> delay < -1.5 * clock.irf().fwhmFs())
            .count();
    return new Run(
        index,
        window,
        clock,
        rise,
        before > 0 && Objects.requireNonNullElse(request.baseline, before >= FEWEST_BEFORE),
        shift);
  }

  /** A further map under the first's dispersion and IRF. */
  private Run borrowing(int index, Source source, Request request) {
    Run first = list.get(0);
    Clock clock = first.clock();
    double[] zeros = clock.zerosFs(clock.start(), source.map.spectral());
    double later = FurtherMap.shiftFs(source.map, zeros, first);
    SpectralMap map =
        source.map.withTimeZero(Arrays.stream(zeros).map(zero -> zero + later).toArray());
    Measurement plane =
        DelayWindow.plane(map, source.slice, source.dispersive).through(clock.irf());
    double width = clock.irf().fwhmFs();
    double zero = Robust.median(zeros) + later;
    if (first.rise() && showsRise(map, clock.irf(), request)) {
      return whole(
          index,
          plane,
          clock,
          true,
          Parameter.between(later - 5 * width, later + 5 * width, later, width / 2),
          request);
    }
    // Pixels that may or may not lie in the rise are left out. Then only shared spectra show a
    // shift.
    double step = map.delaysFs().first() < zero ? map.delaysFs().stepAt(zero) : 0;
    double margin = Math.max(2 * width, 1.1 * step);
    double reach = Math.max(margin, map.delaysFs().first() - zero);
    Parameter shift =
        sharedSpectra
            ? Parameter.between(later - reach, later + reach, later, reach / 4)
                .withPrior(later, reach)
            : Parameter.fixed(later);
    Measurement clear =
        plane.masked((x, y) -> Math.abs(plane.delayFs(x, y)) < margin ? Double.NaN : 1);
    return first.rise()
        ? whole(index, clear, clock, false, shift, request)
        : new Run(
            index,
            new DelayWindow(
                clear,
                Objects.requireNonNullElse(request.fromFs, first.window().delays().first()),
                Objects.requireNonNullElse(request.toFs, Double.POSITIVE_INFINITY)),
            clock,
            false,
            false,
            shift);
  }
}
