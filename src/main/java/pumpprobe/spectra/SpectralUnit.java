package pumpprobe.spectra;

/** The unit of a map's spectral axis. Wavelengths are taken as in vacuum. */
public enum SpectralUnit implements Labelled {
  NANOMETRE("nm", "Wavelength (nm)"),
  WAVENUMBER("cm-1", "Wavenumber (cm⁻¹)"),
  ELECTRONVOLT("eV", "Photon energy (eV)"),
  PIXEL("pixel", "Channel (pixel)");

  private static final double WAVENUMBERS_PER_EV = 8065.543937;

  private final String label;
  private final String title;

  SpectralUnit(String label, String title) {
    this.label = label;
    this.title = title;
  }

  @Override
  public String label() {
    return label;
  }

  /** The title of a plot's axis in this unit. */
  public String title() {
    return title;
  }

  /** A value in this unit, in cm⁻¹. */
  public double toWavenumber(double value) {
    return switch (this) {
      case NANOMETRE -> 1e7 / value;
      case WAVENUMBER -> value;
      case ELECTRONVOLT -> value * WAVENUMBERS_PER_EV;
      case PIXEL -> throw uncalibrated();
    };
  }

  /** A value in cm⁻¹, in this unit. */
  public double fromWavenumber(double wavenumber) {
    return this == ELECTRONVOLT ? wavenumber / WAVENUMBERS_PER_EV : toWavenumber(wavenumber);
  }

  private static PumpProbeException uncalibrated() {
    return new PumpProbeException(
        "The spectral axis is in pixels, but this step needs photon energies. Open the data with a"
            + " spectral_file or spectral_unit in nm, cm-1 or eV.");
  }
}
