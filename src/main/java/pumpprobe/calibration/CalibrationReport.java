package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;
import pumpprobe.measurement.Channels;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/**
 * What a user should know of a calibration. Each warning names Find Time Zero, by which a later run
 * knows that it is outdated.
 */
record CalibrationReport(
    SpectralMap map,
    List<Band> channels,
    Onsets onsets,
    RiseFit fit,
    IrfWidth width,
    double[] errorsFs,
    Calibration.Request request) {
  /** Time zero is not determined where its error passes this share of the FWHM. */
  private static final double UNSURE = 0.5;

  /**
   * A tail that delays the IRF by more than this many σ changes the response by a fifth or more.
   */
  private static final double LONG_TAIL = 1.4;

  private static final int SAMPLED_CHANNELS = 24;

  /** Channels this many σ off the curve need a time zero of their own. */
  private static final double JUMP = 0.6;

  /** A signal that keeps less than this share of its height after the pulse is the pulse itself. */
  private static final double LASTING = 0.15;

  /** A signal that reaches less than this share of its height within the pulse shows no IRF. */
  private static final double PROMPT = 0.2;

  /**
   * One FWHM before time zero a true rise has 1% of its height, and this share only by an offset.
   */
  private static final double PRESENT = 0.3;

  private static final String SLOW_RISE =
      "Warning: the signal grows slowly, with no prompt step, so the IRF's width and time zero are"
          + " not determined. Give Find Time Zero the fwhm of a cross-correlation, or a solvent"
          + " run.";

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    Terms terms = fit.terms();
    lines.add(
        "Time zero is fitted together with "
            + fit.describe(map.metadata().kind())
            + ". Its standard error is "
            + Times.format(Robust.median(errorsFs), 2)
            + " in the median.");
    if (request.fwhmFs() == null) {
      lines.add(isSlow() ? SLOW_RISE : widthLine());
    }
    if (width.tailFs() > 0) {
      String tail =
          Math.round(100 * width.tailShare())
              + "% of it is delayed by "
              + Times.format(width.tailFs(), 3)
              + ". ";
      lines.add(
          terms.tailDelaySigmas() > LONG_TAIL
              ? "Warning: the IRF seems to have a long tail: "
                  + tail
                  + "The sample's own rise would look the same; if it has one, run Find Time Zero"
                  + " with irf_shape=gaussian."
              : "The IRF has a tail: "
                  + tail
                  + "If that is a rise of the sample's own, give irf_shape=gaussian.");
    }
    if (fit.set().hasPrecursor()) {
      lines.add(
          "There is signal well before time zero, such as a perturbed free induction decay. It is"
              + " left out, and time zero is where the signal changes fastest.");
    }
    if (startsWithSignal()) {
      lines.add(
          "Warning: the scan has no flat stretch before this time zero, and much of the signal is"
              + " there from its first delay, so a beat or a decay may have passed for the rise. If"
              + " the delays already count from the pump, do without Find Time Zero; otherwise give"
              + " it a solvent run.");
    }
    unsure(lines);
    SliceShifts.of(map).ifPresent(lines::add);
    double lasting = share(offset -> offset > 4 * terms.sigmaFs());
    if (request.solvent() && lasting > 4 * LASTING) {
      lines.add(
          "Warning: the signal lasts beyond the pulse, as no solvent's does, so time zero and width"
              + " are wrong. Run Find Time Zero with source=data.");
    }
    if (!request.solvent() && lasting < LASTING) {
      lines.add(
          "Warning: the signal is hardly longer than the pulse, so time zero, width and decay"
              + " cannot be told apart. Measure the IRF and give it as pulse; if this is a solvent,"
              + " run Find Time Zero with source=solvent.");
    }
    // A jump leaves a misfit or passes for an artefact.
    if (!request.perChannel()
        && (terms.artefact() > 0 || fit.riseExcess() > 1)
        && width.doubt() != IrfWidth.Doubt.COARSE) {
      jumps().ifPresent(lines::add);
    }
    if (!fit.state().converged() && terms.count(Role.WIDTH) > 0) {
      lines.add(
          "Warning: the fit of time zero has not converged. Crop the map to the channels with a"
              + " clear signal, or give Find Time Zero the IRF's fwhm.");
    }
    return lines;
  }

  private String widthLine() {
    String value = Times.format(width.fwhmFs(), 3, width.errorFs());
    return switch (width.doubt()) {
      case NONE ->
          "The IRF's FWHM is "
              + value
              + (width.wings() > 0 ? "; its wings are wider than a Gaussian's." : ".");
      case COARSE ->
          "Warning: the delay step of "
              + Times.format(width.stepFs(), 3)
              + " is too coarse to show the IRF's width, and time zero is known only to a"
              + " fraction of a step. Give fwhm from a cross-correlation, to Find Time Zero or to"
              + " the deconvolution.";
      case HIDDEN ->
          "Warning: the "
              + ArtefactShape.name(map.metadata().kind())
              + " hides the rise, so the IRF's width is not determined; "
              + value
              + " is taken from the artefact. Give Find Time Zero the fwhm of a cross-correlation"
              + " or a solvent run.";
      case WEAK ->
          "Warning: the rise is too weak against the noise to fix the IRF's width, which is "
              + value
              + ". Give Find Time Zero the fwhm of a cross-correlation or a solvent run.";
    };
  }

  /** Where there is no signal an unsure time zero harms nothing, so that is no warning. */
  private void unsure(List<String> lines) {
    double limit = UNSURE * (Double.isNaN(width.fwhmFs()) ? 2 * width.stepFs() : width.fwhmFs());
    int[] unsure = IntStream.range(0, errorsFs.length).filter(y -> errorsFs[y] > limit).toArray();
    double[] strength = fit.strengths();
    Axis bands = Axis.of(fit.set().bands().stream().mapToDouble(Band::spectral).toArray());
    double clear = Math.min(5, Robust.peak(strength) / 2);
    int[] silent =
        IntStream.range(0, errorsFs.length)
            .filter(y -> strength[bands.nearest(map.spectral().get(y))] < clear)
            .toArray();
    int[] harmed = Arrays.stream(unsure).filter(y -> Arrays.binarySearch(silent, y) < 0).toArray();
    if (silent.length > errorsFs.length / 10) {
      lines.add(
          "There is too little signal to show time zero in "
              + Channels.describe(map, silent)
              + "; the curve is only continued there. A solvent run would fix it.");
    }
    if (harmed.length > (errorsFs.length - silent.length) / 5) {
      lines.add(
          "Warning: noise or the artefact leaves time zero uncertain by up to "
              + Times.format(Robust.peak(Vectors.select(errorsFs, harmed)), 2)
              + " in "
              + Channels.describe(map, harmed)
              + ". Give Find Time Zero a solvent run, a lower order or the IRF's fwhm.");
    }
  }

  /**
   * Whether the first delay lies within the pulse, and yet holds much of the clearest band's
   * height.
   */
  private boolean startsWithSignal() {
    int clearest = Vectors.indexOfLargest(fit.strengths());
    int first = fit.set().series().get(clearest).columns()[0];
    double[] trace = fit.set().bands().get(clearest).trace();
    return -fit.set().offsets(clearest, fit.terms())[first]
            < Units.FWHM_PER_SIGMA * fit.terms().sigmaFs()
        && Math.abs(trace[first]) > PRESENT * Robust.peak(Gaps.zeroed(trace));
  }

  private boolean isSlow() {
    return width.doubt() != IrfWidth.Doubt.COARSE
        && share(offset -> offset < Math.max(2 * fit.terms().sigmaFs(), 2 * width.stepFs()))
            < PROMPT;
  }

  /** The most of its height that any clear band has at some delays from its time zero. */
  private double share(DoublePredicate among) {
    double[] strength = fit.strengths();
    double[] shares = new double[strength.length];
    for (int b = 0; b < shares.length; b++) {
      double[] offsets = fit.set().offsets(b, fit.terms());
      double[] trace = fit.set().bands().get(b).trace();
      double baseline = trace[fit.set().series().get(b).columns()[0]];
      double[] sizes =
          Arrays.stream(Gaps.runningMean(trace, 1)).map(v -> Math.abs(v - baseline)).toArray();
      double part =
          Robust.peak(Vectors.of(sizes.length, x -> among.test(offsets[x]) ? sizes[x] : 0));
      shares[b] = strength[b] > 0.3 * Robust.peak(strength) ? part / Robust.peak(sizes) : 0;
    }
    return Robust.peak(shares);
  }

  /** Speaks if the onsets of a sample of the channels lie off the curve, and fit better there. */
  private Optional<String> jumps() {
    List<Band> usable = channels.stream().filter(Band::isUsable).toList();
    int count = Math.min(SAMPLED_CHANNELS, usable.size());
    List<Band> sample =
        IntStream.range(0, count)
            .mapToObj(i -> usable.get((2 * i + 1) * usable.size() / (2 * count)))
            .toList();
    double[] zero = fit.terms().values(Role.ZERO);
    double[] rough =
        ChannelZeros.rough(sample, fit.set().delaysFs(), band -> band.zeroFs(zero)).offsetsFs();
    if (count < 4 || scatter(rough, new double[count]) < JUMP * onsets.sigmaFs()) {
      return Optional.empty();
    }
    ChannelZeros own =
        ChannelZeros.refined(
            IntStream.range(0, count).mapToObj(i -> sample.get(i).at(rough[i])).toList(), fit);
    double scatter = scatter(own.offsetsFs(), own.errorsFs());
    return scatter > JUMP * Math.max(onsets.sigmaFs(), fit.terms().sigmaFs()) && own.gain() > 0
        ? Optional.of(
            "Warning: no polynomial fits time zero; a fifth of the channels lie "
                + Times.format(scatter, 2)
                + " or more off the curve. Run Find Time Zero with per_channel=true.")
        : Optional.empty();
  }

  private static double scatter(double[] offsets, double[] errors) {
    double middle = Robust.median(offsets);
    return Robust.quantile(
        Vectors.of(offsets.length, i -> Math.abs(offsets[i] - middle) - 2 * errors[i]), 0.8);
  }
}
