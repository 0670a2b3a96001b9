package pumpprobe.measurement;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SignalKind;

/** The terms of a coherent artefact: a Gaussian and its derivatives. */
public final class ArtefactShape {
  /** Beyond this many σ all terms are zero. */
  private static final double REACH = 7;

  private ArtefactShape() {}

  /** One function more than there are terms, which gives their slopes: h′(n) = −√(n+1) h(n+1). */
  public static double[][] of(double[] offsetsFs, double sigmaFs, int terms) {
    double[][] h = Dense.of(terms + 1, n -> new double[offsetsFs.length]);
    for (int i = 0; terms > 0 && i < offsetsFs.length; i++) {
      double v = offsetsFs[i] / sigmaFs;
      if (Math.abs(v) < REACH) {
        h[0][i] = Math.exp(-v * v / 2);
        for (int n = 1; n < h.length; n++) {
          h[n][i] = (v * h[n - 1][i] - (n > 1 ? Math.sqrt(n - 1) * h[n - 2][i] : 0)) / Math.sqrt(n);
        }
      }
    }
    return h;
  }

  /** The derivative by time zero of the artefact whose amplitudes start at an index. */
  public static double[] byTimeZero(
      double[][] functions, double sigmaFs, double[] amplitudes, int first) {
    double[] later = new double[functions[0].length];
    for (int n = 0; n + 1 < functions.length; n++) {
      Vectors.add(later, amplitudes[first + n] * Math.sqrt(n + 1) / sigmaFs, functions[n + 1]);
    }
    return later;
  }

  /** What the user knows it as. Emission has no coherent artefact, but scattered light. */
  public static String name(SignalKind kind) {
    return kind == SignalKind.COUNTS ? "spike of scattered light" : "coherent artefact";
  }
}
