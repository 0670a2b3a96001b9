package pumpprobe.globalfit;

import pumpprobe.scheme.Scheme;

/**
 * A nonlinear parameter's meaning.
 *
 * @param map the index of the map that it belongs to; 0 if all share it
 * @param index of the step, species, mode or power
 */
record Knob(Kind kind, int map, int index) implements Comparable<Knob> {
  /** The kinds, in the order of the tables. */
  enum Kind {
    LIFETIME("lifetime_#_fs", true),
    INITIAL("initial_#", false),
    GIVEN("factor_#", false),
    FREQUENCY("frequency_#_cm-1", false),
    DAMPING("damping_#_fs", true),
    WIDTH("irf_fwhm_fs", true),
    WINGS("irf_sech2_share", false),
    TAIL_SHARE("irf_tail_share", false),
    TAIL("irf_tail_per_fwhm", true),
    ARTEFACT_WIDTH("artefact_fwhm_fs", true),
    ARTEFACT_SLOPE("artefact_slope", false),
    ZERO("dispersion_#_fs", false),
    REST("dispersion_rest", false),
    SCALE("scale", false),
    SHIFT("shift_fs", false);

    final String pattern;

    /** Whether the fit moves the logarithm. */
    final boolean logarithmic;

    Kind(String pattern, boolean logarithmic) {
      this.pattern = pattern;
      this.logarithmic = logarithmic;
    }

    Knob of(int index) {
      return new Knob(this, 0, index);
    }

    Knob in(int map) {
      return new Knob(this, map, 0);
    }

    boolean shapesIrf() {
      return compareTo(WIDTH) >= 0 && compareTo(TAIL) <= 0;
    }

    /** Whether it describes the sample, and not the instrument. */
    boolean ofSample() {
      return compareTo(WIDTH) < 0;
    }
  }

  /** The name in tables and options. */
  String name(Decays decays) {
    Scheme scheme = decays.scheme();
    String own =
        kind == Kind.ZERO && index == 0
            ? "time_zero_fs"
            : kind.pattern.replace(
                "#",
                scheme != null && (kind == Kind.INITIAL || kind == Kind.GIVEN)
                    ? scheme.species().get(index)
                    : String.valueOf(kind == Kind.ZERO ? index : index + 1));
    return (map > 0 ? "map_" + (map + 1) + "_" : "")
        + (scheme != null && kind == Kind.LIFETIME ? own.replace("lifetime", "step") : own);
  }

  /** The value in the user's terms, from that which the fit moves. */
  double shown(double moved) {
    return kind.logarithmic ? Math.exp(moved) : moved;
  }

  @Override
  public int compareTo(Knob other) {
    return kind != other.kind
        ? kind.compareTo(other.kind)
        : map != other.map ? map - other.map : index - other.index;
  }
}
