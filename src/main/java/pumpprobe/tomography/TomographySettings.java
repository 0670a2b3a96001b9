package pumpprobe.tomography;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Check;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;

/** How to reconstruct. The defaults suit most data. */
public final class TomographySettings {
  /** What is fitted. */
  public enum Fit implements Labelled {
    /** All frequencies, weighted by their noise and by how much disorder makes them vary. */
    SPECTRUM,
    /** Hoyer and Whaley's: the response at the exciton energies. */
    PEAKS;

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What is assumed of the total excited population, which a spectrum seldom fixes by itself. */
  public enum Population implements Labelled {
    /**
     * Free if each delay determines it well; otherwise constant, or a decay if late delays show
     * one.
     */
    AUTO,
    /** Constant, at the value that the late delays give. */
    CONSTANT,
    /** An exponential decay, fitted to the late delays. */
    EXPONENTIAL,
    /** Fitted at each delay. */
    FREE;

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Fit fit = Fit.SPECTRUM;
  Population population = Population.AUTO;
  @Nullable Double lateFs;
  boolean siteBasis;
  boolean populationsOnly;
  boolean physical = true;
  @Nullable Boolean echo;
  @Nullable Double timeZeroErrorFs;
  @Nullable List<Polarization> polarizations;

  /** The defaults. */
  public TomographySettings() {}

  public TomographySettings fit(Fit value) {
    fit = value;
    return this;
  }

  public TomographySettings population(Population value) {
    population = value;
    return this;
  }

  /** The first late delay. Null takes the last seventh of the delays, or half for a decay. */
  public TomographySettings lateFs(@Nullable Double value) {
    lateFs = value;
    return this;
  }

  /** Whether to give the state on the sites, through the mean Hamiltonian's eigenvectors. */
  public TomographySettings siteBasis(boolean value) {
    siteBasis = value;
    return this;
  }

  /** Whether to estimate the populations alone. */
  public TomographySettings populationsOnly(boolean value) {
    populationsOnly = value;
    return this;
  }

  /** Whether to replace a state with a negative eigenvalue by the likeliest one without. */
  public TomographySettings physical(boolean value) {
    physical = value;
    return this;
  }

  /** Whether the data are a photon echo. Null takes the map's own word. */
  public TomographySettings echo(@Nullable Boolean value) {
    echo = value;
    return this;
  }

  /** Each slice's polarization. Null takes them from the slices' labels. */
  public TomographySettings polarizations(@Nullable List<Polarization> value) {
    polarizations = value == null ? null : List.copyOf(value);
    return this;
  }

  /**
   * Time zero's standard error. Null takes a quarter of the pulse's FWHM, or the map's own if
   * larger.
   */
  public TomographySettings timeZeroErrorFs(@Nullable Double value) {
    timeZeroErrorFs = value == null ? null : Check.notNegative("time_zero_error", value);
    return this;
  }

  boolean isEcho(SpectralMap response) {
    return Objects.requireNonNullElse(echo, response.metadata().has(Metadata.PHOTON_ECHO));
  }
}
