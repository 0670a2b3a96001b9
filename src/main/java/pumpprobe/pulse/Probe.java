package pumpprobe.pulse;

import org.apache.commons.math3.complex.Complex;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/**
 * A probe field and the local oscillator that detects its signal. The polarization is P(ω, T) = ∫
 * R(ω, τ) E(τ − T) exp(i (ω − ω₀)(τ − T)) dτ, and the heterodyne signal is P conj(E_LO(ω)).
 *
 * @param field the probe
 * @param localOscillator the probe itself in ordinary pump-probe
 */
public record Probe(Pulse field, Pulse localOscillator) implements Instrument {
  /** A probe that is its own local oscillator. */
  public static Probe of(Pulse field) {
    return new Probe(field, field);
  }

  /** E(ω) conj(E_LO(ω)): the heterodyne signal of a constant response of 1. */
  public Complex gain(double wavenumber) {
    return field.spectrum(wavenumber).multiply(localOscillator.spectrum(wavenumber).conjugate());
  }

  @Override
  public double fwhmFs() {
    return field.fwhmFs();
  }

  @Override
  public double resolutionFs() {
    return field.resolutionFs();
  }

  @Override
  public double earliestFs() {
    return field.earliestFs();
  }

  @Override
  public double latestFs() {
    return field.latestFs();
  }

  @Override
  public Kernel kernel(double wavenumber, double stepFs) {
    double detuning = (wavenumber - field.carrier()) * Units.RAD_PER_FS;
    double[] offsets = Offsets.of(this, stepFs);
    Samples weights = Samples.zeros(offsets.length, true);
    Complex sum = Complex.ZERO;
    for (int j = 0; j < offsets.length; j++) {
      Complex weight =
          field
              .envelope(offsets[j])
              .multiply(
                  new Complex(Math.cos(detuning * offsets[j]), Math.sin(detuning * offsets[j])));
      weights.re()[j] = weight.getReal();
      weights.imOrZero()[j] = weight.getImaginary();
      sum = sum.add(weight);
    }
    Complex inverse = sum.reciprocal();
    return new Kernel(offsets[0], stepFs, weights.times(inverse.getReal(), inverse.getImaginary()));
  }
}
