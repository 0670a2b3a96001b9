package pumpprobe.calibration;

import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.Units;

/**
 * What a calibration knows of the IRF.
 *
 * @param fwhmFs the FWHM of its Gaussian; NaN if the delays do not resolve it
 * @param errorFs the standard error of that
 * @param wings how far it is from a Gaussian towards a sech²
 * @param tailShare the share of its area that an exponential delays
 * @param tailFs the lifetime of that exponential
 * @param stepFs the delay step at time zero
 * @param doubt why the width is not to be trusted
 */
public record IrfWidth(
    double fwhmFs,
    double errorFs,
    double wings,
    double tailShare,
    double tailFs,
    double stepFs,
    Doubt doubt) {
  /** No real IRF has quite the fitted shape, and this share of the width allows for that. */
  private static final double SHAPE_ERROR = 0.015;

  /** A width with a larger relative error is not determined. */
  private static final double UNCERTAIN = 0.2;

  /** The relative error of a width that the rise shares with a ringing artefact. */
  private static final double SHARED_ERROR = 0.1;

  /** An artefact this many times as high as the rise hides it. */
  private static final double HIDING = 3;

  /** Why a width is not to be trusted. */
  public enum Doubt {
    NONE,
    /** The rise falls between two delays. */
    COARSE,
    /** The artefact hides the rise, and its own width stands in. */
    HIDDEN,
    /** The rise is too weak for the noise. */
    WEAK
  }

  static IrfWidth of(RiseFit fit, @Nullable Double givenFs, double stepFs) {
    if (givenFs != null) {
      return new IrfWidth(givenFs, 0, 0, 0, 0, stepFs, Doubt.NONE);
    }
    Terms terms = fit.terms();
    double sigma = terms.sigmaFs();
    double relative =
        Math.sqrt(
            fit.variance(Role.WIDTH, new double[] {1})
                + fit.disagreement(other -> other.value(Role.WIDTH))
                + SHAPE_ERROR * SHAPE_ERROR
                // An artefact's odd terms can stand in for a part of the rise.
                + Math.pow(
                    terms.artefact() > Moves.PLAIN_ARTEFACT
                        ? SHARED_ERROR
                        : terms.artefact() > 1
                            ? Math.hypot(SHARED_ERROR / 2, terms.value(Role.ARTEFACT_WIDTH))
                            : 0,
                    2));
    if (sigma < (relative > UNCERTAIN ? 0.75 : 0.4) * stepFs) {
      return new IrfWidth(Double.NaN, Double.NaN, 0, 0, 0, stepFs, Doubt.COARSE);
    }

    boolean hidden = terms.artefact() > 1 && RiseFit.artefactShare(fit.set(), terms) > HIDING;
    double fwhm = sigma * Units.FWHM_PER_SIGMA;
    return new IrfWidth(
        fwhm,
        Math.max(relative, hidden ? UNCERTAIN : 0) * fwhm,
        terms.value(Role.WINGS),
        terms.value(Role.TAIL_SHARE),
        terms.count(Role.TAIL) == 0 ? 0 : sigma * Math.exp(terms.value(Role.TAIL)),
        stepFs,
        hidden
            ? Doubt.HIDDEN
            : fit.variance(Role.WIDTH, new double[] {1}) > UNCERTAIN * UNCERTAIN
                    || relative > 2.5 * UNCERTAIN
                ? Doubt.WEAK
                : Doubt.NONE);
  }
}
