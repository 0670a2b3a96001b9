package pumpprobe.calibration;

/** What a nonlinear parameter of the {@link RiseModel} is. Logarithms are natural, of fs. */
public enum Role {
  /** A coefficient of time zero; see {@link Band#zeroShape}. */
  ZERO,
  /** The logarithm of the IRF's σ. */
  WIDTH,
  /** How far the IRF is from a Gaussian towards a sech². */
  WINGS,
  /** The share of the IRF that lies in its tail. */
  TAIL_SHARE,
  /** The logarithm of the tail's lifetime over the IRF's σ. */
  TAIL,
  /** The logarithm of a decay's lifetime. */
  LIFETIME,
  /** A beat's frequency in rad/fs. */
  FREQUENCY,
  /** The logarithm of a beat's lifetime. */
  DAMPING,
  /** The logarithm of the artefact's σ over the IRF's. */
  ARTEFACT_WIDTH,
  /** By how much that changes from the map's middle to its edge, as pump and probe walk apart. */
  ARTEFACT_SLOPE,
  /** The logarithm of the number of delays over which the baseline's drift levels off. */
  DRIFT
}
