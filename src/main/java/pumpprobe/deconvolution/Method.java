package pumpprobe.deconvolution;

import java.util.Locale;
import pumpprobe.spectra.Labelled;

/** A way to estimate the response. */
public enum Method implements Labelled {
  /** One two-dimensional inversion that shares information across channels. */
  JOINT,
  /** Hoyer and Whaley's: Tikhonov regularization of each column, then of each row. */
  TWO_STAGE,
  /** Division by the probe's spectrum, as if the probe were instantaneous. */
  NAIVE;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
