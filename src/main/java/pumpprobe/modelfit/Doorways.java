package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.CoherenceTimes;
import pumpprobe.molecule.LineShapes;
import pumpprobe.molecule.Vibration;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * What the pump leaves in one member, and how that goes on. Besides the state, these are its
 * moments: the state times the static shift of all sites, or times the displacement of a vibration.
 * The probe sees a moment as a shift of its lines. Results are at [element][time].
 */
final class Doorways {
  private final Aggregate member;
  private final Molecule molecule;
  private final double[] timesFs;
  private final int size;

  private final PumpAction action;
  private final double[][][] transfers;
  private final double[][] turnRe;
  private final double[][] turnIm;

  /**
   * Excites a member.
   *
   * @param pump the times between the pump's actions, in the frame of its carrier
   * @param shapes the line shapes at those times
   */
  Doorways(
      Aggregate member,
      Molecule molecule,
      CoherenceTimes pump,
      LineShapes shapes,
      double[] timesFs) {
    this.member = member;
    this.molecule = molecule;
    this.timesFs = timesFs;
    size = member.size();
    action = new PumpAction(member, molecule, pump, shapes);
    transfers = new double[timesFs.length][][];
    turnRe = new double[size * (size - 1) / 2][timesFs.length];
    turnIm = new double[turnRe.length][timesFs.length];
    prepareSteps();
  }

