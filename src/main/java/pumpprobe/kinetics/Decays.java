package pumpprobe.kinetics;

import pumpprobe.internal.Vectors;

/**
 * Exponential decays from time zero, and perhaps a constant.
 *
 * @param logLifetimes the natural logarithms of the lifetimes in fs
 * @param offset whether a term that never decays follows them
 */
record Decays(double[] logLifetimes, boolean offset) {
  int terms() {
    return logLifetimes.length + (offset ? 1 : 0);
  }

  /** Each term's rate in 1/fs. */
  double[] rates() {
    return Vectors.of(terms(), k -> k < logLifetimes.length ? Math.exp(-logLifetimes[k]) : 0);
  }

  Decays with(double[] other) {
    return new Decays(other, offset);
  }
}
