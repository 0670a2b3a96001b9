package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.States;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/**
 * The states after several pumps, at the delays where all of them are known.
 *
 * @param delaysFs the delays; the propagator counts from the first
 * @param values the elements at [pump][delay][element]
 * @param errors their standard errors
 */
record PumpedStates(Elements elements, Axis delaysFs, double[][][] values, double[][][] errors) {
  private static final int FEWEST_DELAYS = 8;

  /** No state is trusted beyond this, so that exact ones have weights too. */
  private static final double SMALLEST_ERROR = 1e-5;

  static PumpedStates of(List<States> states, List<States> errors, double startFs) {
    Axis axis = states.get(0).delaysFs();
    int[][] places = states.stream().map(own -> places(own, axis, startFs)).toArray(int[][]::new);
    int[] shared =
        IntStream.range(0, axis.size())
            .filter(x -> Arrays.stream(places).allMatch(own -> own[x] >= 0))
            .toArray();
    if (shared.length < FEWEST_DELAYS) {
      throw new PumpProbeException(
          "images: they share "
              + shared.length
              + " usable delays from "
              + Format.rounded(startFs, 4)
              + " fs on, but a propagator needs "
              + FEWEST_DELAYS
              + ". Measure every pump at the same delays, and check start.");
    }
    double[][][] values = new double[states.size()][][];
    double[][][] sd = new double[states.size()][][];
    for (int k = 0; k < values.length; k++) {
      int[] own = places[k];
      States state = states.get(k);
      States error = errors.get(k);
      values[k] = Dense.of(shared.length, t -> state.elements().get(own[shared[t]]).re());
      sd[k] =
          Dense.of(
              shared.length,
              t ->
                  Arrays.stream(error.elements().get(own[shared[t]]).re())
                      .map(e -> Math.max(SMALLEST_ERROR, e))
                      .toArray());
    }
    return new PumpedStates(states.get(0).basis(), axis.select(shared), values, sd);
  }

  /** For each delay of the axis, its index among the states, or -1 where they have none. */
  private static int[] places(States states, Axis axis, double startFs) {
    return Arrays.stream(axis.toArray())
        .mapToInt(
            delay -> {
              int x = states.delaysFs().nearest(delay);
              boolean usable =
                  delay >= startFs
                      && Math.abs(states.delaysFs().get(x) - delay) <= 0.1
                      && Arrays.stream(states.elements().get(x).re()).allMatch(Double::isFinite);
              return usable ? x : -1;
            })
        .toArray();
  }

  int pumps() {
    return values.length;
  }

  /** The time since the first delay, in ps. */
  double[] elapsedPs() {
    return Vectors.of(delaysFs.size(), t -> (delaysFs.get(t) - delaysFs.first()) / 1000);
  }
}
