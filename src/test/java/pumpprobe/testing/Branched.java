package pumpprobe.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeText;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;

/**
 * A sample in which A branches into B and C and a mode rings, measured with chirp under a 110 fs
 * IRF. All three species share the bleach below 470 nm, which fixes the branching. The decays are
 * closed forms and the mode a direct sum, so nothing here is the fit's own code.
 *
 * @param stepsFs A to B, A to C, and the losses of B and C
 * @param dampingFs 0 for no mode
 * @param artefact its height; its shape is not the fit's, since its width grows with wavelength
 */
public record Branched(
    double[] stepsFs, double frequency, double dampingFs, double artefact, double shift) {
  public static final double FWHM = 110;
  public static final Axis DELAYS = Scene.laboratoryDelays(20, 140, 85);
  public static final String SPECTRA = "B = A in ..470; C = A in ..470";
  private static final double SIGMA = FWHM / 2.354820045;

  /** The case with a lifetime of 55 fs. */
  public static Branched fast(double artefact) {
    return new Branched(new double[] {88, 88 * 55 / 33.0, 1500, 20_000}, 120, 800, artefact, 0);
  }

  /** A case whose first lifetime lies from 55 to 160 fs. */
  public static Branched random(int seed, boolean artefact) {
    Random random = new Random(7919L * seed + 13);
    random.nextLong();
    double first = 55 * Math.pow(160 / 55.0, random.nextDouble());
    double share = random.nextDouble(0.3, 0.7);
    return new Branched(
        new double[] {
          first / share,
          first / (1 - share),
          random.nextDouble(900, 3000),
          random.nextDouble(12_000, 30_000)
        },
        random.nextDouble(80, 170),
        random.nextDouble(500, 1200),
        artefact ? random.nextDouble(0.2, 0.6) : 0,
        random.nextDouble(-25, 25));
  }

  public double firstFs() {
    return 1 / (1 / stepsFs[0] + 1 / stepsFs[1]);
  }

  /** The spectrum of A, B or C. */
  public double spectrum(int species, double w) {
    double own =
        new double[] {0.9, -0.6, 0.7}[species]
            * Scene.band(w, new double[] {640, 590, 545}[species] + shift, 45);
    return -0.8 * Scene.band(w, 450, 30) + (w <= 470 ? 0 : own * (1 - Scene.band(w, 470, 15)));
  }

  /** The populations of A, B and C under a Gaussian. */
  public double population(int species, double t, double sigma) {
    double a = Scene.decay(t, firstFs(), sigma);
    return species == 0
        ? a
        : (Scene.decay(t, stepsFs[species + 1], sigma) - a)
            / stepsFs[species - 1]
            / (1 / firstFs() - 1 / stepsFs[species + 1]);
  }

  public double modeAmplitude(double w) {
    return 0.15 * Scene.band(w, 570, 60);
  }

  public double modePhase(double w) {
    return (w - 570) / 80;
  }

  private double mode(double t, double w) {
    if (dampingFs == 0) {
      return 0;
    }
    double omega = 2 * Math.PI * 2.99792458e-5 * frequency;
    if (t > 6 * SIGMA) {
      return Math.exp(
              SIGMA * SIGMA * (1 / dampingFs / dampingFs - omega * omega) / 2 - t / dampingFs)
          * Math.cos(omega * (t - SIGMA * SIGMA / dampingFs) + modePhase(w));
    }
    double sum = 0;
    for (double age = 1; age < t + 6 * SIGMA; age += 2) {
      sum +=
          2
              * Math.exp(-age / dampingFs)
              * Math.cos(omega * age + modePhase(w))
              * Scene.band(t - age, 0, SIGMA);
    }
    return sum / SIGMA / Math.sqrt(2 * Math.PI);
  }

  /** The signal at a delay from time zero. */
  public double at(double t, double w) {
    double v = t / (SIGMA * (1.25 + (w - 570) / 6000));
    return IntStream.range(0, 3).mapToDouble(k -> spectrum(k, w) * population(k, t, SIGMA)).sum()
        + modeAmplitude(w) * mode(t, w)
        + artefact
            * Math.exp(-v * v / 2)
            * (Math.cos(w / 70) + 0.7 * v * Math.sin(w / 90) + 0.3 * (v * v - 1));
  }

  /** The map without noise or a stored time zero. */
  public SpectralMap map(int channels) {
    return Maps.of(DELAYS, Axis.linear(420, 720, channels), (t, w) -> at(t - Scene.chirp(w), w));
  }

  /** The scheme, with every start off by a third. */
  public Scheme scheme() {
    return new SchemeText(
            "A -> B "
                + 1.3 * stepsFs[0]
                + "; A -> C "
                + 1.4 * stepsFs[1]
                + "; B -> "
                + 0.7 * stepsFs[2]
                + "; C -> "
                + 1.3 * stepsFs[3],
            "",
            SPECTRA)
        .toScheme(null);
  }

  /** The true values by their names in the parameter table. */
  public Map<String, Double> truth() {
    Map<String, Double> truth = new LinkedHashMap<>();
    truth.put("lifetime_1_fs", firstFs());
    truth.put("lifetime_2_fs", stepsFs[2]);
    truth.put("lifetime_3_fs", stepsFs[3]);
    truth.put("step_1_fs", stepsFs[0]);
    truth.put("step_2_fs", stepsFs[1]);
    truth.put("frequency_1_cm-1", frequency);
    truth.put("damping_1_fs", dampingFs);
    truth.put("irf_fwhm_fs", FWHM);
    truth.put("time_zero_fs", Scene.chirp(2 / (1 / 420.0 + 1 / 720.0)));
    return truth;
  }
}
