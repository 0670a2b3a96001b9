package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SpectrumRule;
import pumpprobe.spectra.SpectralUnit;

/**
 * How the species' spectra at one spectral value follow from the amplitudes that are fitted there.
 *
 * @param free for each amplitude, what it adds to each species
 * @param given what each species has from a measured spectrum
 * @param source for each species, the index of the one whose measured spectrum that is, or −1
 */
record SpectralLinks(double[][] free, double[] given, int[] source) {
  /** The links at a spectral value in the unit of the maps. */
  static SpectralLinks at(Scheme scheme, SpectralUnit unit, double spectral) {
    double at = inUnitOf(scheme, unit, spectral);
    int n = scheme.species().size();
    double[][] free = new double[n][n];
    double[] given = new double[n];
    int[] source = new int[n];
    for (int s = 0; s < n; s++) {
      int root = s;
      double factor = 1;
      SpectrumRule rule = rule(scheme, root, at);
      while (rule instanceof SpectrumRule.Equal equal) {
        factor *= equal.factor();
        root = scheme.species().indexOf(equal.other());
        rule = rule(scheme, root, at);
      }
      free[root][s] = rule == null ? factor : 0;
      given[s] = rule instanceof SpectrumRule.Given measured ? factor * measured.at(at) : 0;
      source[s] = rule instanceof SpectrumRule.Given ? root : -1;
    }
    return new SpectralLinks(
        Stream.of(free).filter(row -> Robust.peak(row) > 0).toArray(double[][]::new),
        given,
        source);
  }

  static double inUnitOf(Scheme scheme, SpectralUnit unit, double spectral) {
    SpectralUnit own = scheme.unit();
    return own == null || own == unit ? spectral : own.fromWavenumber(unit.toWavenumber(spectral));
  }

  private static @Nullable SpectrumRule rule(Scheme scheme, int species, double at) {
    for (SpectrumRule rule : scheme.rules()) {
      if (rule.species().equals(scheme.species().get(species))
          && rule.from() <= at
          && at <= rule.to()) {
        return rule;
      }
    }
    return null;
  }

  /** Each species' part from measured spectra, with their fitted factors. */
  double[] known(Hypothesis hypothesis) {
    return Vectors.of(
        given.length,
        s -> source[s] < 0 ? 0 : given[s] * hypothesis.valueOr(Knob.Kind.GIVEN.of(source[s]), 1));
  }

  /** Each species' value, for amplitudes of which the free ones come first. */
  double[] spectra(Hypothesis hypothesis, double[] amplitudes) {
    double[] spectra = known(hypothesis);
    Vectors.addCombination(spectra, Arrays.copyOf(amplitudes, free.length), free);
    return spectra;
  }

  /** Whether a mean of two channels obeys the same links. */
  boolean isLike(SpectralLinks other) {
    return Arrays.deepEquals(free, other.free) && Arrays.equals(given, other.given);
  }
}
