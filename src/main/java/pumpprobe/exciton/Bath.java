package pumpprobe.exciton;

import java.util.Locale;
import pumpprobe.internal.Check;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Units;

/**
 * The phonons that each site couples to, independently of the others.
 *
 * @param type the shape of the spectral density
 * @param reorganization the reorganization energy λ in cm⁻¹
 * @param cutoff the cutoff ω_c in cm⁻¹
 */
public record Bath(Type type, double reorganization, double cutoff) {
  /** The shape of a spectral density. */
  public enum Type implements Labelled {
    /** J(ω) = π λ (ω / ω_c) exp(−|ω| / ω_c). */
    OHMIC,
    /** J(ω) = 2 λ ω_c ω / (ω_c² + ω²). */
    DEBYE;

    @Override
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Checks the values. */
  public Bath {
    Check.positive("bath.reorganization", reorganization);
    Check.positive("bath.cutoff", cutoff);
  }

  /** C(ω) = J(ω) / (1 − exp(−ω / kT)), in cm⁻¹, at a temperature in K. */
  public double correlation(double wavenumber, double temperature) {
    double thermal = Units.BOLTZMANN * temperature;
    double densityPerWavenumber =
        switch (type) {
          case OHMIC ->
              Math.PI * reorganization / cutoff * Math.exp(-Math.abs(wavenumber) / cutoff);
          case DEBYE -> 2 * reorganization * cutoff / (cutoff * cutoff + wavenumber * wavenumber);
        };
    double ratio = wavenumber / thermal;
    return densityPerWavenumber
        * (Math.abs(ratio) < 1e-8
            ? thermal
            : wavenumber / (Math.abs(ratio) < 1e-2 ? -Math.expm1(-ratio) : 1 - Math.exp(-ratio)));
  }
}
