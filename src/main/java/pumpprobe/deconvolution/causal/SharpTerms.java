package pumpprobe.deconvolution.causal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import pumpprobe.calibration.Role;
import pumpprobe.calibration.Terms;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/**
 * The terms of the response at the output delays, free of the IRF. A response is a combination of
 * {@link #rows}: the decays and beats, the free kinetics, and then the derivatives that a change of
 * a lifetime, a frequency or time zero adds.
 */
final class SharpTerms {
  private final Terms terms;
  private final int causal;
  private final int free;
  private final double[][] rows;

  /** For each decay or beat, the share of its amplitude that is restored. */
  private final double[] restored;

  /**
   * Evaluates the terms.
   *
   * @param restoredSigmaFs the part of the IRF's σ that is removed; less than all of it where the
   *     width is uncertain
   */
  SharpTerms(Terms terms, FreeKinetics kinetics, double[] delaysFs, double restoredSigmaFs) {
    this.terms = terms;
    causal = terms.causal();
    free = kinetics.count();
    double[] delays = Arrays.stream(delaysFs).map(t -> Math.max(0, t)).toArray();
    double kept = terms.sigmaFs() * terms.sigmaFs() - restoredSigmaFs * restoredSigmaFs;
    List<double[]> values = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (double log : terms.values(Role.LIFETIME)) {
      values.add(wave(delays, log, t -> 1));
      shares.add(1);
    }
    for (int k = 0; k < terms.count(Role.FREQUENCY); k++) {
      double frequency = terms.values(Role.FREQUENCY)[k];
      double log = terms.values(Role.DAMPING)[k];
      double share = Math.exp(-frequency * frequency * kept / 2);
      values.add(wave(delays, log, t -> share * Math.cos(frequency * t)));
      values.add(wave(delays, log, t -> -share * Math.sin(frequency * t)));
      shares.add(share).add(share);
    }
    restored = shares.build().toArray();
    List<double[]> aged = values.stream().map(row -> Vectors.product(row, delays)).toList();
    double nudge = terms.sigmaFs() / 100;
    BandedOperator now = kinetics.spline().at(delays);
    BandedOperator later = kinetics.spline().at(Vectors.of(delays.length, x -> delays[x] + nudge));
    List<double[]> slopes = new ArrayList<>();
    for (FreeKinetics.Component component : kinetics.components()) {
      Samples sharp = Samples.real(component.sharp());
      values.add(now.apply(sharp).re());
      slopes.add(Vectors.scaled(1 / nudge, later.apply(sharp).minus(now.apply(sharp)).re()));
    }
    rows = Stream.of(values, aged, slopes).flatMap(List::stream).toArray(double[][]::new);
  }

  private static double[] wave(double[] delays, double logLifetime, DoubleUnaryOperator factor) {
    double rate = Math.exp(-logLifetime);
    return Arrays.stream(delays)
        .map(t -> rate * t > 60 ? 0 : Math.exp(-rate * t) * factor.applyAsDouble(t))
        .toArray();
  }

  double[][] rows() {
    return rows;
  }

  /** The response's own among all of a channel's amplitudes. */
  double[] weights(double[] amplitudes) {
    return Vectors.of(
        causal + free, k -> amplitudes[k < causal ? k : amplitudes.length - causal - free + k]);
  }

  /** The response with these amplitudes. */
  double[] response(double[] amplitudes) {
    return Dense.combine(weights(amplitudes), rows);
  }

  /** What an uncertain width has kept from being restored. */
  double[] withheld(double[] amplitudes) {
    return Dense.combine(Vectors.of(causal, k -> amplitudes[k] * (1 / restored[k] - 1)), rows);
  }

  /**
   * The weights of the rows in the change of a response.
   *
   * @param change of each parameter
   * @param followed the change of the amplitudes that goes with it
   * @param shiftFs that of the channel's time zero
   */
  double[] change(double[] amplitudes, double[] change, double[] followed, double shiftFs) {
    double[] weights = Arrays.copyOf(weights(followed), rows.length);
    int aged = causal + free;
    int decays = terms.count(Role.LIFETIME);
    double[] lifetimes = terms.values(Role.LIFETIME);
    for (int k = 0; k < decays; k++) {
      weights[aged + k] =
          amplitudes[k] * Math.exp(-lifetimes[k]) * change[terms.indexOf(Role.LIFETIME) + k];
    }
    double[] dampings = terms.values(Role.DAMPING);
    for (int k = 0; k < dampings.length; k++) {
      int at = decays + 2 * k;
      double slower = Math.exp(-dampings[k]) * change[terms.indexOf(Role.DAMPING) + k];
      double higher = change[terms.indexOf(Role.FREQUENCY) + k];
      weights[aged + at] = amplitudes[at] * slower - amplitudes[at + 1] * higher;
      weights[aged + at + 1] = amplitudes[at + 1] * slower + amplitudes[at] * higher;
    }
    for (int m = 0; m < free; m++) {
      weights[aged + causal + m] = amplitudes[amplitudes.length - free + m] * shiftFs;
    }
    return weights;
  }
}
