package pumpprobe.exciton;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.SparseMatrix;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * Integrates an {@link OpenAggregate} under a pump in second order, as {@link Excitation} does a
 * secular molecule. For each direction of the field, z is the coherence of ground and excited
 * states:
 *
 * <pre>
 * dz/dt = L z + conj(E₁) ⟨μ|      dX/dt = L X + E₂ |μ⟩ z      dY/dt = L Y − E₂ z |μ⟩
 * </pre>
 *
 * X and the hole Y are the photon echo's state. In pump-probe their adjoints are added.
 */
final class HierarchyExcitation implements FirstOrderDifferentialEquations, StepHandler {
  private static final double RELATIVE_TOLERANCE = 1e-7;
  private static final double ABSOLUTE_TOLERANCE = 1e-9;

  /** The state is at rest once its drift would not add up to this share by the last time. */
  private static final double AT_REST = 1e-5;

  /** A pump of unit area leaves elements of about 1 at most, so this is a runaway. */
  private static final double RUNAWAY = 1e4;

  private final OpenAggregate molecule;
  private final Pump pump;
  private final double leadFs;
  private final double startFs;
  private final SparseMatrix excited;
  private final SparseMatrix hole;
  private final SparseMatrix optical;

  /** The dipoles along each direction of the field, times the root of its weight. */
  private final List<double[]> dipoles;

  private final double[] wantedFs;
  private final ObjIntConsumer<Samples> listener;
  private final Progress progress;
  private boolean pumping = true;
  private int delivered;

  private HierarchyExcitation(
      OpenAggregate molecule,
      Pump pump,
      double[] wantedFs,
      ObjIntConsumer<Samples> listener,
      Progress progress) {
    this.molecule = molecule;
    this.pump = pump;
    this.wantedFs = wantedFs;
    this.listener = listener;
    this.progress = progress;
    leadFs = Objects.requireNonNullElse(pump.coherenceTimeFs(), 0.0);
    startFs = pump.pulse().earliestFs() - leadFs;
    excited = molecule.hierarchy.generator(molecule.single, molecule.single);
    hole = molecule.hierarchy.generator(molecule.ground, molecule.ground);
    optical = molecule.hierarchy.generator(molecule.ground, molecule.single);
    double[] direction = pump.direction();
    double squared = direction == null ? 3 : Vectors.dot(direction, direction);
    dipoles =
        Stream.of(direction == null ? Dense.identity(3) : new double[][] {direction})
            .map(axis -> molecule.dipoles(Vectors.scaled(1 / Math.sqrt(squared), axis)))
            .filter(mu -> Robust.peak(mu) > 0)
            .toList();
  }

  /** Hands over the state at each of the ascending times, with the time's index. */
  static void run(
      OpenAggregate molecule,
      Pump pump,
      double[] wantedFs,
      ObjIntConsumer<Samples> listener,
      Progress progress) {
    new HierarchyExcitation(molecule, pump, wantedFs, listener, progress).integrate();
  }

  private void integrate() {
    Pulse pulse = pump.pulse();
    double lastFs = wantedFs[wantedFs.length - 1];
    double[] y = new double[getDimension()];
    deliverUpTo(startFs, y);
    double nowFs = pulse.latestFs();
    advance(y, startFs, nowFs, pulse.resolutionFs());
    pumping = false;
    y = Arrays.copyOf(y, getDimension());
    // Spans double, so that delays of nanoseconds cost no more than the relaxation itself.
    for (double spanFs = 2000; nowFs < lastFs; spanFs *= 2) {
      double[] change = y.clone();
      double endFs = Math.min(nowFs + spanFs, lastFs + 1);
      advance(y, nowFs, endFs, spanFs);
      nowFs = endFs;
      Vectors.add(change, -1, y);
      if (Robust.peak(change) * Math.max(1, (lastFs - nowFs) / spanFs)
          <= AT_REST * Robust.peak(y)) {
        break;
      }
    }
    deliverUpTo(lastFs, y);
  }

