package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/**
 * What is asked of a global fit, besides its data.
 *
 * @param iterations the most steps of the fit
 */
public record FitSettings(
    Decays decays,
    Modes modes,
    Artefact artefact,
    Weighting weighting,
    Constraints constraints,
    int iterations) {
  /** The steps that nearly every fit needs fewer of. */
  public static final int ITERATIONS = 100;

  /** Checks the steps. */
  public FitSettings {
    Check.between("iterations", iterations, 1, 10_000);
  }

  /** Decays, with all else left to the fit. */
  public static FitSettings of(Decays decays) {
    return new FitSettings(
        decays,
        new Modes(new double[0], new double[0]),
        new Artefact(null, null, true),
        new Weighting(true, "", false),
        Constraints.NONE,
        ITERATIONS);
  }

  /**
   * Damped oscillations.
   *
   * @param frequencies their starting values in cm⁻¹
   * @param dampingsFs the time in which each falls to 1/e, negative for one before time zero; empty
   *     to search for them
   */
  public record Modes(double[] frequencies, double[] dampingsFs) {
    private static final int MOST = 30;

    /** Checks the values. */
    public Modes {
      Check.between("the number of oscillations", frequencies.length, 0, MOST);
      Arrays.stream(frequencies).forEach(value -> Check.positive("oscillations", value));
      if (Arrays.stream(dampingsFs).anyMatch(value -> value == 0)) {
        throw new PumpProbeException("dampings must not be 0.");
      }
      if (dampingsFs.length != 0 && dampingsFs.length != frequencies.length) {
        throw new PumpProbeException(
            "dampings has "
                + dampingsFs.length
                + " values, but oscillations has "
                + frequencies.length
                + ".");
      }
    }
  }

  /**
   * The coherent artefact: a Gaussian and its derivatives.
   *
   * @param present null lets the data decide
   * @param terms how many; null takes three, or five where the data need them
   * @param ownWidth whether its width is fitted, and is not the IRF's
   */
  public record Artefact(@Nullable Boolean present, @Nullable Integer terms, boolean ownWidth) {
    /** A number of terms means that there is an artefact. */
    public Artefact {
      if (terms != null) {
        Check.between("artefact_terms", terms, 1, 7);
        if (Boolean.FALSE.equals(present)) {
          throw new PumpProbeException("artefact_terms has no effect with artefact=false.");
        }
        present = true;
      }
    }
  }

  /**
   * How much each pixel counts.
   *
   * @param byNoise whether its noise decides; if not, all count alike
   * @param ranges factors on the residual in spectral ranges, such as {@code ..550=0.1 720..=0.1}
   * @param pumpIntensity whether each delay is divided by a fitted intensity of the pump
   */
  public record Weighting(boolean byNoise, String ranges, boolean pumpIntensity) {
    private static final Pattern RANGE =
        Pattern.compile(
            "(" + Times.NUMBER + ")?\\.\\.(" + Times.NUMBER + ")?=(" + Times.NUMBER + ")");

    /** The factor at each spectral value. */
    double[] factors(Axis spectral) {
      double[] factors = Vectors.of(spectral.size(), y -> 1);
      for (String word :
          Stream.of(ranges.split("[\\s;]+")).filter(part -> !part.isEmpty()).toList()) {
        Matcher parts = RANGE.matcher(word);
        if (!parts.matches()) {
          throw new PumpProbeException(
              "weights must be written like 400..550=0.1, but has '" + word + "'.");
        }
        int[] channels =
            spectral.indicesBetween(
                parts.group(1) == null ? spectral.first() : Double.parseDouble(parts.group(1)),
                parts.group(2) == null ? spectral.last() : Double.parseDouble(parts.group(2)));
        double factor = Check.notNegative("weights", Double.parseDouble(parts.group(3)));
        if (channels.length == 0) {
          throw new PumpProbeException("weights: no channel lies in '" + word + "'.");
        }
        Arrays.stream(channels).forEach(y -> factors[y] = factor);
      }
      return factors;
    }
  }
}
