package pumpprobe.kinetics;

import org.apache.commons.math3.special.Erf;
import pumpprobe.internal.Vectors;

/**
 * Exponential decays from time zero, under a Gaussian IRF, and perhaps a constant.
 *
 * @param logLifetimes the natural logarithms of the lifetimes in fs
 * @param offset whether a term that never decays follows them
 * @param sigmaFs the IRF's standard deviation; 0 for a deconvolved response
 */
record Decays(double[] logLifetimes, boolean offset, double sigmaFs) {
  int terms() {
    return logLifetimes.length + (offset ? 1 : 0);
  }

  /** Each term's rate in 1/fs. */
  double[] rates() {
    return Vectors.of(terms(), k -> k < logLifetimes.length ? Math.exp(-logLifetimes[k]) : 0);
  }

  Decays with(double[] other) {
    return new Decays(other, offset, sigmaFs);
  }

  /** Each term at these delays, and then each decay's derivative by its log lifetime. */
  double[][] evaluate(double[] delaysFs) {
    double[] rates = rates();
    double[][] rows = new double[terms() + logLifetimes.length][delaysFs.length];
    for (int k = 0; k < rates.length; k++) {
      double rate = rates[k];
      for (int x = 0; x < delaysFs.length; x++) {
        double t = delaysFs[x];
        rows[k][x] = value(t, rate);
        if (k < logLifetimes.length) {
          double pulse =
              sigmaFs == 0
                  ? 0
                  : sigmaFs * Math.exp(-0.5 * t * t / (sigmaFs * sigmaFs)) / Math.sqrt(2 * Math.PI);
          rows[rates.length + k][x] = rate * ((t - rate * sigmaFs * sigmaFs) * rows[k][x] + pulse);
        }
      }
    }
    return rows;
  }

  private double value(double t, double rate) {
    if (sigmaFs == 0) {
      return t < 0 ? 0 : Math.exp(-rate * t);
    }
    double z = (rate * sigmaFs - t / sigmaFs) / Math.sqrt(2);
    if (z > 20) {
      return Math.exp(-0.5 * t * t / (sigmaFs * sigmaFs)) / (2 * z * Math.sqrt(Math.PI));
    }
    return Math.exp(rate * (0.5 * rate * sigmaFs * sigmaFs - t)) * (z < -6 ? 1 : Erf.erfc(z) / 2);
  }
}
