package pumpprobe.builder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** Questions energies that seem to be in another unit than they are taken in. */
public final class EnergyScale {
  /**
   * As numbers, the wavelengths of pigments end here (BChl b absorbs at 1020 nm), and vibrational
   * excitons such as amide I's at 1650 cm⁻¹ lie above.
   */
  private static final double LOWEST = 1200;

  /** 100 nm. */
  private static final double HIGHEST = 1e5;

  /** In cm⁻¹, no width or coupling that matters is below this; in eV, none is above. */
  private static final double LEAST_DIFFERENCE = 0.5;

  private static final String WARNING = "Warning: ";
  private static final String LIGHT = ", which is light of ";

  private EnergyScale() {}

  /** A warning if a model's site energies do not look like cm⁻¹; otherwise no line. */
  public static List<String> question(ExcitonModel model) {
    double[][] hamiltonian = model.hamiltonian();
    return question(
        Vectors.of(model.sites(), i -> hamiltonian[i][i]),
        SpectralUnit.WAVENUMBER,
        "A model file is in cm-1. Enter the energies in Make Exciton Model, which converts them.");
  }

  /** The same for energies in a unit; NaN is passed over. */
  static List<String> question(double[] energies, SpectralUnit unit, String remedy) {
    int[] odd =
        IntStream.range(0, energies.length)
            .filter(i -> energies[i] > 0 && !isUsual(unit.toWavenumber(energies[i])))
            .toArray();
    if (odd.length == 0) {
      return List.of();
    }
    double first = energies[odd[0]];
    String which =
        odd.length == energies.length
            ? "the site energies look"
            : odd.length == 1
                ? "the energy of site " + (odd[0] + 1) + " looks"
                : Arrays.stream(odd)
                    .mapToObj(i -> String.valueOf(i + 1))
                    .collect(Collectors.joining(", ", "the energies of sites ", " look"));
    return List.of(
        WARNING
            + which
            + " like "
            + likelier(first, unit)
            + ", but "
            + Format.brief(first)
            + " is taken as "
            + unit.label()
            + LIGHT
            + Format.rounded(1e7 / unit.toWavenumber(first), 4)
            + " nm. "
            + remedy);
  }

  /** A failure with a report's question about site energies put first, as its likely cause. */
  public static PumpProbeException explain(PumpProbeException failure, List<String> report) {
    return report.stream()
        .filter(line -> line.startsWith(WARNING) && line.contains(LIGHT))
        .findFirst()
        .map(
            line ->
                new PumpProbeException(
                    "Check the unit: "
                        + line.substring(WARNING.length())
                        + " As it stands: "
                        + failure.getMessage(),
                    failure))
        .orElse(failure);
  }

  private static boolean isUsual(double wavenumber) {
    return wavenumber >= LOWEST && wavenumber <= HIGHEST;
  }

  private static String likelier(double value, SpectralUnit taken) {
    if (isUsual(SpectralUnit.ELECTRONVOLT.toWavenumber(value))) {
      return "eV";
    }
    if (isUsual(value)) {
      return "cm-1";
    }
    String offsets = "differences from a common energy";
    if (value < LOWEST && isUsual(1e7 / value)) {
      // Papers often list site energies less some 12000 cm⁻¹.
      return taken == SpectralUnit.WAVENUMBER ? "nm (or like " + offsets + ")" : "nm";
    }
    return value < LOWEST ? offsets : "a slip";
  }

  /** A warning if typed couplings or widths, which are always in cm⁻¹, look like eV. */
  static List<String> questionDifferences(String key, double... values) {
    double largest = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return largest == 0 || largest >= LEAST_DIFFERENCE
        ? List.of()
        : List.of(
            WARNING
                + key
                + " is in cm-1 whatever the unit of the site energies, and "
                + Format.brief(largest)
                + " looks like eV. If it is, enter "
                + Format.rounded(SpectralUnit.ELECTRONVOLT.toWavenumber(largest), 4)
                + ".");
  }
}