  private void prepareSteps() {
    double last = Double.NaN;
    for (int t = 0; t < timesFs.length; t++) {
      double step = Math.max(0, timesFs[t]) - (t == 0 ? 0 : Math.max(0, timesFs[t - 1]));
      transfers[t] =
          Math.abs(step - last) < 1e-6
              ? transfers[t - 1]
              : member.single.transfer(step * Units.RAD_PER_FS * molecule.start().transfer());
      last = step;
    }
    int pair = 0;
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++, pair++) {
        course(rate(a, b), turnRe[pair], turnIm[pair]);
      }
    }
  }

  /** exp(−rate τ), which does not grow towards earlier times than the pump's. */
  private void course(Complex rate, double[] re, double[] im) {
    double last = Double.NaN;
    double x = 0;
    double y = 0;
    for (int t = 0; t < timesFs.length; t++) {
      double step = t == 0 || timesFs[t - 1] < 0 ? Double.NaN : timesFs[t] - timesFs[t - 1];
      if (Math.abs(step - last) < 1e-6) {
        re[t] = re[t - 1] * x - im[t - 1] * y;
        im[t] = re[t - 1] * y + im[t - 1] * x;
        continue;
      }
      double time = timesFs[t] * Units.RAD_PER_FS;
      double left = Math.exp(-rate.getReal() * Math.max(0, time));
      re[t] = left * Math.cos(rate.getImaginary() * time);
      im[t] = -left * Math.sin(rate.getImaginary() * time);
      last = step;
      if (step > 0) {
        Complex turn = rate.multiply(-step * Units.RAD_PER_FS).exp();
        x = turn.getReal();
        y = turn.getImaginary();
      }
    }
  }

  private Complex rate(int a, int b) {
    return a == b
        ? Complex.ZERO
        : new Complex(
            member.coherenceWidths[a][b] * molecule.start().dephasing(), action.gap(a, b));
  }

  /** The state without what vibrations do to it. */
  double[][] state() {
    return evolved(action::state, true);
  }

  /** The state times a power of the common static shift, less the lines' blur. */
  double[][] moment(int power, double commonSd, boolean coherences) {
    return evolved((a, b) -> action.moment(a, b, power, commonSd), coherences);
  }

  /**
   * The state, and its wave packets.
   *
   * @param packets for each coordinate of each vibration, the state times the displacement as the
   *     Hermitian matrices H and A in H + i A, each with a last row for the hole in the ground
   *     state
   */
  record Motion(double[][] state, List<List<double[][]>> packets) {}

  /**
   * Follows the vibrations; without the coherences' share in that unless the whole is asked for.
   */
  Motion motion(boolean whole) {
    List<CoupledMotion.Coordinate> coordinates = new ArrayList<>();
    List<Samples> holes = new ArrayList<>();
    for (int v = 0; v < molecule.vibrations().size(); v++) {
      Vibration vibration = molecule.vibrations().get(v);
      Molecule.Packets factors = molecule.packets().get(v);
      Samples turn = action.half(vibration.rate().getImaginary());
      for (double[] displacement :
          molecule.follows(vibration) ? vibration.displacements() : new double[0][]) {
        double[][] couplings = Vibration.couplings(displacement, member.excitons);
        Complex[][] start = new Complex[size][size];
        Complex hole = Complex.ZERO;
        for (int a = 0; a < size; a++) {
          for (int b = whole ? 0 : a; b < (whole ? size : a + 1); b++) {
            Samples late = PumpAction.product(action.late(a, b), turn, false);
            double left = action.unblurred(action.gap(a, b) + vibration.rate().getImaginary());
            Complex kicked = action.kicked(vibration, couplings, a, b, late).multiply(left);
            hole = a == b ? hole.add(kicked) : hole;
            start[a][b] =
                action.startOfPacket(
                    vibration, couplings, a, b, kicked, late, factors.excited(), whole);
          }
        }
        holes.add(
            course(vibration.rate())
                .times(
                    hole.multiply(factors.ground()).getReal(),
                    hole.multiply(factors.ground()).getImaginary()));
        coordinates.add(
            new CoupledMotion.Coordinate(
                vibration,
                couplings,
                elements((a, b) -> start[a][b].add(start[b][a].conjugate()).multiply(0.5), whole),
                elements(
                    (a, b) ->
                        start[a][b]
                            .subtract(start[b][a].conjugate())
                            .multiply(new Complex(0, -0.5)),
                    whole)));
      }
    }
    double[][] state = state();
    List<double[][]> moved = new ArrayList<>(List.<double[][]>of(state));
    if (whole && !coordinates.isEmpty()) {
      moved =
          new CoupledMotion(member, molecule.start(), coordinates)
              .from(elements(action::state, true), timesFs);
    } else {
      for (CoupledMotion.Coordinate coordinate : coordinates) {
        moved.addAll(onPopulations(coordinate, state));
      }
    }
    List<double[][]> all = moved;
    return new Motion(
        all.get(0),
        IntStream.range(0, holes.size())
            .mapToObj(
                k ->
                    List.of(
                        withRow(all.get(1 + 2 * k), holes.get(k).re()),
                        withRow(all.get(2 + 2 * k), holes.get(k).imOrZero())))
            .toList());
  }

  private static double[][] withRow(double[][] rows, double[] last) {
    return Dense.of(rows.length + 1, e -> e < rows.length ? rows[e] : last);
  }

  /** A packet that only swings about where each exciton would have it rest. */
  private List<double[][]> onPopulations(CoupledMotion.Coordinate coordinate, double[][] state) {
    Vibration vibration = coordinate.vibration();
    Complex rest =
        vibration
            .backward()
            .subtract(vibration.forward())
            .multiply(Complex.I)
            .divide(vibration.rate());
    double[] first =
        Vectors.of(size, a -> action.state(a, a).getReal() * coordinate.couplings()[a][a]);
    double[][] re =
        evolved((a, b) -> new Complex(coordinate.real()[a] - rest.getReal() * first[a]), false);
    double[][] im =
        evolved(
            (a, b) -> new Complex(coordinate.imaginary()[a] - rest.getImaginary() * first[a]),
            false);
    Samples course = course(vibration.rate());
    for (int a = 0; a < size; a++) {
      Samples swung = PumpAction.product(new Samples(re[a], im[a]), course, false);
      swung.add(
          coordinate.couplings()[a][a],
          Samples.real(state[a]).times(rest.getReal(), rest.getImaginary()));
      re[a] = swung.re();
      im[a] = swung.imOrZero();
    }
    return List.of(re, im);
  }

  private double[] elements(BiFunction<Integer, Integer, Complex> matrix, boolean coherences) {
    double[] elements = new double[coherences ? size * size : size];
    for (int a = 0, next = size; a < size; a++) {
      elements[a] = matrix.apply(a, a).getReal();
      for (int b = a + 1; coherences && b < size; b++) {
        Complex value = matrix.apply(a, b);
        elements[next++] = value.getReal();
        elements[next++] = value.getImaginary();
      }
    }
    return elements;
  }

  private Samples course(Complex rate) {
    Samples course = Samples.zeros(timesFs.length, true);
    course(rate, course.re(), course.imOrZero());
    return course;
  }

  /** The course of a Hermitian matrix without light. */
  private double[][] evolved(BiFunction<Integer, Integer, Complex> start, boolean coherences) {
    double[][] elements = new double[coherences ? size * size : size][timesFs.length];
    double[] now = Vectors.of(size, a -> start.apply(a, a).getReal());
    for (int t = 0; t < timesFs.length; t++) {
      for (int a = 0; a < size; a++) {
        elements[a][t] = Vectors.dot(transfers[t][a], now);
      }
      for (int a = 0; a < size; a++) {
        now[a] = elements[a][t];
      }
    }
    int pair = 0;
    for (int a = 0; coherences && a < size; a++) {
      for (int b = a + 1; b < size; b++, pair++) {
        Complex first = start.apply(a, b);
        Vectors.add(
            elements[size + 2 * pair],
            first.getReal(),
            turnRe[pair],
            -first.getImaginary(),
            turnIm[pair]);
        Vectors.add(
            elements[size + 2 * pair + 1],
            first.getReal(),
            turnIm[pair],
            first.getImaginary(),
            turnRe[pair]);
      }
    }
    return elements;
  }
}
