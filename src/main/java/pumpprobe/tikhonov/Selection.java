package pumpprobe.tikhonov;

import java.util.Locale;
import pumpprobe.spectra.Labelled;

/** A rule for choosing λ. */
public enum Selection implements Labelled {
  /** The minimum of generalized cross-validation. */
  GCV,
  /** The residual whose normalized cumulative periodogram is nearest to white noise's. */
  NCP,
  /** The sharpest corner of the curve of log residual norm against log penalty norm. */
  LCURVE,
  /** The largest λ whose residual is no larger than the noise. */
  DISCREPANCY,
  /** A given value. */
  FIXED;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
