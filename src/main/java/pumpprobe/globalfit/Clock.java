package pumpprobe.globalfit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * A map's time zero and IRF, which further maps may borrow. Time zero is a power series in a
 * variable that runs from −1 to 1 with the photon energy, plus a multiple of what the stored curve
 * has beyond that.
 *
 * @param map the index of the map that they belong to
 * @param channels that map's spectral values
 * @param irf as it was given or found; the fit may stretch it
 * @param start the parameters, as a fit starts with them
 */
record Clock(
    int map,
    Axis channels,
    SpectralUnit unit,
    double[] remainderFs,
    Irf irf,
    Map<Knob, Parameter> start) {
  private static final int USUAL_ORDER = 4;

  /** The weak prior on each coefficient, in FWHM, which holds channels without a signal. */
  private static final double SPREAD = 6;

  /** A sharp start is an IRF of this share of the finest step, which ends at time zero. */
  private static final double SHARP = 1e-7;

  /** A clock with nothing to fit; without an IRF, the signal starts at once. */
  static Clock held(int index, SpectralMap map, @Nullable Irf irf) {
    Axis delays = map.delaysFs();
    double width =
        SHARP
            * IntStream.range(1, delays.size())
                .mapToDouble(x -> delays.get(x) - delays.get(x - 1))
                .min()
                .orElse(1);
    return new Clock(
        index,
        map.spectral(),
        map.metadata().unit(),
        Arrays.stream(map.timeZeroFs())
            .map(zero -> irf == null ? zero - 3 * width : zero)
            .toArray(),
        irf == null ? Irf.gaussian(width) : irf,
        Map.of());
  }

  /**
   * A clock that the fit refines.
   *
   * @param shape as {@link StoredCalibration#shape} gives it
   * @param known whether the IRF is held
   * @param order of the series, which is then all of time zero; null refines the map's own
   */
  static Clock fitted(
      int index, SpectralMap map, Irf irf, double[] shape, boolean known, @Nullable Integer order) {
    Clock plain = held(index, map, irf);
    double[] zeros = map.timeZeroFs();
    int terms =
        1
            + (order != null
                ? Math.min(Check.between("order", order, 0, 6), map.height() - 1)
                : Math.min(USUAL_ORDER, map.height() / 2));
    double[][] powers =
        Dense.of(
            terms,
            k -> Vectors.of(zeros.length, y -> Math.pow(plain.position(map.spectral().get(y)), k)));
    double[] series = new GramFactor(Products.gram(powers)).solve(Products.of(zeros, powers));
    Vectors.addCombination(zeros, Vectors.scaled(-1, series), powers);
    double width = irf.fwhmFs();
    Map<Knob, Parameter> start = new HashMap<>();
    for (int k = 0; k < terms; k++) {
      double reach = 5 * SPREAD * width;
      start.put(
          new Knob(Knob.Kind.ZERO, index, k),
          Parameter.between(series[k] - reach, series[k] + reach, series[k], width / 2)
              .withPrior(series[k], SPREAD * width));
    }
    if (order == null && Robust.peak(zeros) > 1e-3 * width) {
      start.put(Knob.Kind.REST.in(index), Parameter.between(-5, 5, 1, 1).withPrior(1, 2));
    }
    double log = Math.log(width);
    start.put(
        Knob.Kind.WIDTH.in(index),
        known ? Parameter.fixed(log) : Parameter.between(log - 2, log + 1.5, log, 0.3));
    if (shape.length > 0) {
      start.put(
          (shape.length == 1 ? Knob.Kind.WINGS : Knob.Kind.TAIL_SHARE).in(index),
          Parameter.between(1e-3, 0.999, shape[0], 0.2));
    }
    if (shape.length > 1) {
      start.put(
          Knob.Kind.TAIL.in(index), Parameter.between(-2.2, 2.2, Math.log(shape[1] / width), 0.4));
    }
    return new Clock(
        index,
        plain.channels,
        plain.unit,
        order == null ? zeros : new double[zeros.length],
        shape.length > 0 ? Irf.gaussian(width) : irf,
        start);
  }

  boolean isFitted() {
    return !start.isEmpty();
  }

  private double energy(double spectral) {
    return unit == SpectralUnit.PIXEL || channels.first() <= 0
        ? spectral
        : unit.toWavenumber(spectral);
  }

  /** The series' variable. */
  double position(double spectral) {
    double first = energy(channels.first());
    double last = energy(channels.last());
    return first == last ? 0 : (2 * energy(spectral) - first - last) / Math.abs(last - first);
  }

  double restFs(double spectral) {
    return Gaps.at(remainderFs, channels.indexOf(spectral));
  }

  /** Time zero at each spectral value, with these parameters. */
  double[] zerosFs(Map<Knob, Parameter> parameters, Axis spectral) {
    double[] zeros = Vectors.of(spectral.size(), y -> restFs(spectral.get(y)));
    double[] positions = Vectors.of(zeros.length, y -> position(spectral.get(y)));
    double[] sum =
        Vectors.scaled(
            parameters.getOrDefault(Knob.Kind.REST.in(map), Parameter.fixed(1)).value(), zeros);
    double[] power = Vectors.of(zeros.length, y -> 1);
    for (int k = 0; parameters.containsKey(new Knob(Knob.Kind.ZERO, map, k)); k++) {
      Vectors.add(
          sum, requireNonNull(parameters.get(new Knob(Knob.Kind.ZERO, map, k))).value(), power);
      power = Vectors.product(power, positions);
    }
    return sum;
  }

  double fwhmFs(Hypothesis hypothesis) {
    return hypothesis.valueOr(Knob.Kind.WIDTH.in(map), irf.fwhmFs());
  }

  /** The IRF under a hypothesis, or its mirror image. */
  CausalKernel kernel(Hypothesis hypothesis, boolean mirrored) {
    double width = irf.fwhmFs();
    Irf shaped =
        hypothesis.has(Knob.Kind.WINGS.in(map))
            ? Irf.winged(width, hypothesis.value(Knob.Kind.WINGS.in(map)))
            : hypothesis.has(Knob.Kind.TAIL.in(map))
                ? Irf.tailed(
                    width,
                    hypothesis.value(Knob.Kind.TAIL_SHARE.in(map)),
                    width * hypothesis.value(Knob.Kind.TAIL.in(map)))
                : irf;
    return new CausalKernel(shaped, (mirrored ? -1 : 1) * fwhmFs(hypothesis) / width);
  }
}
