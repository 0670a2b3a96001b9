package pumpprobe.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;

/**
 * A noise-free signal with its true response.
 *
 * @param signal what is measured
 * @param truth the response
 * @param instrument what blurs it
 */
public record Scene(SpectralMap signal, SpectralMap truth, Instrument instrument) {
  /** The paper's 40 fs field, as the FWHM of its intensity. */
  public static final double FWHM = 28.2843;

  public static final Axis DELAYS = Axis.linear(50, 1000, 140);

  /** A model under the paper's delays and pulse length. */
  public static Simulation simulate(ExcitonModel model, double carrier, double gdd) {
    Pulse probe = new GaussianPulse(FWHM, carrier, gdd);
    return Simulation.run(
        model.sites() > 3 ? Ensemble.sampled(model, 200, 5) : Ensemble.of(model),
        new Experiment(
            Pump.isotropic(new GaussianPulse(FWHM, carrier, 0)),
            Probe.of(probe),
            List.of(Polarization.ISOTROPIC),
            Axis.linear(carrier - 300, carrier + 300, 181),
            DELAYS),
        Progress.NONE);
  }

  /** The same as a scene. */
  public static Scene of(ExcitonModel model, double carrier, double gdd) {
    Simulation simulation = simulate(model, carrier, gdd);
    return new Scene(
        simulation.signal(),
        simulation.response(),
        Probe.of(new GaussianPulse(FWHM, carrier, gdd)));
  }

  /** The paper's experiment. */
  public static Scene dimer() {
    return of(ModelFile.load("dimer"), 12800, 0);
  }

  /** Three sites with a Debye bath. */
  public static ExcitonModel trimer() {
    return ModelFile.parse(
        """
        {"hamiltonian": [[12700, 70, 15], [70, 12850, -60], [15, -60, 12900]],
         "dipoles": [[1, 0, 0], [0.4, 1.1, 0], [0.3, -0.5, 0.9]], "disorder_sd": 25,
         "temperature": 150, "bath": {"type": "debye", "reorganization": 12, "cutoff": 100}}\
        """);
  }

  /**
   * A line of this half width whose centre moves, measured by direct integration over the probe.
   */
  public static Scene movingPeak(double width, DoubleUnaryOperator centre) {
    Axis wavenumbers = Axis.linear(12500, 13100, 181);
    double sigma = 40 / Units.FWHM_PER_SIGMA;
    BiFunction<Double, Double, Complex> response =
        (w, t) ->
            Complex.I.multiply(-width).divide(new Complex(width, centre.applyAsDouble(t) - w));
    BiFunction<Double, Double, Complex> signal =
        (w, t) -> {
          double detuning = (w - 12800) * Units.RAD_PER_FS;
          Complex sum = Complex.ZERO;
          for (int lag = -90; lag <= 90; lag++) {
            sum =
                sum.add(
                    response
                        .apply(w, t + lag)
                        .multiply(
                            new Complex(-lag * lag / (2 * sigma * sigma), detuning * lag).exp()));
          }
          return sum.multiply(
              Math.exp(-Math.pow(detuning * sigma, 2) / 2) / (Math.sqrt(2 * Math.PI) * sigma));
        };
    return new Scene(
        complexMap(wavenumbers, SignalKind.HETERODYNE, signal),
        complexMap(wavenumbers, SignalKind.RESPONSE, response),
        Probe.of(new GaussianPulse(FWHM, 12800, 0)));
  }

  /** A damped wave packet that swings by five line widths. */
  public static Scene wavePacket() {
    return movingPeak(25, t -> 12800 + 125 * Math.cos(2 * Math.PI * t / 220) * Math.exp(-t / 1500));
  }

  private static SpectralMap complexMap(
      Axis wavenumbers, SignalKind kind, BiFunction<Double, Double, Complex> function) {
    int width = DELAYS.size();
    List<Complex> values =
        IntStream.range(0, width * wavenumbers.size())
            .parallel()
            .mapToObj(i -> function.apply(wavenumbers.get(i / width), DELAYS.get(i % width)))
            .toList();
    return new SpectralMap(
        DELAYS,
        wavenumbers,
        List.of(
            new Slice(
                "",
                Plane.of(
                    width, wavenumbers.size(), (x, y) -> values.get(y * width + x).getImaginary()),
                Plane.of(
                    width, wavenumbers.size(), (x, y) -> values.get(y * width + x).getReal()))),
        Metadata.of(SpectralUnit.WAVENUMBER, kind));
  }

