package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.LineShapes;
import pumpprobe.molecule.Vibration;
import pumpprobe.molecule.Windows;
import pumpprobe.spectra.Progress;

/**
 * What an ensemble gives for a total population of 1. A spectrum holds the real parts of all
 * channels and then the imaginary ones.
 *
 * @param response at each time, without the wave packets
 * @param packets at each time, what the vibrations add beyond the shapes of the lines
 * @param operator the mean spectrum of each of the state's elements
 * @param absorption the linear absorption
 */
record EnsembleSignal(
    double[][] response, double[][] packets, double[][] operator, double[] absorption) {

  private static final int MEMBERS_A_PART = 16;

  static EnsembleSignal of(
      Molecule molecule, Quadrature quadrature, double[] timesFs, Progress progress) {
    Setting setting = new Setting(molecule, quadrature, timesFs);
    int count = quadrature.members().size();
    Sum sum =
        Parallel.sum(
            count,
            Math.min(8, count / MEMBERS_A_PART),
            progress,
            () -> new Sum(setting),
            Sum::add,
            Sum::merge);
    double[][] toSpectra = quadrature.toSpectra();
    UnaryOperator<double[][]> spectra =
        rows ->
            Dense.of(
                rows.length, t -> Dense.combine(Vectors.scaled(1 / sum.total, rows[t]), toSpectra));
    double[] absorbed = Dense.combine(sum.bleach, quadrature.toAbsorption());
    return new EnsembleSignal(
        spectra.apply(sum.response),
        molecule.vibrations().isEmpty()
            ? new double[timesFs.length][toSpectra[0].length]
            : spectra.apply(sum.packets),
        Dense.times(sum.operator, toSpectra),
        Vectors.of(absorbed.length / 2, i -> -absorbed[absorbed.length / 2 + i]));
  }

  /** The mean state at trace 1, at [element][time]. */
  static double[][] state(
      Molecule molecule, Quadrature quadrature, double[] timesFs, Progress progress) {
    Members members = quadrature.members();
    int n = molecule.sites();
    LineShapes shapes = quadrature.pumpShapes(molecule);
    double[][] sum =
        Parallel.sum(
            members.size(),
            Math.min(8, members.size() / MEMBERS_A_PART),
            progress,
            () -> new double[n * n][timesFs.length],
            (own, m) ->
                Vectors.add(
                    own,
                    members.weights()[m],
                    new Doorways(
                            molecule.member(members.shifts(m, molecule.disorderSd())),
                            molecule,
                            quadrature.pump(),
                            shapes,
                            timesFs)
                        .motion(n <= Priors.FEW_SITES)
                        .state()),
            (own, other) -> Vectors.add(own, 1, other));
    double total = IntStream.range(0, n).mapToDouble(a -> sum[a][0]).sum();
    return Dense.of(sum.length, e -> Vectors.scaled(1 / total, sum[e]));
  }

  /** What all members share. */
  private static final class Setting {
    final Molecule molecule;
    final Quadrature quadrature;
    final double[] timesFs;
    final double commonSd;
    final LineShapes probeShapes;
    final LineShapes pumpShapes;

    Setting(Molecule molecule, Quadrature quadrature, double[] timesFs) {
      this.molecule = molecule;
      this.quadrature = quadrature;
      this.timesFs = timesFs;
      commonSd = Members.commonSd(molecule.disorderSd());
      probeShapes = new LineShapes(quadrature.probe(), molecule.vibrations(), commonSd);
      pumpShapes = quadrature.pumpShapes(molecule);
    }
  }

  /** The sum over some members, along the time after the probe. */
  private static final class Sum {
    final Setting setting;
    final double[][] response;
    final double[][] packets;
    final double[][] operator;
    final double[] bleach;
    double total;

    Sum(Setting setting) {
      this.setting = setting;
      int length = 2 * setting.quadrature.probe().size();
      response = new double[setting.timesFs.length][length];
      packets = new double[setting.molecule.vibrations().isEmpty() ? 0 : response.length][length];
      operator = new double[setting.molecule.sites() * setting.molecule.sites()][length];
      bleach = new double[length];
    }

    void add(int index) {
      Molecule molecule = setting.molecule;
      Members members = setting.quadrature.members();
      double weight = members.weights()[index];
      Aggregate member = molecule.member(members.shifts(index, molecule.disorderSd()));
      Windows windows = new Windows(member, setting.probeShapes, molecule.stokes());
      Doorways doorways =
          new Doorways(
              member, molecule, setting.quadrature.pump(), setting.pumpShapes, setting.timesFs);
      boolean full = member.size() <= Priors.FEW_SITES;
      Doorways.Motion motion = doorways.motion(full);
      double[][] state = motion.state();
      double[] hole = windows.bleach(molecule.axes());
      double[][] rows = windows.excited(molecule.axes());
      double[][] completed = new double[full ? rows.length : member.size()][hole.length];
      double[] absorbed = hole.clone();
      Iterator<List<double[][]>> packets = motion.packets().iterator();
      for (Vibration vibration : molecule.vibrations()) {
        for (double[] displacement :
            molecule.follows(vibration) ? vibration.displacements() : new double[0][]) {
          addPacket(weight, windows, vibration, displacement, packets.next(), full);
          double[][] lacking = windows.completion(molecule.axes(), displacement, vibration, full);
          for (int e = 0; e < completed.length; e++) {
            Vectors.add(
                completed[e], 1, lacking[e], e < member.size() ? 1 : 0, lacking[completed.length]);
          }
          Vectors.add(absorbed, 1, lacking[completed.length]);
        }
      }
      for (int a = 0; a < member.size(); a++) {
        Vectors.add(rows[a], 1, hole);

        total += weight * state[a][0];
      }
      Vectors.add(bleach, weight, absorbed);
      Vectors.add(operator, weight, rows);
      addProducts(response, weight, state, rows);
      addProducts(this.packets, weight, state, completed);
      // The pump prefers some values of the common shift, which moves and narrows the lines.

      double[] times = setting.quadrature.probe().times();
      double[][] shifted = full ? rows : Arrays.copyOf(rows, member.size());
      for (int power = 1; power <= setting.quadrature.powers(); power++) {
        shifted = turned(shifted, Vectors.scaled(1.0 / power, times));
        addProducts(response, weight, doorways.moment(power, setting.commonSd, full), shifted);
      }
    }

    private void addPacket(
        double weight,
        Windows windows,
        Vibration vibration,
        double[] displacement,
        List<double[][]> packet,
        boolean full) {
      double[][] axes = setting.molecule.axes();
      boolean swings = vibration.rate().getImaginary() != 0;
      double[][] ahead = windows.displaced(axes, displacement, vibration.rate(), full);
      double[][] back =
          swings
              ? windows.displaced(axes, displacement, vibration.rate().conjugate(), full)
              : ahead;
      if (swings) {
        addProducts(
            packets,
            weight,
            packet.get(1),
            Dense.of(ahead.length, e -> Windows.turnedDifference(ahead[e], back[e])));
      }
      Vectors.add(ahead, 1, back);
      addProducts(packets, weight, packet.get(0), ahead);
    }

    /** The lines times −i and a factor for each time. */
    private static double[][] turned(double[][] rows, double[] factor) {
      int n = factor.length;
      double[][] turned = new double[rows.length][2 * n];
      for (int e = 0; e < rows.length; e++) {
        for (int i = 0; i < n; i++) {
          turned[e][i] = factor[i] * rows[e][n + i];
          turned[e][n + i] = -factor[i] * rows[e][i];
        }
      }
      return turned;
    }

    private static void addProducts(
        double[][] sum, double weight, double[][] courses, double[][] rows) {
      double[] shares = new double[rows.length];
      for (int t = 0; t < sum.length; t++) {
        for (int e = 0; e < shares.length; e++) {
          shares[e] = weight * courses[e][t];
        }
        Vectors.addCombination(sum[t], shares, rows);
      }
    }

    void merge(Sum other) {
      Vectors.add(response, 1, other.response);
      Vectors.add(packets, 1, other.packets);
      Vectors.add(operator, 1, other.operator);
      Vectors.add(bleach, 1, other.bleach);
      total += other.total;
    }
  }
}
