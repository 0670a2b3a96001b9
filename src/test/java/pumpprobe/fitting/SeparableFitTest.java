package pumpprobe.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/** One exponential and a constant in each line, small enough to check on paper. */
class SeparableFitTest {
  private static final double[] TIMES = Vectors.of(40, i -> i / 4.0);

  private record Unit(double[] values) implements Observed {
    @Override
    public double[] whiten(double[] overPixels) {
      return overPixels.clone();
    }
  }

  private record Decay(double rate) implements SeparableModel.LineBasis {
    @Override
    public double[][] terms() {
      return new double[][] {
        Vectors.of(40, i -> Math.exp(-rate * TIMES[i])), Vectors.of(40, i -> 1)
      };
    }

    @Override
    public double[] ridge() {
      return new double[2];
    }

    @Override
    public SeparableModel.Slopes slopes(double[] amplitudes) {
      return SeparableModel.Slopes.of(
          new double[][] {Vectors.scaled(-amplitudes[0], Vectors.product(TIMES, terms()[0]))});
    }
  }

  private static SeparableFit fit(double noise, Random random) {
    return new SeparableFit(
        DoubleStream.of(30, -20, 50)
            .mapToObj(
                height ->
                    new Unit(
                        Vectors.of(
                            40,
                            i ->
                                2
                                    + height * Math.exp(-0.5 * TIMES[i])
                                    + noise * random.nextGaussian())))
            .toList(),
        values -> line -> new Decay(values[0]));
  }

  private static SeparableFit.State descend(SeparableFit fit, Parameter start, int steps) {
    return fit.descend(List.of(start), misfit -> 1e-10, steps, Progress.NONE);
  }

  @Test
  void exactDataGiveTheRateAndTheAmplitudes() {
    SeparableFit fit = fit(0, new Random(0));
    SeparableFit.State state = descend(fit, Parameter.between(0.01, 10, 3, 1), 50);
    assertTrue(state.converged());
    assertEquals(0.5, state.parameters().get(0).value(), 1e-6);
    assertArrayEquals(
        new double[] {-20, 2},
        fit.overLines(state.parameters(), (i, line) -> line.amplitudes()).get(1),
        1e-4);
  }

  @Test
  void theCovarianceIsTheScatterOverDraws() {
    Random random = new Random(1);
    double[] scores =
        Vectors.of(
            400,
            draw -> {
              SeparableFit.State state =
                  descend(fit(1, random), Parameter.between(0.01, 10, 1, 1), 50);
              return Math.pow(state.parameters().get(0).value() - 0.5, 2)
                  / state.covariance()[0][0];
            });
    assertEquals(1, Robust.mean(scores), 0.2);
  }

  @Test
  void boundsPriorsAndFixedValuesHold() {
    SeparableFit fit = fit(0, new Random(0));
    Parameter bounded = descend(fit, Parameter.between(0.8, 10, 3, 1), 50).parameters().get(0);
    assertEquals(0.8, bounded.value(), 1e-6);
    assertTrue(bounded.isAtBound());
    assertEquals(3, descend(fit, Parameter.fixed(3), 50).parameters().get(0).value());
    // A prior as sure as the data puts the result halfway.
    double sd = Math.sqrt(descend(fit, Parameter.between(0.01, 10, 1, 1), 50).covariance()[0][0]);
    assertEquals(
        0.5 + sd,
        descend(fit, Parameter.between(0.01, 10, 1, 1).withPrior(0.5 + 2 * sd, sd), 50)
            .parameters()
            .get(0)
            .value(),
        0.05 * sd);
  }

  @Test
  void aFitThatRunsOutOfStepsSaysSo() {
    assertFalse(descend(fit(0, new Random(0)), Parameter.between(0.01, 10, 9, 0.1), 3).converged());
  }
}
