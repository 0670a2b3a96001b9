package pumpprobe.spectra;

/** What a map's pixels measure. Bleach and emission are negative in all but ΔT/T. */
public enum SignalKind implements Labelled {
  /** A change of absorbance, already divided by the probe's spectrum. */
  DELTA_A("dA", "ΔA"),
  /** A relative change of transmission: like ΔA, with the opposite sign. */
  DELTA_T("dT/T", "ΔT/T"),
  /** The polarization times the local oscillator's conjugate field. */
  HETERODYNE("heterodyne", "Heterodyne signal"),
  /** The pump-probe response, free of the probe's blur. */
  RESPONSE("response", "Response"),
  /** The third-order polarization, between the two stages of a deconvolution. */
  POLARIZATION("polarization", "Polarization"),
  /** A derived quantity, such as a residual or an uncertainty, that no further step accepts. */
  DIAGNOSTIC("diagnostic", "Value"),
  /** Emitted light, as from a streak camera or photon counting. It is treated as ΔA is. */
  COUNTS("counts", "Intensity");

  private final String label;
  private final String title;

  SignalKind(String label, String title) {
    this.label = label;
    this.title = title;
  }

  @Override
  public String label() {
    return label;
  }

  /** The title of a colour bar or a plot's axis. */
  public String title() {
    return title;
  }
}
