package pumpprobe.modelfit;

/**
 * One parameter of a fit. Each is a departure from what was believed, so zero changes nothing.
 *
 * @param first the site, mode or term that it belongs to, from 0
 * @param second a second such index
 */
record Knob(Kind kind, int first, int second) {
  /** What has to be worked out anew when a parameter changes. */
  enum Stage {
    MOLECULE,
    OPTICS,
    NONE
  }

  /** Factors are given by their logarithms, energies in cm⁻¹ and times in fs. */
  enum Kind {
    /** Of all site energies together. */
    SHIFT(Stage.MOLECULE),
    SITE(Stage.MOLECULE),
    COUPLING(Stage.MOLECULE),
    /** A factor on all couplings. */
    COUPLINGS(Stage.MOLECULE),
    /** A factor on a dipole's length. */
    DIPOLE(Stage.MOLECULE),
    /**
     * Of the angle between two dipoles, which is all that an isotropic sample shows of directions.
     */
    COSINE(Stage.MOLECULE),
    /** An angle by which a dipole is turned, where there are too many for cosines. */
    TURN(Stage.MOLECULE),
    DISORDER(Stage.MOLECULE),
    REORGANIZATION(Stage.MOLECULE),
    CUTOFF(Stage.MOLECULE),
    TEMPERATURE(Stage.MOLECULE),
    MEMORY(Stage.MOLECULE),
    STOKES(Stage.MOLECULE),
    FREQUENCY(Stage.MOLECULE),
    HUANG_RHYS(Stage.MOLECULE),
    DAMPING(Stage.MOLECULE),
    /**
     * The real and imaginary part of the factor on a ground state's, then an excited one's packet.
     */
    PACKET(Stage.MOLECULE),
    PUMP_CARRIER(Stage.MOLECULE),
    PUMP_WIDTH(Stage.MOLECULE),
    RISE_WIDTH(Stage.MOLECULE),
    /** The real and imaginary part of the factor on the coherences. */
    COHERENCE(Stage.MOLECULE),
    POPULATION(Stage.MOLECULE),
    DEPHASING(Stage.MOLECULE),
    TRANSFER(Stage.MOLECULE),
    CARRIER(Stage.OPTICS),
    WIDTH(Stage.OPTICS),
    GDD(Stage.OPTICS),
    PHASE(Stage.NONE),
    AMPLITUDE(Stage.NONE),
    /** The total population's rate of decay, times the last delay. */
    DECAY(Stage.NONE),
    /** The delay of the total population's rise. */
    RISE(Stage.NONE),
    /**
     * A term of a broad spectrum that the model lacks: its degree, and whether it is absorptive.
     */
    BASELINE(Stage.NONE),
    /** The linear absorption's factor, offset and tilt. */
    ABSORPTION(Stage.NONE);

    final Stage stage;

    Kind(Stage stage) {
      this.stage = stage;
    }

    Knob knob() {
      return at(0);
    }

    Knob at(int index) {
      return at(index, 0);
    }

    Knob at(int index, int other) {
      return new Knob(this, index, other);
    }
  }
}
