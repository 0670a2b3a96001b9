package pumpprobe.tomography;

import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * What a response gives under a model that is taken as exact.
 *
 * @param delays the indices of the delays that have a state
 */
record Inversion(
    Axis delaysFs,
    Elements elements,
    boolean echo,
    int[] delays,
    List<DelayState> states,
    double conditionNumber,
    List<String> remarks) {
  Reconstruction toReconstruction() {
    return new Reconstruction(
        delaysFs, elements, echo, delays, states, conditionNumber, remarks, true);
  }

  /** The same with these variances, at [delay][unknown], added to its errors. */
  Inversion widened(double[][] variances) {
    return new Inversion(
        delaysFs,
        elements,
        echo,
        delays,
        IntStream.range(0, delays.length)
            .mapToObj(i -> states.get(i).widened(variances[i]))
            .toList(),
        conditionNumber,
        remarks);
  }

  Inversion withRemarks(List<String> others) {
    return new Inversion(delaysFs, elements, echo, delays, states, conditionNumber, others);
  }

  /** The variances that a normal error of time zero causes, to second order. */
  double[][] shiftVariances(double errorFs) {
    return Dense.of(
        delays.length,
        i -> {
          int unknowns = states.get(i).state().length;
          if (delays.length < 3) {
            return new double[unknowns];
          }
          int middle = Math.max(1, Math.min(delays.length - 2, i));
          double[] t = Vectors.of(3, k -> delaysFs.get(delays[middle - 1 + k]));
          return Gaps.zeroed(
              Vectors.of(
                  unknowns,
                  e -> {
                    double[] y = Vectors.of(3, k -> states.get(middle - 1 + k).state()[e]);
                    double before = (y[1] - y[0]) / (t[1] - t[0]);
                    double bend = ((y[2] - y[1]) / (t[2] - t[1]) - before) / (t[2] - t[0]);
                    double slope = before + bend * (2 * delaysFs.get(delays[i]) - t[0] - t[1]);
                    // A bend between delays that are far closer than the error is mostly noise.
                    double reach = Math.min(errorFs, t[2] - t[0]);
                    return Math.pow(slope * errorFs, 2) + 3 * Math.pow(bend * reach * reach, 2);
                  }));
        });
  }
}
