package pumpprobe.io.format;

import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.SpectralUnit;

/**
 * A unit as files spell it.
 *
 * @param factor what turns its values into the unit that is held
 */
record UnitName(@Nullable DelayUnit delay, @Nullable SpectralUnit spectral, double factor) {
  private static final double WAVENUMBERS_PER_THZ = 1e12 / 2.99792458e10;

  /** The unit with a name, or null. */
  static @Nullable UnitName of(String name) {
    String word =
        Hints.normalized(name)
            .replaceAll("[\\[\\]() ]", "")
            .replace('μ', 'u')
            .replaceFirst("^femto", "f")
            .replaceFirst("^pico", "p")
            .replaceFirst("^nano", "n")
            .replaceFirst("^micro(?!n)", "u")
            .replaceFirst("^milli", "m")
            .replaceFirst("sec(ond)?s?$", "s")
            .replaceFirst("met(er|re)s?$", "m");
    return switch (word) {
      case "fs", "ps", "ns", "us", "ms", "s" ->
          new UnitName(Labelled.parse(DelayUnit.class, "unit", word), null, 1);
      case "m" -> new UnitName(null, SpectralUnit.NANOMETRE, 1e9);
      case "nm" -> new UnitName(null, SpectralUnit.NANOMETRE, 1);
      case "um", "micron", "microns" -> new UnitName(null, SpectralUnit.NANOMETRE, 1000);
      case "å", "angstrom", "angstroms" -> new UnitName(null, SpectralUnit.NANOMETRE, 0.1);
      case "cm-1", "1/cm", "wn", "wavenumber", "wavenumbers" ->
          new UnitName(null, SpectralUnit.WAVENUMBER, 1);
      case "thz" -> new UnitName(null, SpectralUnit.WAVENUMBER, WAVENUMBERS_PER_THZ);
      case "ev" -> new UnitName(null, SpectralUnit.ELECTRONVOLT, 1);
      case "mev" -> new UnitName(null, SpectralUnit.ELECTRONVOLT, 1e-3);
      case "pixel", "pixels", "px" -> new UnitName(null, SpectralUnit.PIXEL, 1);
      default -> null;
    };
  }

  AxisRole role() {
    return delay != null ? AxisRole.DELAY : AxisRole.SPECTRAL;
  }

  /** Tells the hints of it, unless they know better. */
  void declare(Hints hints) {
    if (delay != null && hints.delayUnit == null) {
      hints.delayUnit = delay;
    } else if (spectral != null && hints.spectralUnit == null) {
      hints.spectralUnit = spectral;
      hints.spectralFactor = factor;
    }
  }
}