  private void advance(double[] y, double fromFs, double toFs, double longestStepFs) {
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(1e-6, longestStepFs, ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE);
    integrator.addStepHandler(this);
    try {
      integrator.integrate(this, fromFs, y, toFs, y);
    } catch (MathIllegalArgumentException e) {
      throw new PumpProbeException(Hierarchy.UNSTABLE, e);
    }
  }

  private void deliverUpTo(double timeFs, double[] y) {
    while (delivered < wantedFs.length && wantedFs[delivered] <= timeFs) {
      deliver(y);
    }
  }

  private void deliver(double[] y) {
    int x = excited.size();
    Samples state = Samples.zeros(molecule.stateSize(), true);
    for (int part = 0; part < 2; part++) {
      double[] to = state.parts().get(part);
      System.arraycopy(y, part * x, to, 0, x);
      System.arraycopy(y, 2 * x + part * hole.size(), to, x, hole.size());
    }
    listener.accept(pump.isEcho() ? state : molecule.plusAdjoint(state), delivered++);
  }

  @Override
  public int getDimension() {
    return 2 * (molecule.stateSize() + (pumping ? dipoles.size() * optical.size() : 0));
  }

  @Override
  public void computeDerivatives(double timeFs, double[] y, double[] slope) {
    int firstOptical = 2 * molecule.stateSize();
    excited.multiply(y, slope, 0);
    hole.multiply(y, slope, 2 * excited.size());
    for (int at = firstOptical; at < y.length; at += 2 * optical.size()) {
      optical.multiply(y, slope, at);
    }
    for (int i = 0; i < slope.length; i++) {
      slope[i] *= Units.RAD_PER_FS;
    }
    if (pumping) {
      Complex first = pump.pulse().envelope(timeFs + leadFs);
      Complex second = pump.pulse().envelope(timeFs);
      for (int k = 0; k < dipoles.size(); k++) {
        drive(dipoles.get(k), first, second, y, slope, firstOptical + 2 * k * optical.size());
      }
    }
  }

  private void drive(
      double[] mu, Complex first, Complex second, double[] y, double[] slope, int at) {
    int n = mu.length;
    int x = excited.size();
    int imaginary = at + optical.size();
    for (int b = 0; b < n; b++) {
      slope[at + b] += mu[b] * first.getReal();
      slope[imaginary + b] -= mu[b] * first.getImaginary();
    }
    for (int matrix = 0; matrix < hole.size(); matrix++) {
      for (int b = 0; b < n; b++) {
        int z = matrix * n + b;
        double re = second.getReal() * y[at + z] - second.getImaginary() * y[imaginary + z];
        double im = second.getReal() * y[imaginary + z] + second.getImaginary() * y[at + z];
        slope[2 * x + matrix] -= mu[b] * re;
        slope[2 * x + hole.size() + matrix] -= mu[b] * im;
        for (int a = 0; a < n; a++) {
          slope[(matrix * n + a) * n + b] += mu[a] * re;
          slope[x + (matrix * n + a) * n + b] += mu[a] * im;
        }
      }
    }
  }

  @Override
  public void init(double fromFs, double[] y, double toFs) {
    // Delivery goes on from where the last span left it.
  }

  @Override
  public void handleStep(StepInterpolator step, boolean isLast) {
    double nowFs = step.getCurrentTime();
    step.setInterpolatedTime(nowFs);
    if (!(Robust.peak(step.getInterpolatedState()) < RUNAWAY)) {
      throw new PumpProbeException(Hierarchy.UNSTABLE);
    }
    while (delivered < wantedFs.length && wantedFs[delivered] <= nowFs) {
      step.setInterpolatedTime(wantedFs[delivered]);
      deliver(step.getInterpolatedState());
    }
    progress.report(delivered / (double) wantedFs.length);
  }
}
