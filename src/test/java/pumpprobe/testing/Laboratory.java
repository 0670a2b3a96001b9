package pumpprobe.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/**
 * A random laboratory: kinetics, IRF, chirp, artefact, delays and noise are all drawn from a seed.
 * The signal is integrated numerically, and much of it lies outside the models that are fitted:
 * stretched decays, moving bands, sech² pulses and ringing artefacts.
 *
 * @param signal what is measured, with no time zero set
 * @param response the true response at a delay and a wavelength
 * @param timeZero the true time zero at a wavelength
 * @param fwhmFs the FWHM of the IRF, without any tail
 * @param noise the kind of noise
 * @param description what was drawn
 */
public record Laboratory(
    SpectralMap signal,
    DoubleBinaryOperator response,
    DoubleUnaryOperator timeZero,
    double fwhmFs,
    Noise noise,
    String description) {
  /** The kinds of noise. */
  public enum Noise {
    WHITE,
    ALONG_DELAY,
    SHARED,
    PUMP_DRIFT,
    COUNTING,
    BAD_PIXELS
  }

  /** The laboratory of a seed. The kinds of noise take turns. */
  public static Laboratory of(int seed) {
    Random random = Seeds.random(seed);
    double fwhm = logUniform(random, 50, 250);
    double sigma = fwhm / Units.FWHM_PER_SIGMA;
    double chirp = random.nextDouble() < 0.15 ? 0 : random.nextDouble(2, 10) * fwhm;
    double offset = random.nextDouble(-1, 1) * fwhm;
    double bend = random.nextDouble(0, 0.3);
    DoubleUnaryOperator zero =
        w -> {
          double x = (Math.pow(420 / w, 2) - 0.34) / 0.66;
          return offset + chirp * (0.5 - (1 - bend) * x - bend * x * x);
        };
    StringBuilder text =
        new StringBuilder("fwhm " + Math.round(fwhm) + ", chirp " + Math.round(chirp));
    Axis delays = delays(random, fwhm, chirp, text);
    Axis wavelengths = Axis.linear(420, 720, random.nextInt(48, 129));
    DoubleBinaryOperator response = kinetics(random, fwhm, delays.last(), text);
    DoubleUnaryOperator irf = irf(random, sigma, text);
    SpectralMap sample = Maps.of(delays, wavelengths, blurred(response, irf, sigma, zero));
    double peak = Maps.plane(sample).present().map(Math::abs).max().orElseThrow();
    DoubleBinaryOperator artefact = artefact(random, sigma, text);
    SpectralMap clean =
        Maps.plus(
            sample,
            (x, y) ->
                peak
                    * artefact.applyAsDouble(
                        delays.get(x) - zero.applyAsDouble(wavelengths.get(y)),
                        wavelengths.get(y)));
    Noise noise = Noise.values()[Math.floorMod(seed, Noise.values().length)];
    double level = logUniform(random, 0.003, 0.02);
    double scatter = random.nextBoolean() ? 0.05 * peak : 0;
    SpectralMap noisy = withNoise(clean, noise, level * peak, random);
    text.append(", ").append(noise).append(' ').append(Format.rounded(level, 2));
    return new Laboratory(
        Maps.plus(noisy, (x, y) -> scatter * Scene.band(wavelengths.get(y), 520, 8)),
        response,
        zero,
        fwhm,
        noise,
        text.toString());
  }

  private static double logUniform(Random random, double from, double to) {
    return from * Math.pow(to / from, random.nextDouble());
  }

  private static Axis delays(Random random, double fwhm, double chirp, StringBuilder text) {
    double step = fwhm / random.nextDouble(2.5, 7);
    double first = -chirp / 2 - random.nextDouble(4, 8) * fwhm;
    int even = (int) ((chirp / 2 + random.nextDouble(6, 12) * fwhm - first) / step);
    int kind = random.nextInt(3);
    text.append(", ")
        .append(List.of("even", "growing", "blocks").get(kind))
        .append(' ')
        .append(Math.round(step));
    int more = random.nextInt(60, 120);
    double growth = random.nextDouble(1.04, 1.08);
    double[] delays = new double[even + more];
    for (int i = 0; i < delays.length; i++) {
      int late = Math.max(0, i - even);
      double factor =
          kind == 0 ? 1 : kind == 1 ? Math.pow(growth, late) : Math.pow(5, (late + 29) / 30);
      delays[i] = i == 0 ? first : delays[i - 1] + step * factor;
    }
    return Axis.of(delays);
  }

  private static DoubleUnaryOperator spectrum(Random random) {
    double[][] bands =
        Dense.of(
            random.nextInt(2, 4),
            k ->
                new double[] {
                  (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.4, 1),
                  random.nextDouble(430, 710),
                  random.nextDouble(18, 70)
                });
    return w -> {
      double sum = 0;
      for (double[] band : bands) {
        sum += band[0] * Scene.band(w, band[1], band[2]);
      }
      return sum;
    };
  }

  private static DoubleBinaryOperator kinetics(
      Random random, double fwhm, double span, StringBuilder text) {
    double fast = logUniform(random, 0.7, 5) * fwhm;
    double slow = span * logUniform(random, 0.3, 3);
    double middle = Math.sqrt(fast * slow);
    DoubleUnaryOperator a = spectrum(random);
    DoubleUnaryOperator b = spectrum(random);
    DoubleUnaryOperator c = spectrum(random);
    double period = random.nextDouble(2.2, 6) * fwhm;
    double phase = random.nextDouble(0, 2 * Math.PI);
    double centre = random.nextDouble(500, 640);
    int kind = random.nextInt(5);
    text.append(", ")
        .append(List.of("parallel", "sequence", "stretched", "beat", "moving").get(kind))
        .append(' ')
        .append(Math.round(fast));
    return (t, w) ->
        switch (kind) {
          case 0 ->
              a.applyAsDouble(w) * Math.exp(-t / fast)
                  + b.applyAsDouble(w) * Math.exp(-t / middle)
                  + c.applyAsDouble(w) * Math.exp(-t / slow);
          case 1 ->
              (a.applyAsDouble(w) - b.applyAsDouble(w)) * Math.exp(-t / fast)
                  + b.applyAsDouble(w) * Math.exp(-t / slow);
          case 2 ->
              a.applyAsDouble(w) * Math.exp(-Math.pow(t / middle, 0.7))
                  + b.applyAsDouble(w) / (1 + t / slow);
          case 3 ->
              a.applyAsDouble(w) * Math.exp(-t / fast)
                  + b.applyAsDouble(w) * Math.exp(-t / slow)
                  + 0.12
                      * c.applyAsDouble(w)
                      * Math.cos(2 * Math.PI * t / period + phase)
                      * Math.exp(-t / (2 * period));
          default ->
              (a.applyAsDouble(w) / 2 - Scene.band(w, centre - 40 * Math.exp(-t / (2 * fast)), 30))
                  * Math.exp(-t / slow);
        };
  }

  private static DoubleUnaryOperator irf(Random random, double sigma, StringBuilder text) {
    int kind = random.nextInt(4);
    double share = random.nextDouble(0.15, 0.4);
    double tail = random.nextDouble(1.5, 3) * sigma;
    text.append(", ").append(List.of("gaussian", "gaussian", "sech2", "tail").get(kind));
    return t ->
        switch (kind) {
          case 2 -> Math.pow(Math.cosh(1.7627 * t / (Units.FWHM_PER_SIGMA * sigma)), -2);
          case 3 ->
              (1 - share) * Scene.band(t, 0, sigma)
                  + share * sigma * Math.sqrt(2 * Math.PI) * Scene.decay(t, tail, sigma) / tail;
          default -> Scene.band(t, 0, sigma);
        };
  }

  /** The midpoint rule from time zero on, in steps of a sixth of σ. */
  private static DoubleBinaryOperator blurred(
      DoubleBinaryOperator response,
      DoubleUnaryOperator irf,
      double sigma,
      DoubleUnaryOperator zero) {
    double fine = sigma / 300;
    double[] table = Vectors.of(9001, i -> irf.applyAsDouble((i - 2400) * fine));
    double area = Arrays.stream(table).sum() * fine;
    return (t, w) -> {
      double u = t - zero.applyAsDouble(w);
      double step = sigma / (u < 6 * sigma ? 12 : 1.5);
      double sum = 0;
      for (double tau = step * (0.5 + Math.max(0, Math.floor((u - 22 * sigma) / step)));
          tau < u + 8 * sigma;
          tau += step) {
        double weight = Gaps.at(table, (u - tau) / fine + 2400) * step / area;
        sum += weight > 1e-7 ? weight * response.applyAsDouble(tau, w) : 0;
      }
      return sum;
    };
  }

  private static DoubleBinaryOperator artefact(Random random, double sigma, StringBuilder text) {
    int kind = random.nextInt(4);
    double size = random.nextDouble(0.15, 0.6);
    double width = sigma * random.nextDouble(0.8, 1.3);
    double[] phases = Vectors.of(3, k -> random.nextDouble(0, 2 * Math.PI));
    double[] scales = Vectors.of(3, k -> random.nextDouble(50, 150));
    text.append(", artefact ").append(List.of("none", "spike", "derivatives", "ringing").get(kind));
    return (u, w) -> {
      double v = u / width;
      IntToDoubleFunction spectrum = k -> Math.cos(w / scales[k] + phases[k]);
      return size
          * Math.exp(-v * v / 2)
          * switch (kind) {
            case 0 -> 0;
            case 1 -> spectrum.applyAsDouble(0);
            case 2 ->
                0.6 * spectrum.applyAsDouble(0)
                    + v * spectrum.applyAsDouble(1)
                    + 0.6 * (v * v - 1) * spectrum.applyAsDouble(2);
            default -> Math.cos(1.3 * v + w / scales[0] + phases[0]);
          };
    };
  }

  /** A series of unit variance whose neighbours have a correlation. */
  public static double[] wandering(int length, double correlation, Random random) {
    double[] series = new double[length];
    for (int i = 0; i < length; i++) {
      series[i] =
          i == 0
              ? random.nextGaussian()
              : correlation * series[i - 1]
                  + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }
    return series;
  }

  private static SpectralMap withNoise(SpectralMap clean, Noise kind, double sd, Random random) {
    Plane plane = Maps.plane(clean);
    int width = clean.width();
    double peak = plane.present().map(Math::abs).max().orElseThrow();
    double correlation = kind == Noise.ALONG_DELAY ? random.nextDouble(0.4, 0.8) : 0;
    boolean boxcar = kind == Noise.ALONG_DELAY && random.nextDouble() < 0.4;
    double[][] own =
        Dense.of(clean.height(), y -> wandering(width + 2, boxcar ? 0 : correlation, random));
    double[][] shared = Dense.of(3, k -> wandering(width, 0, random));
    double[] drift = wandering(width, Math.exp(-1 / random.nextDouble(8, 30)), random);
    double driftSize = random.nextDouble(0.005, 0.02);
    int dead = random.nextInt(clean.height());
    int loud = random.nextInt(clean.height());
    return clean.mapPlanes(
        unused ->
            Plane.of(
                width,
                clean.height(),
                (x, y) -> {
                  double value = plane.get(x, y);
                  double across = 2.0 * y / clean.height() - 1;
                  double noise =
                      sd
                          * (boxcar
                              ? (own[y][x] + own[y][x + 1] + own[y][x + 2]) / Math.sqrt(3)
                              : own[y][x]);
                  return switch (kind) {
                    case WHITE, ALONG_DELAY -> value + noise * (1 + Math.pow(across, 4));
                    case SHARED ->
                        value * (1 + sd / peak * shared[2][x])
                            + noise / 2
                            + sd * (shared[0][x] + across * shared[1][x]);
                    case PUMP_DRIFT -> value * (1 + driftSize * drift[x]) + noise;
                    case COUNTING -> value + noise * Math.sqrt(0.05 + 4 * Math.abs(value) / peak);
                    case BAD_PIXELS ->
                        y == dead
                            ? 0
                            : Math.max(
                                    -0.9 * peak,
                                    Math.min(0.9 * peak, value + noise * (y == loud ? 10 : 1)))
                                + (random.nextDouble() < 0.003 ? random.nextGaussian() * peak : 0);
                  };
                }));
  }
}
