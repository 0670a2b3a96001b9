package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.CoherenceTimes;
import pumpprobe.molecule.LineShapes;
import pumpprobe.molecule.Swings;
import pumpprobe.molecule.Vibration;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * What a Gaussian pump makes in one member, as integrals over the time between its two actions.
 * Each is referred to the pump's centre, from which it then goes on without light.
 */
final class PumpAction {
  private final Aggregate member;
  private final Molecule molecule;
  private final double[] pumpTimes;
  private final int size;

  /** For each exciton, its coherence with the ground state between the pump's two actions. */
  private final List<Samples> waves;

  /** For each exciton, its phase over half of that time, by which the state's start is late. */
  private final List<Samples> halves;

  private final double[][] strengths;
  private final Swings swings;

  PumpAction(Aggregate member, Molecule molecule, CoherenceTimes pump, LineShapes shapes) {
    this.member = member;
    this.molecule = molecule;
    pumpTimes = pump.times();
    size = member.size();
    swings = new Swings(pumpTimes);
    int count = pumpTimes.length;
    double[] energies = member.single.energies();
    double[][] lines = shapes.absorption(member);
    double width = molecule.start().pumpSdFs() * Units.RAD_PER_FS;
    double[] weights =
        Vectors.of(
            count, i -> pump.weights()[i] * Math.exp(-Math.pow(pumpTimes[i] / width, 2) / 4));
    waves =
        Stream.of(lines)
            .map(
                line ->
                    new Samples(
                        Vectors.of(count, i -> weights[i] * line[i]),
                        Vectors.of(count, i -> weights[i] * line[count + i])))
            .toList();
    halves = Arrays.stream(energies).mapToObj(energy -> half(energy - energies[0])).toList();
    strengths = Dense.timesTransposed(Dense.times(member.dipoles, molecule.axes()), member.dipoles);
  }

  Samples half(double frequency) {
    return new Samples(
        Vectors.of(pumpTimes.length, i -> Math.cos(frequency * pumpTimes[i] / 2)),
        Vectors.of(pumpTimes.length, i -> Math.sin(frequency * pumpTimes[i] / 2)));
  }

  /** The product of two functions, of which the second may be conjugated. */
  static Samples product(Samples first, Samples second, boolean conjugate) {
    double[] a = first.re();
    double[] b = first.imOrZero();
    double[] c = second.re();
    double[] d = second.imOrZero();
    double sign = conjugate ? -1 : 1;
    double[] re = new double[a.length];
    double[] im = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      re[i] = a[i] * c[i] - sign * b[i] * d[i];
      im[i] = b[i] * c[i] + sign * a[i] * d[i];
    }
    return new Samples(re, im);
  }

  /**
   * The integral of an exciton's wave times a function; the wave is conjugated on the bra's side.
   */
  private Complex integral(int exciton, boolean bra, Samples f) {
    Samples wave = waves.get(exciton);
    double sign = bra ? -1 : 1;
    return new Complex(
        Vectors.dot(wave.re(), f.re()) - sign * Vectors.dot(wave.imOrZero(), f.imOrZero()),
        sign * Vectors.dot(wave.imOrZero(), f.re()) + Vectors.dot(wave.re(), f.imOrZero()));
  }

  /** The part of ρ_ab that is made, weighted with a function of the time between the actions. */
  private Complex made(int a, int b, Samples f) {
    return integral(a, false, f)
        .add(integral(b, true, f))
        .multiply(strengths[a][b])
        .multiply(freedom(a, b));
  }

  /** The factor by which the fit frees an element from what the pump should make. */
  private Complex freedom(int a, int b) {
    Molecule.Start start = molecule.start();
    return a == b
        ? new Complex(Math.exp(start.tilts()[a]))
        : a < b ? start.coherence() : start.coherence().conjugate();
  }

  /** What is left of a term of this frequency, since molecules are excited at different times. */
  double unblurred(double frequency) {
    return Math.exp(-Math.pow(frequency * molecule.start().riseSdFs() * Units.RAD_PER_FS, 2) / 2);
  }

  double gap(int a, int b) {
    return member.single.energies()[a] - member.single.energies()[b];
  }

  Samples late(int a, int b) {
    return product(halves.get(a), halves.get(b), true);
  }

  /** The displacement of ρ_ab that builds up between the pump's two actions. */
  Complex kicked(Vibration vibration, double[][] couplings, int a, int b, Samples late) {
    Complex ket = Complex.ZERO;
    Complex bra = Complex.ZERO;
    for (int d = 0; d < size; d++) {
      if (Math.abs(couplings[a][d]) + Math.abs(couplings[d][b]) > 1e-9) {
        ket =
            ket.add(
                integral(d, false, product(late, swings.of(vibration.rate(), gap(a, d)), false))
                    .multiply(couplings[a][d] * strengths[d][b]));
        bra =
            bra.add(
                integral(d, true, product(late, swings.of(vibration.rate(), gap(d, b)), false))
                    .multiply(couplings[d][b] * strengths[a][d]));
      }
    }
    return bra.multiply(vibration.backward())
        .subtract(ket.multiply(vibration.forward()))
        .multiply(Complex.I)
        .multiply(freedom(a, b));
  }

  /**
   * The displacement of ρ_ab at the pump's centre that leads to the true one later. One part
   * follows the elements that drive it, and the rest swings freely.
   */
  Complex startOfPacket(
      Vibration vibration,
      double[][] couplings,
      int a,
      int b,
      Complex kicked,
      Samples late,
      Complex factor,
      boolean whole) {
    double left = unblurred(gap(a, b) + vibration.rate().getImaginary());
    Complex free = kicked;
    Complex following = Complex.ZERO;
    for (int k = 0; k < 2 * size; k++) {
      int ket = k < size ? k : a;
      int bra = k < size ? b : k - size;
      Complex force =
          k < size
              ? vibration.forward().multiply(-couplings[a][ket])
              : vibration.backward().multiply(couplings[bra][b]);
      boolean own = ket == a && bra == b;
      if (own || (whole && force.abs() > 1e-6)) {
        Complex share =
            force
                .multiply(Complex.I)
                .divide(vibration.rate().add(new Complex(0, gap(a, b) - gap(ket, bra))));
        Complex swinging = share.multiply(made(ket, bra, late)).multiply(left);
        free = own ? free.subtract(swinging) : free;
        following =
            following.add(share.multiply(state(ket, bra))).subtract(own ? Complex.ZERO : swinging);
      }
    }
    return free.multiply(factor).add(following);
  }

  Complex state(int a, int b) {
    return made(a, b, late(a, b)).multiply(unblurred(gap(a, b)));
  }

  /** ρ_ab times a power of the common static shift, less the blur that the lines have. */
  Complex moment(int a, int b, int power, double commonSd) {
    Samples late =
        product(
            late(a, b),
            Samples.real(
                Vectors.of(
                    pumpTimes.length, i -> Math.pow(commonSd * commonSd * pumpTimes[i], power))),
            false);
    Complex turn = new Complex(0, -power * Math.PI / 2).exp();
    return integral(a, false, late)
        .multiply(turn)
        .add(integral(b, true, late).multiply(turn.conjugate()))
        .multiply(freedom(a, b))
        .multiply(strengths[a][b] * unblurred(gap(a, b)));
  }
}
