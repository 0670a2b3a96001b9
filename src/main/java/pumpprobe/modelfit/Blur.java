package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/** An instrument whose description may be a little off. */
sealed interface Blur {
  /** A kernel is tabulated in this many steps for each of its standard deviations. */
  int FINENESS = 8;

  /**
   * How the instrument departs from its description.
   *
   * @param carrier in cm⁻¹
   * @param stretch a factor on its duration
   */
  record Departure(double carrier, double stretch, double gddFs2) {}

  /**
   * A channel's kernel is gain × envelope(lag − shift) × exp(i detuning lag), where the lag is the
   * response's time less the delay.
   *
   * @param envelope as weights for its own step
   * @param detunings in rad/fs
   */
  record Kernels(Kernel envelope, double[] shiftsFs, double[] detunings, List<Complex> gains) {}

  Kernels at(Departure departure, double[] wavenumbers);

  /** The standard deviation of a Gaussian kernel that passes the same frequencies. */
  double resolutionFs();

  /** The most negative and the most positive lag that a likely departure may give any weight. */
  double[] reachFs();

  /**
   * A probe field.
   *
   * @param normalized whether the pixels were divided by the probe's true spectrum, as ΔA is
   */
  record Field(Probe probe, boolean normalized) implements Blur {
    @Override
    public double resolutionFs() {
      return probe.resolutionFs();
    }

    @Override
    public double[] reachFs() {
      double more = 1500 / resolutionFs();
      return new double[] {probe.earliestFs() - more, probe.latestFs() + more};
    }

    private Complex change(Departure departure, double wavenumber) {
      double x = (wavenumber - probe.field().carrier()) * Units.RAD_PER_FS;
      double moved = departure.stretch * (x - departure.carrier * Units.RAD_PER_FS);
      return new Complex(
              Math.pow(resolutionFs(), 2) * (x * x - moved * moved) / 2,
              departure.gddFs2 * x * x / 2)
          .exp();
    }

    @Override
    public Kernels at(Departure departure, double[] wavenumbers) {
      Pulse field = probe.field();
      boolean own = field.equals(probe.localOscillator());
      return new Kernels(
          envelope(
              this,
              x -> {
                double wavenumber = field.carrier() + x / Units.RAD_PER_FS;
                return field.spectrum(wavenumber).multiply(change(departure, wavenumber));
              }),
          new double[wavenumbers.length],
          Arrays.stream(wavenumbers).map(w -> (w - field.carrier()) * Units.RAD_PER_FS).toArray(),
          Arrays.stream(wavenumbers)
              .mapToObj(
                  w -> {
                    Complex change = change(departure, w);
                    Complex oscillator =
                        probe.localOscillator().spectrum(w).multiply(own ? change : Complex.ONE);
                    return oscillator
                        .conjugate()
                        .divide(
                            normalized
                                ? oscillator.abs() * field.spectrum(w).abs() * change.abs()
                                : probe.gain(w).abs());
                  })
              .toList());
    }
  }

  /** A real instrument response. */
  record Real(Irf irf) implements Blur {
    @Override
    public double resolutionFs() {
      return irf.resolutionFs();
    }

    @Override
    public double[] reachFs() {
      return new double[] {1.2 * irf.earliestFs(), 1.2 * irf.latestFs()};
    }

    @Override
    public Kernels at(Departure departure, double[] wavenumbers) {
      Kernel plain = irf.kernel(0, resolutionFs() / FINENESS);
      double[] zeros = new double[wavenumbers.length];
      return new Kernels(
          new Kernel(
              departure.stretch * plain.firstOffset(),
              departure.stretch * plain.step(),
              plain.weights()),
          zeros,
          zeros,
          Collections.nCopies(wavenumbers.length, Complex.ONE));
    }
  }

  /**
   * What is left in a response that was deconvolved with a probe that is a little off.
   *
   * @param probeSdFs the standard deviation of that probe's field
   */
  record Restored(double carrier, double probeSdFs, double resolutionFs) implements Blur {
    @Override
    public double[] reachFs() {
      double reach = 7 * resolutionFs + 1200 / resolutionFs;
      return new double[] {-reach, reach};
    }

    @Override
    public Kernels at(Departure departure, double[] wavenumbers) {
      double[] detunings =
          Arrays.stream(wavenumbers).map(w -> (w - carrier) * Units.RAD_PER_FS).toArray();
      return new Kernels(
          // A flat top leaves beats as they are, and yet the kernel stays short.
          envelope(
              this,
              x -> {
                double passed = Math.exp(-Math.pow(x * resolutionFs, 2) / 2);
                return new Complex(0, departure.gddFs2 * x * x / 2)
                    .exp()
                    .multiply(passed * (2 - passed));
              }),
          Vectors.scaled(departure.gddFs2, detunings),
          new double[wavenumbers.length],
          Arrays.stream(detunings)
              .mapToObj(
                  x ->
                      new Complex(
                          Math.exp(
                              probeSdFs
                                  * probeSdFs
                                  * (x * x
                                      - Math.pow(
                                          departure.stretch
                                              * (x - departure.carrier * Units.RAD_PER_FS),
                                          2)))))
              .toList());
    }
  }

  /** The envelope that has this spectrum, over the frequency from the carrier in rad/fs. */
  private static Kernel envelope(Blur blur, DoubleFunction<Complex> spectrum) {
    double[] reach = blur.reachFs();
    double step = blur.resolutionFs() / FINENESS;
    double spacing = Math.PI / Math.max(-reach[0], reach[1]) / 1.5;
    Samples weights = Samples.zeros((int) ((reach[1] - reach[0]) / step), true);
    int half = (int) Math.ceil(6 / blur.resolutionFs() / spacing);
    for (int k = -half; k <= half; k++) {
      Complex term =
          spectrum
              .apply(k * spacing)
              .multiply(new Complex(0, -k * spacing * reach[0]).exp())
              .multiply(spacing * step / (2 * Math.PI));
      Complex turn = new Complex(0, -k * spacing * step).exp();
      for (int j = 0; j < weights.size(); j++) {
        weights.re()[j] += term.getReal();
        weights.imOrZero()[j] += term.getImaginary();
        term = term.multiply(turn);
      }
    }
    return new Kernel(reach[0], step, weights);
  }
}
