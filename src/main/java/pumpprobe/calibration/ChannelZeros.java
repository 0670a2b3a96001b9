package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/**
 * A time zero for each channel, as its offset from the smooth curve. It serves detectors that are
 * stitched together or scanned, whose time zero jumps.
 *
 * @param offsetsFs each channel's offset
 * @param errorsFs its standard error
 * @param gain the χ² that the offsets gain in each channel over none, less the price of all terms
 */
record ChannelZeros(double[] offsetsFs, double[] errorsFs, double gain) {
  /** Shifts are tried at this many points to either side, a third of σ apart. */
  private static final int SHIFTS = 9;

  /** What one more number must gain in a channel; a shift counts as two. */
  private static final double PRICE = 3;

  /** An onset this many times as wide as the median one is the sample's own rise. */
  private static final double WIDEST = 2.5;

  /** An onset less high above its noise counts only if its neighbours agree. */
  private static final double CLEAR = 10;

  static ChannelZeros none(int channels) {
    return new ChannelZeros(new double[channels], new double[channels], 0);
  }

  /** From each channel's own onset; a channel without one takes its neighbours'. */
  static ChannelZeros rough(List<Band> channels, double[] delaysFs, ToDoubleFunction<Band> curve) {
    List<Optional<Onset>> onsets = channels.stream().map(band -> Onset.of(band, delaysFs)).toList();
    ToDoubleFunction<Onset> width = onset -> Math.max(onset.sigmaFs(), onset.stepFs() / 2);
    double usual =
        Robust.median(onsets.stream().flatMap(Optional::stream).mapToDouble(width).toArray());
    // Where the prompt signal crosses zero, a later growth would pass for the onset.
    double[] found =
        Vectors.of(
            channels.size(),
            y ->
                onsets
                    .get(y)
                    .filter(onset -> width.applyAsDouble(onset) < WIDEST * usual)
                    .map(onset -> onset.delayFs() - curve.applyAsDouble(channels.get(y)))
                    .orElse(Double.NaN));
    double[] offsets =
        Vectors.of(
            found.length,
            y ->
                onsets.get(y).filter(onset -> onset.height() < CLEAR).isPresent()
                        && Math.abs(found[y] - Robust.median(Robust.window(found, y, 3)))
                            > 3 * usual
                    ? Double.NaN
                    : found[y]);
    return new ChannelZeros(Gaps.filled(offsets), new double[offsets.length], 0);
  }

  /**
   * Slides each channel along delay from its offset so far. An artefact would make up for a small
   * shift, so the fit's terms are also tried without it.
   */
  static ChannelZeros refined(List<Band> channels, RiseFit fit) {
    Terms terms = fit.terms();
    Function<List<Band>, BandSet> set =
        bands ->
            BandSet.of(
                    fit.set().delaysFs(),
                    bands.stream().filter(Band::isUsable).toList(),
                    fit.set().circumstances())
                .thinned(terms);
    BandSet moved = set.apply(channels).reweighted(terms);
    double unmoved =
        cost(
            moved.withBands(moved.bands().stream().map(band -> band.at(0)).toList()),
            terms,
            terms.parameters());
    return Stream.of(terms, Moves.withArtefact(terms, 0))
        .limit(terms.artefact() > 0 && terms.causal() > 0 ? 2 : 1)
        .map(
            start ->
                slid(
                    channels,
                    moved,
                    start.at(RoughTerms.roughly(moved, start).parameters()),
                    unmoved))
        .max(Comparator.comparingDouble(ChannelZeros::gain))
        .orElseThrow();
  }

  private static double cost(BandSet set, Terms terms, List<Parameter> parameters) {
    return set.fit(terms).misfit(parameters) / set.bands().size() + PRICE * terms.artefact();
  }

  /** The shifts have a normal prior whose width they set together, so a silent channel stays. */
  private static ChannelZeros slid(List<Band> channels, BandSet set, Terms terms, double unmoved) {
    int[] usable =
        IntStream.range(0, channels.size()).filter(y -> channels.get(y).isUsable()).toArray();
    double[] shifts = Vectors.of(2 * SHIFTS + 1, s -> (s - SHIFTS) * terms.sigmaFs() / 3);
    double[][] misfits =
        Vectors.transposed(
            Dense.of(
                shifts.length,
                s -> {
                  List<Parameter> moved = new ArrayList<>(terms.parameters());
                  moved.set(0, Parameter.fixed(terms.value(Role.ZERO) + shifts[s]));
                  return set.fit(terms).overLines(moved, (b, line) -> line.misfit()).stream()
                      .mapToDouble(d -> d)
                      .toArray();
                }));
    double variance = Math.pow(shifts[0], 2) / 4;
    double[][] moments = new double[0][];
    for (int pass = 0; pass < 8; pass++) {
      double prior = variance;
      moments = Dense.of(misfits.length, b -> posterior(misfits[b], shifts, prior));
      variance =
          Math.pow(shifts[1] - shifts[0], 2)
              + Stream.of(moments).mapToDouble(m -> m[0] * m[0] + m[1]).average().orElse(0);
    }
    double[] offsets = channels.stream().mapToDouble(band -> band.zeroFs()).toArray();
    double[] errors = new double[offsets.length];
    Arrays.fill(errors, Math.sqrt(variance));
    for (int b = 0; b < usable.length; b++) {
      offsets[usable[b]] += moments[b][0];
      errors[usable[b]] = Math.sqrt(moments[b][1]);
    }
    List<Band> best = Arrays.stream(usable).mapToObj(y -> channels.get(y).at(offsets[y])).toList();
    // The width that suited the rough offsets is too wide for these.
    SeparableFit.State state = RoughTerms.roughly(set.withBands(best), terms);
    return new ChannelZeros(
        offsets,
        errors,
        unmoved - cost(set.withBands(best), terms, state.parameters()) - 2 * PRICE);
  }

  /** The mean and the variance of a shift, with the misfit interpolated between those tried. */
  private static double[] posterior(double[] misfits, double[] shifts, double priorVariance) {
    Axis fine = Axis.linear(shifts[0], shifts[shifts.length - 1], 20 * SHIFTS + 1);
    double[] costs =
        new Spline(Axis.of(shifts)).at(fine.toArray()).apply(Samples.real(misfits)).re();
    Arrays.setAll(costs, s -> costs[s] + fine.get(s) * fine.get(s) / priorVariance);
    double least = Arrays.stream(costs).min().orElseThrow();
    double[] sums = new double[3];
    for (int s = 0; s < costs.length; s++) {
      Vectors.add(
          sums,
          Math.exp((least - costs[s]) / 2),
          new double[] {1, fine.get(s), fine.get(s) * fine.get(s)});
    }
    double mean = sums[1] / sums[0];
    return new double[] {mean, Math.max(0, sums[2] / sums[0] - mean * mean)};
  }
}