  /** Even steps through time zero, then growing ones, as laboratories scan. */
  public static Axis laboratoryDelays(double step, int even, int growing) {
    return Axis.of(
        Vectors.of(
            even + growing,
            i ->
                i < even
                    ? -1000 + step * i
                    : -1000 + step * (even - 1) + step * 15 * (Math.pow(1.07, i - even + 1) - 1)));
  }

  /** 700 fs of chirp from 420 to 720 nm. */
  public static double chirp(double wavelength) {
    return 450
        - 700
            * (Math.pow(420 / wavelength, 2) - Math.pow(420 / 720.0, 2))
            / (1 - Math.pow(420 / 720.0, 2));
  }

  /** An exponential decay from time zero under a Gaussian IRF, in closed form. */
  public static double decay(double t, double lifetime, double sigma) {
    if (sigma == 0 || t < -8 * sigma) {
      return t < 0 ? 0 : Math.exp(-t / lifetime);
    }
    return 0.5
        * Math.exp(sigma * sigma / (2 * lifetime * lifetime) - t / lifetime)
        * Erf.erfc((sigma / lifetime - t / sigma) / Math.sqrt(2));
  }

  /** A Gaussian band of height 1. */
  public static double band(double at, double centre, double sd) {
    return Math.exp(-0.5 * Math.pow((at - centre) / sd, 2));
  }

  /** Three bands that decay in 300 fs, 4 ps and 60 ps, and a 250 fs beat, under a Gaussian. */
  public static double kinetics(double t, double w, double sigma) {
    double omega = 2 * Math.PI / 250;
    double rate = 1 / 1500.0;
    double beat =
        Math.exp(sigma * sigma * (rate * rate - omega * omega) / 2)
            * Math.cos(omega * (t - rate * sigma * sigma))
            * decay(t, 1500, sigma);
    return 0.6 * band(w, 480, 45) * decay(t, 300, sigma)
        - band(w, 560, 35) * decay(t, 4000, sigma)
        + 0.5 * band(w, 660, 70) * decay(t, 60_000, sigma)
        + 0.12 * (band(w, 540, 20) - band(w, 585, 20)) * beat;
  }

  /** {@link #kinetics} with {@link #chirp} under a 100 fs IRF, with the time zero set. */
  public static Scene laboratory(Axis delays, int channels) {
    Axis wavelengths = Axis.linear(420, 720, channels);
    SpectralMap signal =
        Maps.of(
            delays, wavelengths, (t, w) -> kinetics(t - chirp(w), w, 100 / Units.FWHM_PER_SIGMA));
    return new Scene(
        signal.withTimeZero(Arrays.stream(wavelengths.toArray()).map(Scene::chirp).toArray()),
        Maps.of(delays, wavelengths, (t, w) -> kinetics(t, w, 0)),
        Irf.gaussian(100));
  }

  /** The scene with only the absorptive part measured. */
  public Scene absorptive() {
    return new Scene(Detection.absorptiveOnly(signal), truth, instrument);
  }

  /** Where the fit starts: 1.5 FWHM after time zero, as in the paper. */
  public double startFs() {
    return 1.5 * instrument.fwhmFs();
  }

  /** Deconvolves a noisy copy of the signal from that start, with the defaults. */
  public SpectralMap deconvolve(SpectralMap noisy, Method method) {
    return run(noisy, method).result();
  }

  /** The same, with the refit and the report. */
  public Deconvolved run(SpectralMap noisy, Method method) {
    return new Deconvolution(instrument, startFs())
        .run(noisy, method, Tuning.DEFAULT, Progress.NONE);
  }

  /**
   * Means over noise draws.
   *
   * @param improvement the naive estimate's squared error over the method's
   * @param squaredError the method's
   * @param coverage of its 95% intervals
   */
  public record Score(double improvement, double squaredError, double coverage) {}

  /** Scores a method on noisy copies, which the function makes from a seed. */
  public Score score(Method method, int draws, IntFunction<SpectralMap> noisy) {
    double[] sums = new double[3];
    for (int seed = 0; seed < draws; seed++) {
      SpectralMap data = noisy.apply(seed);
      SpectralMap estimate = deconvolve(data, method);
      double error = Maps.squaredError(estimate, truth);
      Vectors.add(
          sums,
          1.0 / draws,
          new double[] {
            Maps.squaredError(deconvolve(data, Method.NAIVE), truth) / error,
            error,
            Maps.coverage(estimate, truth, data, startFs())
          });
    }
    return new Score(sums[0], sums[1], sums[2]);
  }

  /** Scores a method under the paper's noise. */
  public Score score(Method method, int draws, double level) {
    return score(method, draws, seed -> Detection.withNoise(signal, level, seed));
  }
}
