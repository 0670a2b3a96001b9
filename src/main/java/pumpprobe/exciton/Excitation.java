package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * Integrates the second-order density matrix under a pump:
 *
 * <pre>
 * dc_a/dt  = −(Γ_ag + i (E_a − ω₀)) c_a + E₁(t)
 * dX_ab/dt = free + μ_a μ_b E₂(t) conj(c_b)
 * </pre>
 *
 * X is the photon echo's state. In pump-probe both fields are the pump, and the state is X + X†.
 * Free evolution is exact, and the fields enter by the trapezoidal rule.
 */
final class Excitation {
  private static final int MOST_STEPS = 200_000;

  private final Pump pump;
  private final double[] timesFs;
  private final List<Complex> firstField;
  private final List<Complex> secondField;
  private final double[] wantedFs;

  /** Prepares the steps that every member shares; the wanted times ascend. */
  Excitation(Pump pump, ExcitonModel model, double[] wantedFs) {
    this.pump = pump;
    this.wantedFs = wantedFs;
    Pulse pulse = pump.pulse();
    double lead = Objects.requireNonNullElse(pump.coherenceTimeFs(), 0.0);
    double detuning =
        Arrays.stream(model.excitonEnergies())
            .map(e -> Math.abs(e - pulse.carrier()))
            .max()
            .orElseThrow();
    double step = Math.min(pulse.resolutionFs() / 50, 0.05 / ((detuning + 100) * Units.RAD_PER_FS));
    double start = pulse.earliestFs() - lead;
    double count = Math.ceil((pulse.latestFs() - start) / step) + 1;
    if (count > MOST_STEPS) {
      throw new PumpProbeException(
          "The pump is too long, or its carrier too far from the hamiltonian's energies, to be"
              + " simulated.");
    }
    timesFs = Axis.linear(start, pulse.latestFs(), (int) count).toArray();
    firstField = Arrays.stream(timesFs).mapToObj(t -> pulse.envelope(t + lead)).toList();
    secondField = Arrays.stream(timesFs).mapToObj(pulse::envelope).toList();
  }

  /**
   * The state at each wanted time, as the {@link Elements} of H and of A in the sum H + i A. In
   * pump-probe A is zero and left out.
   */
  List<Samples> states(Aggregate molecule) {
    int n = molecule.size();
    double stepFs = timesFs[1] - timesFs[0];
    double[][] strengths =
        Dense.of(
            n, a -> Vectors.of(n, b -> pump.product(molecule.dipoles[a], molecule.dipoles[b])));
    Step regular = new Step(molecule, strengths, stepFs);
    Running running = new Running(n);
    List<Samples> states = new ArrayList<>();
    int at = 0;
    double nowFs = timesFs[timesFs.length - 1];
    FreeEvolution free = regular.free;
    for (double wanted : wantedFs) {
      for (; at + 1 < timesFs.length && timesFs[at + 1] <= wanted; at++) {
        regular.take(
            running,
            firstField.get(at),
            secondField.get(at),
            firstField.get(at + 1),
            secondField.get(at + 1));
      }
      if (at + 1 < timesFs.length) {
        states.add(
            elements(
                wanted <= timesFs[0]
                    ? running
                    : partialStep(molecule, strengths, running, at, wanted)));
      } else {
        free = free.spans(wanted - nowFs) ? free : new FreeEvolution(molecule, wanted - nowFs);
        free.advance(running.re, running.im);
        nowFs = wanted;
        states.add(elements(running));
      }
    }
    return states;
  }

  /** A copy of the state, taken from a step's start to a time within that step. */
  private Running partialStep(
      Aggregate molecule, double[][] strengths, Running from, int at, double toFs) {
    double fraction = (toFs - timesFs[at]) / (timesFs[at + 1] - timesFs[at]);
    Function<List<Complex>, Complex> reached =
        field -> field.get(at).multiply(1 - fraction).add(field.get(at + 1).multiply(fraction));
    Running copy = new Running(from);
    new Step(molecule, strengths, toFs - timesFs[at])
        .take(
            copy,
            firstField.get(at),
            secondField.get(at),
            reached.apply(firstField),
            reached.apply(secondField));
    return copy;
  }

  private Samples elements(Running state) {
    int n = state.re.length;
    Elements elements = new Elements(n);
    double[] hermitian = elements.of(state.re, state.im);
    return pump.isEcho()
        ? new Samples(
            hermitian, elements.of(state.im, Dense.of(n, a -> Vectors.scaled(-1, state.re[a]))))
        : Samples.real(Vectors.scaled(2, hermitian));
  }

  /** The amplitudes c and the matrix X. */
  private static final class Running {
    final double[] amplitudeRe;
    final double[] amplitudeIm;
    final double[][] re;
    final double[][] im;

    Running(int n) {
      amplitudeRe = new double[n];
      amplitudeIm = new double[n];
      re = new double[n][n];
      im = new double[n][n];
    }

    Running(Running other) {
      amplitudeRe = other.amplitudeRe.clone();
      amplitudeIm = other.amplitudeIm.clone();
      re = Dense.copy(other.re);
      im = Dense.copy(other.im);
    }
  }

  /** One step of the integration, of a fixed length. */
  private final class Step {
    final FreeEvolution free;
    private final double[][] strengths;
    private final double half;
    private final List<Complex> turns;

    Step(Aggregate molecule, double[][] strengths, double durationFs) {
      this.strengths = strengths;
      half = durationFs / 2;
      free = new FreeEvolution(molecule, durationFs);
      turns =
          IntStream.range(0, molecule.size())
              .mapToObj(
                  a ->
                      new Complex(
                              molecule.groundWidths[a],
                              molecule.single.energies()[a] - pump.pulse().carrier())
                          .multiply(-durationFs * Units.RAD_PER_FS)
                          .exp())
              .toList();
    }

    void take(
        Running state,
        Complex firstBefore,
        Complex secondBefore,
        Complex firstAfter,
        Complex secondAfter) {
      drive(state, secondBefore);
      free.advance(state.re, state.im);
      for (int a = 0; a < turns.size(); a++) {
        double x = state.amplitudeRe[a] + half * firstBefore.getReal();
        double y = state.amplitudeIm[a] + half * firstBefore.getImaginary();
        Complex turn = turns.get(a);
        state.amplitudeRe[a] =
            x * turn.getReal() - y * turn.getImaginary() + half * firstAfter.getReal();
        state.amplitudeIm[a] =
            x * turn.getImaginary() + y * turn.getReal() + half * firstAfter.getImaginary();
      }
      drive(state, secondAfter);
    }

    private void drive(Running state, Complex field) {
      double x = half * field.getReal();
      double y = half * field.getImaginary();
      for (int a = 0; a < strengths.length; a++) {
        for (int b = 0; b < strengths.length; b++) {
          state.re[a][b] += strengths[a][b] * (x * state.amplitudeRe[b] + y * state.amplitudeIm[b]);
          state.im[a][b] += strengths[a][b] * (y * state.amplitudeRe[b] - x * state.amplitudeIm[b]);
        }
      }
    }
  }
}
