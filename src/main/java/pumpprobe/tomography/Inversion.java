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
    return new Reconstruction(delaysFs, elements, echo, delays, states, conditionNumber, remarks);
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

  /** The variances that an error of time zero causes. */
  double[][] shiftVariances(double errorFs) {
    return Dense.of(
        delays.length,
        i -> {
          int before = Math.max(0, i - 1);
          int after = Math.min(delays.length - 1, i + 1);
          double apart = delaysFs.get(delays[after]) - delaysFs.get(delays[before]);
          double[] change = states.get(after).state().clone();
          Vectors.add(change, -1, states.get(before).state());
          double[] moved = Gaps.zeroed(Vectors.scaled(apart > 0 ? errorFs / apart : 0, change));
          return Vectors.product(moved, moved);
        });
  }
}
