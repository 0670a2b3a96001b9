package pumpprobe.exciton;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.spectra.Units;

/**
 * One exponential of a correlation function C(t), in cm⁻¹ and cm⁻².
 *
 * @param sites those whose energies it moves, numbered from 1
 * @param rate the term is a multiple of exp(−rate t)
 * @param amplitude that multiple in C(t)
 * @param mirrored that multiple in conj(C(t))
 * @param partner how many places further in a list the term with the conjugate rate stands
 */
record BathTerm(
    List<Integer> sites, Complex rate, Complex amplitude, Complex mirrored, int partner) {
  static BathTerm decaying(int site, double rate, Complex amplitude) {
    return new BathTerm(List.of(site), new Complex(rate), amplitude, amplitude.conjugate(), 0);
  }

  /** C(t) = S ω² [(n + 1) exp(−i ω t) + n exp(i ω t)] exp(−t / damping), for n thermal quanta. */
  static List<BathTerm> of(Mode mode, double temperature) {
    double frequency = mode.frequency();
    double quanta = 1 / Math.expm1(frequency / (Units.BOLTZMANN * temperature));
    double strength = mode.huangRhys() * frequency * frequency;
    Complex rate = new Complex(1 / (mode.dampingFs() * Units.RAD_PER_FS), frequency);
    Complex emitting = new Complex(strength * (quanta + 1));
    Complex absorbing = new Complex(strength * quanta);
    return List.of(
        new BathTerm(mode.sites(), rate, emitting, absorbing, 1),
        new BathTerm(mode.sites(), rate.conjugate(), absorbing, emitting, -1));
  }

  /** The coupling, in cm⁻¹, by which auxiliary matrices are scaled to stay of like size. */
  double coupling() {
    return Math.sqrt(Math.max(amplitude.abs(), mirrored.abs()));
  }
}
